import * as c from '../../generated/ts/d3d11/constants.js';
import type { ID3D11Device } from '../../generated/ts/d3d11/ID3D11Device.js';
import type { ID3D11Resource } from '../../generated/ts/d3d11/ID3D11Resource.js';
import type { DXGI_FORMAT } from '../../generated/ts/dxgi/constants.js';
import { type CopyOptions, type Shape, hasStencil, isDepthFormat } from '../../runtime/internal.js';
import type { Extent } from '../../runtime/layout/layout.js';
import { type Part, partOfBuffer, partOfTexture, wholeTexture } from '../part.js';
import { type Loan, stagingBufferSize } from '../staging-pool.js';
import { resolve } from './resolve.js';
import type { Subresource } from './subresource.js';

/** A staging resource into which the GPU has been told to copy, and the options with which to read it. */
export interface Copy extends Loan<ID3D11Resource> {
  subresource: number;
  options: CopyOptions;
}

/** The size of a staging resource, and its mip level that takes the copy. */
interface Size extends Extent {
  mip: number;
}

function createStaging(
  device: ID3D11Device,
  shape: Shape,
  { width, height, depth, mip }: Size,
): ID3D11Resource {
  const staging = { Usage: c.D3D11_USAGE_STAGING, CPUAccessFlags: c.D3D11_CPU_ACCESS_READ };
  const texture = { ...staging, Width: width, MipLevels: mip + 1, Format: shape.format as DXGI_FORMAT };
  switch (shape.dimension) {
    case 0:
      return device.CreateBuffer({ ...staging, ByteWidth: width });
    case 1:
      return device.CreateTexture1D({ ...texture, ArraySize: 1 });
    case 2:
      return device.CreateTexture2D({ ...texture, Height: height, ArraySize: 1, SampleDesc: { Count: 1 } });
    default:
      return device.CreateTexture3D({ ...texture, Height: height, Depth: depth });
  }
}

function partToStage(method: string, source: Subresource, options: CopyOptions): Part {
  const { shape, layout, isDepthStencil, stride } = source;
  if (layout.isBuffer) return partOfBuffer(method, layout, options, stride);
  const part = partOfTexture(method, layout, options);
  const hasDepth = isDepthStencil || isDepthFormat(shape.format) || hasStencil(shape.format);
  // Where a mip ends within a block, Windows takes only a box that overhangs it, and Wine none that does.
  const overhangs = part.box.right > layout.extent.width || part.box.bottom > layout.extent.height;
  return hasDepth || overhangs ? wholeTexture(method, layout, options) : part;
}

/** A texture starts with whole blocks, so a part that ends within one can only be a later mip of it. */
function sizeToStage({ shape, layout }: Subresource, { extent }: Part): Size {
  if (layout.isBuffer) return { ...extent, width: stagingBufferSize(extent.width), mip: 0 };
  const { across, down } = shape.blockOf(0);
  let mip = 0;
  while ((extent.width << mip) % across !== 0 || (extent.height << mip) % down !== 0) mip++;
  const grow = (size: number, block: number): number => (size === 1 ? block : size << mip);
  return {
    width: grow(extent.width, across),
    height: grow(extent.height, down),
    depth: grow(extent.depth, 1),
    mip,
  };
}

/** Has the GPU copy the part that the options choose to where the CPU can read it. */
export function copyToStaging(method: string, source: Subresource, options: CopyOptions): Copy {
  const { context, pool, shape, layout } = source;
  const part = partToStage(method, source, options);
  const size = sizeToStage(source, part);
  using resolved = shape.samples > 1 ? resolve(method, source) : undefined;
  const key = [shape.dimension, size.width, size.height, size.depth, size.mip, shape.format].join();
  const staging = pool.borrow(key, layout.resized(size).packedBytes, () => {
    using device = context.GetDevice();
    return createStaging(device, shape, size);
  });
  staging.keep();
  try {
    const [from, index] = resolved ? [resolved.resource, 0] : [source.resource, source.index];
    context.CopySubresourceRegion(
      staging.resource,
      size.mip,
      0,
      0,
      0,
      from,
      index,
      part.isWhole ? null : part.box,
    );
    return { ...staging, subresource: size.mip, options: part.options };
  } catch (error) {
    staging[Symbol.dispose]();
    throw error;
  }
}
