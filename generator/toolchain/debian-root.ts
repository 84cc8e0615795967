// A Debian 13 in the cache, for the Wine 10 and the DXVK that an older host cannot install.

import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { lock } from 'proper-lockfile';
import { UserError } from '../diagnostics.js';
import { inCache, packageRoot } from '../paths.js';
import { findProgram, mustRun } from './process.js';
import type { Progress } from './progress.js';
import { type Requirement, aptCommands, installMissing, mustRunAsRoot } from './system-packages.js';

const SUITE = 'trixie';
const SEARCH_PATH = '/usr/sbin:/usr/bin';
const SYSTEM_FOLDERS = /^(?:s?bin|boot|etc|lib(?:32|64|x32)?|lost\+found|usr|var)$/;

const DEBOOTSTRAP: Requirement = {
  what: 'debootstrap, which sets up a Debian 13 root',
  debianPackages: ['debootstrap', 'debian-archive-keyring'],
  find: () => findProgram('debootstrap') ?? ['/usr/sbin/debootstrap'].find(existsSync),
};

export const inDebianRoot = (...parts: string[]): string => inCache('debian-13', ...parts);

/** Mounts the folders before `--` at their own paths, and runs what follows it in the root. */
const ENTER = `root=$1; shift
while [ "$1" != -- ]; do mkdir -p "$root$1" && mount --rbind "$1" "$root$1" || exit 125; shift; done; shift
PATH=${SEARCH_PATH} exec unshare --root="$root" --wd="$PWD" "$@"`;

/** The mounts are private to the command, and end with it. */
function entering(folders: string[], command: string[]): string[] {
  return ['--mount', 'sh', '-c', ENTER, 'sh', inDebianRoot(), ...folders, '--', ...command];
}

/** A command that runs `command` in the root, where the user's files have the same paths as outside. */
export function throughDebianRoot(command: string[]): string[] {
  const shared = readdirSync('/', { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !SYSTEM_FOLDERS.test(entry.name))
    .map(({ name }) => `/${name}`);
  const hidden = [packageRoot, inCache(), process.cwd()].filter((folder) =>
    SYSTEM_FOLDERS.test(folder.split(path.sep)[1] ?? ''),
  );
  const privileges = process.getuid?.() === 0 ? [] : ['--map-root-user'];
  return ['unshare', ...privileges, ...entering([...shared, ...hidden], command)];
}

async function hostMirror(): Promise<string> {
  const args = ['indextargets', '--format', '$(REPO_URI)', 'Origin: Debian', 'Label: Debian'];
  const listed = async (): Promise<string | undefined> =>
    /^https?:\S+/m.exec(await mustRun("apt's sources could not be listed.", 'apt-get', args))?.[0];
  const mirror =
    (await listed()) ?? (await mustRunAsRoot('apt-get failed.', ['apt-get', '-qq', 'update']).then(listed));
  if (!mirror) throw new UserError('A Debian 13 root needs a Debian mirror, and apt here knows of none.');
  return mirror;
}

async function bootstrap(packages: string[]): Promise<void> {
  const root = inDebianRoot();
  const step = (...command: string[]): Promise<string> =>
    mustRunAsRoot(`The Debian 13 root could not be set up in ${root}.`, command);
  await installMissing([DEBOOTSTRAP]);
  // An interrupted attempt may have left /proc mounted in there.
  await step('rm', '-rf', '--one-file-system', root);
  await step('unshare', '--mount', 'debootstrap', '--variant=minbase', SUITE, root, await hostMirror());
  await step('cp', '-L', '/etc/resolv.conf', '/etc/hosts', inDebianRoot('etc'));
  for (const command of [...aptCommands(packages), ['apt-get', 'clean']])
    await step('env', '--chdir=/', 'unshare', ...entering(['/proc', '/dev', '/sys'], command));
  // Like the rest of the cache, it is the user's to delete.
  await step('chown', '-hR', `${process.getuid?.()}:${process.getgid?.()}`, root);
}

/** Sets the root up with these packages, unless that has been done. */
export async function ensureDebianRoot(packages: string[], progress: Progress): Promise<void> {
  const ready = inDebianRoot('ready');
  if (existsSync(ready)) return;
  progress('Setting up a Debian 13 root. This takes a few minutes, once');
  mkdirSync(inCache(), { recursive: true });
  const unlock = await lock(inDebianRoot(), {
    realpath: false,
    stale: 60_000,
    retries: { retries: 3600, minTimeout: 1000, maxTimeout: 1000 },
    onCompromised: () => undefined,
  });
  try {
    if (existsSync(ready)) return;
    await bootstrap(packages);
    writeFileSync(ready, '');
  } finally {
    await unlock();
  }
}
