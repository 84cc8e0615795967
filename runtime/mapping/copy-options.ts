import { wrongType } from '../arguments/faults.js';
import { readBool, readSize } from '../arguments/scalars.js';
import { PICTURE_KEYS, type PixelFormat, readPictureOptions } from '../pixels/options.js';

/** A part of a texture, in texels. Left-out sizes reach to the edge. */
export interface Region {
  x?: number;
  y?: number;
  z?: number;
  width?: number;
  height?: number;
  depth?: number;
}

export interface CopyOptions {
  /** In a buffer: the first byte. */
  offset?: number;
  /** In a buffer: how many bytes. The default is all of the data, or for `read` the rest of the buffer. */
  length?: number;
  /** In a texture: the part to copy. */
  region?: Region;
  /** In a planar texture: the one plane to copy. */
  plane?: number;
  /** The distance between rows in your array. The default is no padding. */
  rowPitch?: number;
  /** The distance between slices in your array. */
  depthPitch?: number;
  /** Reverses the order of the rows. */
  flipY?: boolean;
  /** Turns BGRA into RGBA, or the reverse. */
  swapRedBlue?: boolean;
  /** The format of your array, which gets the values that a shader would load. An `_SRGB` format loads as linear. */
  convert?: PixelFormat;
  /** With `convert`: the `DXGI_FORMAT` of the texture's family as which to take it. A typeless texture needs one. */
  viewFormat?: number;
  /** In a read with `convert`: the texture's `DXGI_COLOR_SPACE_TYPE`. The result is then sRGB. YUV defaults to studio-range BT.709. */
  colorSpace?: number;
  /** With an HDR `colorSpace`: the nits that become white. The default is 80. */
  whiteLevel?: number;
  /** In a read with `convert`: ignores the texture's alpha. */
  opaque?: boolean;
  /** In a read: degrees clockwise, after `region` and before `flipY`. */
  rotate?: 0 | 90 | 180 | 270;
}

/** The options of a read that gives a `Float32Array`. */
export interface FloatOptions extends CopyOptions {
  convert: 'rgba32f';
}

const REGION_KEYS = ['x', 'y', 'z', 'width', 'height', 'depth'];
const OPTION_KEYS = [
  'offset',
  'length',
  'region',
  'plane',
  'rowPitch',
  'depthPitch',
  'flipY',
  'swapRedBlue',
  ...PICTURE_KEYS,
];
const NONE: readonly string[] = [];

function unknownField(method: string, name: string, key: string, keys: readonly string[]): TypeError {
  return new TypeError(`${method}: ${name} has no field ${key}. It takes ${keys.join(', ')}.`);
}

/** Refuses what is no object, or has other fields than `keys` and `more`. */
function checkKeys(value: unknown, method: string, name: string, keys: readonly string[], more = NONE): void {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value))
    throw wrongType(method, name, 'an object', value);
  for (const key in value) {
    if (key !== keys[0] && key !== more[0] && !keys.includes(key) && !more.includes(key))
      throw unknownField(method, name, key, [...keys, ...more]);
  }
}

function optionalSize(value: unknown, method: string, name: string): number | undefined {
  return value === undefined ? undefined : readSize(value, method, name);
}

function readRegion(value: unknown, method: string, copy: Region): Region {
  checkKeys(value, method, 'options.region', REGION_KEYS);
  const { x, y, z, width, height, depth } = value as Region;
  copy.x = optionalSize(x, method, 'options.region.x');
  copy.y = optionalSize(y, method, 'options.region.y');
  copy.z = optionalSize(z, method, 'options.region.z');
  copy.width = optionalSize(width, method, 'options.region.width');
  copy.height = optionalSize(height, method, 'options.region.height');
  copy.depth = optionalSize(depth, method, 'options.region.depth');
  return copy;
}

/**
 * A private copy of the options, made in `copy` and `regionCopy`. `more` names further options, which the caller
 * reads. Nothing when there are no others.
 */
export function readCopyOptions(
  value: unknown,
  method: string,
  more = NONE,
  copy: CopyOptions = {},
  regionCopy: Region = {},
): CopyOptions | undefined {
  if (value === undefined) return undefined;
  checkKeys(value, method, 'options', OPTION_KEYS, more);
  const { offset, length, region, plane, rowPitch, depthPitch, flipY, swapRedBlue } = value as CopyOptions;
  const hasNoPart =
    offset === undefined && length === undefined && region === undefined && plane === undefined;
  const hasNoPitch = rowPitch === undefined && depthPitch === undefined;
  const hasNoChange = flipY === undefined && swapRedBlue === undefined;
  if (!readPictureOptions(value as CopyOptions, method, copy) && hasNoPart && hasNoPitch && hasNoChange)
    return undefined;
  copy.region = region === undefined ? undefined : readRegion(region, method, regionCopy);
  copy.offset = optionalSize(offset, method, 'options.offset');
  copy.length = optionalSize(length, method, 'options.length');
  copy.plane = optionalSize(plane, method, 'options.plane');
  copy.rowPitch = optionalSize(rowPitch, method, 'options.rowPitch');
  copy.depthPitch = optionalSize(depthPitch, method, 'options.depthPitch');
  copy.flipY = flipY !== undefined && readBool(flipY, method, 'options.flipY');
  copy.swapRedBlue = swapRedBlue !== undefined && readBool(swapRedBlue, method, 'options.swapRedBlue');
  return copy;
}
