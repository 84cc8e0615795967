import * as d from 'd3d-bindgen';

// What several versions of Direct3D have in common.

type Shape = d.Term<'Shape'>;
type Resource = d.Term<'ID3D10Resource' | 'ID3D11Resource' | 'ID3D12Resource'>;

export const REMOVAL_CODES: d.ConstantName[] = [
  'DXGI_ERROR_DEVICE_REMOVED',
  'DXGI_ERROR_DEVICE_RESET',
  'DXGI_ERROR_DEVICE_HUNG',
  'DXGI_ERROR_DRIVER_INTERNAL_ERROR',
];

export const isBuffer = (shape: Shape): d.Operand => d.is(shape.dimension, 0);

export const sameSamples = (first: Shape, second: Shape): d.Operand =>
  d.and(d.is(first.samples, second.samples), d.is(first.quality, second.quality));

export function inRange(subresource: d.Operand, shape: Shape, cites: d.Citation): d.RuleBody {
  return {
    require: d.lessThan(subresource, shape.subresources),
    remedy: 'Count subresources as mip + slice × MipLevels.',
    guardsMemory: true,
    cites,
  };
}

export function boxInside(
  shape: Shape,
  subresource: d.Operand,
  box: d.Operand,
  cites: d.Citation,
): d.RuleBody {
  return {
    require: d.boxFits(shape, subresource, box),
    remedy: 'Pass an existing subresource, and a box within it or null.',
    guardsMemory: true,
    cites,
  };
}

export function wholeBlocks(shape: Shape, cites: d.Citation): d.RuleBody {
  return {
    require: d.sizeFitsFormat(shape),
    remedy:
      'Round the size up: block-compressed formats need multiples of 4, and video formats such as NV12 of 2.',
    guardsMemory: true,
    cites,
  };
}

export function mipsExist(shape: Shape): d.GuardBody {
  return {
    require: d.atMost(shape.mipLevels, shape.mostMipLevels),
    summary: 'the call needs no more mip levels than the size allows',
    remedy: 'Pass 0 for the full chain.',
  };
}

/** Backs the documented rules of CopyResource, since a driver trusts them blindly. */
export function copyable(to: Resource, from: Resource): d.GuardBody {
  return {
    require: d.and(
      d.not(d.sameObject(to, from)),
      d.is(to.shape.dimension, from.shape.dimension),
      d.sameExtent(to.shape, from.shape),
      d.formatsCompatible(to.shape.format, from.shape.format),
    ),
    summary: 'the call needs two resources of one type, size and format family',
    remedy: 'Create the destination from the description of the source.',
  };
}

/** The origin of a subresource, as the place where a copy lands. */
export const originOf = (shape: Shape, subresource: d.Operand): d.CopyDestination => ({
  shape,
  subresource,
  x: 0,
  y: 0,
  z: 0,
});

/** Copies between families, such as of compressed blocks as integers, came with feature level 10.1. */
export function reinterpretable(to: Shape, from: Shape, featureLevel: d.Operand): d.RuleBody {
  return {
    when: d.not(d.sameFamily(to.format, from.format)),
    require: d.or(
      d.not(d.formatsCompatible(to.format, from.format)),
      d.atMost('D3D_FEATURE_LEVEL_10_1', featureLevel),
    ),
    summary: 'a copy between formats of two families needs feature level 10.1',
    remedy: 'Give the destination a format of the family of the source.',
    evidence: "Wine's test_compressed_format_compatibility and test_format_compatibility",
  };
}

/** Rows that overlap are fine to read from, but to write them loses bytes. */
export function outputRowsApart(
  from: d.CopySource,
  rowPitch: d.Operand,
  depthPitch: d.Operand,
  cites: d.Citation,
): d.RuleBody {
  return {
    require: d.rowsApart(from, rowPitch, depthPitch),
    summary: 'the call needs pitches at which no row overwrites another',
    remedy: 'Pass at least the bytes of a row for DstRowPitch, and of a slice for DstDepthPitch.',
    cites,
  };
}

export function sameSampling(to: Shape, from: Shape, cites: d.Citation): d.RuleBody {
  return {
    require: sameSamples(to, from),
    summary: 'the call needs resources with the same sample count and quality',
    remedy: 'Resolve a multisampled texture instead of copying it.',
    guardsMemory: true,
    cites,
  };
}

/** One D3D10 or D3D11 SUBRESOURCE_DATA for each subresource, each large enough. */
export function initialData(shape: Shape): d.Size {
  return d.elements<'D3D11_SUBRESOURCE_DATA'>(shape.subresources, (data, index) => ({
    pSysMem: d.hostBytes(shape, index, null, data.SysMemPitch, data.SysMemSlicePitch),
  }));
}
