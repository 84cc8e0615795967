// What a resource should hold, in plain JavaScript.

export const POISON = 0xee;

const ceil = (size, block) => Math.ceil(size / block);

/** One subresource. Each plane is packed in an array of its own. */
export class Contents {
  constructor(format, width, height, depth) {
    Object.assign(this, { format, width, height, depth });
    this.planes = format.planes.map((plane) => {
      const [rowBytes, rows] = [ceil(width, plane.across) * plane.bytes, ceil(height, plane.down)];
      return { ...plane, rowBytes, rows, data: new Uint8Array(rowBytes * rows * depth) };
    });
  }

  /** The rows that a copy with these options moves, and the size of the array at the other end. */
  strips({ offset, length, region = {}, plane, rowPitch, depthPitch, flipY } = {}) {
    const { x = offset ?? 0, y = 0, z = 0 } = region;
    const { width = length ?? this.width - x, height = this.height - y, depth = this.depth - z } = region;
    const strips = [];
    let start = 0;
    for (const index of plane === undefined ? this.planes.keys() : [plane]) {
      const { across, down, bytes, rowBytes, rows: allRows, data } = this.planes[index];
      const [size, rows] = [ceil(width, across) * bytes, ceil(height, down)];
      const pitch = rowPitch ?? size;
      for (let slice = 0; slice < depth && size > 0; slice++) {
        for (let row = 0; row < rows; row++) {
          const inside = ((z + slice) * allRows + y / down + row) * rowBytes + (x / across) * bytes;
          const at = start + slice * (depthPitch ?? pitch * rows) + (flipY ? rows - 1 - row : row) * pitch;
          strips.push({ bytes: data.subarray(inside, inside + size), at });
        }
      }
      start += pitch * rows;
    }
    return { strips, size: strips.reduce((end, { bytes, at }) => Math.max(end, at + bytes.length), 0) };
  }

  write(data, options = {}) {
    for (const { bytes, at } of this.strips(options).strips)
      bytes.set(turned(data.subarray(at, at + bytes.length), options));
  }

  /** What an array full of `filler` should hold after a read. */
  read(options = {}, filler = 0) {
    const { strips, size } = this.strips(options);
    const result = new Uint8Array(size).fill(filler);
    for (const { bytes, at } of strips) result.set(turned(bytes, options), at);
    return result;
  }

  /** Like `read`, but 0 for each byte that a driver need not keep, such as the X of BGRX, and otherwise 1. */
  significant(options) {
    const mask = new Contents(this.format, this.width, this.height, this.depth);
    for (const { data, bytes } of mask.planes) {
      data.fill(1);
      for (const unused of this.format.unusedBytes)
        for (let at = unused; at < data.length; at += bytes) data[at] = 0;
    }
    return mask.read(options, 1);
  }
}

function turned(bytes, { swapRedBlue }) {
  return swapRedBlue ? bytes.map((_, index) => bytes[index % 2 === 0 ? index ^ 2 : index]) : bytes;
}

/** The contents of each subresource, in Direct3D's order. */
export function contentsOf({ format, width, height, depth, mips, slices }) {
  return Array.from({ length: mips * slices }, (_, index) => {
    const shrink = (size) => Math.max(1, size >> (index % mips));
    return new Contents(format, shrink(width), shrink(height), shrink(depth));
  });
}
