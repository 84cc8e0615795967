import { Command, Option } from 'commander';
import { Diagnostics } from '../diagnostics.js';
import type { GenerateOptions } from '../generate.js';
import type { InputOptions } from '../load-project.js';
import { packageVersion } from '../paths.js';
import { progress, report, say, sayJson } from './terminal.js';

// Each command imports what it needs when it runs, so that none waits for another's libraries.

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  d3d-bindgen ${command}`).join('\n')}`;
}

function withInputs(command: Command): Command {
  return command
    .option(
      '--docs <path>',
      'a page or a folder of pages, layered over the built-in ones; later paths win',
      collect,
    )
    .option('--config <file>', 'bindings that extend the built-in ones')
    .option('--add <symbol>', 'one more method, function, type, interface or header to bind', collect);
}

/** Runs a report, prints its findings and its result, and sets the exit code. */
async function printing<T>(
  work: (diagnostics: Diagnostics) => Promise<T | undefined> | T | undefined,
  print: (result: T) => void,
): Promise<T | undefined> {
  const diagnostics = new Diagnostics();
  try {
    const result = await work(diagnostics);
    if (result !== undefined) print(result);
    if (diagnostics.failed) process.exitCode = 1;
    return result;
  } finally {
    report(diagnostics.all);
  }
}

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

function addPageCommands(program: Command): void {
  program
    .command('ir')
    .description('print the IR of some pages as JSON, without bindings or built-in pages')
    .argument('<path...>', 'files or folders')
    .addHelpText(
      'after',
      examples('ir sdk-api/d3d11/nf-d3d11-id3d11devicecontext-map.md', 'ir sdk-api/d3d12 > d3d12.json'),
    )
    .action(async (paths: string[]) => {
      const [{ readIr }, { builtInHeaders }] = await Promise.all([
        import('../model/read-ir.js'),
        import('../headers/cache.js'),
      ]);
      await printing((diagnostics) => readIr(paths, builtInHeaders(), diagnostics), sayJson);
    });
  program
    .command('diff')
    .description('tell what changed between two sets of pages; exit 1 if the API did')
    .argument('<old>')
    .argument('<new>')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('diff sdk-api-2025 sdk-api', 'diff old-map.md new-map.md --json'))
    .action(async (before: string, after: string, { json }: { json?: boolean }) => {
      const { diff, formatDiff } = await import('../reports/diff.js');
      const result = await printing(
        (diagnostics) => diff(before, after, diagnostics),
        json ? sayJson : (found) => say(formatDiff(found)),
      );
      if (result?.changes.length) process.exitCode = 1;
    });
  withInputs(
    program
      .command('coverage')
      .description('list every normative sentence of the bound pages, and what enforces it'),
  )
    .option('--json', 'print JSON')
    .addHelpText('after', examples('coverage', 'coverage --docs sdk-api --json'))
    .action(async (options: InputOptions & { json?: boolean }) => {
      const { coverage, formatCoverage } = await import('../reports/coverage.js');
      await printing(
        (diagnostics) => coverage(options, diagnostics),
        options.json ? sayJson : (found) => say(formatCoverage(found)),
      );
    });
  program
    .command('pull')
    .description("check out the Direct3D folders of Microsoft's reference pages")
    .argument('<dir>')
    .option('--ref <ref>', 'a branch, tag or commit')
    .option('--repo <url>', 'the repository; the default is MicrosoftDocs/sdk-api on GitHub')
    .addHelpText('after', examples('pull sdk-api', 'pull --ref docs sdk-api'))
    .action(async (folder: string, options: { ref?: string; repo?: string }) => {
      const { pull } = await import('../pull.js');
      progress('Pulling');
      say(`Pulled ${(await pull(folder, options)).commit} into ${folder}.`);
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
