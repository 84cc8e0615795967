import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, rmdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { hasContent, replaceFile } from '../atomic-write.js';
import { UserError, startOf } from '../diagnostics.js';
import { withUnixLineEnds } from '../files.js';
import { displayPath } from '../paths.js';

/** Lists what the generator wrote, so that it never deletes or overwrites anything else. */
export const MANIFEST = 'generated/manifest.json';
const manifest = z.object({ version: z.literal(1), files: z.array(z.string()) });

/** File contents by their path from the root. */
export type Tree = ReadonlyMap<string, string | Uint8Array>;

export interface Changes {
  written: string[];
  removed: string[];
  unchanged: number;
}

function ownedFiles(root: string): string[] {
  const file = path.join(root, MANIFEST);
  if (!existsSync(file)) return [];
  try {
    const { files } = manifest.parse(JSON.parse(readFileSync(file, 'utf8')));
    return [
      ...files.filter((name) => !path.isAbsolute(name) && !name.split(/[\\/]/).includes('..')),
      MANIFEST,
    ];
  } catch {
    throw new UserError(
      'This is not a manifest of version 1, so it is unknown which files may be replaced.',
      startOf(displayPath(file)),
    );
  }
}

function withManifest(files: Tree): Tree {
  const listing = { version: 1, files: [...files.keys()].sort() };
  return new Map([...files, [MANIFEST, `${JSON.stringify(listing, null, 2)}\n`]]);
}

/** Text that differs only in its line ends is the same text. */
function holds(file: string, content: string | Uint8Array): boolean {
  if (typeof content !== 'string') return hasContent(file, content);
  return existsSync(file) && withUnixLineEnds(readFileSync(file, 'utf8')) === withUnixLineEnds(content);
}

/** What writing would change. */
export function compareTree(root: string, output: Tree): Changes {
  const files = withManifest(output);
  const written = [...files]
    .filter(([name, content]) => !holds(path.join(root, name), content))
    .map(([name]) => name);
  const removed = ownedFiles(root).filter((name) => !files.has(name) && existsSync(path.join(root, name)));
  return { written, removed, unchanged: files.size - written.length };
}

function removeEmptyFolders(folder: string, root: string): void {
  if (folder === root || readdirSync(folder).length > 0) return;
  rmdirSync(folder);
  removeEmptyFolders(path.dirname(folder), root);
}

/** Writes all changed files beside their places first, so that a failure leaves the earlier output whole. */
export function writeTree(root: string, output: Tree): Changes {
  const files = withManifest(output);
  const changes = compareTree(root, output);
  const owned = ownedFiles(root);
  const foreign = changes.written.find((name) => !owned.includes(name) && existsSync(path.join(root, name)));
  if (foreign) {
    throw new UserError(
      `${displayPath(path.join(root, foreign))} was not written by d3d-bindgen, and is in the way. Move it, or choose another folder.`,
    );
  }
  const draftOf = (name: string): string => path.join(root, `${name}.${process.pid}.tmp`);
  const drafted: string[] = [];
  try {
    for (const name of changes.written) {
      mkdirSync(path.dirname(draftOf(name)), { recursive: true });
      drafted.push(name);
      writeFileSync(draftOf(name), files.get(name) ?? '');
    }
  } catch (error) {
    for (const name of drafted) rmSync(draftOf(name), { force: true });
    throw new UserError(`The output could not be written: ${(error as Error).message}`);
  }
  for (const name of changes.written) replaceFile(draftOf(name), path.join(root, name));
  for (const name of changes.removed) {
    rmSync(path.join(root, name));
    removeEmptyFolders(path.dirname(path.join(root, name)), root);
  }
  return changes;
}
