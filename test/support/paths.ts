import { existsSync, mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { inPackage } from '../../generator/paths.js';

/** Microsoft's pages, which are not part of the project. */
const given = process.env.D3D_BINDGEN_EXTRA_PAGES;
export const extraPages = given ? path.resolve(given) : undefined;
if (extraPages && !existsSync(path.join(extraPages, 'sdk-api')))
  throw new Error(`${extraPages} has no sdk-api folder`);

export const microsoft = (...parts: string[]) => path.join(extraPages ?? '', ...parts);
export const PROXY = inPackage('build', 'proxy.node');

/** An empty folder inside the checkout, from where node_modules can be reached. */
export function scratch(name: string) {
  const folder = inPackage('build', 'test', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}
