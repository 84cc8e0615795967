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

const sameSamples = (first: Shape, second: Shape): d.Operand =>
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
