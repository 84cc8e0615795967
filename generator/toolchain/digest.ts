import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { filesIn, withUnixLineEnds } from '../files.js';

export function digest(...parts: (string | Buffer)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part).update('\0'), createHash('sha256'))
    .digest('hex')
    .slice(0, 32);
}

/** The same for a copy of the files elsewhere, and for a checkout of them with other line ends. */
export function digestOfFiles(root: string, names: string[]): string {
  const contentOf = (name: string): string | Buffer => {
    const bytes = readFileSync(path.join(root, name));
    return name.endsWith('.node') ? bytes : withUnixLineEnds(bytes.toString());
  };
  return digest(...filesIn(root, names).flatMap((name) => [name, contentOf(name)]));
}
