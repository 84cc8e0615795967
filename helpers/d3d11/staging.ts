import * as c from '../../generated/ts/d3d11/constants.js';
import { ID3D11Texture2D } from '../../generated/ts/d3d11/ID3D11Texture2D.js';
import type { ID3D11Device } from '../../generated/ts/d3d11/ID3D11Device.js';
import type { ID3D11DeviceContext } from '../../generated/ts/d3d11/ID3D11DeviceContext.js';
import type { ID3D11Resource } from '../../generated/ts/d3d11/ID3D11Resource.js';
import type { DXGI_FORMAT } from '../../generated/ts/dxgi/constants.js';
import * as facts from '../../generated/ts/facts.js';
import * as types from '../../generated/ts/types.js';
import { type Shape, requireLayout, requireLive, requireUsable } from '../../runtime/internal.js';
import { StagingPool } from '../staging-pool.js';

/** A subresource that the CPU can map for reading. */
export interface Readable extends Disposable {
  resource: ID3D11Resource;
  subresource: number;
}

/** It has the mips up to the wanted one, since a mip smaller than a block cannot stand alone. */
function createStaging(device: ID3D11Device, shape: Shape, MipLevels: number): ID3D11Resource {
  const staging = { Usage: c.D3D11_USAGE_STAGING, CPUAccessFlags: c.D3D11_CPU_ACCESS_READ };
  const texture = { ...staging, Width: shape.width, MipLevels, Format: shape.format as DXGI_FORMAT };
  switch (shape.dimension) {
    case 0:
      return device.CreateBuffer({ ...staging, ByteWidth: shape.width });
    case 1:
      return device.CreateTexture1D({ ...texture, ArraySize: 1 });
    case 2:
      return device.CreateTexture2D({
        ...texture,
        Height: shape.height,
        ArraySize: 1,
        SampleDesc: { Count: 1 },
      });
    default:
      return device.CreateTexture3D({ ...texture, Height: shape.height, Depth: shape.depth });
  }
}

function createResolved(device: ID3D11Device, multisampled: ID3D11Resource): ID3D11Resource {
  using texture = multisampled.QueryInterface(ID3D11Texture2D);
  const { Width, Height, Format } = texture.GetDesc();
  return device.CreateTexture2D({
    Width,
    Height,
    Format,
    MipLevels: 1,
    ArraySize: 1,
    SampleDesc: { Count: 1 },
  });
}

/** The subresource itself where it can be mapped, and otherwise a copy that the GPU has been told to make. */
export function makeReadable(
  method: string,
  context: ID3D11DeviceContext,
  resource: ID3D11Resource,
  subresource: number,
): Readable {
  const self = types.ID3D11DeviceContext.read(context, method, 'this');
  const source = types.ID3D11Resource.read(resource, method, 'pResource');
  types.uint32.read(subresource, method, 'Subresource');
  requireLive(self, method, 'this');
  requireUsable(source, method, 'pResource', self);
  if (facts.ID3D11DeviceContext_type.of(self) !== c.D3D11_DEVICE_CONTEXT_IMMEDIATE) {
    throw new TypeError(
      `${method}: only the immediate context can read. A deferred one has not run its commands yet.`,
    );
  }
  const { Usage, CPUAccessFlags } = facts.ID3D11Resource_description.of(source);
  if (Usage === c.D3D11_USAGE_STAGING && CPUAccessFlags & c.D3D11_CPU_ACCESS_READ)
    return { resource, subresource, [Symbol.dispose]: () => undefined };

  const shape = facts.ID3D11Resource_shape.of(source);
  requireLayout(method, shape, subresource);
  const mip = subresource % shape.mipLevels;
  const key = [shape.dimension, shape.width, shape.height, shape.depth, shape.format, mip].join();
  const pool = StagingPool.of(self);
  using device = context.GetDevice();
  using resolved =
    shape.samples > 1 ? pool.borrow(`resolved ${key}`, () => createResolved(device, resource)) : undefined;
  if (resolved)
    context.ResolveSubresource(resolved.resource, 0, resource, subresource, shape.format as DXGI_FORMAT);
  resolved?.keep();
  const staging = pool.borrow(key, () => createStaging(device, shape, mip + 1));
  try {
    context.CopySubresourceRegion(
      staging.resource,
      mip,
      0,
      0,
      0,
      resolved?.resource ?? resource,
      resolved ? 0 : subresource,
    );
  } catch (error) {
    staging[Symbol.dispose]();
    throw error;
  }
  staging.keep();
  return { ...staging, subresource: mip };
}
