import { type Command, Option } from 'commander';
import { Diagnostics } from '../diagnostics.js';
import type { InputOptions } from '../load-plan.js';
import { GROUPS, type LedgerFilter, formatCoverage } from '../reports/ledger.js';
import { examples, withInputs } from './options.js';
import { progress, report, say, sayJson } from './terminal.js';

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

export function addPageCommands(program: Command): void {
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
    .addOption(new Option('--only <group...>', 'list these groups alone').choices(Object.keys(GROUPS)))
    .option('--symbol <pattern>', 'list these symbols alone; * stands for anything')
    .option('--totals', 'print the totals alone')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples('coverage --docs sdk-api --only unchecked', 'coverage --symbol ID3D12Device --json'),
    )
    .action(async (options: InputOptions & LedgerFilter & { json?: boolean; totals?: boolean }) => {
      const { coverage } = await import('../reports/coverage.js');
      await printing(
        (diagnostics) => coverage(options, diagnostics),
        options.json ? sayJson : (found) => say(formatCoverage(found, !options.totals)),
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
