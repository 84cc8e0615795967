import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { UserError } from './diagnostics.js';
import { displayPath } from './paths.js';

/** The end of the name of a replaced file that a program still had open. */
const SET_ASIDE = '.replaced';

export function hasContent(file: string, content: string | Uint8Array): boolean {
  return existsSync(file) && readFileSync(file).equals(Buffer.from(content));
}

/** False when another program's use of the file forbids the operation. */
function unlessInUse(operation: () => void): boolean {
  try {
    operation();
    return true;
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (process.platform === 'win32' && ['EBUSY', 'EPERM', 'EACCES'].includes(code)) return false;
    throw error;
  }
}

function removeSetAside(file: string): void {
  const { dir, base } = path.parse(path.resolve(file));
  const old = readdirSync(dir).filter((name) => name.startsWith(`${base}.`) && name.endsWith(SET_ASIDE));
  for (const name of old) unlessInUse(() => rmSync(path.join(dir, name), { force: true }));
}

/** Windows neither overwrites nor deletes a loaded addon, but lets it be renamed while its program runs on. */
export function replaceFile(draft: string, file: string): void {
  if (!unlessInUse(() => renameSync(draft, file))) {
    if (!unlessInUse(() => renameSync(file, `${file}.${Date.now()}${SET_ASIDE}`))) {
      rmSync(draft);
      throw new UserError(
        `${displayPath(file)} could not be replaced. Close the program that has it open, and try again.`,
      );
    }
    renameSync(draft, file);
  }
  removeSetAside(file);
}

/** Replaces a file in one step, so that no reader sees half of it. An equal file is not touched. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  if (hasContent(file, content)) return;
  mkdirSync(path.dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}.tmp`;
  writeFileSync(draft, content);
  replaceFile(draft, file);
}
