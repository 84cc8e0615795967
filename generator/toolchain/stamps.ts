import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { writeAtomically } from '../atomic-write.js';
import { packageRoot } from '../paths.js';
import { digest, digestOfFiles } from './digest.js';

/** One product of the build. Paths are from the package's root. */
export interface Product {
  name: string;
  sources: string[];
  outputs(root: string): string[];
}

/** Digests of what a product was made from, and of the product. */
interface Stamp {
  inputs: string;
  outputs: string;
}

function stampName({ name }: Product): string {
  return `dist/stamps/${name}.json`;
}

function recorded(root: string, product: Product): Partial<Stamp> {
  const file = path.join(root, stampName(product));
  try {
    return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Stamp) : {};
  } catch {
    return {};
  }
}

function inputsOf(root: string, { sources }: Product): string {
  return digest(digestOfFiles(root, sources), digestOfFiles(packageRoot, ['generator/toolchain']));
}

/** Whether `root` holds the product, unaltered, that the sources in `sourceRoot` would give. */
export function isCurrent(root: string, product: Product, sourceRoot = root): boolean {
  const { inputs, outputs } = recorded(root, product);
  return inputs === inputsOf(sourceRoot, product) && outputs === digestOfFiles(root, product.outputs(root));
}

/** Runs `make` unless the product is current. */
export async function makeOnce(root: string, product: Product, make: () => Promise<void>): Promise<void> {
  if (isCurrent(root, product)) return;
  // Taken first, so that an edit during the build is not taken for built.
  const inputs = inputsOf(root, product);
  await make();
  const stamp: Stamp = { inputs, outputs: digestOfFiles(root, product.outputs(root)) };
  writeAtomically(path.join(root, stampName(product)), `${JSON.stringify(stamp)}\n`);
}
