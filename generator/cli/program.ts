import { Command, Option } from 'commander';
import type { ExtractOptions } from '../extract.js';
import type { GenerateOptions } from '../generate.js';
import { OWN_NAME, packageVersion } from '../package-manifest.js';
import type { BuildOptions } from '../toolchain/build.js';
import { examples, withInputs } from './options.js';
import { addPageCommands } from './page-commands.js';
import { asArgument, progress, say } from './terminal.js';

// Each command imports what it needs when it runs, so that none waits for another's libraries.

function addBuildCommands(program: Command): void {
  withInputs(program.command('generate').description('turn pages into the source of a package'))
    .option('--out <dir>', 'make a package of its own there')
    .option('--name <name>', 'the name of that package, so that it can be installed beside the generator')
    .addOption(new Option('--check', 'write nothing; exit 1 if the output is not current').conflicts('watch'))
    .option('--watch', 'generate again whenever an input changes')
    .option('--strict', 'treat warnings as errors')
    .option('--verbose', 'show every warning and note, however many are alike')
    .addHelpText(
      'after',
      examples(
        'generate --check',
        'generate --docs sdk-api --add ID3D11Device2.GetResourceTiling --out my-d3d --name my-d3d',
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
    .option('--arch <arch>', "x64 or arm64; the default is this Node's on Windows, and x64 elsewhere")
    .addHelpText('after', examples('build', 'build my-d3d --arch arm64'))
    .action(async (folder: string | undefined, options: BuildOptions) => {
      const { build } = await import('../toolchain/build.js');
      await build(folder, { ...options, progress });
      say(`Built ${folder ?? 'd3d-bindgen'}.`);
    });
  program
    .command('extract')
    .description('copy the compiled bindings into a small package with no dependencies; needs no compiler')
    .argument('<target>', 'a tarball if it ends in .tgz, and otherwise a folder')
    .option('--from <dir>', 'a built folder of generate --out; the default is d3d-bindgen itself')
    .option('--name <name>', 'the name of the new package; the default is that of the old one')
    .addHelpText(
      'after',
      examples('extract vendor/d3d.tgz', 'extract vendor/d3d --from my-d3d --name my-d3d'),
    )
    .action(async (target: string, options: ExtractOptions) => {
      const { extract } = await import('../extract.js');
      const { name, architectures, bytes } = await extract(target, options);
      say(
        `Extracted ${name}: ${(bytes / 1e6).toFixed(1)} MB, with the addon for ${architectures.join(' and ')}.`,
      );
      say(`Next, install it: npm install ${asArgument(target)}`);
      if (name === OWN_NAME)
        say('It then takes the place of the generator. To keep both, give it another --name.');
    });
}

function addRunCommands(program: Command): void {
  program
    .command('run')
    .description(
      'run a JavaScript or TypeScript file on Windows Node: directly on Windows, under Wine elsewhere',
    )
    .argument('<script>')
    .argument('[args...]', 'passed on to the script')
    .option('--node <major>', 'the Windows Node to use under Wine: 20 (default), 22, or from Wine 10 on, 24')
    .option('--driver <name>', "wine10 or dxvk, in place of the host's Wine")
    .passThroughOptions()
    .addHelpText(
      'after',
      examples('run readback.ts picture.png', 'run --node 22 my-d3d/generated/tests/index.ts'),
    )
    .action(async (script: string, args: string[], { node, driver }: { node?: string; driver?: string }) => {
      const { run } = await import('../toolchain/run.js');
      process.exitCode = await run(script, args, { nodeVersion: node, driver, progress });
    });
  program
    .command('doctor')
    .description('check the compiler, Wine, the addon and a device')
    .option(
      '--fix',
      'first install missing system packages on Debian or Ubuntu, and build what is out of date',
    )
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
  addRunCommands(program);
  addPageCommands(program);
  return program;
}
