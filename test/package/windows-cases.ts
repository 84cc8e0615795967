// What the toolchain and the loader do only on Windows Node.

import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import * as dxgi from 'd3d-bindgen/dxgi';
import { writeAtomically } from '../../generator/atomic-write.js';
import { inPackage } from '../../generator/paths.js';
import { findMsvcTools } from '../../generator/toolchain/msvc-tools.js';
import { scratch } from '../support/paths.js';

const root = scratch('windows');
const ADDON = inPackage('dist', `win32-${process.arch}.node`);

for (const [arch, message] of [
  ['ia32', /not for ia32\. Use a 64-bit Node or Electron\.$/],
  [
    process.arch === 'x64' ? 'arm64' : 'x64',
    /has not been built\. Run: npx d3d-bindgen build ".+" --arch \w+64$/,
  ],
]) {
  test(`a call on ${arch} says what to do`, (context) => {
    const real = Object.getOwnPropertyDescriptor(process, 'arch');
    context.after(() => Object.defineProperty(process, 'arch', real));
    Object.defineProperty(process, 'arch', { value: arch });
    assert.throws(() => dxgi.CreateDXGIFactory1(dxgi.IDXGIFactory1), message);
  });
}

test('an addon that is loaded can be replaced', () => {
  const file = path.join(root, 'addon.node');
  copyFileSync(ADDON, file);
  const loaded = { exports: {} };
  process.dlopen(loaded, file);
  assert.throws(() => copyFileSync(ADDON, file), { code: 'EBUSY' });
  writeAtomically(file, readFileSync(ADDON));
  assert.deepEqual(readdirSync(root), ['addon.node']);
  for (const content of ['second', 'third']) {
    writeAtomically(file, content);
    assert.equal(readFileSync(file, 'utf8'), content);
  }
  assert.match(readdirSync(root).join(' '), /^addon\.node addon\.node\.\d+\.replaced$/);
});

/** What node-gyp finds in the developer prompt of a Visual Studio that is only an MSBuild.exe. */
async function foundIn(version: string) {
  const studio = path.join(root, `Visual Studio ${version}`);
  mkdirSync(path.join(studio, 'MSBuild/Current/Bin'), { recursive: true });
  writeFileSync(path.join(studio, 'MSBuild/Current/Bin/MSBuild.exe'), '');
  Object.assign(process.env, {
    VCINSTALLDIR: path.join(studio, 'VC'),
    VSCMD_VER: version,
    WindowsSDKVersion: '10.0.26100.0\\',
  });
  return (await findMsvcTools()).find(({ what }) => what === 'MSVC');
}

test('doctor takes Visual Studio 2026, as node-gyp does', async () => {
  assert.match((await foundIn('18.0.0')).detail, /^Visual Studio 2026 in .*\(v145, SDK 10\.0\.26100\.0\)$/);
});

test('doctor refuses a Visual Studio that node-gyp does not know, with its reason', async () => {
  const { isFound, detail } = await foundIn('99.0.0');
  assert.equal(isFound, false);
  assert.match(detail, /unknown version "undefined" found at ".*Visual Studio 99/);
});
