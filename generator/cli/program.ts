import { Command, Option } from 'commander';
import type { GenerateOptions } from '../generate.js';
import { packageVersion } from '../paths.js';
import { examples, withInputs } from './options.js';
import { addPageCommands } from './page-commands.js';
import { progress, say } from './terminal.js';

// Each command imports what it needs when it runs, so that none waits for another's libraries.

function addBuildCommands(program: Command): void {
  withInputs(program.command('generate').description('turn pages into the source of a package'))
    .option('--out <dir>', 'make a package of its own there')
    .addOption(new Option('--check', 'write nothing; exit 1 if the output is not current').conflicts('watch'))
    .option('--watch', 'generate again whenever an input changes')
    .option('--strict', 'treat warnings as errors')
    .addHelpText(
      'after',
      examples(
        'generate --check',
        'generate --docs sdk-api --add ID3D11DeviceContext.GenerateMips --out my-d3d',
      ),
    )
    .action(async (options: GenerateOptions & { watch?: boolean }) => {
      const { generateAndWatch, generateOnce } = await import('./generate-command.js');
      process.exitCode = await (options.watch ? generateAndWatch : generateOnce)(options);
    });
  program
    .command('build')
    .description('compile the TypeScript and the addon of a package')
    .argument('[dir]', 'a folder made by generate --out; the default is d3d-bindgen itself')
    .option('--skip-addon', 'compile only the TypeScript')
    .addHelpText('after', examples('build', 'build my-d3d'))
    .action(async (folder: string | undefined, { skipAddon }: { skipAddon?: boolean }) => {
      const { build } = await import('../toolchain/build.js');
      await build(folder, { skipAddon, progress });
      say(`Built ${folder ?? 'd3d-bindgen'}.`);
    });
  program
    .command('run')
    .description(
      'run a JavaScript or TypeScript file on Windows Node: directly on Windows, under Wine elsewhere',
    )
    .argument('<script>')
    .argument('[args...]', 'passed on to the script')
    .option('--node <major>', 'the Windows Node to use under Wine: 20 (default) or 22')
    .passThroughOptions()
    .addHelpText(
      'after',
      examples('run readback.ts picture.png', 'run --node 22 my-d3d/generated/tests/index.ts'),
    )
    .action(async (script: string, args: string[], { node }: { node?: string }) => {
      const { run } = await import('../toolchain/run.js');
      process.exitCode = await run(script, args, { nodeVersion: node, progress });
    });
  program
    .command('doctor')
    .description('check the compiler, Wine, the addon and a device')
    .option('--fix', 'first install missing system packages on Debian or Ubuntu, and build a missing addon')
    .addHelpText('after', examples('doctor', 'doctor --fix'))
    .action(async ({ fix }: { fix?: boolean }) => {
      const { doctor, repair } = await import('./doctor.js');
      if (fix) await repair();
      process.exitCode = await doctor();
    });
}

export function createProgram(): Command {
  const program = new Command('d3d-bindgen')
    .description('Generates safe Direct3D bindings for Node and Electron from the reference pages.')
    .version(packageVersion())
    .enablePositionalOptions()
    .showHelpAfterError('Add --help for usage.')
    .exitOverride();
  addBuildCommands(program);
  addPageCommands(program);
  return program;
}
