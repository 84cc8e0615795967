import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { inCache } from '../paths.js';
import { writeAtomically } from '../atomic-write.js';
import { type AddonSpec, DEFINES, addonApiFolder } from './addon-spec.js';
import { mustRun } from './process.js';
import type { Progress } from './progress.js';

/** The node-gyp project of an addon. Its sources are stubs, since MSBuild mislays files outside the project. */
function gypProject({ sources, includeFolders }: AddonSpec): Map<string, string> {
  const stubs = sources.map((source, index): [string, string] => [
    `unit${index}.cc`,
    `#include ${JSON.stringify(source.replaceAll('\\', '/'))}\n`,
  ]);
  const target = {
    target_name: 'addon',
    sources: stubs.map(([name]) => name),
    include_dirs: [...includeFolders, addonApiFolder()],
    defines: [...DEFINES, '_HAS_EXCEPTIONS=1'],
    'defines!': ['_HAS_EXCEPTIONS=0'],
    // Finds Node-API in whichever executable loads the addon.
    win_delay_load_hook: 'true',
    msvs_settings: { VCCLCompilerTool: { ExceptionHandling: 1, AdditionalOptions: ['/bigobj', '/utf-8'] } },
  };
  return new Map([...stubs, ['binding.gyp', JSON.stringify({ targets: [target] }, null, 2)]]);
}

export async function compileWithMsvc(spec: AddonSpec, progress: Progress): Promise<void> {
  const folder = inCache('msvc', createHash('sha256').update(spec.output).digest('hex').slice(0, 16));
  for (const [name, content] of gypProject(spec)) writeAtomically(path.join(folder, name), content);
  progress('Compiling with MSVC');
  const gyp = createRequire(import.meta.url).resolve('node-gyp/bin/node-gyp.js');
  const failure =
    'node-gyp failed. It needs Python and Visual Studio Build Tools with "Desktop development with C++".';
  await mustRun(failure, process.execPath, [gyp, 'configure', 'build', '--jobs', 'max'], { cwd: folder });
  mkdirSync(path.dirname(spec.output), { recursive: true });
  copyFileSync(path.join(folder, 'build', 'Release', 'addon.node'), spec.output);
}
