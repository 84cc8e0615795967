// What the npm scripts do.

import { runBenchmark } from '../bench/host.js';
import { repair } from '../generator/cli/doctor.js';
import { generateOnce } from '../generator/cli/generate-command.js';
import { progress, report, say } from '../generator/cli/terminal.js';
import { UserError } from '../generator/diagnostics.js';
import { inPackage, packageRoot } from '../generator/paths.js';
import { build } from '../generator/toolchain/build.js';
import { run } from '../generator/toolchain/run.js';
import { installMissing } from '../generator/toolchain/system-packages.js';
import { checkCppFormat, formatCpp } from './cpp-format.js';
import { rewriteHeaderFacts } from './header-facts.js';

const TASKS: Record<string, (() => Promise<number | void> | number | void) | undefined> = {
  async start() {
    await installMissing();
    if ((await generateOnce({})) !== 0) return 1;
    say('Building. The first time takes about a minute.');
    await build(packageRoot, { progress });
    return run(inPackage('examples', 'round-trip.ts'), [], { progress });
  },
  setup: repair,
  async bench() {
    await repair();
    return runBenchmark(progress);
  },
  /** After an install from git. Without a compiler the types and the CLI still work, and say what is missing. */
  async prepare() {
    await build(packageRoot, { progress }).catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      report([{ severity: 'warning', message: `The addon was not built. ${error.message}` }]);
    });
  },
  /** A tarball must hold an addon that was built from its own sources. */
  async prepack() {
    await build(packageRoot, { progress });
  },
  facts: rewriteHeaderFacts,
  'format-cpp': formatCpp,
  'check-cpp-format': checkCppFormat,
};

try {
  const task = TASKS[process.argv[2] ?? ''];
  if (!task) throw new UserError(`The tasks are ${Object.keys(TASKS).join(', ')}.`);
  process.exitCode = (await task()) ?? 0;
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  report([{ severity: 'error', message: error.message, at: error.at }]);
  process.exitCode = 1;
}
