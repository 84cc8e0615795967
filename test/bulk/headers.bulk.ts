// Every header of Direct3D 11 and DXGI, added from Microsoft's pages with no line of DSL.

import { readdirSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { Diagnostics } from '../../generator/diagnostics.js';
import { builtInHeaders } from '../../generator/headers/cache.js';
import { fullName } from '../../generator/model/ir.js';
import { Layer } from '../../generator/read/layer.js';
import { adopt, read, succeed, write } from '../support/cli.js';
import { extraPages, microsoft, scratch } from '../support/paths.js';
import { expectToPass } from '../support/windows.js';
import { barePages } from './bare-pages.js';

const flags = (name: string, values: string[]) => values.flatMap((value) => [name, value]);
const methodsIn = (out: string) =>
  new Map(
    JSON.parse(read(out, 'generated', 'ir.json'))
      .symbols.filter(({ params }) => params)
      .map((symbol) => [fullName(symbol), symbol]),
  );
const shareBound = (names: string[], bound) => names.filter((name) => bound.has(name)).length / names.length;

describe.skipIf(!extraPages)('whole headers of Direct3D 11 and DXGI', () => {
  const root = scratch('bulk');
  const out = path.join(root, 'package');
  const rebuilt = microsoft('rebuilt-pages');
  let result, bound;

  beforeAll(async () => {
    const headers = readdirSync(rebuilt).flatMap((name) => (name.includes('.') ? [] : [`${name}.h`]));
    const reflect = write(path.join(root, 'pages'), {
      'reflect.md': barePages('d3dcompiler.h')['D3DReflect.md'].replace(
        'd3dcompiler.dll',
        'd3dcompiler_47.dll',
      ),
    });
    const docs = [reflect, rebuilt, microsoft('sdk-api'), microsoft('sdk-api-pipeline')];
    const added = [...headers, 'D3DCompile', 'D3DReflect'];
    result = await succeed('generate', ...flags('--docs', docs), ...flags('--add', added), '--out', out);
    bound = methodsIn(out);
  });

  test('97% of the methods that have a page and a declaration are bound', () => {
    const headers = builtInHeaders();
    const declared = new Layer(rebuilt, new Diagnostics())
      .symbols()
      .filter((name) => headers.signature(name));
    expect(declared.length).toBeGreaterThan(500);
    expect(shareBound(declared, bound)).toBeGreaterThanOrEqual(0.97);
  });

  test('the run ends with a short summary by cause', () => {
    expect(result.stderr.split('\n').length).toBeLessThan(60);
    expect(result.stdout).toMatch(/Left out \d+ symbols:\n +\d+ {2}[^:]+: \w+/);
  });

  test("every bound size is the one in Microsoft's metadata", () => {
    const rows = read(rebuilt, 'SIZES.tsv')
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split('\t'));
    const expected = rows.filter(([method]) => bound.has(method));
    const found = expected.map(([method, pointer, unit]) => {
      const { type, countedBy, sizedBy } = bound.get(method).params.find(({ name }) => name === pointer);
      // The elements of a void* are bytes, and the metadata calls them either.
      return [
        method,
        pointer,
        type.endsWith('void*') ? unit : sizedBy ? 'bytes' : 'elements',
        sizedBy ?? countedBy,
      ];
    });
    expect(expected.length).toBeGreaterThan(185);
    expect(found).toEqual(expected);
  });

  test('a value that is picked from an array is one value', () => {
    const { params } = bound.get('D3D11CreateDeviceAndSwapChain');
    expect(params.filter(({ array }) => array).map(({ name }) => name)).toEqual(['pFeatureLevels']);
  });

  describe('once built', () => {
    beforeAll(async () => {
      await succeed('build', out);
      adopt(out, 'test/bulk');
    });

    test.for(['generated/tests/index.ts', 'generated/tests/fuzz.ts', 'test/bulk/kinds.ts'])(
      '%s passes',
      async (script) => {
        await expectToPass(path.join(out, script), { driver: 'wine10' });
      },
    );
  });
});

test("80% of Direct3D 12 is bound by the header's annotations alone", async () => {
  const root = scratch('bulk-d3d12');
  const own = new Set(new Layer('docs-src', new Diagnostics()).symbols());
  const pages = Object.entries(barePages('d3d12.h')).filter(([file]) => !own.has(file.replace(/\.md$/, '')));
  const [docs, out] = [
    write(path.join(root, 'pages'), Object.fromEntries(pages)),
    path.join(root, 'package'),
  ];
  await succeed('generate', '--docs', docs, '--add', 'd3d12.h', '--out', out);
  const headers = builtInHeaders();
  const declared = headers
    .symbolNames()
    .filter((name) => headers.signature(name) && headers.headerOf(name) === 'd3d12.h');
  expect(shareBound(declared, methodsIn(out))).toBeGreaterThanOrEqual(0.8);
});
