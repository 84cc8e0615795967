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

/** Refuses what is no object or has other fields. False when all its fields are plainly among `more`. */
function checkKeys(
  value: unknown,
  method: string,
  name: string,
  keys: readonly string[],
  more = NONE,
): boolean {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value))
    throw wrongType(method, name, 'an object', value);
  // The getters of a class are not enumerated.
  let mayHaveKeys = Object.getPrototypeOf(value) !== Object.prototype;
  for (const key in value) {
    if (key === more[0] || more.includes(key)) continue;
    if (!keys.includes(key)) throw unknownField(method, name, key, [...keys, ...more]);
    mayHaveKeys = true;
  }
  return mayHaveKeys;
}

function optionalSize(value: unknown, method: string, name: string): number | undefined {
  return value === undefined ? undefined : size.read(value, method, name);
}

function readRegion(value: unknown, method: string): Region {
  checkKeys(value, method, 'options.region', REGION_KEYS);
  const given = value as Record<string, unknown>;
  return Object.fromEntries(
    REGION_KEYS.map((key) => [key, optionalSize(given[key], method, `options.region.${key}`)]),
  );
}

/** A private copy of the options. `more` names further ones, which the caller reads itself. */
export function readCopyOptions(value: unknown, method: string, more = NONE): CopyOptions | undefined {
  return value === undefined || !checkKeys(value, method, 'options', OPTION_KEYS, more)
    ? undefined
    : copyOf(value, method);
}

function copyOf(value: unknown, method: string): CopyOptions {
  const { offset, length, region, plane, rowPitch, depthPitch, flipY, swapRedBlue } = value as CopyOptions;
  return {
    offset: optionalSize(offset, method, 'options.offset'),
    length: optionalSize(length, method, 'options.length'),
    region: region === undefined ? undefined : readRegion(region, method),
    plane: optionalSize(plane, method, 'options.plane'),
    rowPitch: optionalSize(rowPitch, method, 'options.rowPitch'),
    depthPitch: optionalSize(depthPitch, method, 'options.depthPitch'),
    flipY: flipY !== undefined && bool.read(flipY, method, 'options.flipY'),
    swapRedBlue: swapRedBlue !== undefined && bool.read(swapRedBlue, method, 'options.swapRedBlue'),
  };
}
