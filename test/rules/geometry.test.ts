import { expect, test } from 'vitest';
import { formatOf, isTypelessFormat, typedFormatOf } from '../../runtime/layout/formats.js';
import {
  boxFits,
  copyFills,
  copyFits,
  hostBytes,
  rowsApart,
  sameExtent,
  totalFits,
} from '../../runtime/layout/geometry.js';
import { Shape } from '../../runtime/layout/shape.js';
import { builtInHeaders } from '../../generator/headers/cache.js';

const formats: Record<string, number> = builtInHeaders().get('DXGI_FORMAT').members;
const shapeOf = (name: string, width: number, height: number, more = {}) =>
  new Shape({ dimension: 2, width, height, format: formats[`DXGI_FORMAT_${name}`], ...more });
const volume = shapeOf('R8G8B8A8_UNORM', 4, 3, { dimension: 3, depth: 2, mipLevels: 2 });
const box = (left, top, front, right, bottom, back) => ({ left, top, front, right, bottom, back });

test('the bytes that a box spans count every slice', () => {
  expect(hostBytes(volume, 0, null, 20, 100)).toBe(100 + 2 * 20 + 16);
  expect(hostBytes(volume, 0, null, 20, null)).toBe(60 + 2 * 20 + 16);
  expect(hostBytes(volume, 0, box(1, 1, 0, 2, 2, 2), 0, 32)).toBe(36);
});

test('rows and slices that overlap span up to the end of the last row, but are not apart', () => {
  for (const [rowPitch, depthPitch, span, apart] of [
    [0, 0, 16, false],
    [15, 48, 94, false],
    [16, 47, 95, false],
    [16, 48, 96, true],
  ] as const) {
    expect(hostBytes(volume, 0, null, rowPitch, depthPitch)).toBe(span);
    expect(rowsApart(volume, 0, null, rowPitch, depthPitch)).toBe(apart);
  }
  expect(hostBytes(shapeOf('NV12', 8, 8), 0, null, 7, 0)).toBe(Infinity);
});

test('a span is the one that a mapping has, in every format, mip and plane', () => {
  for (const name of Object.keys(formats).map((each) => each.replace('DXGI_FORMAT_', ''))) {
    for (const separatePlanes of [false, true]) {
      const shape = shapeOf(name, 24, 12, { mipLevels: 0, arraySize: 2, separatePlanes });
      for (let index = 0; index <= shape.subresources; index++) {
        const span = shape.layout(index)?.span(514, 0) ?? Infinity;
        expect(hostBytes(shape, index, null, 514, 0), `${name} ${index}`).toBe(span);
      }
    }
  }
});

test('a box or a copy must fit in depth, at each mip', () => {
  expect([2, 3].map((back) => boxFits(volume, 0, box(0, 0, 0, 1, 1, back)))).toEqual([true, false]);
  expect([1, 2].map((back) => boxFits(volume, 1, box(0, 0, 0, 1, 1, back)))).toEqual([true, false]);
  expect([1, 2].map((z) => copyFits(volume, 0, 0, 0, z, volume, 1, null))).toEqual([true, false]);
});

test('a mip smaller than a block is copied as one block', () => {
  const blocks = shapeOf('BC1_UNORM', 16, 16, { mipLevels: 0 });
  expect([4, 12, 14, 16].map((x) => copyFits(blocks, 0, x, 4, 0, blocks, 3, null))).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect([1, 2, 4, 5].map((end) => boxFits(blocks, 3, box(0, 0, 0, end, 4, 1)))).toEqual([
    false,
    true,
    true,
    false,
  ]);
});

test('a copy fills its destination only from the origin and at full size', () => {
  const [small, large] = [shapeOf('R32_FLOAT', 4, 4), shapeOf('R32_FLOAT', 4, 8)];
  expect(copyFills(small, 0, 0, 0, 0, large, 0, box(0, 4, 0, 4, 8, 1))).toBe(true);
  expect(copyFills(large, 0, 0, 0, 0, small, 0, null)).toBe(false);
  expect(copyFills(small, 0, 1, 0, 0, small, 0, null)).toBe(false);
});

test('blocks stand for texels only while they do so at every mip', () => {
  const pair = (blocks: number, mipLevels: number) =>
    sameExtent(
      shapeOf('BC1_UNORM', 4 * blocks, 4 * blocks, { mipLevels }),
      shapeOf('R32G32_UINT', blocks, blocks, { mipLevels }),
    );
  expect([pair(4, 3), pair(3, 1), pair(3, 2)]).toEqual([true, true, false]);
});

test('the total counts slices, mips, planes and the padding of rows', () => {
  const least = (shape: Shape, bytes: number) => [totalFits(shape, bytes - 1), totalFits(shape, bytes)];
  expect(least(shapeOf('R8G8B8A8_UNORM', 16, 16, { arraySize: 3, mipLevels: 2 }), 3840)).toEqual([
    false,
    true,
  ]);
  expect(least(shapeOf('NV12', 16, 16), 384)).toEqual([false, true]);
  expect(least(shapeOf('R8_UNORM', 1, 64), 256)).toEqual([false, true]);
});

test('the formats that are typeless say so in their names, and a float or unorm format stands for them', () => {
  const names = new Map(Object.entries(formats).map(([name, value]) => [value, name]));
  for (const [value, name] of names) {
    expect(isTypelessFormat(value), name).toBe(name.includes('TYPELESS'));
    const typed = typedFormatOf(value);
    if (!/TYPELESS/.test(name) || /G8X24|R24|X24|X8X24/.test(name)) expect(typed, name).toBe(value);
    else expect(names.get(typed)).toMatch(new RegExp(`^${name.replace('TYPELESS', '(FLOAT|UNORM|UF16)')}$`));
    expect(formatOf(typed)).toBe(formatOf(value));
  }
});
