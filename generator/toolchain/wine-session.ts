import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { lock } from 'proper-lockfile';
import { UserError } from '../diagnostics.js';
import { inCache } from '../paths.js';
import { execute, findProgram } from './process.js';
import type { Progress } from './progress.js';
import { WINE, XVFB, locate } from './system-packages.js';

// One display and one Wine server serve all runs at a time. Each run holds a lease, and the last one
// out stops them.

interface Display {
  pid: number;
  number: string;
}

export interface WineSession {
  wine: string;
  env: NodeJS.ProcessEnv;
  close(): Promise<void>;
}

const inSession = (...parts: string[]): string => inCache('wine', ...parts);
let leases = 0;

/** A zombie has an empty command line, and a reused id another one. */
function isRunning(pid: number, program = ''): boolean {
  const file = `/proc/${pid}/cmdline`;
  try {
    if (!existsSync('/proc/self')) return process.kill(pid, 0);
    const command = readFileSync(file, 'utf8');
    return command !== '' && command.includes(program);
  } catch {
    return false;
  }
}

async function exclusively<T>(work: () => Promise<T>): Promise<T> {
  mkdirSync(inSession('leases'), { recursive: true });
  const unlock = await lock(inSession(), {
    stale: 30_000,
    retries: { retries: 3000, minTimeout: 100, maxTimeout: 100 },
    onCompromised: () => undefined,
  });
  try {
    return await work();
  } finally {
    await unlock();
  }
}

function runningDisplay(): Display | undefined {
  const file = inSession('display.json');
  const display = existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Display) : undefined;
  return display && isRunning(display.pid, 'Xvfb') ? display : undefined;
}

async function startDisplay(): Promise<Display> {
  const args = ['-displayfd', '3', '-screen', '0', '1280x720x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn(locate(XVFB), args, { detached: true, stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
  // Xvfb writes the number and the line end apart, and exits if the pipe closes between them.
  const number = (await text(server.stdio[3] as Readable)).trim();
  if (!number || server.pid === undefined) throw new UserError('The Xvfb display server did not start.');
  server.unref();
  const display = { pid: server.pid, number };
  writeFileSync(inSession('display.json'), JSON.stringify(display));
  return display;
}

function environment(display: Display): NodeJS.ProcessEnv {
  return {
    WINEDEBUG: '-all',
    VKD3D_DEBUG: 'none',
    ...process.env,
    WINEPREFIX: inSession('prefix'),
    WINEDLLOVERRIDES: 'mscoree,mshtml=;winemenubuilder.exe,winedbg.exe=',
    DISPLAY: `:${display.number}`,
    // Mesa complains when there is none, and Wine would pass file names as ASCII.
    XDG_RUNTIME_DIR: inSession(),
    LC_ALL: 'C.UTF-8',
  };
}

async function wineserver(wine: string, args: string[], env: NodeJS.ProcessEnv): Promise<void> {
  await execute(findProgram('wineserver') ?? path.join(path.dirname(wine), 'wineserver'), args, {
    env,
    stdio: 'ignore',
  });
}

/** Starts the server and its helpers with no file of a caller's open, and keeps them between runs. */
async function startWine(wine: string, env: NodeJS.ProcessEnv, progress: Progress): Promise<void> {
  const ready = inSession('prefix', 'ready');
  mkdirSync(inSession('prefix'), { recursive: true });
  await wineserver(wine, ['-k'], env);
  await wineserver(wine, ['-w'], env);
  await wineserver(wine, ['-p'], env);
  const isNew = !existsSync(ready);
  progress(isNew ? 'Making a Wine prefix' : 'Starting Wine');
  // Node refuses to start on the Windows version that Wine claims by default.
  for (const args of isNew
    ? [
        ['wineboot', '-i'],
        ['winecfg', '-v', 'win10'],
      ]
    : [['cmd', '/c', 'exit']]) {
    const { code } = await execute(wine, args, { env, stdio: 'ignore', cwd: inSession() });
    if (code !== 0)
      throw new UserError(
        `"wine ${args.join(' ')}" failed in ${inSession('prefix')}. Delete that folder and try again.`,
      );
  }
  writeFileSync(ready, '');
}

async function stop(wine: string, display: Display): Promise<void> {
  await wineserver(wine, ['-k'], environment(display));
  await wineserver(wine, ['-w'], environment(display));
  if (isRunning(display.pid, 'Xvfb')) process.kill(display.pid);
  for (let waited = 0; isRunning(display.pid, 'Xvfb') && waited < 5000; waited += 20) await setTimeout(20);
  rmSync(inSession('display.json'), { force: true });
}

export function openWineSession(progress: Progress): Promise<WineSession> {
  const wine = locate(WINE);
  const lease = inSession('leases', `${process.pid}.${leases++}`);
  return exclusively(async () => {
    const running = runningDisplay();
    const display = running ?? (await startDisplay());
    const env = environment(display);
    try {
      if (!running) await startWine(wine, env, progress);
    } catch (error) {
      await stop(wine, display);
      throw error;
    }
    writeFileSync(lease, '');
    const close = (): Promise<void> =>
      exclusively(async () => {
        rmSync(lease, { force: true });
        const others = readdirSync(inSession('leases'));
        if (others.some((name) => isRunning(parseInt(name)))) return;
        for (const name of others) rmSync(inSession('leases', name));
        // Another run may have replaced a display that died.
        await stop(wine, runningDisplay() ?? display);
      });
    return { wine, env, close };
  });
}
