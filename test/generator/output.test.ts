import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { generate } from '../../generator/index.js';
import { inPackage } from '../../generator/paths.js';
import { execute } from '../../generator/toolchain/process.js';
import { writeTree } from '../../generator/write/tree.js';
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

  test('the same input gives the same bytes', () => {
    for (const name of JSON.parse(read(inPackage('generated/manifest.json'))).files.filter(
      (each) => each !== 'generated/names.ts',
    ))
      expect(first[name], name).toBe(read(inPackage(name)));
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

  test('--check lists what would change, whatever the line ends, and writes nothing', async () => {
    const crlf = Object.entries(first).map(([name, text]) => [name, text.replaceAll('\n', '\r\n')]);
    const checkout = { ...Object.fromEntries(crlf), 'generated/ts/d3d11/index.ts': 'edited' };
    const folder = write(path.join(root, 'checkout'), checkout);
    const { code, stdout } = await cli('generate', '--check', '--out', folder);
    expect([code, stdout.match(/^ {2}\S+/gm)]).toEqual([1, ['  generated/ts/d3d11/index.ts']]);
    expect(snapshotOf(folder)).toEqual(checkout);
  });

  test("a parameter's name and a rule's sentence drive wrapper, check and test, and the header its type", async () => {
    const edited = MAP.replaceAll('MapType', 'Access').replace(' or D3D11_MAP_WRITE_NO_OVERWRITE', '');
    const { diagnostics } = await generate({ out, docs: docs(edited.replace('`D3D11_MAP`', '`FLOAT`')) });
    expect(diagnostics).toMatchObject([
      {
        at: { file: expect.stringContaining('page.md'), line: 28 },
        message: expect.stringMatching(/as FLOAT, but d3d11.h has D3D11_MAP/),
      },
    ]);
    const now = snapshotOf(out);
    expect(now['generated/ts/d3d11/ID3D11DeviceContext.ts']).toContain('Access: D3D11_MAP');
    expect(now['generated/ts/d3d11/checks/ID3D11DeviceContext.ts']).toContain(
      'the call needs Access to be D3D11_MAP_WRITE_DISCARD',
    );
    expect(now['generated/tests/rules.ts']).toContain('ID3D11DeviceContext.Map/deferred.map-type.');
    expect(now['NOTICE']).toContain('CC BY 4.0');
  });

  test("stale files go, files of others stay, and a name that would replace the project's generator is pointed out", async () => {
    write(out, { 'generated/ts/mine.ts': 'mine' });
    const project = write(path.join(root, 'project'), { 'node_modules/d3d-bindgen/generator/index.ts': '' });
    const command = [BIN, 'generate', '--strict', '--out', out];
    const { code, stderr } = await execute(process.execPath, command, { cwd: project });
    expect([code, stderr]).toEqual([0, expect.stringMatching(/warning: .*uninstall the generator.*--name/)]);
    expect(snapshotOf(out)).toEqual({ ...first, 'generated/ts/mine.ts': 'mine' });
  });
});

test('a file that is current is not touched, even with CRLF', () => {
  const folder = path.join(root, 'current');
  const files = new Map([['a.ts', 'one\ntwo\n']]);
  writeTree(folder, files);
  write(folder, { 'a.ts': 'one\r\ntwo\r\n' });
  expect(writeTree(folder, files)).toEqual({ written: [], removed: [], unchanged: 2 });
  expect(read(folder, 'a.ts')).toBe('one\r\ntwo\r\n');
});

test("someone else's file is never overwritten", () => {
  const occupied = write(path.join(root, 'occupied'), { 'package.json': '{}' });
  const files = new Map(Object.entries({ 'a.ts': '', 'package.json': '' }));
  expect(() => writeTree(occupied, files)).toThrow(/package.json was not written by d3d-bindgen/);
  expect(snapshotOf(occupied)).toEqual({ 'package.json': '{}' });
});

test('stale patches, citations and adjustments are reported, and fail a strict run', async () => {
  const config = `import * as d from 'd3d-bindgen';
    export default d.defineBindings({ declarations: [
      d.patch('ID3D11DeviceContext.Map', 'pMappedResource', { optional: true }, 'It may be null.'),
      d.retire('NOTHING/*', 'Why not.'),
    ] });`;
  const options = {
    out: path.join(root, 'stale'),
    strict: true,
    config: path.join(write(root, { 'stale.ts': config }), 'stale.ts'),
  };
  const result = await generate({ ...options, docs: docs(MAP.replace(/^A D3D11_USAGE_DEFAULT.*/m, '')) });
  expect([result.output, existsSync(options.out)]).toEqual([undefined, false]);
  const messages = messagesOf(result);
  expect(messages).toMatch(/patch of ID3D11DeviceContext.Map pMappedResource is stale/);
  expect(messages).toMatch(/change to NOTHING\/\* is stale/);
  expect(messages).toMatch(/pointerless-needs-default-texture is stale/);
});

test.for([
  ['ID3D10Device.CreateCounte', '', /Did you mean ID3D10Device.CreateCounter\?/],
  ['ID3D10Device.CreateCounter', '', /holds d3d10\/nf-d3d10-id3d10device-createcounter.md/],
  [
    'ID3D11VideoContext.DecoderExtension',
    entries('param', ['pDecoder [in]'], ['pExtensionData [in]']),
    /needs D3D11_VIDEO_DECODER_EXTENSION.*d3d11\/ns-d3d11-d3d11_video_decoder_extension.md/,
  ],
  [
    'ID3D10Device.SetPrivateData',
    entries('param', ['guid'], ['Amount'], ['pData']),
    /sizes\('ID3D10Device.SetPrivateData', \(\) => \(\{ pData: /,
  ],
  ['IUnknown.Release', '', /safe Release already/],
])('--add %s says what is missing', async ([symbol, body, message]) => {
  const never = path.join(root, symbol);
  const result = await generate({
    out: never,
    add: [symbol],
    docs: body ? docs(page(`NF:d3d11.${symbol}`, body)) : [],
  });
  expect(messagesOf(result)).toMatch(message);
  expect(existsSync(never)).toBe(false);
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
