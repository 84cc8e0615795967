import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { generate } from '../../generator/index.js';
import { inPackage } from '../../generator/paths.js';
import { BIN, builtInPage, cli, read, snapshotOf, write } from '../support/cli.js';
import { entries, page } from '../support/pages.js';
import { scratch } from '../support/paths.js';

const MAP = builtInPage('nf-d3d11-id3d11devicecontext-map.md');
const root = scratch('output');
const out = path.join(root, 'package');
let counter = 0;
const docs = (text: string) => [write(path.join(root, `docs${counter++}`), { 'page.md': text })];
const messagesOf = ({ diagnostics }) => diagnostics.map(({ message }) => message).join('\n');

describe('one output folder', () => {
  let first: Record<string, string>;
  beforeAll(async () => {
    expect((await generate({ out })).diagnostics).toEqual([]);
    first = snapshotOf(out);
  });

  test('the same input gives the same bytes, and touches nothing', async () => {
    expect(first['generated/ts/d3d11/ID3D11Device.ts']).toBe(
      read(inPackage('generated/ts/d3d11/ID3D11Device.ts')),
    );
    const { mtimeMs } = statSync(path.join(out, 'generated/ir.json'));
    expect((await generate({ out })).output).toMatchObject({ written: [], removed: [] });
    expect(statSync(path.join(out, 'generated/ir.json')).mtimeMs).toBe(mtimeMs);
  });

  test("its entry points are those of d3d-bindgen's own manifest", () => {
    const [made, own] = [first['package.json'], read(inPackage('package.json'))].map((text) =>
      JSON.parse(text),
    );
    expect({ ...made.exports, '.': own.exports['.'] }).toEqual(own.exports);
    expect(made.typesVersions).toEqual(own.typesVersions);
  });

  test('a malformed page gives file, line and cause, exits 1, and leaves the output as it was', async () => {
    const { code, stderr } = await cli(
      'generate',
      '--out',
      out,
      '--docs',
      ...docs(MAP.replace('-param MapType', '-param Map Type')),
    );
    expect(code).toBe(1);
    expect(stderr).toMatch(/page\.md:28:1: error: "Map Type \[in\]" is not a parameter name/);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect(snapshotOf(out)).toEqual(first);
  });

  test('--check reports what would change, and writes nothing', async () => {
    const { code, stdout } = await cli(
      'generate',
      '--check',
      '--out',
      out,
      '--docs',
      ...docs(MAP.replace('The resource.', 'Any resource.')),
    );
    expect([code, stdout.includes('ID3D11DeviceContext.ts')]).toEqual([1, true]);
    expect(snapshotOf(out)).toEqual(first);
  });

  test("a parameter's name and a rule's sentence drive wrapper, check and test", async () => {
    const edited = MAP.replaceAll('MapType', 'Access').replace(' or D3D11_MAP_WRITE_NO_OVERWRITE', '');
    expect(messagesOf(await generate({ out, docs: docs(edited) }))).toBe('');
    const now = snapshotOf(out);
    expect(now['generated/ts/d3d11/ID3D11DeviceContext.ts']).toContain('Access: D3D11_MAP');
    expect(now['generated/ts/checks/ID3D11DeviceContext.ts']).toContain(
      'the call needs Access to be D3D11_MAP_WRITE_DISCARD',
    );
    expect(now['generated/tests/rules.ts']).toContain('ID3D11DeviceContext.Map/deferred.access.');
    expect(now['NOTICE']).toContain('CC BY 4.0');
  });

  test('stale files go, and files of others stay', async () => {
    write(out, { 'generated/ts/mine.ts': 'mine' });
    expect((await generate({ out })).output.removed).toEqual(['NOTICE']);
    expect(snapshotOf(out)).toEqual({ ...first, 'generated/ts/mine.ts': 'mine' });
  });
});

test("someone else's file is never overwritten", async () => {
  const occupied = write(path.join(root, 'occupied'), { 'package.json': '{}' });
  expect(messagesOf(await generate({ out: occupied }))).toMatch(
    /package.json was not written by d3d-bindgen/,
  );
  expect(snapshotOf(occupied)).toEqual({ 'package.json': '{}' });
});

test('where page and header disagree, the header wins and the page is named', async () => {
  const options = { out: path.join(root, 'disagreeing'), docs: docs(MAP.replace('`D3D11_MAP`', '`FLOAT`')) };
  expect((await generate({ ...options, strict: true })).output).toBeUndefined();
  const { diagnostics } = await generate(options);
  expect(diagnostics).toMatchObject([
    {
      at: { file: expect.stringContaining('page.md'), line: 28 },
      message: expect.stringMatching(/as FLOAT, but d3d11.h has D3D11_MAP/),
    },
  ]);
  expect(read(options.out, 'generated/ts/d3d11/ID3D11DeviceContext.ts')).toContain('MapType: D3D11_MAP');
});

test('stale patches, citations and adjustments are reported', async () => {
  const config = `import * as d from 'd3d-bindgen';
    export default d.defineBindings({ declarations: [
      d.patch('ID3D11DeviceContext.Map', 'pMappedResource', { optional: true }, 'It may be null.'),
      d.retire('NOTHING/*', 'Why not.'),
    ] });`;
  const options = {
    out: path.join(root, 'stale'),
    check: true,
    config: path.join(write(root, { 'stale.ts': config }), 'stale.ts'),
  };
  const messages = messagesOf(
    await generate({ ...options, docs: docs(MAP.replace(/^A D3D11_USAGE_DEFAULT.*/m, '')) }),
  );
  expect(messages).toMatch(/patch of ID3D11DeviceContext.Map pMappedResource is stale/);
  expect(messages).toMatch(/change to NOTHING\/\* is stale/);
  expect(messages).toMatch(/pointerless-needs-default-texture is stale/);
});

test.for([
  ['ID3D11DeviceContext.GenerateMip', '', /Did you mean ID3D11DeviceContext.GenerateMips\?/],
  ['ID3D11DeviceContext.GenerateMips', '', /holds d3d11\/nf-d3d11-id3d11devicecontext-generatemips.md/],
  [
    'ID3D11Device.CreateSamplerState',
    entries('param', ['pDesc [in]'], ['ppState [out]']),
    /needs D3D11_SAMPLER_DESC.*d3d11\/ns-d3d11-d3d11_sampler_desc.md/,
  ],
  [
    'ID3D11Device.SetPrivateData',
    entries('param', ['guid'], ['Amount'], ['pData']),
    /sizes\('ID3D11Device.SetPrivateData', \(\) => \(\{ pData: /,
  ],
  [
    'ID3D12GraphicsCommandList.SetComputeRootConstantBufferView',
    entries('param', ['Index'], ['Where']),
    /trust\(.*'D3D12_GPU_VIRTUAL_ADDRESS'\)/,
  ],
  ['IUnknown.Release', '', /safe Release already/],
])('--add %s says what is missing', async ([symbol, body, message]) => {
  const result = await generate({
    out: path.join(root, 'never'),
    add: [symbol],
    docs: body ? docs(page(`NF:d3d11.${symbol}`, body)) : [],
  });
  expect(messagesOf(result)).toMatch(message);
  expect(existsSync(path.join(root, 'never'))).toBe(false);
});

test('--watch generates again when a page changes, or a file that the configuration imports', async () => {
  const [folder] = docs(MAP);
  const watched = path.join(root, 'watched');
  const configs = write(path.join(root, 'configs'), {
    'name.ts': "export const packageName = 'first';",
    'main.ts': `import { defineBindings } from 'd3d-bindgen';
      import { packageName } from './name.js';
      export default defineBindings({ packageName });`,
  });
  const flags = ['--docs', folder, '--config', path.join(configs, 'main.ts'), '--out', watched];
  const child = spawn(process.execPath, [BIN, 'generate', '--watch', ...flags]);
  let printed = '';
  child.stdout.on('data', (text) => (printed += text));
  try {
    await vi.waitFor(() => expect(printed).toContain('Watching'), 90_000);
    write(folder, { 'page.md': MAP.replace('The resource.', 'A watched resource.') });
    await vi.waitFor(
      () =>
        expect(read(watched, 'generated/ts/d3d11/ID3D11DeviceContext.ts')).toContain('A watched resource.'),
      90_000,
    );
    write(configs, { 'name.ts': "export const packageName = 'second';" });
    await vi.waitFor(() => expect(read(watched, 'package.json')).toContain('"second"'), 90_000);
  } finally {
    child.kill();
    await once(child, 'exit');
  }
});
