import type { ID3D11Resource } from '../../generated/ts/d3d11/ID3D11Resource.js';
import {
  type DXGI_FORMAT,
  DXGI_FORMAT_R16G16B16A16_TYPELESS,
  DXGI_FORMAT_R16G16_TYPELESS,
  DXGI_FORMAT_R16_TYPELESS,
} from '../../generated/ts/dxgi/constants.js';
import { typedFormatOf } from '../../runtime/internal.js';
import type { Loan } from '../staging-pool.js';
import { canResolve } from './format-support.js';
import type { Subresource } from './subresource.js';

/** These hold FLOAT as often as UNORM, and the wrong one gives wrong averages. */
const AMBIGUOUS: number[] = [
  DXGI_FORMAT_R16G16B16A16_TYPELESS,
  DXGI_FORMAT_R16G16_TYPELESS,
  DXGI_FORMAT_R16_TYPELESS,
];

/** Direct3D drops a resolve that it cannot make, which would leave the bytes of an earlier one to be read. */
function formatToResolve(method: string, source: Subresource): DXGI_FORMAT {
  const format = typedFormatOf(source.shape.format) as DXGI_FORMAT;
  if (source.isDepthStencil || !canResolve(source, format)) {
    const kind = source.isDepthStencil ? 'is a depth-stencil texture, which' : 'has a format that';
    throw new TypeError(
      `${method}: the multisampled pResource ${kind} the device cannot resolve. Load its samples in a shader.`,
    );
  }
  if (AMBIGUOUS.includes(source.shape.format)) {
    throw new TypeError(
      `${method}: the multisampled pResource is typeless, and may hold FLOAT or UNORM values. ` +
        'Call ResolveSubresource with the typed format, and read the result.',
    );
  }
  return format;
}

/** Has the GPU resolve a multisampled subresource, which it can only do whole. */
export function resolve(method: string, source: Subresource): Loan<ID3D11Resource> {
  const { context, pool, shape, layout } = source;
  const { width: Width, height: Height } = shape;
  const Format = formatToResolve(method, source);
  const resolved = pool.borrow(`resolved ${Width} ${Height} ${Format}`, layout.packedBytes, () => {
    using device = context.GetDevice();
    return device.CreateTexture2D({
      Width,
      Height,
      Format,
      MipLevels: 1,
      ArraySize: 1,
      SampleDesc: { Count: 1 },
    });
  });
  resolved.keep();
  try {
    context.ResolveSubresource(resolved.resource, 0, source.resource, source.index, Format);
    return resolved;
  } catch (error) {
    resolved[Symbol.dispose]();
    throw error;
  }
}
