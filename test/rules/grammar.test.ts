import { expect, test } from 'vitest';
import { brief, entries, model, page } from '../support/pages.js';

const PARAMS = entries(
  'param',
  ['pResource [in]', 'ID3D11Resource*'],
  ['Mode [in]', 'D3D11_MAP'],
  ['First [in]', 'UINT'],
  ['Last [in]', 'UINT'],
  ['pBox [in, optional]', 'const D3D11_BOX*'],
  ['pAnswer [out]', 'UINT*'],
);

const modelRemarks = (remarks: string) =>
  model(page('NF:d3d11.ID3D11DeviceContext.Poke', `${PARAMS}\n## -remarks\n\n${remarks}`));
const rulesOf = (remarks: string) => modelRemarks(remarks).symbol.rules;
const briefly = ({ when, require }) => (when ? `${brief(when)} => ${brief(require)}` : brief(require));

test.for([
  ['First must be 0.', 'oneOf(First, 0)'],
  ['Mode must be either D3D11_MAP_READ or D3D11_MAP_WRITE.', 'oneOf(Mode, MAP_READ, MAP_WRITE)'],
  ['First and Last must be multiples of 4.', 'multipleOf(First, 4)', 'multipleOf(Last, 4)'],
  ['First must be between 1 and 64KB.', 'between(First, 1, 65536)'],
  ['First must be ≥ 2 and be a multiple of 2.', 'le(2, First)', 'multipleOf(First, 2)'],
  ['First ranges between 0 and 7.', 'between(First, 0, 7)'],
  [
    'pResource must be a texture and be single-sampled.',
    'texture(pResource)',
    'not(multisampled(pResource))',
  ],
  ["First can't exceed Last.", 'le(First, Last)'],
  ['Last must be greater than First, because the end is excluded.', 'lt(First, Last)'],
  ['Last must be at most D3D11_REQ_MIP_LEVELS - 1.', 'le(Last, sub(REQ_MIP_LEVELS, 1))'],
  ['If First is 0, pBox must be NULL.', 'oneOf(First, 0) => isNull(pBox)'],
  ['pBox cannot be NULL unless Last is zero.', 'not(oneOf(Last, 0)) => not(isNull(pBox))'],
  ['pBox can be NULL only when First is 0.', 'isNull(pBox) => oneOf(First, 0)'],
  ['pResource must have been created with D3D11_BIND_RENDER_TARGET.', 'BIND_RENDER_TARGET(pResource)'],
  [
    'The resource must be created with staging usage and read access.',
    'USAGE_STAGING(resource)',
    'CPU_ACCESS_READ(resource)',
  ],
  [
    'D3D11_MAP_READ cannot be used with D3D11_MAP_FLAG_DO_NOT_WAIT.',
    'oneOf(Mode, MAP_READ) => not(MAP_FLAG_DO_NOT_WAIT)',
  ],
  [
    'D3D11_MAP_READ is not supported for immutable resources.',
    'oneOf(Mode, MAP_READ) => not(USAGE_IMMUTABLE(resource))',
  ],
  ['This method cannot be called on a deferred context.', 'not(DEVICE_CONTEXT_DEFERRED(this))'],
  [
    'For multisampled resources:\n\n- First must be 0.\n- Last is ignored.',
    'multisampled(resource) => oneOf(First, 0)',
  ],
  [
    'Mode must be one of the following:\n\n- D3D11_MAP_READ\n- D3D11_MAP_WRITE',
    'oneOf(Mode, MAP_READ, MAP_WRITE)',
  ],
  ['### Buffers\n\nLast must be 1.', 'buffer(resource) => oneOf(Last, 1)'],
])('extracts from: %s', ([remarks, ...expected]) => {
  expect(rulesOf(remarks).map(briefly)).toEqual(expected);
});

test.for([
  'First should be 0.',
  'Last is used only if Mode is D3D11_MAP_READ. Last must be between 1 and 16.',
  'We recommend that First must be 0.',
  'First must be 0 on older hardware.',
  'First must be 0 (except on tiled heaps).',
  'First must be 0; however, some drivers take 1.',
  'First must be 0. However, newer drivers can take any value.',
  'When the moon is full, things change. First must be 0.',
  'On tier 1 hardware:\n\n- First must be 0.',
  '### Feature level 9\n\nFirst must be 0.',
  'pBox may be NULL when First is 0.',
  'pAnswer must not be NULL.',
  'Mode must be D3D11_USAGE_DYNAMIC.',
  'Set First to 0 to start over.',
  'A texture must be mapped.',
  '<table><tr><td>In the older version:</td><td>First must be 0.</td></tr></table>',
])('extracts nothing from: %s', (remarks) => {
  expect(rulesOf(remarks).map(briefly)).toEqual([]);
});

test('an id follows from the meaning, not the wording or the place', () => {
  const ids = [
    'On a deferred context, Mode must be D3D11_MAP_READ or D3D11_MAP_WRITE.',
    'Words come first.\n\nMode must be either D3D11_MAP_WRITE or D3D11_MAP_READ when you call Poke on a deferred context.',
    'A deferred context accepts only D3D11_MAP_READ and D3D11_MAP_WRITE.',
    'If this method is called on a deferred context, only D3D11_MAP_READ and D3D11_MAP_WRITE are allowed for the Mode parameter.',
  ].map((remarks) => rulesOf(remarks)[0]?.id);
  expect(new Set(ids)).toEqual(new Set([expect.stringMatching(/^ID3D11DeviceContext.Poke\//)]));
  expect(rulesOf('On a deferred context, Mode must be D3D11_MAP_READ.')[0].id).not.toBe(ids[0]);
});

test('a misspelt constant resolves, with a warning, when exactly one fits', () => {
  const { symbol, diagnostics } = modelRemarks('Mode cannot be D3D11_MAP_WRITE_NOOVERWRITE.');
  expect(symbol.rules.map(briefly)).toEqual(['not(oneOf(Mode, MAP_WRITE_NO_OVERWRITE))']);
  expect(diagnostics).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('read as D3D11_MAP_WRITE_NO_OVERWRITE') },
  ]);
});

test("in an object's own text, the subject may be left out", () => {
  const params = entries('param', ['pSource [in]', 'ID3D11Resource*', 'The source. Must be multisampled.']);
  const { symbol } = model(page('NF:d3d11.ID3D11DeviceContext.Poke', params));
  expect(symbol.rules.map(briefly)).toEqual(['multisampled(pSource)']);
});
