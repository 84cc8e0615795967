// Users' projects, outside the checkout. Each is made once, by the first test that wants it.

import { cpSync, mkdtempSync, readdirSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect } from 'vitest';
import { inPackage, packageRoot } from '../../generator/paths.js';
import { execute } from '../../generator/toolchain/process.js';
import { write } from '../support/cli.js';

export const root = mkdtempSync(path.join(tmpdir(), 'd3d-bindgen-install-'));
export const ROUND_TRIP = 'All 231 pixels';

// Under `npm test`, these would point the inner npm at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:config_local_prefix|package_|lifecycle_)/.test(name),
  ),
);

export const attempt = (command: string, cwd: string) =>
  execute(command, [], { cwd, env: { ...env, NO_COLOR: '1' }, shell: true });

export async function shell(command: string, cwd: string) {
  const { code, stdout, stderr } = await attempt(command, cwd);
  expect(code, `${command}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

function once<T>(make: () => Promise<T>) {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
}

export const install = (specifier: string, folder: string, flags = '') =>
  shell(`npm install --prefer-offline --no-audit --no-fund ${flags} "${specifier}"`, folder);

export async function projectWith(name: string, specifier: string, flags = '') {
  const folder = write(path.join(root, name), { 'package.json': '{ "type": "module" }' });
  await install(specifier, folder, flags);
  cpSync(inPackage('examples', 'round-trip.ts'), path.join(folder, 'round-trip.ts'));
  return folder;
}

export const installedIn = (project: string) =>
  readdirSync(path.join(project, 'node_modules')).filter((name) => !name.startsWith('.'));

/** The installed command, without npx's own start-up. */
export const installedCli = (project: string, args: string[], more = {}) =>
  execute(process.execPath, [path.join('node_modules', 'd3d-bindgen', 'bin', 'd3d-bindgen.js'), ...args], {
    cwd: project,
    env: { ...env, ...more },
  });

/** A clone that has been built. */
export const clone = once(async () => {
  const folder = path.join(root, 'source');
  const LEFT_OUT = /^(?:\.git|\.scratch|node_modules|build|.*\.tgz)$/;
  for (const name of readdirSync(packageRoot).filter((each) => !LEFT_OUT.test(each)))
    cpSync(inPackage(name), path.join(folder, name), { recursive: true });
  await shell(
    'git init -q && git add . && git -c user.name=Test -c user.email=test@example.com commit -qm Source',
    folder,
  );
  symlinkSync(inPackage('node_modules'), path.join(folder, 'node_modules'), 'junction');
  return folder;
});

export const tarball = once(async () => {
  const printed = await shell('npm pack --silent', await clone());
  return path.join(await clone(), printed.trim().split('\n').at(-1));
});

/** Has the whole package, installed with install scripts off. */
export const developer = once(async () => projectWith('developer', await tarball(), '--ignore-scripts'));

/** Has only the bindings, extracted where no compiler is on the PATH. */
export const application = once(async () => {
  const file = path.join(root, 'bindings.tgz');
  expect(await installedCli(await developer(), ['extract', file], { PATH: '' })).toMatchObject({ code: 0 });
  return projectWith('application', file);
});
