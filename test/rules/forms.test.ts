// The kinds of sentence that the grammar reads, beyond a plain "must", and their look-alikes that state no rule.

import { COPY, cases, inMethod, inRemarks, ofAmount, ofFlag, table } from './reading.js';

cases('a failure as an outcome', inRemarks, [
  ['Poke fails if NumItems is 0.', 'not(oneOf(NumItems, 0))'],
  ['This method returns E_INVALIDARG when StartSlot exceeds 15.', 'le(StartSlot, 15)'],
  ['If pBox is NULL, the call is dropped.', 'not(isNull(pBox))'],
  ['The call will fail unless NumItems is even.', 'multipleOf(NumItems, 2)'],
  [
    'Poke fails if NumItems is 0, if the tide is out, or if pBox is NULL.',
    'not(oneOf(NumItems, 0))',
    'not(isNull(pBox))',
  ],
  ['Passing NULL for pBox results in an error.', 'not(isNull(pBox))'],
  ['It is an error to set StartSlot to 3.', 'not(oneOf(StartSlot, 3))'],
  [
    'Poke has no effect unless the destination was created with D3D11_BIND_RENDER_TARGET.',
    'BIND_RENDER_TARGET(destination)',
  ],
  ['NumItems can be 1, 2 or 4, otherwise the call is dropped.', 'oneOf(NumItems, 1, 2, 4)'],
  ['The runtime verifies that NumItems is 4-byte aligned.', 'multipleOf(NumItems, 4)'],
  ['If NumItems is 0, Poke has no effect.'],
  ['Poke fails if NumItems is 0 and the tide is out.'],
  ['Poke may fail if NumItems is 0.'],
  ['Poke returns DXGI_ERROR_WAS_STILL_DRAWING if Mode is D3D11_MAP_READ.'],
  ['Present fails if NumItems is 0.'],
  ['Call Present first. It fails if NumItems is 0.'],
  ['NumItems must be 4, otherwise it is rounded up.'],
  ['NumItems must be 1, 2, or 4, otherwise the call fails.', 'oneOf(NumItems, 1, 2, 4)'],
  ['Setting NumItems to 0 causes this method to fail.', 'not(oneOf(NumItems, 0))'],
]);

cases('the return value', (text) => inMethod(COPY, `## -returns\n\n${text}`), [
  [
    'Returns one of the following:\n\n- S_OK if all went well.\n- E_INVALIDARG if pBox is NULL.',
    'not(isNull(pBox))',
  ],
  [
    table(['Code', 'Cause'], ['E_INVALIDARG', 'NumItems is 0.'], ['S_FALSE', 'StartSlot is 0.']),
    'not(oneOf(NumItems, 0))',
  ],
]);

cases('lists and tables', inRemarks, [
  ['Poke will fail if:\n\n- The source is multisampled.\n- The tide is out.', 'not(multisampled(source))'],
  ['Poke fails in the following cases:\n\n- pBox is NULL.', 'not(isNull(pBox))'],
  [
    'The following must hold:\n\n- NumItems >= 1\n- StartSlot + NumItems <= 8',
    'le(1, NumItems)',
    'le(add(StartSlot, NumItems), 8)',
  ],
  ['The runtime validates:\n\n- pSrcResource is a buffer.', 'buffer(pSrcResource)'],
  [
    'If pBox is given, these rules apply:\n\n- StartSlot must be 0.',
    'not(isNull(pBox)) => oneOf(StartSlot, 0)',
  ],
  [
    'The source and destination must satisfy these conditions:\n\n- Must have the same format.',
    'same format(source, destination)',
  ],
  [
    'Mode must be one of these:\n\n- D3D11_MAP_READ - to look\n- D3D11_MAP_WRITE - to touch',
    'oneOf(Mode, MAP_READ, MAP_WRITE)',
  ],
  [
    `NumItems must be one of the following values.\n\n${table(['Value', 'Meaning'], ['1', 'One.'], ['4', 'Four.'])}`,
    'oneOf(NumItems, 1, 4)',
  ],
  [
    table(['Mode', 'Needs'], ['D3D11_MAP_READ', 'StartSlot must be 0.']),
    'oneOf(Mode, MAP_READ) => oneOf(StartSlot, 0)',
  ],
  ['Poke will fail if:\n\n- NumItems is 0, and\n- pBox is NULL.'],
  ['Poke fails if all of the following are true:\n\n- NumItems is 0.\n- pBox is NULL.'],
  ['NumItems must be either:\n\n- a multiple of 4\n- less than 3'],
  ['The following restrictions apply:\n\n- NumItems must be 0, or\n- pBox must be NULL.'],
  ['On old hardware, the following restrictions apply:\n\n- NumItems must be 1.'],
]);

cases('two sentences, and pronouns', inRemarks, [
  [
    'If pBox is NULL, all is copied. In that case, StartSlot must be 0.',
    'isNull(pBox) => oneOf(StartSlot, 0)',
  ],
  [
    'If pBox is NULL, all is copied. Otherwise, NumItems must be 1.',
    'not(isNull(pBox)) => oneOf(NumItems, 1)',
  ],
  [
    'When Mode is D3D11_MAP_READ, the call waits. NumItems must also be 1.',
    'oneOf(Mode, MAP_READ) => oneOf(NumItems, 1)',
  ],
  ['NumItems is how many to poke. It must be positive.', 'lt(0, NumItems)'],
  ['If NumItems is not 0, it must be at least 3.', 'not(oneOf(NumItems, 0)) => le(3, NumItems)'],
  [
    'The source and destination are plain memory. They must have the same type.',
    'same type(source, destination)',
  ],
  ['If the tide is out, all is copied. In that case, StartSlot must be 0.'],
  ['The tide turns twice a day. It must be 0.'],
  ['If StartSlot exceeds NumItems, it must be even.'],
]);

cases('arithmetic', inRemarks, [
  ['The sum of StartSlot and NumItems cannot exceed sixteen.', 'le(add(StartSlot, NumItems), 16)'],
  ['(StartSlot + NumItems) must be no more than 2 * 64 KB.', 'le(add(StartSlot, NumItems), mul(2, 65536))'],
  ['StartSlot must be aligned on a 256-byte boundary.', 'multipleOf(StartSlot, 256)'],
  ['NumItems must be a power of two.', 'power of two(NumItems)'],
  ['NumItems must lie in the range [1, 32].', 'between(NumItems, 1, 32)'],
  ['The number of items must be 0 or a multiple of 3.', 'or(oneOf(NumItems, 0), multipleOf(NumItems, 3))'],
  ['The start slot must be less than the size of the source buffer.', 'lt(StartSlot, source.shape.width)'],
  ['ByteWidth must be a multiple of 4.', 'multipleOf(pExtra.ByteWidth, 4)'],
  ['NumItems must be 1-4.', 'between(NumItems, 1, 4)'],
  ['NumItems is limited to 8.', 'le(NumItems, 8)'],
  ['NumItems can be no more than 8.', 'le(NumItems, 8)'],
  ['Since slots come in pairs, StartSlot must be even.', 'multipleOf(StartSlot, 2)'],
  ['Some slots come in pairs, so StartSlot must be even.'],
  [
    'NumItems must be a positive multiple of 4 below 64K.',
    'lt(0, NumItems)',
    'multipleOf(NumItems, 4)',
    'lt(NumItems, 65536)',
  ],
  ['To poke everything, NumItems must be 0.'],
  ['NumItems does not have to be even.'],
  ['NumItems can be 8.'],
  ['NumItems must be at most 16 or 32.'],
  ['NumItems must be a multiple of 8 bits.'],
]);

cases('several subjects', inRemarks, [
  ['At least one of pBox and pExtra must be provided.', 'or(not(isNull(pBox)), not(isNull(pExtra)))'],
  ['pBox and pExtra cannot both be NULL.', 'or(not(isNull(pBox)), not(isNull(pExtra)))'],
  ['Neither resource can be multisampled.', 'not(multisampled(source))', 'not(multisampled(destination))'],
  ['Poke fails if the resources are of different formats.', 'same format(source, destination)'],
  [
    'pDstResource must have the same sample count as pSrcResource.',
    'same sample count(pDstResource, pSrcResource)',
  ],
  [
    'The source format must match the destination format.',
    'oneOf(source.shape.format, destination.shape.format)',
  ],
  ['The destination must be in the D3DPOOL_DEFAULT pool.', 'D3DPOOL_DEFAULT(destination)'],
  ['The source must have a sample count of 1.', 'oneOf(source.shape.samples, 1)'],
  [
    'Poke fails if the source has fewer mip levels than the destination.',
    'le(destination.shape.mipLevels, source.shape.mipLevels)',
  ],
  ['Immutable resources cannot be poked.', 'not(USAGE_IMMUTABLE(resource))'],
  ['Immutable resources cannot be mapped.'],
  ['Flags must include D3DLOCK_DISCARD.', 'has(Flags, D3DLOCK_DISCARD)'],
  ['The destination must be in the D3D12_RESOURCE_STATE_COPY_DEST state.'],
]);

cases("a slot's own text", ofAmount, [
  ['The stride in bytes. The stride must be a multiple of 4.', 'multipleOf(Amount, 4)'],
  ['How far to go, which must be at least 2.', 'le(2, Amount)'],
  ['How far to go (must be odd).', 'not(multipleOf(Amount, 2))'],
  ['How far to go. The largest allowed value is 9.', 'le(Amount, 9)'],
  ['How far to go. Do not set to 7.', 'not(oneOf(Amount, 7))'],
  ['How far to go. The height must be 1.'],
  ['How far to go. Zero is not a valid value.', 'not(oneOf(Amount, 0))'],
  ['How far to go. Value must be even.', 'multipleOf(Amount, 2)'],
  [
    'How far. Must be even. If pHint is NULL, this parameter is ignored.',
    'not(isNull(pHint)) => multipleOf(Amount, 2)',
  ],
  ['How far, used only when pHint is not NULL. Must be even.', 'not(isNull(pHint)) => multipleOf(Amount, 2)'],
  ['How far, used only when the tide is out. Must be even.'],
]);

cases('an exception nearby', ofAmount, [
  [
    'Which stream to draw (ranges from 0 to 3). Set to D3D11_SO_NO_RASTERIZED_STREAM to draw none.',
    'or(between(Amount, 0, 3), oneOf(Amount, SO_NO_RASTERIZED_STREAM))',
  ],
  [
    'How far. Must be between 1 and 16. A value of 0 picks the default.',
    'or(between(Amount, 1, 16), oneOf(Amount, 0))',
  ],
  ['How far. If 0, the default is taken. Must be at least 4.', 'or(le(4, Amount), oneOf(Amount, 0))'],
  [
    'How far. Must be at most 16.\n\nPass -1 to go all the way.',
    'or(le(Amount, 16), oneOf(Amount, 4294967295))',
  ],
  ['How far. Must be at most 16. Use 1 for a short trip.', 'le(Amount, 16)'],
  ['How far. Must be at most 8. Starting with the next runtime, this value can range up to the moon.'],
  ['How far. Must be at most 8. This limit does not apply to bundles.'],
  ['How far. Must be at most 8. Starting with the next release, any distance is allowed.'],
  ['How far. The range is from 1 to 8. Other values are clamped.'],
  ['How far. Must be nonzero. If this is zero, the whole way is gone.'],
  ['How far. Must be at most 8. There are exceptions on some drivers.'],
]);

cases(
  'each element',
  (text) =>
    inMethod([
      ['Count [in]', 'UINT'],
      ['pOffsets [in]', 'const UINT*', `An array of Count offsets. ${text}`],
    ]),
  [
    ['Each offset must be a multiple of 4.', 'element(pOffsets, multipleOf(element, 4))'],
    ['All values in pOffsets must be less than 9.', 'element(pOffsets, lt(element, 9))'],
    ['Each buffer must be a multiple of 4.'],
  ],
);

cases('the resource behind a view', (text) => inMethod([['pView [in]', 'ID3D11ShaderResourceView*', text]]), [
  ['The underlying resource must be a 2D texture.', '2d(pView.resource)', 'texture(pView.resource)'],
  ['The resource must have been created with D3D11_USAGE_DEFAULT.', 'USAGE_DEFAULT(pView.resource)'],
]);

const ofList = (text: string) =>
  inMethod([['Count [in]', 'UINT']], `## -remarks\n\n${text}`, 'd3d12.ID3D12GraphicsCommandList1');

cases('the type of the list', ofList, [
  ['Poke cannot be called on a bundle.', 'not(COMMAND_LIST_TYPE_BUNDLE(this))'],
  [
    'This method is only valid on direct or compute command lists.',
    'or(COMMAND_LIST_TYPE_DIRECT(this), COMMAND_LIST_TYPE_COMPUTE(this))',
  ],
  ['The command list must be a direct command list.', 'COMMAND_LIST_TYPE_DIRECT(this)'],
  ['For D3D12_COMMAND_LIST_TYPE_COPY, Count must be 1.', 'COMMAND_LIST_TYPE_COPY(this) => oneOf(Count, 1)'],
  [
    'Poke is not supported on lists of type D3D12_COMMAND_LIST_TYPE_COPY.',
    'not(COMMAND_LIST_TYPE_COPY(this))',
  ],
  ['Poke can be called on direct command lists but not on bundles.', 'not(COMMAND_LIST_TYPE_BUNDLE(this))'],
  ['Poke can be called on a bundle.'],
  ['Copy command lists do not support Poke.', 'not(COMMAND_LIST_TYPE_COPY(this))'],
  ['Poke only supports copy.'],
]);

cases("an enum member's text", ofFlag, [
  [
    'Cannot be used with D3D11_USAGE_STAGING, odd sizes, nor D3D11_BIND_DEPTH_STENCIL.',
    'BIND_DECODER => not(USAGE_STAGING)',
    'BIND_DECODER => not(BIND_DEPTH_STENCIL)',
  ],
  [
    'Cannot be used with MSAA textures.',
    'BIND_DECODER => or(not(multisampled(resource)), not(texture(resource)))',
  ],
  ['The format must be DXGI_FORMAT_NV12.', 'BIND_DECODER => DXGI_FORMAT_NV12'],
  ['Must be set if D3D11_BIND_VIDEO_ENCODER is set.', 'BIND_VIDEO_ENCODER => BIND_DECODER'],
  ['Cannot be used with D3D11_USAGE_STAGING on old hardware.'],
]);
