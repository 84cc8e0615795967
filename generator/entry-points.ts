import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';

/** The entry points that helpers/ has: those that add to a generated module of their name, and those of their own. */
export function helperEntries(root: string): string[] {
  return readdirSync(path.join(root, 'helpers'))
    .filter((name) => existsSync(path.join(root, 'helpers', name, 'index.ts')))
    .sort();
}

/** The TypeScript file, without its extension, that an entry point is made from. */
export function sourceOfEntry(root: string, name: string): string {
  return helperEntries(root).includes(name) ? `helpers/${name}/index` : `generated/ts/${name}/index`;
}

/** The entry points of a generated package. */
export function entriesIn(root: string): string[] {
  const files = readdirSync(path.join(root, 'generated', 'entry'));
  return files
    .filter((name) => name.endsWith('.cjs'))
    .map((name) => path.parse(name).name)
    .sort();
}
