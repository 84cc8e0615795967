import { type SpawnOptions, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../diagnostics.js';

export const onWindows = process.platform === 'win32';

export interface Finished {
  code: number;
  stdout: string;
  stderr: string;
}

/** The path of the first of `names` that is on the PATH. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  return names
    .flatMap((name) => folders.map((folder) => path.join(folder, onWindows ? `${name}.exe` : name)))
    .find((file) => existsSync(file));
}

export function execute(program: string, args: string[], options: SpawnOptions = {}): Promise<Finished> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
    const output = { stdout: '', stderr: '' };
    child.stdout?.setEncoding('utf8').on('data', (text: string) => (output.stdout += text));
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (output.stderr += text));
    child.on('error', (error) => reject(new UserError(`${program} could not be started: ${error.message}`)));
    child.on('close', (code) => resolve({ code: code ?? 1, ...output }));
  });
}

/** Runs a program and gives its output. On failure, the error starts with `failure` and quotes the program. */
export async function mustRun(
  failure: string,
  program: string,
  args: string[],
  options?: SpawnOptions,
): Promise<string> {
  const { code, stdout, stderr } = await execute(program, args, options);
  if (code === 0) return stdout;
  // MSVC reports on stdout, while node-gyp fills stderr.
  throw new UserError(`${failure}\n${onWindows ? stdout + stderr : stderr || stdout}`.trimEnd());
}
