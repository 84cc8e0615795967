import { wrongType } from '../arguments/reader.js';
import { bool, size } from '../arguments/scalars.js';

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
}

const REGION_KEYS = ['x', 'y', 'z', 'width', 'height', 'depth'];
const OPTION_KEYS = ['offset', 'length', 'region', 'plane', 'rowPitch', 'depthPitch', 'flipY', 'swapRedBlue'];
const NONE: readonly string[] = [];

function unknownField(method: string, name: string, key: string, keys: readonly string[]): TypeError {
  return new TypeError(`${method}: ${name} has no field ${key}. It takes ${keys.join(', ')}.`);
}

/** Refuses what is no object, or has other fields than `keys` and `more`. */
function checkKeys(value: unknown, method: string, name: string, keys: readonly string[], more = NONE): void {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value))
    throw wrongType(method, name, 'an object', value);
  for (const key in value) {
    if (key !== more[0] && !keys.includes(key) && !more.includes(key))
      throw unknownField(method, name, key, [...keys, ...more]);
  }
}

function optionalSize(value: unknown, method: string, name: string): number | undefined {
  return value === undefined ? undefined : size.read(value, method, name);
}

// Filled anew for each copy, which thus allocates nothing. A getter of the caller's may make a copy of its
// own, so every field is fetched before the first is stored.
const checkedRegion: Region = {};
const checked: CopyOptions = {};

function readRegion(value: unknown, method: string): Region {
  checkKeys(value, method, 'options.region', REGION_KEYS);
  const { x, y, z, width, height, depth } = value as Region;
  checkedRegion.x = optionalSize(x, method, 'options.region.x');
  checkedRegion.y = optionalSize(y, method, 'options.region.y');
  checkedRegion.z = optionalSize(z, method, 'options.region.z');
  checkedRegion.width = optionalSize(width, method, 'options.region.width');
  checkedRegion.height = optionalSize(height, method, 'options.region.height');
  checkedRegion.depth = optionalSize(depth, method, 'options.region.depth');
  return checkedRegion;
}

function readOptions(value: unknown, method: string, more: readonly string[]): CopyOptions | undefined {
  checkKeys(value, method, 'options', OPTION_KEYS, more);
  const { offset, length, region, plane, rowPitch, depthPitch, flipY, swapRedBlue } = value as CopyOptions;
  const hasNoPart =
    offset === undefined && length === undefined && region === undefined && plane === undefined;
  const hasNoPitch = rowPitch === undefined && depthPitch === undefined;
  if (hasNoPart && hasNoPitch && flipY === undefined && swapRedBlue === undefined) return undefined;
  checked.region = region === undefined ? undefined : readRegion(region, method);
  checked.offset = optionalSize(offset, method, 'options.offset');
  checked.length = optionalSize(length, method, 'options.length');
  checked.plane = optionalSize(plane, method, 'options.plane');
  checked.rowPitch = optionalSize(rowPitch, method, 'options.rowPitch');
  checked.depthPitch = optionalSize(depthPitch, method, 'options.depthPitch');
  checked.flipY = flipY !== undefined && bool.read(flipY, method, 'options.flipY');
  checked.swapRedBlue = swapRedBlue !== undefined && bool.read(swapRedBlue, method, 'options.swapRedBlue');
  return checked;
}

/**
 * A private copy of the options, which holds until the next call. `more` names further ones, which the
 * caller has read already.
 */
export function readCopyOptions(value: unknown, method: string, more = NONE): CopyOptions | undefined {
  return value === undefined ? undefined : readOptions(value, method, more);
}

const offsetOnly = { offset: 0 };

/** The options for which a bare number is short. They hold until the next call. */
export function atOffset(offset: number): CopyOptions {
  offsetOnly.offset = offset;
  return offsetOnly;
}
