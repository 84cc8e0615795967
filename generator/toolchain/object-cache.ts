// The compiler's products, each named after a digest of its inputs.

import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { inCache } from '../paths.js';
import { inScratchFolder } from './scratch.js';

const UNUSED_FILES_LAST_DAYS = 14;

export function isCached(name: string): boolean {
  return existsSync(inCache('objects', name));
}

/** The path of a file in the cache. If it is missing, `make` writes a draft of it. */
export async function cached(name: string, make: (draft: string) => unknown): Promise<string> {
  const file = inCache('objects', name);
  if (!isCached(name)) {
    mkdirSync(path.dirname(file), { recursive: true });
    // The draft has the final name, since the linker writes that into a library.
    await inScratchFolder(async (scratch) => {
      await make(path.join(scratch, name));
      renameSync(path.join(scratch, name), file);
    }, path.dirname(file));
  }
  utimesSync(file, new Date(), new Date());
  return file;
}

export function pruneCache(): void {
  const limit = Date.now() - UNUSED_FILES_LAST_DAYS * 24 * 3600 * 1000;
  for (const file of readdirSync(inCache('objects')).map((name) => inCache('objects', name))) {
    if ((statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? limit) < limit)
      rmSync(file, { recursive: true, force: true });
  }
}
