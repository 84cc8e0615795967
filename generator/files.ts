import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';

/** The files among `names` and in the folders among them, by their paths from `root`. A name may be missing. */
export function filesIn(root: string, names: string[]): string[] {
  return names.flatMap((name) => {
    const found = statSync(path.join(root, name), { throwIfNoEntry: false });
    if (!found?.isDirectory()) return found ? [name] : [];
    const entries = readdirSync(path.join(root, name)).sort();
    return filesIn(
      root,
      entries.map((entry) => `${name}/${entry}`),
    );
  });
}

/** Git on Windows checks text out with CRLF by default. */
export function withUnixLineEnds(text: string): string {
  return text.replaceAll('\r\n', '\n');
}
