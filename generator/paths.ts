import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

function findPackageRoot(folder: string): string {
  return existsSync(path.join(folder, 'docs-src')) ? folder : findPackageRoot(path.dirname(folder));
}

/** Where d3d-bindgen itself is installed. The same from the sources and from their bundle. */
export const packageRoot = findPackageRoot(path.dirname(fileURLToPath(import.meta.url)));

export function inPackage(...parts: string[]): string {
  return path.join(packageRoot, ...parts);
}

/** Where a generated package has its IR. Every one has it, and no extract does. */
export const IR_FILE = 'generated/ir.json';

/** A path in the per-user cache, which is outside every checkout and safe to delete. */
export function inCache(...parts: string[]): string {
  const { D3D_BINDGEN_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const caches = XDG_CACHE_HOME ?? LOCALAPPDATA ?? path.join(homedir(), '.cache');
  return path.resolve(D3D_BINDGEN_CACHE ?? path.join(caches, 'd3d-bindgen'), ...parts);
}

/** The shortest way to name a file to someone in the current folder. */
export function displayPath(file: string): string {
  const relative = path.relative(process.cwd(), file);
  return relative.startsWith('..') ? file : relative || '.';
}
