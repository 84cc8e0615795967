import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { UserError } from './diagnostics.js';
import { execute, mustRun } from './toolchain/process.js';
import { inScratchFolder } from './toolchain/scratch.js';

const SDK_API = 'https://github.com/MicrosoftDocs/sdk-api.git';
const RECORD = '.d3d-bindgen-pull.json';
/** Direct3D, DXGI, and the few Windows types that they use. */
const FOLDERS = ['d3d*', 'dxgi*', 'unknwn', 'windef'].flatMap((folder) => [
  `/sdk-api-src/content/${folder}/*.md`,
  `/${folder}/*.md`,
]);

const pullRecord = z.object({ version: z.literal(1), repo: z.string(), ref: z.string(), commit: z.string() });
export type PullRecord = z.infer<typeof pullRecord>;

export interface PullOptions {
  /** A branch, tag or commit. The default is that of the last pull, or else the repository's own. */
  ref?: string;
  repo?: string;
}

/** The record of the earlier pull. Throws unless replacing the folder would lose nothing. */
async function earlierPull(folder: string): Promise<PullRecord | undefined> {
  if (!existsSync(folder) || readdirSync(folder).length === 0) return undefined;
  let record: PullRecord;
  try {
    record = pullRecord.parse(JSON.parse(readFileSync(path.join(folder, RECORD), 'utf8')));
  } catch {
    throw new UserError(`${folder} is not empty, and has no ${RECORD} of version 1. Choose another folder.`);
  }
  const git = (...args: string[]): Promise<{ code: number; stdout: string }> =>
    execute('git', ['--git-dir', '.git', ...args], { cwd: folder });
  const [status, head] = await Promise.all([
    git('status', '--porcelain', '--ignored', '--', '.', `:!${RECORD}`),
    git('rev-parse', 'HEAD'),
  ]);
  if (status.code !== 0 || status.stdout !== '' || head.stdout.trim() !== record.commit) {
    throw new UserError(
      `${folder} has been changed since it was pulled. Move the changes away first.\n${status.stdout}`.trimEnd(),
    );
  }
  return record;
}

/** A sparse, shallow checkout of the reference pages. It takes the folder's place only once it is whole. */
export async function pull(target: string, options: PullOptions = {}): Promise<PullRecord> {
  const folder = path.resolve(target);
  const earlier = await earlierPull(folder);
  const given = options.repo ?? earlier?.repo ?? SDK_API;
  const repo = existsSync(given) ? path.resolve(given) : given;
  const ref = options.ref ?? (repo === earlier?.repo ? earlier.ref : 'HEAD');
  mkdirSync(path.dirname(folder), { recursive: true });
  return inScratchFolder(async (scratch) => {
    const draft = path.join(scratch, 'new');
    mkdirSync(draft);
    const env = { ...process.env, GIT_TERMINAL_PROMPT: '0' };
    const git = (...args: string[]): Promise<string> =>
      mustRun(`${ref} could not be pulled from ${repo}.`, 'git', args, { cwd: draft, env });
    await git('init', '--quiet');
    await git('remote', 'add', '--', 'origin', repo);
    await git('sparse-checkout', 'set', '--no-cone', ...FOLDERS, '/LICENSE*');
    await git('fetch', '--quiet', '--depth', '1', '--filter=blob:none', '--', 'origin', ref);
    await git('checkout', '--quiet', 'FETCH_HEAD');
    if (readdirSync(draft).every((name) => /^(?:\.git$|LICENSE)/.test(name)))
      throw new UserError(`${repo} has no Direct3D pages at ${ref}.`);
    const record: PullRecord = { version: 1, repo, ref, commit: (await git('rev-parse', 'HEAD')).trim() };
    writeFileSync(path.join(draft, RECORD), `${JSON.stringify(record, null, 2)}\n`);
    if (existsSync(folder)) renameSync(folder, path.join(scratch, 'old'));
    renameSync(draft, folder);
    return record;
  }, path.dirname(folder));
}
