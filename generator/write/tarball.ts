import { readFileSync } from 'node:fs';
import path from 'node:path';
import { create, list } from 'tar';
import { writeAtomically } from '../atomic-write.js';
import { filesIn } from '../files.js';
import { inScratchFolder } from '../toolchain/scratch.js';
import { type Tree, writeTree } from './tree.js';

/** npm's tarballs hold one folder of this name. */
const FOLDER = 'package';

/** The files of an npm tarball. None if it is something else. */
export function namesInTarball(file: string): string[] {
  const names: string[] = [];
  try {
    list({ file, sync: true, onReadEntry: (entry) => names.push(entry.path.slice(`${FOLDER}/`.length)) });
    return names;
  } catch {
    return [];
  }
}

/** Writes a tarball that npm installs. The same files give the same bytes, and so the same entry in a lock file. */
export function writeTarball(file: string, files: Tree): Promise<void> {
  return inScratchFolder(async (cwd) => {
    writeTree(path.join(cwd, FOLDER), files);
    const draft = path.join(cwd, 'draft.tgz');
    await create({ file: draft, cwd, gzip: true, portable: true, noMtime: true }, filesIn(cwd, [FOLDER]));
    writeAtomically(file, readFileSync(draft));
  });
}
