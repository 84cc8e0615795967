// Rules that a page states in passing or by way of something else, and the look-alikes that state none.

import { entries } from '../support/pages.js';
import { COPY, cases, inMethod, inRemarks, ofAmount, ofFlag, rulesOf } from './reading.js';

cases('more words for a failure', inRemarks, [
  ['If NumItems is above 8, the call fails with E_INVALIDARG.', 'le(NumItems, 8)'],
  ['If StartSlot is odd, Poke fails, and no item moves.', 'multipleOf(StartSlot, 2)'],
  ['The runtime removes the device when StartSlot is odd.', 'multipleOf(StartSlot, 2)'],
  ['Poke fails if pBox is NULL but NumItems is not 0.', 'or(not(isNull(pBox)), oneOf(NumItems, 0))'],
  ['Poke fails with E_INVALIDARG when the tide is out.'],
]);

cases(
  'a cause among others',
  (text) => inMethod([...COPY, ['ppMade [out]', 'void**']], `## -returns\n\n${text}`),
  [
    ['E_INVALIDARG if ppMade or pBox is NULL.', 'not(isNull(pBox))'],
    ['E_INVALIDARG if an argument is bad; for instance, pBox is NULL.', 'not(isNull(pBox))'],
    ['E_INVALIDARG if ppMade and pBox are NULL.'],
  ],
);

cases('demands and provisos', inRemarks, [
  ['D3D11_MAP_READ requires that StartSlot be 0.', 'oneOf(Mode, MAP_READ) => oneOf(StartSlot, 0)'],
  ['A non-null pBox requires NumItems to be 1.', 'not(isNull(pBox)) => oneOf(NumItems, 1)'],
  ['pBox may be NULL as long as NumItems is 0.', 'isNull(pBox) => oneOf(NumItems, 0)'],
  ['pBox can be NULL; but only when NumItems is also 0.', 'isNull(pBox) => oneOf(NumItems, 0)'],
  ['Only one of pBox and pExtra can be non-null.', 'or(isNull(pBox), isNull(pExtra))'],
  ['NumItems can be 2 or 4. All other values are invalid.', 'oneOf(NumItems, 2, 4)'],
  ['NumItems can be 4 as long as pBox is NULL.'],
  ['NumItems can be 2 or 4. Other values are slower.'],
  ['NumItems must be even, which should be easy because items come in pairs.', 'multipleOf(NumItems, 2)'],
]);

cases('a field, by what holds it', inRemarks, [
  [
    'The ByteWidth field of the structure that pExtra points to must be even.',
    'multipleOf(pExtra.ByteWidth, 2)',
  ],
  [
    'The BindFlags and MiscFlags members of pExtra must be 0.',
    'oneOf(pExtra.BindFlags, 0)',
    'oneOf(pExtra.MiscFlags, 0)',
  ],
  ['Mode must be the D3D11_MAP_READ member of D3D11_MAP.', 'oneOf(Mode, MAP_READ)'],
  ['The ByteWidth member of the D3D11_BOX structure that pExtra points to must be even.'],
]);

cases("a limit in a slot's definition", ofAmount, [
  ['The number of steps to take, up to 9.', 'le(Amount, 9)'],
  ['Index of the step (between 1 and 9).', 'between(Amount, 1, 9)'],
  ['A value in the range 1 to 9 that picks the step.', 'between(Amount, 1, 9)'],
  ['Where to start. It must be aligned on a 64-bit boundary.', 'multipleOf(Amount, 8)'],
  ['The stride of the steps, up to 9.'],
  ['The number of feet in each of the steps, up to 9.'],
  ['The index of the first step to take, up to 9.'],
]);

const ofThing = (text: string) => inMethod([['pThing [in]', 'ID3D11Resource*', text]]);

cases('how an object was made', ofThing, [
  ['A buffer that must have D3D11_BIND_STREAM_OUTPUT set in its bind flags.', 'BIND_STREAM_OUTPUT(pThing)'],
  ["The thing. The texture's usage must be D3D11_USAGE_STAGING.", 'USAGE_STAGING(pThing)'],
  ['The thing. The resource must not use multisampling.', 'not(multisampled(pThing))'],
  ['The thing. It must be a Texture3D.', '3d(pThing)', 'texture(pThing)'],
  ['The thing. It must be an off-stage texture.', 'off stage(pThing)', 'texture(pThing)'],
  ['The thing. The resource cannot use D3D11_MAP_READ.'],
]);

cases(
  'an object, by how it was introduced',
  (text) =>
    inMethod(
      [
        ['pFirst [in]', 'ID3D11Resource*', 'Points to the guarded texture.'],
        ['pSecond [in]', 'ID3D11Resource*', 'Takes a copy of it.'],
      ],
      `## -remarks\n\n${text}`,
    ),
  [
    ['The guarded texture must be multisampled.', 'multisampled(pFirst)'],
    ['The spare texture must be multisampled.'],
  ],
);

cases('the company of a flag', ofFlag, [
  [
    'This flag is incompatible with BIND_INDEX_BUFFER and BIND_VERTEX_BUFFER.',
    'BIND_DECODER => not(BIND_INDEX_BUFFER)',
    'BIND_DECODER => not(BIND_VERTEX_BUFFER)',
  ],
  [
    'This flag can be used with any other flag except D3D11_BIND_INDEX_BUFFER.',
    'BIND_DECODER => not(BIND_INDEX_BUFFER)',
  ],
  [
    'Requires a D3D11_DEVICE_CONTEXT_* value.',
    'BIND_DECODER => or(DEVICE_CONTEXT_IMMEDIATE, DEVICE_CONTEXT_DEFERRED)',
  ],
  ['The height must be even.', 'BIND_DECODER => multipleOf(resource.shape.height, 2)'],
  ['Layout must be D3D11_TEXTURE_LAYOUT_ROW_MAJOR.', 'BIND_DECODER => TEXTURE_LAYOUT_ROW_MAJOR'],
  ['Do not use.', 'not(BIND_DECODER)'],
  ['Obsolete. Do not use.'],
  ['This flag can only be combined with D3D11_BIND_SHADER_RESOURCE.'],
  ['This flag is mutually exclusive with D3D11_BIND_DECODER.'],
]);

cases(
  "a section of an enum's remarks",
  (heading) =>
    rulesOf(
      'NE:d3d11.D3D11_BIND_FLAG',
      `## -enum-fields\n\n${entries('field', ['D3D11_BIND_DECODER'])}\n## -remarks\n\n### ${heading}\n\nD3D11_BIND_DECODER makes one.\n\nMipLevels must be 1.`,
    ),
  [['Decoder textures', 'BIND_DECODER => oneOf(resource.shape.mipLevels, 1)'], ['Older hardware']],
);

cases('a value that passes its limit', ofAmount, [
  [
    'How far. Must be at most 4. If pHint is NULL, Amount can be larger than that.',
    'not(isNull(pHint)) => le(Amount, 4)',
  ],
  ['How far. Must be at most 4. When the tide is out, it may exceed 4.'],
  ['How far. Must be 2 or 4. Poke(0, NULL) undoes it all.', 'or(oneOf(Amount, 2, 4), oneOf(Amount, 0))'],
  [
    'Which units. For one unit, set this to zero. Exactly one bit must be set.',
    'or(oneOf(Amount, 0), power of two(Amount))',
  ],
]);

cases(
  'a range that fits another field',
  (type) => inMethod([['Thing [in]', type, 'A thing. Must be between 0 and 1.']]),
  [['FLOAT', 'between(Thing, 0, 1)'], ['D3D11_MAP'], ['D3D12_GPU_VIRTUAL_ADDRESS']],
);

cases(
  'a slot that has the rest ignored',
  (text) =>
    inMethod([
      ['On [in]', 'BOOL', `Whether to poke. ${text}`],
      ['Amount [in]', 'UINT', 'How far. Must be even.'],
    ]),
  [
    ['If this is FALSE, the other parameters are ignored.', 'On => multipleOf(Amount, 2)'],
    ['At low tide, the other parameters are ignored.'],
  ],
);

cases('members by their ending', (text) => inMethod([['Mode [in]', 'D3D11_MAP', `How to map. ${text}`]]), [
  ['Values that end with _WRITE are not permitted.', 'not(oneOf(Mode, MAP_WRITE, MAP_READ_WRITE))'],
  ['Values that end with _PURPLE are not permitted.'],
]);

cases(
  'a range that the remarks take back',
  (text) =>
    inMethod([['Amount [in]', 'FLOAT', 'How far. Valid values are [0…1].']], `## -remarks\n\n${text}`),
  [
    ['Amount scales the step. The value is clamped first.'],
    ['The colour is clamped.', 'between(Amount, 0, 1)'],
  ],
);

cases('an instruction for an empty input', ofAmount, [
  ['How far. If pHint is NULL, set this parameter to 0.', 'isNull(pHint) => oneOf(Amount, 0)'],
  ['How far. If pHint is NULL, set Amount to 0.', 'isNull(pHint) => oneOf(Amount, 0)'],
  ['How far. If pHint is NULL, set Amount to 4.'],
  ['How far. If Amount is 0, set pHint to NULL.'],
]);

cases('terse limits', ofAmount, [
  ['How far. Minimum 2, maximum 9.', 'between(Amount, 2, 9)'],
  ['How far. The valid range is (0, 9).', 'between(Amount, 0, 9)'],
  ['How far. The only value that this parameter takes is 3.', 'oneOf(Amount, 3)'],
  ['How far. The runtime accepts only 3 or 5.', 'oneOf(Amount, 3, 5)'],
  ['How far. It is counted in whole steps. Must be at most 8 steps.', 'le(Amount, 8)'],
  ['How far. Must be at most 8 steps.'],
]);

cases('more words for two values', inRemarks, [
  ['StartSlot must be at least as large as NumItems.', 'le(NumItems, StartSlot)'],
  ['pBox, pExtra, or both must be NULL.', 'or(isNull(pBox), isNull(pExtra))'],
]);

cases('several codes in one sentence', (text) => inMethod(COPY, `## -returns\n\n${text}`), [
  ['E_INVALIDARG if pBox is NULL, E_OUTOFMEMORY if NumItems is above 8, or S_OK.', 'not(isNull(pBox))'],
]);

cases(
  'a flag by its last word',
  (text) => inMethod([['Clear [in]', 'D3D12_CLEAR_FLAGS', `What to clear. ${text}`]]),
  [['You must not pass STENCIL.', 'not(has(Clear, CLEAR_FLAG_STENCIL))'], ['You must not pass PURPLE.']],
);

cases('flags that exclude each other', ofFlag, [
  ['This flag is mutually exclusive to D3D11_BIND_INDEX_BUFFER.', 'BIND_DECODER => not(BIND_INDEX_BUFFER)'],
]);

cases(
  'a special value of an element',
  (text) => inMethod([['Steps [in]', 'const UINT[4]', `An array of steps. Each step must be even. ${text}`]]),
  [['Use 3 to skip one.', 'element(Steps, or(multipleOf(element, 2), oneOf(element, 3)))']],
);

cases('how an object was made', inRemarks, [
  [
    'When you create the texture that pSrcResource points to, you must specify D3D11_BIND_DECODER.',
    'BIND_DECODER(pSrcResource)',
  ],
  ['Poke fails if you used D3D11_BIND_DECODER to create pSrcResource.', 'not(BIND_DECODER(pSrcResource))'],
  ['pSrcResource must be created as D3D11_USAGE_STAGING.', 'USAGE_STAGING(pSrcResource)'],
  ['pSrcResource must be created by CreateBuffer.', 'created by CreateBuffer(pSrcResource)'],
]);

cases(
  'a swap chain',
  (text) =>
    rulesOf(
      'NF:dxgi.IDXGISwapChain.PokeFrames',
      `${entries('param', ['Amount [in]', 'UINT'])}\n## -remarks\n\n${text}`,
    ),
  [
    ['In the flip model, Amount must be even.', 'flip model(this) => multipleOf(Amount, 2)'],
    ['To poke frames, Amount must be even.', 'multipleOf(Amount, 2)'],
    ['To poke old frames, Amount must be even.'],
  ],
);
