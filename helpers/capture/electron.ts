import * as dxgi from '../../generated/ts/dxgi/index.js';
import type { Rectangle } from './frame.js';

/** What is used of the `textureInfo` of Electron's `paint` event. */
export interface ElectronTextureInfo {
  handle?: { ntHandle?: Uint8Array };
  /** Where older versions of Electron have the handle. */
  sharedTextureHandle?: Uint8Array;
  visibleRect?: Rectangle;
  colorSpace?: { primaries: string; transfer: string; matrix: string; range: string };
}

/** The `texture` of that event. */
export interface ElectronTexture {
  textureInfo: ElectronTextureInfo;
  release(): void;
}

/** An NT handle of this process, or Electron's texture, or the `textureInfo` of that. */
export type SharedTexture = bigint | Uint8Array | ElectronTextureInfo | Pick<ElectronTexture, 'textureInfo'>;

export interface Source extends Pick<ElectronTextureInfo, 'visibleRect' | 'colorSpace'> {
  handle: bigint | Uint8Array;
}

export function sourceOf(method: string, shared: SharedTexture): Source {
  if (typeof shared === 'bigint' || ArrayBuffer.isView(shared)) return { handle: shared };
  const given = Object(shared) as ElectronTextureInfo & Partial<ElectronTexture>;
  const { handle: handles, sharedTextureHandle, visibleRect, colorSpace } = given.textureInfo ?? given;
  const handle = handles?.ntHandle ?? sharedTextureHandle;
  if (handle) return { handle, visibleRect, colorSpace };
  throw new TypeError(
    `${method}: texture must be a handle, or a texture of Electron's that has one. Is useSharedTexture on?`,
  );
}

const YUV_FORMATS: number[] = [dxgi.DXGI_FORMAT_NV12, dxgi.DXGI_FORMAT_P010];

function yuvSpaceOf({
  transfer,
  matrix,
  range,
}: Partial<NonNullable<Source['colorSpace']>>): dxgi.DXGI_COLOR_SPACE_TYPE {
  const isFull = range === 'full';
  if (transfer === 'hlg') return dxgi.DXGI_COLOR_SPACE_YCBCR_STUDIO_GHLG_TOPLEFT_P2020;
  if (transfer === 'pq') return dxgi.DXGI_COLOR_SPACE_YCBCR_STUDIO_G2084_LEFT_P2020;
  if (matrix === 'bt2020-ncl')
    return isFull
      ? dxgi.DXGI_COLOR_SPACE_YCBCR_FULL_G22_LEFT_P2020
      : dxgi.DXGI_COLOR_SPACE_YCBCR_STUDIO_G22_LEFT_P2020;
  if (matrix === 'smpte170m' || matrix === 'bt470bg')
    return isFull
      ? dxgi.DXGI_COLOR_SPACE_YCBCR_FULL_G22_LEFT_P601
      : dxgi.DXGI_COLOR_SPACE_YCBCR_STUDIO_G22_LEFT_P601;
  return isFull
    ? dxgi.DXGI_COLOR_SPACE_YCBCR_FULL_G22_LEFT_P709
    : dxgi.DXGI_COLOR_SPACE_YCBCR_STUDIO_G22_LEFT_P709;
}

/** DXGI's nearest colour space to Electron's. Where that is not told, half floats are scRGB. */
export function colorSpaceOf(
  format: number,
  told: Partial<Source['colorSpace']> = {},
): dxgi.DXGI_COLOR_SPACE_TYPE {
  if (YUV_FORMATS.includes(format)) return yuvSpaceOf(told);
  const { transfer = format === dxgi.DXGI_FORMAT_R16G16B16A16_FLOAT ? 'linear' : 'srgb', primaries } = told;
  if (transfer === 'pq') return dxgi.DXGI_COLOR_SPACE_RGB_FULL_G2084_NONE_P2020;
  if (transfer.includes('linear')) return dxgi.DXGI_COLOR_SPACE_RGB_FULL_G10_NONE_P709;
  return primaries === 'bt2020'
    ? dxgi.DXGI_COLOR_SPACE_RGB_FULL_G22_NONE_P2020
    : dxgi.DXGI_COLOR_SPACE_RGB_FULL_G22_NONE_P709;
}
