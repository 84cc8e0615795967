// The commands on Windows Node, in a CRLF checkout whose path has spaces and accents.

import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { filesIn } from '../../generator/files.js';
import { inPackage, packageRoot } from '../../generator/paths.js';
import { mustRun } from '../../generator/toolchain/process.js';
import { silently } from '../../generator/toolchain/progress.js';
import { windowsPath } from '../../generator/toolchain/script.js';
import { MINGW, locate } from '../../generator/toolchain/system-packages.js';
import { openWineSession } from '../../generator/toolchain/wine-session.js';
import { builtInPage, read, succeed, write } from '../support/cli.js';
import { onWindowsNode } from '../support/windows.js';

const manifest = JSON.parse(read(inPackage('package.json')));
/** The oldest Node 20 for Windows that is an npm package. */
const nodeVersion = '20.10.0';
const root = mkdtempSync(path.join(tmpdir(), 'd3d-bindgen Zoë Müller-'));
const checkout = path.join(root, 'mes prójets', 'd3d bindgen');
const out = path.join(root, 'généré ici');
const MAP = 'nf-d3d11-id3d11devicecontext-map.md';
const withCrlf = (text: string) => text.replaceAll('\n', '\r\n');

const node = (script: string, ...args: string[]) =>
  onWindowsNode(
    script,
    args.map((arg) => (path.isAbsolute(arg) ? windowsPath(arg) : arg)),
    { nodeVersion },
  );
const cli = (...args: string[]) => node(path.join(checkout, 'bin', 'd3d-bindgen.js'), ...args);

let session;
beforeAll(async () => {
  const folders = manifest.files.filter((name) => !name.startsWith('dist'));
  for (const name of filesIn(packageRoot, [...folders, 'LICENSE', 'package.json', 'package-lock.json']))
    write(checkout, { [name]: withCrlf(read(inPackage(name))) });
  const flags = [
    '--os=win32',
    '--cpu=x64',
    '--omit=dev',
    '--ignore-scripts',
    '--prefer-offline',
    '--no-audit',
  ];
  await mustRun('npm ci failed.', 'npm', ['ci', '--prefix', checkout, ...flags], { cwd: checkout });

  session = await openWineSession(silently);
  // Go looks for it nowhere else.
  const library = path.join(session.env.WINEPREFIX, 'drive_c/windows/system32/bcryptprimitives.dll');
  const source = inPackage('test', 'stand-ins', 'process-prng.cc');
  if (!existsSync(library))
    await mustRun(`${source} does not compile.`, locate(MINGW), [
      '-shared',
      '-static',
      source,
      '-o',
      library,
    ]);
});

afterAll(async () => {
  await session?.close();
  rmSync(root, { recursive: true, force: true });
});

test('ir reads what it reads on Linux', async () => {
  const page = path.join(write(path.join(root, 'págs'), { [MAP]: withCrlf(builtInPage(MAP)) }), MAP);
  const withoutPaths = ({ stdout }) =>
    JSON.parse(stdout, (key, value) => (key === 'file' ? undefined : value));
  const result = await cli('ir', page);
  expect(result).toMatchObject({ code: 0, stderr: '' });
  expect(withoutPaths(result)).toEqual(
    withoutPaths(await succeed('ir', inPackage('docs-src', 'd3d11', MAP))),
  );
});

test('diff finds a change', async () => {
  const edited = write(path.join(root, 'neuf é'), { [MAP]: builtInPage(MAP).replace('`UINT`', '`UINT64`') });
  const { code, stdout } = await cli('diff', path.join(root, 'págs'), edited, '--json');
  expect([code, JSON.parse(stdout).changes]).toMatchObject([1, [{ part: 'parameter', breaking: true }]]);
});

test('generate writes the bytes that it writes on Linux', async () => {
  expect(await cli('generate', '--out', out)).toMatchObject({ code: 0, stderr: '' });
  const { files } = JSON.parse(read(inPackage('generated', 'manifest.json')));
  const same = [
    ...files.filter((name) => name !== 'generated/names.ts'),
    ...filesIn(packageRoot, ['runtime']),
  ];
  expect(same.filter((name) => read(out, name) !== read(inPackage(name)))).toEqual([]);
});

test('build --skip-addon makes the bundle and the types that it makes on Linux', async () => {
  expect(await cli('build', out, '--skip-addon')).toMatchObject({ code: 0, stderr: '' });
  const built = (folder: string) =>
    filesIn(folder, ['dist']).filter((name) => /\.cjs$|^dist\/types/.test(name));
  expect(built(out)).toEqual(built(packageRoot));
  expect(built(out).filter((name) => read(out, name) !== read(inPackage(name)))).toEqual([]);
});

test('the package works with the prebuilt addon, and builds while that is loaded', async () => {
  const products = filesIn(packageRoot, ['dist']).filter((name) => !name.startsWith('dist/generator/'));
  for (const name of products) cpSync(inPackage(name), path.join(checkout, name));
  expect(await cli('build', out)).toMatchObject({ code: 0, stderr: '' });
  // Another addon with the same code, so that the next build has to replace the loaded one.
  write(out, {
    'application.cjs': `const { appendFileSync } = require('node:fs');
      appendFileSync(__dirname + '/dist/win32-x64.node', 'older');
      const dxgi = require('d3d-bindgen/dxgi');
      const factory = dxgi.CreateDXGIFactory1(dxgi.IDXGIFactory1);
      require('node:child_process').execFileSync(process.execPath, [process.argv[2], 'build', __dirname], { stdio: 'inherit' });
      console.log(factory.EnumAdapters1(0) instanceof dxgi.IDXGIAdapter1);`,
  });
  const result = await node(path.join(out, 'application.cjs'), path.join(checkout, 'bin', 'd3d-bindgen.js'));
  expect(result).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Built .*\ntrue\n$/), stderr: '' });
  expect(read(out, 'dist', 'win32-x64.node').endsWith('older')).toBe(false);
});

test('doctor makes devices, and does not fail for want of a compiler', async () => {
  const { code, stdout } = await cli('doctor');
  expect(stdout).toMatch(/^MISSING MSVC: only "build" needs it/m);
  expect([code, stdout.match(/^ok +Direct3D 1\d/gm)?.length], stdout).toEqual([0, 3]);
});

test('node-gyp runs as far as looking for Python', async () => {
  write(out, { 'native/more.cc': '' });
  const { code, stderr } = await cli('build', out, '--arch', 'arm64');
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/ARM64 build tools[^]*Could not find any Python/),
  ]);
});
