import { outOfRange, wrongType } from '../arguments/faults.js';
import { readUint32 } from '../arguments/scalars.js';
import { type Format, formatOf } from '../layout/formats.js';
import { Shape } from '../layout/shape.js';
import { nameOfFormat } from './format-names.js';

export interface FormatInfo {
  /** Such as `DXGI_FORMAT_BC1_UNORM`. */
  name: string;
  /** A block is the smallest part that can be copied. For most formats, it is one texel. */
  blockWidth: number;
  blockHeight: number;
  /** Over all planes. */
  bytesPerBlock: number;
  isCompressed: boolean;
}

/** The description of a texture has these fields. */
export interface TextureSize {
  Format: number;
  Width: number | bigint;
  Height?: number;
  Depth?: number;
}

/** A subresource without padding, as `read` gives it and `write` takes it. */
export interface PackedSize {
  width: number;
  height: number;
  depth: number;
  rowBytes: number;
  /** The rows of a slice: of blocks in a compressed format, and of all planes in a planar one. */
  rowCount: number;
  byteLength: number;
}

function requireFormat(method: string, name: string, format: number): Format {
  const storage = formatOf(readUint32(format, method, name));
  if (storage) return storage;
  throw new RangeError(`${method}: ${nameOfFormat(format)} has no known layout.`);
}

/** How a `DXGI_FORMAT` is stored. */
export function formatInfo(format: number): FormatInfo {
  const { block, planes, compressed = false } = requireFormat('formatInfo', 'format', format);
  const texels = block.across * block.down;
  return {
    name: nameOfFormat(format),
    blockWidth: block.across,
    blockHeight: block.down,
    bytesPerBlock: planes.reduce(
      (sum, { bytes, across, down }) => sum + (bytes * texels) / (across * down),
      0,
    ),
    isCompressed: compressed,
  };
}

/** The size of one mip level of one slice of a texture's array. */
export function packedSize(texture: TextureSize, mipLevel = 0): PackedSize {
  const method = 'packedSize';
  if (typeof texture !== 'object' || texture === null)
    throw wrongType(method, 'texture', 'an object', texture);
  const { Format: format, Width, Height = 1, Depth = 1 } = texture;
  const side = (name: string, value: number | bigint): number => {
    const size = readUint32(typeof value === 'bigint' ? Number(value) : value, method, `texture.${name}`);
    if (size === 0) throw outOfRange(method, `texture.${name}`, 'at least 1', value);
    return size;
  };
  requireFormat(method, 'texture.Format', format);
  const sides = { width: side('Width', Width), height: side('Height', Height), depth: side('Depth', Depth) };
  const shape = new Shape({ dimension: sides.depth > 1 ? 3 : 2, ...sides, mipLevels: 0, format });
  if (readUint32(mipLevel, method, 'mipLevel') >= shape.mipLevels)
    throw outOfRange(method, 'mipLevel', `below ${shape.mipLevels}`, mipLevel);
  const layout = shape.layout(mipLevel);
  if (!layout) throw new RangeError(`${method}: ${nameOfFormat(format)} has no known layout at this size.`);
  return {
    ...layout.extent,
    rowBytes: layout.rowBytes,
    rowCount: layout.rowCount,
    byteLength: layout.packedBytes,
  };
}
