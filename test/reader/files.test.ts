import path from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { Diagnostics } from '../../generator/diagnostics.js';
import { readIr } from '../../generator/index.js';
import { Layer } from '../../generator/read/layer.js';
import { builtInPage, write } from '../support/cli.js';
import { model, page, withoutPositions } from '../support/pages.js';
import { scratch } from '../support/paths.js';

const original = builtInPage('nf-d3d11-id3d11devicecontext-map.md').replace(
  'The resource.',
  'The résumé’s resource.',
);

test.for([
  ['a byte-order mark', `\ufeff${original}`],
  ['UTF-16 with a mark', iconv.encode(original, 'utf-16le', { addBOM: true })],
  ['UTF-16 without one', iconv.encode(original, 'utf-16be')],
  ['Windows-1252', iconv.encode(original, 'windows-1252')],
  ['a stray byte', Buffer.concat([Buffer.from('---\n# \xe9\n', 'latin1'), Buffer.from(original.slice(4))])],
  ['control characters', original.replace('résumé', 'résumé\0')],
  ['CRLF', original.replaceAll('\n', '\r\n')],
  ['non-breaking spaces', original.replaceAll(' ', '\u00a0')],
  ['blank lines on top', `\n \n${original}`],
  ['other letter case', original.replace(/^#+ -\w+|^Type:/gm, (marker) => marker.toUpperCase())],
  ['trailing spaces', original.replaceAll('\n', '  \n')],
])('a page saved with %s gives the same IR', ([, content]) => {
  expect(withoutPositions(model(content).symbol)).toEqual(withoutPositions(model(original).symbol));
});

describe('a page pasted from the site', () => {
  const furniture = 'Bearbeiten\n\nFreigeben über\n\n';

  test('a method', () => {
    const { symbol } = model(`${furniture}IDemo::Fill method (demo.h)
Artikel
22.02.2024

Fills the tray.

Syntax

HRESULT Fill(
  [in]           UINT       NumItems,
  [in, optional] const UINT *pItems
);

Parameters

[in] NumItems

Type: UINT

NumItems must be at most 4.

[in, optional] pItems

An array of items.

Return value

Returns E_FAIL if the lid is open.

Requirements

Header\tdemo.h
DLL\tDemo.dll`);
    expect(symbol).toMatchObject({
      interface: 'IDemo',
      dll: 'Demo.dll',
      description: [{ text: 'Fills the tray.' }],
      params: [{ type: 'UINT' }, { type: 'const UINT*', optional: true, countedBy: 'NumItems' }],
      codes: [{ name: 'E_FAIL', condition: 'the lid is open' }],
      rules: [{ require: { op: 'le' } }],
    });
  });

  test('a struct', () => {
    const syntax =
      'typedef struct DEMO_BOX {\n  UINT Kind;\n  union {\n    FLOAT Color[4];\n    void *pData;\n  };\n} DEMO_BOX;';
    const { symbol } = model(
      `${furniture}DEMO_BOX structure (demo.h)\n\nA box.\n\nSyntax\n\n${syntax}\n\nMembers\n\nKind\n\nOne.\n\nColor[4]\n\nTwo.\n\npData\n\nThree.`,
    );
    expect(symbol.fields.map(({ name, type }) => `${type} ${name}`)).toEqual([
      'UINT Kind',
      'FLOAT[4] Color',
      'void* pData',
    ]);
  });

  test('an enum', () => {
    const syntax = 'typedef enum DEMO {\n  DEMO_A = 0x1L,\n  DEMO_B\n} ;';
    const { symbol } = model(
      `${furniture}DEMO enumeration (demo.h)\n\nA kind.\n\nSyntax\n\n${syntax}\n\nConstants\n\nDEMO_A\nValue: 0x1L\nOne.\nDEMO_B\nTwo.`,
    );
    expect(symbol.members.map(({ name, value, text }) => [name, value, text[0].text])).toEqual([
      ['DEMO_A', 1, 'One.'],
      ['DEMO_B', undefined, 'Two.'],
    ]);
  });
});

test('pages are known by content, and other files are passed over', () => {
  const folder = write(path.join(scratch('files'), 'my pagés'), {
    'page.txt': page('NN:demo.IDemo', ''),
    'index.md': page('NA:demo', ''),
    'TOC.yml': '- name: x',
    'picture.md': Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0xff]),
    'huge.bin': Buffer.alloc(3_000_000),
  });
  expect(readIr([folder])).toMatchObject({
    ir: { version: 1, symbols: [{ name: 'IDemo' }] },
    diagnostics: [],
  });
  expect(readIr([path.join(folder, 'index.md')]).diagnostics[0].message).toMatch(/not a reference page/);
});

test('a page over the size limit is refused', () => {
  const folder = write(scratch('large'), { 'page.md': page('NN:demo.IDemo', 'word '.repeat(300_000)) });
  expect(readIr([folder]).diagnostics[0].message).toMatch(/the limit is 1048576/);
});

test('of two files for one symbol, the later date wins, then the last path', () => {
  const dated = (date) => page('NN:demo.IDemo', '', `ms.date: ${date}\n`);
  const folder = write(scratch('twins'), {
    'a.md': dated('01/02/2020'),
    'b.md': dated('01/02/2020'),
    'c.md': dated('12/31/2019'),
  });
  const diagnostics = new Diagnostics();
  expect(path.basename(new Layer(folder, diagnostics).page('IDemo').file)).toBe('b.md');
  expect(diagnostics.all.map(({ severity }) => severity)).toEqual(['note', 'note']);
});

test('in a large tree, only the pages that are asked for are opened', () => {
  const broken = Array.from({ length: 2100 }, (_, index) => [
    `other/nf-other-f${index}.md`,
    '## -description',
  ]);
  const folder = write(scratch('tree'), {
    ...Object.fromEntries(broken),
    'demo/nf-demo-idemo-use.md': page('NF:demo.IDemo.Use', ''),
  });
  const diagnostics = new Diagnostics();
  expect(new Layer(folder, diagnostics).page('IDemo.Use').name).toBe('IDemo.Use');
  expect(diagnostics.all).toEqual([]);
});
