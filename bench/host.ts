// Prepares the benchmark on this machine, and runs it on Windows Node.

import { cpSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { inPackage, packageRoot } from '../generator/paths.js';
import { compileAddon, sourcesIn } from '../generator/toolchain/build.js';
import { mustRun, onWindows } from '../generator/toolchain/process.js';
import type { Progress } from '../generator/toolchain/progress.js';
import { fetchPackage } from '../generator/toolchain/registry.js';
import { run } from '../generator/toolchain/run.js';
import { windowsPath } from '../generator/toolchain/script.js';
import { median } from './measure.js';

const IMPORT_RUNS = 15;
const IMPORT_TARGET_MILLISECONDS = 50;

/** npm installs only this machine's binary of koffi. */
async function addWindowsKoffi(progress: Progress): Promise<void> {
  const { version } = JSON.parse(
    readFileSync(inPackage('node_modules', 'koffi', 'package.json'), 'utf8'),
  ) as { version: string };
  const name = '@koromix/koffi-win32-x64';
  cpSync(await fetchPackage(`${name}@${version}`, progress), inPackage('node_modules', name), {
    recursive: true,
  });
}

async function importMilliseconds(): Promise<number> {
  const script =
    "const start = performance.now(); await import('d3d-bindgen/d3d11'); console.log(performance.now() - start);";
  const times: number[] = [];
  for (let count = 0; count < IMPORT_RUNS; count++) {
    times.push(
      Number(
        await mustRun('The import failed.', process.execPath, ['--input-type=module', '-e', script], {
          cwd: packageRoot,
        }),
      ),
    );
  }
  return median(times);
}

export async function runBenchmark(progress: Progress): Promise<number> {
  const parts = process.argv.slice(3);
  const baseline = inPackage('build', 'baseline.node');
  const sources = [...sourcesIn(inPackage('bench')), inPackage('native', 'host_imports.cc')];
  await compileAddon({ sources, includeFolders: [], output: baseline }, progress);
  if (!onWindows) await addWindowsKoffi(progress);
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores, ${onWindows ? 'Windows' : 'Wine'}\n`);
  const code = await run(inPackage('bench', 'index.ts'), [windowsPath(baseline), ...parts], {
    progress,
    nodeArgs: ['--expose-gc'],
  });
  if (parts.length > 0 && !parts.includes('import')) return code;
  const taken = await importMilliseconds();
  console.log(
    `Importing d3d-bindgen/d3d11 on the host\n  ${taken.toFixed(1)} ms, target ≤ ${IMPORT_TARGET_MILLISECONDS}: ${taken <= IMPORT_TARGET_MILLISECONDS ? 'met' : 'MISSED'}`,
  );
  return code;
}
