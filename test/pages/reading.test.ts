// The reader and the grammar on Microsoft's own pages.

import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { readIr } from '../../generator/index.js';
import { filesUnder } from '../../generator/read/layer.js';
import { cli, read, succeed } from '../support/cli.js';
import { extraPages, microsoft } from '../support/paths.js';

const reference = (name: string) => microsoft('reference-pages', name);
const symbolIn = (name: string) => readIr([reference(name)]).ir.symbols[0];
const signatureOf = ({ params }) =>
  params.map(({ name, type, direction, optional }) => `${direction}${optional ? '?' : ''} ${type} ${name}`);
const namesOf = (items) => items.map(({ name }) => name);

describe.skipIf(!extraPages)("Microsoft's pages", () => {
  test('the Direct3D 11 Map page', () => {
    const symbol = symbolIn('d3d11-map.md');
    expect(symbol).toMatchObject({ kind: 'method', interface: 'ID3D11DeviceContext', header: 'd3d11.h' });
    expect(signatureOf(symbol)).toEqual([
      'in ID3D11Resource* pResource',
      'in UINT Subresource',
      'in D3D11_MAP MapType',
      'in UINT MapFlags',
      'out? D3D11_MAPPED_SUBRESOURCE* pMappedResource',
    ]);
    expect(namesOf(symbol.codes)).toEqual(
      expect.arrayContaining(['DXGI_ERROR_WAS_STILL_DRAWING', 'DXGI_ERROR_DEVICE_REMOVED']),
    );
    expect(symbol.rules.map(({ id }) => id)).toContain('ID3D11DeviceContext.Map/deferred.map-type.1bf9');
  });

  test('its pasted twin has the same signature, codes, rules and remarks', () => {
    const summary = (symbol) => [
      signatureOf(symbol),
      namesOf(symbol.codes),
      symbol.rules.map(({ id }) => id),
      symbol.remarks.flatMap(({ sentences }) => sentences.map(({ text }) => text)),
    ];
    expect(summary(symbolIn('d3d11-map.pasted.txt'))).toEqual(summary(symbolIn('d3d11-map.md')));
  });

  test('the struct page and the two older pages', () => {
    expect(namesOf(symbolIn('d3d11-mapped-subresource.md').fields)).toEqual([
      'pData',
      'RowPitch',
      'DepthPitch',
    ]);
    expect(signatureOf(symbolIn('d3d12-map.older.md'))).toEqual([
      'in UINT Subresource',
      'in? const D3D12_RANGE* pReadRange',
      'out? void** ppData',
    ]);
    const texture = symbolIn('d3d10-texture1d-map.older.md');
    expect(namesOf(texture.params)).toEqual(['Subresource', 'MapType', 'MapFlags', 'ppData']);
    expect(namesOf(texture.codes)).toEqual(
      expect.arrayContaining(['DXGI_ERROR_DEVICE_REMOVED', 'DXGI_ERROR_WAS_STILL_DRAWING']),
    );
  });

  test.for(['sdk-api', 'driver-docs'])('no page, parameter or field of %s is lost', (folder) => {
    const pages = filesUnder(microsoft(folder)).filter((file) => /^n[a-z]-.*\.md$/.test(path.basename(file)));
    const marked = pages.flatMap((file) => read(file).match(/^#+ +-(?:param|field) /gm) ?? []);
    const { ir, diagnostics } = readIr([microsoft(folder)]);
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(ir.symbols).toHaveLength(pages.length);
    expect(
      ir.symbols.flatMap((symbol) => symbol.params ?? symbol.fields ?? symbol.members ?? []),
    ).toHaveLength(marked.length);
  });

  test('at least 60 distinct rules are extracted', () => {
    const ids = readIr([microsoft('sdk-api')]).ir.symbols.flatMap(({ rules }) => rules.map(({ id }) => id));
    expect(new Set(ids).size).toBeGreaterThanOrEqual(60);
  });

  test('on the mapping pages every normative sentence is accounted for, and most rules are extracted', async () => {
    const { sentences } = JSON.parse(
      (await succeed('coverage', '--docs', microsoft('sdk-api'), '--json')).stdout,
    );
    const onMapping = sentences.filter(
      ({ symbol, file }) =>
        /(?:\.(?:Un)?map|_MAP|_MAP_FLAG|_MAPPED_\w+)$/i.test(symbol) && file.includes('sdk-api'),
    );
    const rulesThatAre = (wanted) =>
      new Set(onMapping.filter(({ status }) => status === wanted).flatMap(({ rules }) => rules)).size;
    expect(onMapping.filter(({ status, reason }) => status === 'not enforced' && !reason)).toEqual([]);
    expect(
      rulesThatAre('extracted') / (rulesThatAre('extracted') + rulesThatAre('authored')),
    ).toBeGreaterThanOrEqual(0.6);
  });

  test('diff sees a dropped restriction, and no change in a pasted page', async () => {
    const newer = microsoft('sdk-api', 'd3d12', 'nf-d3d12-id3d12resource-map.md');
    const { code, stdout } = await cli('diff', reference('d3d12-map.older.md'), newer, '--json');
    const removed = JSON.parse(stdout).changes.filter(({ change }) => change === 'removed');
    expect([code, /READBACK/i.test(JSON.stringify(removed))]).toEqual([1, true]);
    const twins = await succeed(
      'diff',
      reference('d3d11-map.md'),
      reference('d3d11-map.pasted.txt'),
      '--json',
    );
    expect(JSON.parse(twins.stdout).changes).toEqual([]);
  });
});
