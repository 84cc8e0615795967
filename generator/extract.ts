// A built package without its sources and without the generator.

import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { UserError } from './diagnostics.js';
import { entriesIn } from './entry-points.js';
import { filesIn } from './files.js';
import { bindingsManifest, manifestIn } from './package-manifest.js';
import { IR_FILE, displayPath, packageRoot } from './paths.js';
import { ARCHITECTURES, type Architecture } from './toolchain/architecture.js';
import { BUNDLE, TYPES, addonFor, addonName } from './toolchain/products.js';
import { isCurrent } from './toolchain/stamps.js';
import { namesInTarball, writeTarball } from './write/tarball.js';
import { MANIFEST, type Tree, writeTree } from './write/tree.js';

export interface ExtractOptions {
  /** A built folder of `generate --out`. The default is d3d-bindgen itself. */
  from?: string;
  /** The new package's name. The default is that of the one that it comes from. */
  name?: string;
}

export interface Extracted {
  name: string;
  architectures: Architecture[];
  /** The size once installed. */
  bytes: number;
}

const BESIDE_THE_BUILD = ['LICENSE', 'NOTICE', 'generated/entry', 'runtime/load.cjs'];

function builtArchitectures(root: string): Architecture[] {
  const command = `d3d-bindgen build${root === packageRoot ? '' : ` ${displayPath(root)}`}`;
  if (!existsSync(path.join(root, IR_FILE)))
    throw new UserError(`${displayPath(root)} holds no generated package.`);
  const architectures = ARCHITECTURES.filter((arch) => existsSync(path.join(root, addonName(arch))));
  if (architectures.length === 0 || ![BUNDLE, TYPES].every((product) => isCurrent(root, product)))
    throw new UserError(
      `${displayPath(root)} has not been built from its present sources. Run "${command}" first.`,
    );
  const stale = architectures.find((arch) => !isCurrent(root, addonFor(arch)));
  if (stale) {
    throw new UserError(
      `${addonName(stale)} has not been built from the present sources. Run "${command} --arch ${stale}" first, or delete it.`,
    );
  }
  return architectures;
}

/** Only an earlier extract may be replaced. A folder's other files are guarded by its manifest. */
function checkTarget(target: string, isTarball: boolean): void {
  if (!existsSync(target)) return;
  const names = isTarball ? namesInTarball(target) : filesIn(target, [IR_FILE]);
  if (names.includes(IR_FILE) || (isTarball && !names.includes(MANIFEST)))
    throw new UserError(
      `${target} was not made by "extract", and is in the way. Move it, or choose another name.`,
    );
}

/** Copies the compiled bindings into a package with no dependencies: a tarball if `target` ends in .tgz, or a folder. */
export async function extract(target: string, { from, name }: ExtractOptions = {}): Promise<Extracted> {
  const root = path.resolve(from ?? packageRoot);
  const isTarball = /\.(?:tgz|tar\.gz)$/i.test(target);
  const architectures = builtArchitectures(root);
  checkTarget(target, isTarball);
  const products = [BUNDLE, TYPES, ...architectures.map(addonFor)];
  const names = filesIn(root, [...BESIDE_THE_BUILD, ...products.flatMap((product) => product.outputs(root))]);
  const source = manifestIn(root);
  const manifest = { ...source, name: name ?? source.name };
  const files: Tree = new Map<string, string | Uint8Array>([
    ...names.map((file): [string, Uint8Array] => [file, readFileSync(path.join(root, file))]),
    ['package.json', bindingsManifest(manifest, entriesIn(root))],
  ]);
  if (isTarball) await writeTarball(target, files);
  else writeTree(path.resolve(target), files);
  const bytes = [...files.values()].reduce((sum, content) => sum + Buffer.byteLength(content), 0);
  return { name: manifest.name, architectures, bytes };
}
