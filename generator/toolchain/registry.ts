import { existsSync, mkdirSync, readdirSync, renameSync } from 'node:fs';
import path from 'node:path';
import { inCache } from '../paths.js';
import { mustRun } from './process.js';
import type { Progress } from './progress.js';
import { inScratchFolder } from './scratch.js';

/** Unpacks an npm package for another platform into the cache, once, and gives its folder. */
export async function fetchPackage(specifier: string, progress: Progress): Promise<string> {
  const folder = inCache('packages', specifier.replace(/\W+/g, '-'));
  if (existsSync(folder)) return folder;
  progress(`Fetching ${specifier}`);
  mkdirSync(path.dirname(folder), { recursive: true });
  await inScratchFolder(async (scratch) => {
    await mustRun(
      `${specifier} could not be fetched.`,
      'npm',
      ['pack', '--silent', '--dry-run=false', specifier],
      { cwd: scratch },
    );
    await mustRun(`${specifier} could not be unpacked.`, 'tar', ['-xzf', ...readdirSync(scratch)], {
      cwd: scratch,
    });
    if (!existsSync(folder)) renameSync(path.join(scratch, 'package'), folder);
  }, path.dirname(folder));
  return folder;
}
