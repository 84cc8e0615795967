import * as c from '../../generated/ts/d3d11/constants.js';
import type { DXGI_FORMAT } from '../../generated/ts/dxgi/constants.js';
import { answerOrZero } from '../../runtime/internal.js';
import type { Subresource } from './subresource.js';

const TEXTURES =
  c.D3D11_FORMAT_SUPPORT_TEXTURE1D | c.D3D11_FORMAT_SUPPORT_TEXTURE2D | c.D3D11_FORMAT_SUPPORT_TEXTURE3D;

function supportOf({ context }: Subresource, format: number): number {
  using device = context.GetDevice();
  const InFormat = format as DXGI_FORMAT;
  return answerOrZero(
    () => device.CheckFeatureSupport(c.D3D11_FEATURE_FORMAT_SUPPORT, { InFormat }).OutFormatSupport,
  );
}

/** Some drivers make staging textures in formats that their GPU cannot touch. */
export function canCopy(source: Subresource): boolean {
  return source.layout.isBuffer || (supportOf(source, source.shape.format) & TEXTURES) !== 0;
}

/** A driver that says nothing of multisampling, although it has made such a texture, is left to try. */
export function canResolve(source: Subresource, format: number): boolean {
  const support = supportOf(source, format);
  return (
    (support & c.D3D11_FORMAT_SUPPORT_MULTISAMPLE_RESOLVE) !== 0 ||
    (support & c.D3D11_FORMAT_SUPPORT_MULTISAMPLE_RENDERTARGET) === 0
  );
}
