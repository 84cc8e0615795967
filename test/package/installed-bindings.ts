// An application that has only the extracted bindings.

import { copyFileSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { filesIn } from '../../generator/files.js';
import { inPackage } from '../../generator/paths.js';
import { onWindows } from '../../generator/toolchain/process.js';
import { windowsNode } from '../../generator/toolchain/run.js';
import { read, write } from '../support/cli.js';
import { onWindowsNode } from '../support/windows.js';
import { importsOf } from './pe-imports.js';
import { ROUND_TRIP, application, attempt, clone, installedIn, root, shell } from './projects.js';

describe('the extracted bindings', () => {
  let project: string;
  const inBindings = (...parts: string[]) => path.join(project, 'node_modules', 'd3d-bindgen', ...parts);
  beforeAll(async () => {
    project = await application();
  });

  test('are one package, under 5 MB', () => {
    expect(installedIn(project)).toEqual(['d3d-bindgen']);
    const sizes = filesIn(project, ['node_modules']).map((name) => statSync(path.join(project, name)).size);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(5e6);
  });

  test('are what the release script packs', async () => {
    await shell('npm run pack:bindings', await clone());
    const packed = readFileSync(path.join(await clone(), 'd3d-bindgen-bindings.tgz'));
    expect(packed.equals(readFileSync(path.join(root, 'bindings.tgz')))).toBe(true);
  });

  test('make the round trip, in a renamed host', async () => {
    const host = path.join(root, 'electron.exe');
    copyFileSync(await windowsNode(), host);
    const { stdout, stderr } = await onWindowsNode(path.join(project, 'round-trip.ts'), [], { host });
    expect(stdout, stderr).toContain(ROUND_TRIP);
  });

  test('have every module, with one runtime for import and require', async () => {
    const modules = Object.keys(JSON.parse(read(inPackage('package.json'))).exports)
      .filter((name) => !['.', './package.json'].includes(name))
      .map((name) => path.posix.join('d3d-bindgen', name));
    write(project, {
      'both.js': `import assert from 'node:assert/strict';
        import { createRequire } from 'node:module';
        const require = createRequire(import.meta.url);
        for (const name of ${JSON.stringify(modules)}) assert.deepEqual({ ...(await import(name)) }, { ...require(name) });
        const { ComObject, D3D11_MAP_READ } = await import('d3d-bindgen/d3d11');
        console.log(ComObject === require('d3d-bindgen/dxgi').ComObject, D3D11_MAP_READ);`,
    });
    expect((await shell('node both.js', project)).trim()).toBe('true 1');
  });

  test('an uncaught error shows a line and a stack that can be read', async () => {
    write(project, {
      'wrong.cjs': `const d = require('d3d-bindgen/d3d11');
        const { device } = d.D3D11CreateDevice(null, d.D3D_DRIVER_TYPE_HARDWARE, null, 0, null, d.D3D11_SDK_VERSION);
        device.CreateBuffer({ ByteWidth: 16, Usage: d.D3D11_USAGE_DYNAMIC, BindFlags: d.D3D11_BIND_VERTEX_BUFFER });`,
    });
    const { code, stderr } = await onWindowsNode(path.join(project, 'wrong.cjs'));
    const [, line] = stderr.split(/\r?\n/);
    expect([code, line], stderr).toEqual([1, expect.stringMatching(/^ +(?:if \(.*\) )?throw [^;]+;$/)]);
    expect(stderr).toMatch(/PreconditionError[^]*\n +at _?ID3D11Device\.CreateBuffer .*\s+at .*wrong\.cjs:3/);
  });

  test('the addon imports system libraries alone, and none of Direct3D', () => {
    const imported = importsOf(readFileSync(inBindings('dist', 'win32-x64.node')));
    expect(imported).toContain('kernel32.dll');
    expect(
      imported.filter((name) => !/^(?:kernel32|msvcrt|ucrtbase|api-ms-win-.*)\.dll$/.test(name)),
    ).toEqual([]);
  });

  test.skipIf(onWindows)('a native call on this system points to run', async () => {
    write(project, {
      'call.cjs': "const dxgi = require('d3d-bindgen/dxgi');\ndxgi.CreateDXGIFactory1(dxgi.IDXGIFactory1);",
    });
    expect((await attempt('node call.cjs', project)).stderr).toMatch(/needs Windows.*d3d-bindgen run/);
  });
});
