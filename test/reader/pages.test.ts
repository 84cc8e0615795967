import { describe, expect, test } from 'vitest';
import { entries, model, page } from '../support/pages.js';

const method = (...list) =>
  model(page('NF:demo.IDemo.Use', `## -parameters\n\n${entries('param', ...list)}`)).symbol.params;

describe('parameters', () => {
  test.for([
    ['<b>const <a href="x">DEMO_BOX</a>*</b>', 'const DEMO_BOX*'],
    ['**[IDemoThing](./x.md)\\*\\***', 'IDemoThing**'],
    ['**void\\*\\***', 'void**'],
    ['<b><b>void</b>**</b>', 'void**'],
    ['<b><a href="x">IDemoThing</a> *const *</b>', 'IDemoThing* const*'],
    ['<b><a href="x">IDemoThing</a>*const*</b>', 'IDemoThing* const*'],
    ['<b>const FLOAT[4]</b>', 'const FLOAT[4]'],
    ['`CONST RECT *`', 'const RECT*'],
  ])('the type %s', ([written, type]) => {
    expect(method(['pValue', written])[0].type).toBe(type);
  });

  test('the direction comes from the heading, the Type line, or the type and the prose', () => {
    const params = method(
      ['pBoth [in, out]', 'UINT*'],
      ['pSlashed [in/out]', 'UINT*'],
      ['ppInType', '[out] <b>void**</b>'],
      ['pConstant', 'const UINT*'],
      ['pFilled', 'UINT*', 'Receives the count.'],
      ['pObject', 'IDemoThing*'],
    );
    expect(params.map(({ direction }) => direction)).toEqual(['inout', 'inout', 'out', 'in', 'out', 'in']);
  });

  test('without a Type line, the prose gives the type', () => {
    const [param] = method([
      'ppThing [out]',
      '',
      'Receives a pointer to the <a href="x">IDemoThing</a> interface.',
    ]);
    expect(param).toMatchObject({ type: 'IDemoThing**', typeInferred: true });
  });

  test.for([
    ['The box; use <b>NULL</b> for everything.', true],
    ['This may be NULL.', true],
    ['Passing NULL unbinds it.', true],
    ['This parameter must not be NULL.', false],
    ['The box.', false],
    ['For a multisampled texture pBox must be NULL.', true],
    ['It may not be NULL when the size is 0.', true],
    ['The box. If pOther is NULL, it must be empty.', false],
    ['The box. If pBox is NULL, all is copied.', true],
  ])('optional by prose: %s', ([text, optional]) => {
    expect(method(['pBox [in]', 'const DEMO_BOX*', text])[0].optional).toBe(optional);
  });

  test('an array is counted by what its prose, the prose of a count, or a name points to', () => {
    const counted = (...list) =>
      method(...list)
        .map(({ countedBy }) => countedBy)
        .filter(Boolean);
    expect(
      counted(
        ['Wanted', 'UINT', 'The number of rows.'],
        ['pRows [out]', 'UINT*', 'An array (of length Wanted).'],
      ),
    ).toEqual(['Wanted']);
    expect(
      counted(['pLevels', 'const UINT*'], ['Levels', 'UINT', 'The number of elements in pLevels.']),
    ).toEqual(['Levels']);
    expect(counted(['NumRects', 'UINT'], ['NumOthers', 'UINT'], ['pRects', 'const RECT*'])).toEqual([
      'NumRects',
    ]);
  });

  test('a list and a length in bytes each find their pointer', () => {
    const countOfLast = (...list) => method(...list).at(-1).countedBy;
    expect(countOfLast(['pNumModes [in, out]', 'UINT*'], ['pDesc [out]', 'DEMO*', 'A list of modes.'])).toBe(
      'pNumModes',
    );
    expect(
      countOfLast(['Count', 'UINT'], ['pBest [out]', 'UINT*', 'One of the pOffers array.']),
    ).toBeUndefined();
    expect(countOfLast(['pNumTiles [out]', 'UINT*'], ['pDesc [out]', 'DEMO*'])).toBeUndefined();
    expect(
      countOfLast(['CodeLength', 'SIZE_T', 'Size of the program.'], ['pCodeWithTable', 'const void*']),
    ).toBe('CodeLength');
  });

  test('leftover text goes to the empty parameter of its name, and to no other', () => {
    const body = `### -param Color\n\n${entries('param', ['Mask [in]', 'UINT'])}
#### - Color[4] [in]\n\nType: const FLOAT\n\nIt can be NULL.\n\n#### - pGone [out]\n\nNo more.`;
    expect(model(page('NF:demo.IDemo.Use', body)).symbol.params).toMatchObject([
      { name: 'Color', type: 'const FLOAT[4]', optional: true },
      { name: 'Mask', text: [{ text: 'Something.' }] },
    ]);
  });

  test('a doubtful count is no count', () => {
    const [, , array] = method(
      ['NumA', 'UINT'],
      ['NumB', 'UINT'],
      ['pItems', 'const UINT*', 'An array of items.'],
    );
    expect([array.array, array.countedBy]).toEqual([true, undefined]);
    expect(
      method(
        ['NumValues', 'UINT', 'The number of 32-bit values.'],
        ['pValues', 'const void*', 'An array.'],
      )[1].countedBy,
    ).toBeUndefined();
  });

  test('an unclosed tag or fence does not swallow the next parameter', () => {
    expect(
      method(['First', 'UINT', '<div><table><tr><td>\n```\nopen'], ['Second', 'UINT']).map(
        ({ name }) => name,
      ),
    ).toEqual(['First', 'Second']);
  });
});

test('enum values may be plain, suffixed, bracketed or absent, and are never guessed', () => {
  const members = ['DEMO_A:1', 'DEMO_B:0x20L', 'DEMO_C (0xb000)', 'DEMO_D', 'DEMO_E:-1', 'DEMO_F:DEMO_A'].map(
    (heading) => [heading],
  );
  const { symbol } = model(page('NE:demo.DEMO', entries('field', ...members)));
  expect(symbol.members.map(({ value }) => value)).toEqual([1, 32, 0xb000, undefined, -1, undefined]);
});

test('return codes come with their conditions, from prose, lists and tables', () => {
  const body = `## -returns

Type: <b>HRESULT</b>

Returns <b>E_FAIL</b> if the lid is open. If the tray is full, Use returns E_ABORT.

<ul><li>DXGI_ERROR_NOT_FOUND - Nothing was there.</li></ul>

|Return value|Description|
|-|-|
|E_OUTOFMEMORY|No room is left.|

## -remarks

<table><tr><td>DXGI_ERROR_DEVICE_REMOVED</td><td><b>Use</b> returns DXGI_ERROR_DEVICE_REMOVED if the card is out.</td></tr></table>

IOther::Poke returns E_POINTER at times.`;
  expect(
    model(page('NF:demo.IDemo.Use', body)).symbol.codes.map(({ name, condition }) => [name, condition]),
  ).toEqual([
    ['E_FAIL', 'the lid is open'],
    ['E_ABORT', 'the tray is full'],
    ['DXGI_ERROR_NOT_FOUND', 'Nothing was there'],
    ['E_OUTOFMEMORY', 'No room is left'],
    ['DXGI_ERROR_DEVICE_REMOVED', 'the card is out'],
  ]);
});

test('remarks keep sections, notes, samples, symbols and positions', () => {
  const body = `## -remarks

First, e.g. in version 11.1 too. Second names
   <a href="x">D3D11_USAGE</a>_DYNAMIC and <a href="/api/d3d11/ne-d3d11-d3d11_map_flag">a flag</a>.

<div class="alert"><b>Note</b>  Mind <a href="/api/d3d11/ne-d3d11-d3d11_usage">ID3D11Device::Draw</a>.</div>

<h3><a id="x"></a>More</h3>
Third.

\`\`\`cpp
int x;
\`\`\``;
  const [first, more] = model(page('NF:demo.IDemo.Use', body)).symbol.remarks;
  expect(first.sentences.map(({ symbols, note, at }) => [symbols, note, at.line, at.column])).toEqual([
    [[], undefined, 12, 1],
    [['D3D11_USAGE_DYNAMIC', 'D3D11_MAP_FLAG'], undefined, 12, 34],
    [['ID3D11Device.Draw'], true, 15, 33],
  ]);
  expect([more.heading, more.sentences[0].text, more.samples[0].code]).toEqual(['More', 'Third.', 'int x;']);
});

test('invalid YAML elsewhere in the front matter does no harm', () => {
  const { symbol } = model(
    page('NF:demo.DemoMake', '', 'req.lib: "Demo.lib"\nreq.dll: Demo.dll\n- stray\n: \n'),
  );
  expect(symbol).toMatchObject({ kind: 'function', header: 'demo.h', library: 'Demo.lib', dll: 'Demo.dll' });
});

test.for([
  ['a hostile parameter', page('NF:demo.IDemo.Use', '### -param x);evil( [in]'), 10, /not a parameter name/],
  ['a hostile type', page('NF:demo.IDemo.Use', entries('param', ['x', 'int; evil()'])), 12, /not a C type/],
  ['a hostile name', page('NF:demo.IDemo.Use"x', ''), 1, /not a C identifier/],
  ['a repeated parameter', page('NF:demo.IDemo.Use', entries('param', ['x'], ['x'])), 14, /listed twice/],
  ['open front matter', '---\nUID: NF:demo.IDemo.Use\n## -description\n', 1, /no closing/],
  ['no UID', '---\ntitle: x\n---\n## -description\n', 1, /no UID/],
  ['deep HTML', page('NF:demo.IDemo.Use', '<div>'.repeat(5000)), 10, /nested more than 64/],
  ['deep quotes', page('NF:demo.IDemo.Use', '>'.repeat(5000)), 10, /nested more than 64/],
  ['endless brackets', page('NF:demo.IDemo.Use', '['.repeat(100_000)), 10, /more than 4000/],
])('%s is refused with its line and cause', ([, text, line, message]) => {
  expect(model(text).diagnostics).toMatchObject([
    { severity: 'error', at: { file: 'page.md', line }, message: expect.stringMatching(message) },
  ]);
});
