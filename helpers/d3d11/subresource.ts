import * as c from '../../generated/ts/d3d11/constants.js';
import type { ID3D11DeviceContext } from '../../generated/ts/d3d11/ID3D11DeviceContext.js';
import type { ID3D11Resource } from '../../generated/ts/d3d11/ID3D11Resource.js';
import * as facts from '../../generated/ts/d3d11/facts.js';
import * as types from '../../generated/ts/d3d11/types.js';
import { type Shape, requireLayout, requireLive, requireUsable, readUint32 } from '../../runtime/internal.js';
import type { Layout } from '../../runtime/layout/layout.js';
import { StagingPool } from '../staging-pool.js';

/** A subresource that an immediate context can read, with all that decides how. */
export interface Subresource {
  context: ID3D11DeviceContext;
  pool: StagingPool;
  resource: ID3D11Resource;
  index: number;
  shape: Shape;
  layout: Layout;
  isMappable: boolean;
  isDepthStencil: boolean;
  /** The bytes of an element of a structured buffer, and otherwise 1. */
  stride: number;
}

export function requireSubresource(
  method: string,
  context: ID3D11DeviceContext,
  resource: ID3D11Resource,
  index: number,
): Subresource {
  const self = types.ID3D11DeviceContext.read(context, method, 'this');
  const source = types.ID3D11Resource.read(resource, method, 'pResource');
  readUint32(index, method, 'Subresource');
  requireLive(self, method, 'this');
  requireUsable(source, method, 'pResource', self);
  if (facts.ID3D11DeviceContext_type.of(self) !== c.D3D11_DEVICE_CONTEXT_IMMEDIATE) {
    throw new TypeError(
      `${method}: only the immediate context can read. A deferred one has not run its commands yet.`,
    );
  }
  const desc = facts.ID3D11Resource_description.of(source);
  const shape = facts.ID3D11Resource_shape.of(source);
  const isStructured = 'ByteWidth' in desc && desc.MiscFlags & c.D3D11_RESOURCE_MISC_BUFFER_STRUCTURED;
  return {
    context,
    pool: StagingPool.of(self),
    resource,
    index,
    shape,
    layout: requireLayout(method, shape, index),
    isMappable: desc.Usage === c.D3D11_USAGE_STAGING && (desc.CPUAccessFlags & c.D3D11_CPU_ACCESS_READ) !== 0,
    isDepthStencil: (desc.BindFlags & c.D3D11_BIND_DEPTH_STENCIL) !== 0,
    stride: (isStructured && desc.StructureByteStride) || 1,
  };
}
