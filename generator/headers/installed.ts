import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { digest } from '../toolchain/digest.js';
import { includeFolders } from '../toolchain/preprocess.js';
import type { HeaderFacts } from './facts.js';

/** The files of some headers, as the compiler would find them; nothing for those that it lacks. */
export async function locateHeaders(headers: string[]): Promise<(string | undefined)[]> {
  const folders = await includeFolders();
  return headers.map((header) =>
    folders.map((folder) => path.join(folder, header)).find((file) => existsSync(file)),
  );
}

/** Changes whenever the compiler's copy of one of the headers does. */
export async function digestOfHeaders({
  headers,
  includedBy = {},
}: Pick<HeaderFacts, 'headers' | 'includedBy'>): Promise<string> {
  const files = await locateHeaders([...headers, ...Object.keys(includedBy)]);
  return digest(...files.map((file) => (file ? readFileSync(file) : '')));
}
