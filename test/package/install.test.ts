// Installs the package as users do, outside the checkout.

import { execSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { inPackage, packageRoot } from '../../generator/paths.js';
import { execute, onWindows } from '../../generator/toolchain/process.js';
import { windowsNode } from '../../generator/toolchain/run.js';
import { read, typeErrors, write } from '../support/cli.js';
import { onWindowsNode } from '../support/windows.js';

const root = mkdtempSync(path.join(tmpdir(), 'd3d-bindgen-install-'));
const source = path.join(root, 'source');
const ROUND_TRIP = 'All 231 pixels';

// Under `npm test`, these would point the inner npm at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:config_local_prefix|package_|lifecycle_)/.test(name),
  ),
);
const shell = (command: string, cwd: string, more = {}) =>
  execSync(command, { cwd, env: { ...env, ...more }, encoding: 'utf8', stdio: 'pipe' });

function projectWith(name: string, specifier: string, flags = '') {
  const folder = write(path.join(root, name), { 'package.json': '{ "type": "module" }' });
  shell(`npm install --prefer-offline --no-audit --no-fund ${flags} "${specifier}"`, folder);
  copyFileSync(inPackage('examples', 'round-trip.ts'), path.join(folder, 'round-trip.ts'));
  return folder;
}

/** The DLLs in the import table of a 64-bit Windows binary. */
function importsOf(binary: Buffer) {
  const header = binary.readUInt32LE(0x3c);
  const table = header + 24 + binary.readUInt16LE(header + 20);
  const sections = Array.from({ length: binary.readUInt16LE(header + 6) }, (_, index) => table + index * 40);
  const offsetOf = (address: number) => {
    const section = sections.findLast((each) => binary.readUInt32LE(each + 12) <= address);
    return address - binary.readUInt32LE(section + 12) + binary.readUInt32LE(section + 20);
  };
  const names = [];
  for (
    let entry = offsetOf(binary.readUInt32LE(header + 144));
    binary.readUInt32LE(entry + 12);
    entry += 20
  ) {
    const start = offsetOf(binary.readUInt32LE(entry + 12));
    names.push(binary.toString('latin1', start, binary.indexOf(0, start)).toLowerCase());
  }
  return names;
}

beforeAll(() => {
  const LEFT_OUT = /^(?:\.git|\.scratch|node_modules|dist|build)$/;
  for (const name of readdirSync(packageRoot).filter((each) => !LEFT_OUT.test(each)))
    cpSync(inPackage(name), path.join(source, name), { recursive: true });
  shell(
    'git init -q && git add . && git -c user.name=Test -c user.email=test@example.com commit -qm Source',
    source,
  );
  symlinkSync(inPackage('node_modules'), path.join(source, 'node_modules'), 'junction');
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

describe('from a tarball, with install scripts off', () => {
  let tarball: string;
  let project: string;
  beforeAll(() => {
    tarball = path.join(source, shell('npm pack --silent', source).trim().split('\n').at(-1));
    project = projectWith('tarball', tarball, '--ignore-scripts');
  });

  test('a texture makes the round trip, with no build', () => {
    expect(shell('npx d3d-bindgen run round-trip.ts', project)).toContain(ROUND_TRIP);
  });

  test('the addon imports system libraries alone, and none of Direct3D', () => {
    const addon = readFileSync(path.join(project, 'node_modules/d3d-bindgen/dist/win32-x64.node'));
    const imported = importsOf(addon);
    expect(imported).toContain('kernel32.dll');
    expect(
      imported.filter((name) => !/^(?:kernel32|msvcrt|ucrtbase|api-ms-win-.*)\.dll$/.test(name)),
    ).toEqual([]);
  });

  test('import and require share one runtime, and load no generator', () => {
    write(project, {
      'both.js': `import { createRequire } from 'node:module';
        import { ComObject, D3D11_MAP_READ } from 'd3d-bindgen/d3d11';
        const require = createRequire(import.meta.url);
        const others = Object.keys(require.cache).filter((file) => !file.includes(require('node:path').join('node_modules', 'd3d-bindgen')));
        console.log(ComObject === require('d3d-bindgen/dxgi').ComObject, D3D11_MAP_READ, others.length, typeof require('d3d-bindgen').generate);`,
    });
    expect(shell('node both.js', project).trim()).toBe('true 1 0 function');
  });

  test('an import leaves the rules unloaded, and they load into it even after the module cache is cleared', () => {
    write(project, {
      'rules.cjs': `const { configureRules } = require('d3d-bindgen/d3d11');
        const isLoaded = () => Object.keys(require.cache).some((file) => file.endsWith('checks.cjs'));
        const before = isLoaded();
        for (const file of Object.keys(require.cache)) delete require.cache[file];
        configureRules('warn', 'ID3D12Resource.Map/cpu-visible-heap');
        console.log(before, isLoaded());`,
    });
    expect(shell('node rules.cjs', project).trim()).toBe('false true');
  });

  test.skipIf(onWindows)('a native call on this system points to run', async () => {
    const script =
      "require('d3d-bindgen/dxgi').CreateDXGIFactory1(require('d3d-bindgen/dxgi').IDXGIFactory1)";
    expect((await execute(process.execPath, ['-e', script], { cwd: project })).stderr).toMatch(
      /needs Windows.*d3d-bindgen run/,
    );
  });

  test('the addon loads in a renamed host', async () => {
    const host = path.join(root, 'electron.exe');
    copyFileSync(await windowsNode(), host);
    expect((await onWindowsNode(path.join(project, 'round-trip.ts'), [], { host })).stdout).toContain(
      ROUND_TRIP,
    );
  });

  test('the bindings and the DSL type-check in the project', async () => {
    write(project, {
      'config.ts':
        "import { defineBindings } from 'd3d-bindgen';\n// @ts-expect-error\ndefineBindings({ symbols: ['Nope'] });",
    });
    expect(await typeErrors(['round-trip.ts', 'config.ts'].map((name) => path.join(project, name)))).toBe('');
  });

  test('publint and are-the-types-wrong pass', () => {
    expect(shell(`npx publint run "${tarball}" --strict`, packageRoot, { NO_COLOR: '1' })).toContain(
      'All good',
    );
    expect(shell(`npx attw "${tarball}" --no-definitely-typed`, packageRoot)).toContain('No problems found');
  });

  test('it generates a package that installs alone and works', () => {
    shell('npx d3d-bindgen generate --out ../own && npx d3d-bindgen build ../own', project);
    const own = path.join(root, 'own');
    const user = projectWith('user', path.join(own, shell('npm pack --silent', own).trim()));
    expect(readdirSync(path.join(user, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
      'd3d-bindgen',
    ]);
    expect(shell(`npx d3d-bindgen run "${path.join(user, 'round-trip.ts')}"`, project)).toContain(ROUND_TRIP);
  });
});

test('from a git URL, it generates and makes the round trip', () => {
  const project = projectWith('git', `git+${pathToFileURL(source)}`);
  expect(shell('npx d3d-bindgen generate --out own', project)).toContain('Generated');
  expect(read(project, 'own', 'generated', 'ir.json')).toBe(read(inPackage('generated', 'ir.json')));
  expect(shell('npx d3d-bindgen run round-trip.ts', project)).toContain(ROUND_TRIP);
});

test('npm pack fails when the addon cannot be built', () => {
  write(source, { 'native/broken.cc': '#error The addon is broken' });
  for (const name of readdirSync(source).filter((each) => each.endsWith('.tgz')))
    rmSync(path.join(source, name));
  expect(() => shell('npm pack', source)).toThrow(/The addon is broken/);
  expect(readdirSync(source).filter((name) => name.endsWith('.tgz'))).toEqual([]);
});
