import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { entriesIn, sourceOfEntry } from '../../generator/entry-points.js';
import { inPackage } from '../../generator/paths.js';
import { adopt, cli, read, succeed, typeErrors, write } from '../support/cli.js';
import { scratch } from '../support/paths.js';
import { expectToPass } from '../support/windows.js';
import { CONFIG, PAGES } from './extension-pages.js';

const root = write(scratch('extension'), { 'config.ts': CONFIG });
const out = path.join(root, 'package');
let warnings: string;

beforeAll(async () => {
  const docs = [write(path.join(root, 'pägés here'), PAGES), inPackage('examples', 'extend', 'pages')];
  const adds = ['ID3D10Device', 'ID3D11DeviceContext2', 'ID3D12GraphicsCommandList'].flatMap((name) => [
    '--add',
    name,
  ]);
  const flags = [
    ...docs.flatMap((folder) => ['--docs', folder]),
    ...adds,
    '--config',
    path.join(root, 'config.ts'),
  ];
  warnings = (await succeed('generate', ...flags, '--out', out)).stderr;
  await succeed('build', out);
  copyFileSync(inPackage('test', 'package', 'extension-cases.ts'), path.join(out, 'cases.ts'));
});

test('a bulk add leaves out what cannot be bound, and says what would bind it', () => {
  expect(warnings).toMatch(/unsized\.md:\d+:\d+: warning: .*sizes\('ID3D10Device.SetPrivateData'/);
  expect(warnings).not.toMatch(/_PRIMITIVE_TOPOLOGY/);
});

test('the added code type-checks', async () => {
  const entries = entriesIn(out).map((name) => path.join(out, `${sourceOfEntry(out, name)}.ts`));
  expect(await typeErrors(entries)).toBe('');
});

test("an added getter's type admits that its object may be missing", () => {
  expect(read(out, 'generated', 'ts', 'd3d10', 'ID3D10Device.ts')).toContain(
    'indexBuffer: ID3D10Buffer | null',
  );
});

test('an added copy is held to the mapping state of its resources, with no declaration', () => {
  const source = read(out, 'generated', 'ts', 'd3d11', 'ID3D11DeviceContext2.ts');
  expect([...source.matchAll(/\buse\(.*'(\w+)'\)/g)].map(([, name]) => name)).toEqual([
    'pTiledResource',
    'pBuffer',
  ]);
});

test.for(['cases.ts', 'generated/tests/index.ts'])('%s passes on Direct3D', async (name) => {
  await expectToPass(path.join(out, name));
});

test('added rules, extracted or authored, get tests', () => {
  expect(read(out, 'generated', 'tests', 'rules.ts')).toContain('CheckMultisampleQualityLevels/real-format');
  expect(read(out, 'docs', 'rules.md')).toContain('ID3D11DeviceContext.SetResourceMinLOD/');
});

test('the example of extending runs', async () => {
  const { stdout } = await succeed('run', path.join(adopt(out, 'examples'), 'extend', 'use.ts'));
  expect(stdout).toMatch(
    /at 4 samples: \d+\nRefused by ID3D10Device.CheckMultisampleQualityLevels\/real-format/,
  );
});

test('a header that differs from the cached facts fails the build, naming the page', async () => {
  const file = path.join(out, 'generated', 'native', 'd3d12', 'ID3D12Resource.h');
  writeFileSync(file, readFileSync(file, 'utf8').replace('HRESULT(void*, UINT,', 'HRESULT(void*, FLOAT,'));
  const { code, stderr } = await cli('build', out);
  expect([code, stderr]).toEqual([
    1,
    expect.stringContaining('nf-d3d12-id3d12resource-readfromsubresource.md'),
  ]);
});
