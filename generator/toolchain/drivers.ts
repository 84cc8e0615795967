// The implementations of Direct3D that scripts can run on where there is no Windows.

import { existsSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../diagnostics.js';
import { inCache } from '../paths.js';
import { ensureDebianRoot, inDebianRoot, throughDebianRoot } from './debian-root.js';
import { findProgram, mustRun } from './process.js';
import type { Progress } from './progress.js';
import { type Requirement, WINE, WINE_STACK, installMissing, locate } from './system-packages.js';

export interface Driver {
  /** `dxvk`, or `wine` and its major version. */
  name: string;
  /** Holds its prefix and the state of its session. */
  folder: string;
  /** The commands that start Wine's two programs. */
  wine: string[];
  wineserver: string[];
  /** Files that replace Wine's own DLLs, by the name of the DLL. */
  dlls: Record<string, string>;
}

const DXVK_FOLDER = '/usr/lib/dxvk/wine64';

const DXVK: Requirement = {
  what: 'DXVK',
  debianPackages: ['dxvk-wine64'],
  find: () => [DXVK_FOLDER].find(existsSync),
};

async function hostWine(): Promise<Driver> {
  const wine = locate(WINE);
  const version = /\d+/.exec(await mustRun('Wine does not start.', wine, ['--version']))?.[0] ?? '';
  const wineserver = findProgram('wineserver') ?? path.join(path.dirname(wine), 'wineserver');
  return {
    name: `wine${version}`,
    folder: inCache('wine'),
    wine: [wine],
    wineserver: [wineserver],
    dlls: {},
  };
}

async function wineInRoot(progress: Progress): Promise<Driver> {
  await ensureDebianRoot(
    [...WINE_STACK, DXVK].flatMap(({ debianPackages }) => debianPackages),
    progress,
  );
  const [wine, wineserver] = [throughDebianRoot(['wine']), throughDebianRoot(['wineserver'])];
  return { name: 'wine10', folder: inCache('wine10'), wine, wineserver, dlls: {} };
}

function withDxvk(base: Driver, folder: string): Driver {
  // Despite their names, these are Windows DLLs.
  const dlls = ['d3d10core', 'd3d11', 'dxgi'].map(
    (dll) => [dll, path.join(folder, `${dll}.dll.so`)] as const,
  );
  return { ...base, name: 'dxvk', folder: inCache('dxvk'), dlls: Object.fromEntries(dlls) };
}

/** Finds a driver by name, and installs it if need be. Without a name, it is the host's Wine. */
export async function findDriver(name: string | undefined, progress: Progress): Promise<Driver> {
  const host = await hostWine();
  if (!name || name === host.name) return host;
  if (name === 'wine10') return wineInRoot(progress);
  if (name !== 'dxvk') {
    const names = new Set([host.name, 'wine10', 'dxvk']);
    throw new UserError(`There is no driver called ${name} here. There are ${[...names].join(', ')}.`);
  }
  if (host.name !== 'wine10') return withDxvk(await wineInRoot(progress), inDebianRoot(DXVK_FOLDER.slice(1)));
  await installMissing([DXVK]);
  return withDxvk(host, DXVK_FOLDER);
}
