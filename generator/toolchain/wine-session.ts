import { spawn } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { lock } from 'proper-lockfile';
import { UserError } from '../diagnostics.js';
import { type Driver, findDriver } from './drivers.js';
import { execute } from './process.js';
import type { Progress } from './progress.js';
import { XVFB, locate } from './system-packages.js';

// One display and one Wine server serve all runs on a driver. Each run holds a lease, and the last one
// out stops them.

interface Display {
  pid: number;
  number: string;
}

export interface WineSession {
  /** The command that runs a Windows program. */
  wine: string[];
  env: NodeJS.ProcessEnv;
  close(): Promise<void>;
}

// Node refuses to start on the Windows version that Wine claims by default.
const NEW_PREFIX = [
  ['wineboot', '-i'],
  ['winecfg', '-v', 'win10'],
];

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

async function exclusively<T>({ folder }: Driver, work: () => Promise<T>): Promise<T> {
  mkdirSync(path.join(folder, 'leases'), { recursive: true });
  const unlock = await lock(folder, {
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

function runningDisplay({ folder }: Driver): Display | undefined {
  const file = path.join(folder, 'display.json');
  const display = existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Display) : undefined;
  return display && isRunning(display.pid, 'Xvfb') ? display : undefined;
}

async function startDisplay({ folder }: Driver): Promise<Display> {
  const args = ['-displayfd', '3', '-screen', '0', '1280x720x24', '-nolisten', 'tcp', '-noreset'];
  // With RandR, Wine reports a refresh rate of 0, which DXVK divides by.
  args.push('-extension', 'RANDR');
  const server = spawn(locate(XVFB), args, { detached: true, stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
  // Xvfb writes the number and the line end apart, and exits if the pipe closes between them.
  const number = (await text(server.stdio[3] as Readable)).trim();
  if (!number || server.pid === undefined) throw new UserError('The Xvfb display server did not start.');
  server.unref();
  const display = { pid: server.pid, number };
  writeFileSync(path.join(folder, 'display.json'), JSON.stringify(display));
  return display;
}

function environment({ name, folder, dlls }: Driver, display: Display): NodeJS.ProcessEnv {
  const replaced = Object.keys(dlls).map((dll) => `${dll}=n`);
  return {
    WINEDEBUG: '-all',
    VKD3D_DEBUG: 'none',
    DXVK_LOG_LEVEL: 'none',
    DXVK_LOG_PATH: 'none',
    DXVK_STATE_CACHE: 'disable',
    ...process.env,
    D3D_BINDGEN_DRIVER: name,
    WINEPREFIX: path.join(folder, 'prefix'),
    WINEDLLOVERRIDES: ['mscoree,mshtml=', 'winemenubuilder.exe,winedbg.exe=', ...replaced].join(';'),
    DISPLAY: `:${display.number}`,
    // Mesa complains when there is none, and Wine would pass file names as ASCII.
    XDG_RUNTIME_DIR: folder,
    LC_ALL: 'C.UTF-8',
  };
}

async function quietly([program = '', ...args]: string[], env: NodeJS.ProcessEnv): Promise<number> {
  return (await execute(program, args, { env, stdio: 'ignore', cwd: env.XDG_RUNTIME_DIR })).code;
}

async function stopWine({ wineserver }: Driver, env: NodeJS.ProcessEnv): Promise<void> {
  for (const option of ['-k', '-w']) await quietly([...wineserver, option], env);
}

/** Starts the server and its helpers with no file of a caller's open, and keeps them between runs. */
async function startWine(driver: Driver, env: NodeJS.ProcessEnv, progress: Progress): Promise<void> {
  const prefix = path.join(driver.folder, 'prefix');
  const ready = path.join(prefix, 'ready');
  mkdirSync(prefix, { recursive: true });
  await stopWine(driver, env);
  await quietly([...driver.wineserver, '-p'], env);
  const isNew = !existsSync(ready);
  progress(isNew ? 'Making a Wine prefix' : 'Starting Wine');
  for (const args of isNew ? NEW_PREFIX : [['cmd', '/c', 'exit']]) {
    if ((await quietly([...driver.wine, ...args], env)) !== 0)
      throw new UserError(`"wine ${args.join(' ')}" failed in ${prefix}. Delete that folder and try again.`);
  }
  for (const [dll, file] of Object.entries(driver.dlls))
    copyFileSync(file, path.join(prefix, 'drive_c', 'windows', 'system32', `${dll}.dll`));
  writeFileSync(ready, '');
}

async function stop(driver: Driver, display: Display): Promise<void> {
  await stopWine(driver, environment(driver, display));
  if (isRunning(display.pid, 'Xvfb')) process.kill(display.pid);
  for (let waited = 0; isRunning(display.pid, 'Xvfb') && waited < 5000; waited += 20) await setTimeout(20);
  rmSync(path.join(driver.folder, 'display.json'), { force: true });
}

export async function openWineSession(
  progress: Progress,
  driverName = process.env.D3D_BINDGEN_DRIVER,
): Promise<WineSession> {
  const driver = await findDriver(driverName, progress);
  const leaseFolder = path.join(driver.folder, 'leases');
  const lease = path.join(leaseFolder, `${process.pid}.${leases++}`);
  return exclusively(driver, async () => {
    const running = runningDisplay(driver);
    const display = running ?? (await startDisplay(driver));
    const env = environment(driver, display);
    try {
      if (!running) await startWine(driver, env, progress);
    } catch (error) {
      await stop(driver, display);
      throw error;
    }
    writeFileSync(lease, '');
    const close = (): Promise<void> =>
      exclusively(driver, async () => {
        rmSync(lease, { force: true });
        const others = readdirSync(leaseFolder);
        if (others.some((name) => isRunning(parseInt(name)))) return;
        for (const name of others) rmSync(path.join(leaseFolder, name));
        // Another run may have replaced a display that died.
        await stop(driver, runningDisplay(driver) ?? display);
      });
    return { wine: driver.wine, env, close };
  });
}
