import { once } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { sourcesOfConfig } from '../dsl/execute.js';
import { type GenerateOptions, generate } from '../generate.js';
import { BUILT_IN_PAGES } from '../load-plan.js';
import { displayPath, inPackage, packageRoot } from '../paths.js';
import { formatRuleChanges } from '../reports/rule-changes.js';
import { condensed, summaryOf } from './summary.js';
import { asArgument, progress, report, say } from './terminal.js';

// The formatters are WebAssembly that runs once. Optimizing it costs more than it saves.
setFlagsFromString('--wasm-tiering-budget=1000000000');

/** Editors save in bursts. */
const SETTLE_MILLISECONDS = 150;

export async function generateOnce(options: GenerateOptions & { verbose?: boolean }): Promise<number> {
  progress('Generating');
  const { diagnostics, output } = await generate(options);
  report(options.verbose ? diagnostics : condensed(diagnostics));
  if (!output) return 1;
  const { root, counts, written, removed, unchanged, leftOut, ruleChanges } = output;
  if (ruleChanges.length > 0) say(formatRuleChanges(ruleChanges));
  if (options.check) {
    const stale = [...written, ...removed];
    say(
      stale.length > 0
        ? `Out of date. Run generate again:\n${stale.map((file) => `  ${file}`).join('\n')}`
        : 'The generated files are current.',
    );
    return stale.length > 0 ? 1 : 0;
  }
  say(
    `Generated ${Object.entries(counts)
      .map(([what, count]) => `${count} ${what}`)
      .join(', ')}.`,
  );
  if (leftOut.length > 0) say(summaryOf(leftOut));
  say(
    `${displayPath(root)}: ${written.length} files written, ${unchanged} unchanged, ${removed.length} removed.`,
  );
  if (written.length + removed.length > 0)
    say(`Next, compile it: d3d-bindgen build${root === packageRoot ? '' : ` ${asArgument(root)}`}`);
  return 0;
}

/** Generates again whenever a page or the configuration changes, until it is interrupted. */
export async function generateAndWatch(options: GenerateOptions): Promise<number> {
  const { watch } = await import('chokidar');
  const inputs = [
    BUILT_IN_PAGES,
    inPackage('bindings'),
    ...(options.docs ?? []),
    ...(options.config ? [options.config] : []),
  ];
  const watcher = watch(inputs, { ignoreInitial: true, ignored: /[\\/]\.git$/ });
  const runOnce = async (): Promise<void> => {
    if (options.config) watcher.add(await sourcesOfConfig(options.config));
    await generateOnce(options);
    say('Watching for changes.');
  };
  let running = once(watcher as unknown as NodeJS.EventEmitter, 'ready').then(runOnce);
  let timer: NodeJS.Timeout | undefined;
  watcher.on('all', () => {
    clearTimeout(timer);
    timer = setTimeout(() => void (running = running.then(runOnce)), SETTLE_MILLISECONDS);
  });
  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  clearTimeout(timer);
  await Promise.all([running, watcher.close()]);
  return 0;
}
