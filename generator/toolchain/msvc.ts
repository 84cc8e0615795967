import { createRequire } from 'node:module';
import path from 'node:path';
import { writeAtomically } from '../atomic-write.js';
import { inCache } from '../paths.js';
import { type AddonSpec, DEFINES, addonApiFolder } from './addon-spec.js';
import type { Architecture } from './architecture.js';
import { digest } from './digest.js';
import { mustRun } from './process.js';
import type { Progress } from './progress.js';

/** The node-gyp project of an addon. Its sources are stubs, since MSBuild mislays files outside the project. */
export function gypProject({ sources, includeFolders }: AddonSpec): Map<string, string> {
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

export function gypOptions(arch: Architecture): string[] {
  // Node 26 is built with Clang's link-time optimization. node-gyp 12 hands its flags to MSVC, which stops
  // with LNK1117. node-gyp 13 does not, but needs Node 22.
  return [`--arch=${arch}`, '--enable-lto=false', '--enable-thin-lto=false', '--jobs=max'];
}

/** Compiles an addon through node-gyp, and gives its file. */
export async function compileWithMsvc(
  spec: AddonSpec,
  arch: Architecture,
  progress: Progress,
): Promise<string> {
  const folder = inCache('msvc', digest(spec.output, arch).slice(0, 16));
  for (const [name, content] of gypProject(spec)) writeAtomically(path.join(folder, name), content);
  progress('Compiling with MSVC');
  const gyp = createRequire(import.meta.url).resolve('node-gyp/bin/node-gyp.js');
  const tools = arch === 'arm64' ? ' and its ARM64 build tools' : '';
  const failure = `node-gyp failed. It needs Python, and Visual Studio with "Desktop development with C++"${tools}.`;
  // An Electron project may set npm_config_arch, which node-gyp would put before its own option.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_\w+_arch$/i.test(name)),
  );
  await mustRun(failure, process.execPath, [gyp, 'configure', 'build', ...gypOptions(arch)], {
    cwd: folder,
    env,
  });
  return path.join(folder, 'build', 'Release', 'addon.node');
}
