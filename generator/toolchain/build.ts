import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../diagnostics.js';
import { packageRoot } from '../paths.js';
import type { AddonSpec } from './addon-spec.js';
import { compileWithMingw } from './mingw.js';
import { compileWithMsvc } from './msvc.js';
import { onWindows } from './process.js';
import { type Progress, silently } from './progress.js';
import { bundleBindings } from './bundle.js';
import { emitDeclarations } from './declarations.js';

export interface BuildOptions {
  /** Leaves out the addon, which is the only part that needs a C++ compiler. */
  skipAddon?: boolean;
  progress?: Progress;
}

export function addonPath(root: string): string {
  return path.join(root, 'dist', `win32-${onWindows ? process.arch : 'x64'}.node`);
}

export function sourcesIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.cc'))
    .sort()
    .map((name) => path.join(folder, name));
}

/** Compiles an addon for Windows: with MSVC there, and with MinGW-w64 elsewhere. */
export function compileAddon(spec: AddonSpec, progress = silently): Promise<void> {
  return onWindows ? compileWithMsvc(spec, progress) : compileWithMingw(spec, progress);
}

/** Compiles a generated package into its dist folder. The default is d3d-bindgen itself. */
export async function build(
  folder = packageRoot,
  { skipAddon = false, progress = silently }: BuildOptions = {},
): Promise<void> {
  const root = path.resolve(folder);
  if (!existsSync(path.join(root, 'generated', 'ts', 'modules.ts'))) {
    throw new UserError(
      `${folder} holds no generated package. Run "d3d-bindgen generate --out ${folder}" first.`,
    );
  }
  progress('Compiling TypeScript');
  await bundleBindings(root);
  await emitDeclarations(root, 'generated/ts/modules.ts', 'types');
  if (root === packageRoot) await emitDeclarations(root, 'generator/index.ts', 'generator-types');
  if (skipAddon) return;
  const native = path.join(root, 'native');
  const sources = [...sourcesIn(native), ...sourcesIn(path.join(root, 'generated', 'native'))];
  await compileAddon({ sources, includeFolders: [native], output: addonPath(root) }, progress);
}
