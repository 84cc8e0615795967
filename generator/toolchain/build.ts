import { existsSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { writeAtomically } from '../atomic-write.js';
import { UserError } from '../diagnostics.js';
import { entriesIn, sourceOfEntry } from '../entry-points.js';
import { packageRoot } from '../paths.js';
import type { AddonSpec } from './addon-spec.js';
import { type Architecture, HOST_ARCHITECTURE, supported } from './architecture.js';
import { bundleBindings } from './bundle.js';
import { emitDeclarations } from './declarations.js';
import { compileWithMingw } from './mingw.js';
import { compileWithMsvc } from './msvc.js';
import { onWindows } from './process.js';
import { BUNDLE, GENERATOR_TYPES, NATIVE_SOURCES, TYPES, addonFor, addonName } from './products.js';
import { type Progress, silently } from './progress.js';
import { isCurrent, makeOnce } from './stamps.js';

export interface BuildOptions {
  /** Leaves out the addon, which is the only part that needs a C++ compiler. */
  skipAddon?: boolean;
  /** The addon's processor. The default is this Node's on Windows, and x64 elsewhere. */
  arch?: Architecture;
  progress?: Progress;
}

export function sourcesIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.cc'))
    .sort()
    .map((name) => path.join(folder, name));
}

/** Compiles an addon for Windows: with MSVC there, and with MinGW-w64 elsewhere. */
export async function compileAddon(spec: AddonSpec, progress = silently): Promise<void> {
  const compile = onWindows ? compileWithMsvc : compileWithMingw;
  const compiled = await compile(spec, supported(spec.arch ?? HOST_ARCHITECTURE), progress);
  writeAtomically(spec.output, readFileSync(compiled));
}

function buildAddon(root: string, arch: Architecture, progress: Progress): Promise<void> {
  const output = path.join(root, addonName(arch));
  return makeOnce(root, addonFor(arch), async () => {
    // A package that adds only rules has the C++ of d3d-bindgen itself, and so needs no compiler.
    if (isCurrent(packageRoot, addonFor(arch), root))
      return writeAtomically(output, readFileSync(path.join(packageRoot, addonName(arch))));
    const sources = NATIVE_SOURCES.flatMap((folder) => sourcesIn(path.join(root, folder)));
    await compileAddon({ sources, includeFolders: [path.join(root, 'native')], output, arch }, progress);
  });
}

async function buildTypes(root: string): Promise<void> {
  const entries = entriesIn(root).map((name) => `${sourceOfEntry(root, name)}.ts`);
  await makeOnce(root, TYPES, async () => await emitDeclarations(root, entries, 'types'));
}

async function buildGeneratorTypes(root: string): Promise<void> {
  if (root !== packageRoot) return;
  const entry = 'generator/index.ts';
  await makeOnce(root, GENERATOR_TYPES, async () => await emitDeclarations(root, [entry], 'generator-types'));
}

/** Compiles what has changed in a generated package into its dist folder. The default is d3d-bindgen itself. */
export async function build(
  folder = packageRoot,
  { skipAddon = false, arch, progress = silently }: BuildOptions = {},
): Promise<void> {
  const root = path.resolve(folder);
  if (!existsSync(path.join(root, 'generated', 'entry'))) {
    throw new UserError(
      `${folder} holds no generated package. Run "d3d-bindgen generate --out ${folder}" first.`,
    );
  }
  const target = skipAddon ? undefined : supported(arch ?? HOST_ARCHITECTURE);
  progress('Compiling');
  // Each step runs to its end, so that a machine without a C++ compiler still gets the rest.
  const results = await Promise.allSettled([
    makeOnce(root, BUNDLE, () => bundleBindings(root)),
    buildTypes(root),
    buildGeneratorTypes(root),
    target && buildAddon(root, target, progress),
  ]);
  for (const result of results) if (result.status === 'rejected') throw result.reason;
}
