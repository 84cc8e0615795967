// The random descriptions, options and data of a sequence.

import fc from 'fast-check';
import { BYTES } from './formats.js';

const roundUp = (size, block) => Math.ceil(size / block) * block;

export class Choices {
  #serial = 0;

  /** Takes the function of `fc.gen()`. */
  constructor(generate) {
    this.between = (min, max) => generate(fc.integer, { min, max });
  }

  oneOf = (items) => items[this.between(0, items.length - 1)];
  oneIn = (count) => this.between(1, count) === count;
  /** A third of all sizes are 1. */
  size = (most) => (this.oneIn(3) ? 1 : this.between(1, most));

  /** Bytes that differ from all earlier ones, and that a driver has no cause to normalise in any format. */
  data(size, { name }) {
    const [least, count] = /FLOAT|SNORM|TYPELESS|^D\d/.test(name) ? [0x10, 0x2c] : [0, 0xe0];
    let state = ++this.#serial;
    return new Uint8Array(size).map(() => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      return least + ((state >>> 16) % count);
    });
  }

  description(format, dimension) {
    const single = { format, dimension, height: 1, depth: 1, mips: 1, slices: 1 };
    if (format === BYTES) return { ...single, width: this.size(3000) };
    // Wide enough for rows on either side of 256 bytes.
    const width = this.size(this.oneOf([9, 80])) * format.across;
    const height = dimension > 1 ? this.size(9) * format.down : 1;
    const depth = dimension > 2 ? this.size(4) : 1;
    const hasMips = format.isCompressed || format.across === 1;
    const mips = hasMips ? this.between(1, 32 - Math.clz32(Math.max(width, height, depth))) : 1;
    const slices = dimension < 3 && format.planes.length === 1 ? this.size(3) : 1;
    return { ...single, width, height, depth, mips, slices };
  }

  /** A start and a length on whole blocks. One that meets the edge may end there or with its block. */
  #run(size, block, mayBeEmpty) {
    const blocks = Math.ceil(size / block);
    const first = this.between(0, blocks - 1);
    const count = mayBeEmpty && this.oneIn(25) ? 0 : this.size(blocks - first);
    const end = (first + count) * block;
    return [first * block, (this.oneIn(2) ? Math.min(end, size) : end) - first * block];
  }

  region(contents, { across, down } = contents.format, mayBeEmpty = false) {
    const [x, width] = this.#run(contents.width, across, mayBeEmpty);
    const [y, height] = this.#run(contents.height, down, mayBeEmpty);
    const [z, depth] = this.#run(contents.depth, 1, mayBeEmpty);
    return { x, y, z, width, height, depth };
  }

  /** A part of whole blocks that fits two subresources, as a region of each. It may overhang a mip's edge. */
  commonRegion(to, from) {
    const { across, down } = to.format;
    const axes = [
      ['x', 'width', across],
      ['y', 'height', down],
      ['z', 'depth', 1],
    ];
    const regions = [{}, {}];
    for (const [axis, side, block] of axes) {
      const blocks = [to, from].map((contents) => Math.ceil(contents[side] / block));
      const count = this.size(Math.min(...blocks));
      regions.forEach((region, index) => {
        region[axis] = this.between(0, blocks[index] - count) * block;
        region[side] = count * block;
      });
    }
    return regions;
  }

  /** Options of `read` and `write`, and of the helpers that take the same. */
  options(contents) {
    const { format } = contents;
    if (format === BYTES) return this.#range(contents);
    const options = {};
    if (format.planes.length > 1 && !this.oneIn(4)) options.plane = this.between(0, format.planes.length - 1);
    const plane = contents.planes[options.plane ?? 0];
    if (format.planes.length === 1 || 'plane' in options) {
      if (!this.oneIn(4)) options.region = this.#sparse(this.region(contents, plane, true));
      if (!format.isCompressed && this.oneIn(4)) options.flipY = true;
    }
    if (format.isSwappable && this.oneIn(2)) options.swapRedBlue = true;
    if (this.oneIn(3)) options.rowPitch = roundUp(plane.rowBytes + this.between(0, 9), 2);
    if (contents.depth > 1 && this.oneIn(3))
      options.depthPitch = (options.rowPitch ?? plane.rowBytes) * plane.rows + this.between(0, 9);
    return options;
  }

  #sparse(region) {
    const omitted = this.oneOf([[], [], [], ['width'], ['y', 'height'], ['z', 'depth', 'height']]);
    return Object.fromEntries(Object.entries(region).filter(([key]) => !omitted.includes(key)));
  }

  #range(contents) {
    if (this.oneIn(5)) return {};
    const [offset, length] = this.#run(contents.width, 1, true);
    if (this.oneIn(5)) return { offset };
    return { offset, length, swapRedBlue: length % 4 === 0 && this.oneIn(2) };
  }
}
