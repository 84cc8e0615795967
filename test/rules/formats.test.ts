import { expect, test } from 'vitest';
import { builtInHeaders } from '../../generator/headers/cache.js';
import { formatsCompatible } from '../../runtime/layout/formats.js';
import { Shape } from '../../runtime/layout/shape.js';

const formats: Record<string, number> = builtInHeaders().get('DXGI_FORMAT').members;
const shapeOf = (name: string, more = {}) =>
  new Shape({ dimension: 2, width: 16, height: 8, format: formats[`DXGI_FORMAT_${name}`], ...more });

/** Bits for each texel, where the name does not spell them out. */
const BITS = {
  BC1: 4,
  BC2: 8,
  BC3: 8,
  BC4: 4,
  BC5: 8,
  BC6H: 8,
  BC7: 8,
  R8G8_B8G8: 16,
  G8R8_G8B8: 16,
  AYUV: 32,
  Y410: 32,
  Y416: 64,
  NV12: 12,
  P010: 24,
  P016: 24,
  YUY2: 16,
  Y210: 32,
  Y216: 32,
  NV11: 12,
  AI44: 8,
  IA44: 8,
  P208: 16,
  V208: 16,
  V408: 24,
};

test.for(Object.keys(formats).map((name) => name.replace('DXGI_FORMAT_', '')))(
  'the size of %s follows from its name',
  (name) => {
    const layout = shapeOf(name).layout(0);
    if (/UNKNOWN|OPAQUE|FORCE/.test(name)) return expect(layout).toBeUndefined();
    const listed = Object.keys(BITS).find((key) => name.startsWith(key));
    const bits = listed
      ? BITS[listed]
      : [...name.matchAll(/[RGBADSXEP](\d+)/g)].reduce((sum, [, width]) => sum + Number(width), 0);
    expect(layout.packedBytes).toBe((16 * 8 * bits) / 8);
  },
);

test('the chroma of NV11 has half the pitch', () => {
  const layout = shapeOf('NV11').layout(0);
  expect([layout.rowOffset(8, 32), layout.rowOffset(9, 32), layout.span(32, 0)]).toEqual([
    256,
    272,
    256 + 7 * 16 + 8,
  ]);
});

test('planes that are subresources have their own sizes', () => {
  const sizes = (name: string) =>
    [0, 1, 2].map((index) => shapeOf(name, { separatePlanes: true }).layout(index)?.packedBytes);
  expect(sizes('NV12')).toEqual([128, 64, undefined]);
  expect(sizes('D32_FLOAT_S8X24_UINT')).toEqual([512, 128, undefined]);
});

test('a planar layout is unknown where a chroma sample would hang over the edge', () => {
  expect([
    shapeOf('NV12', { height: 1, dimension: 1 }).layout(0),
    shapeOf('NV12', { mipLevels: 0 }).layout(3),
  ]).toEqual([undefined, undefined]);
});

test.for([
  ['R32_FLOAT', 'D32_FLOAT', true],
  ['B8G8R8A8_UNORM', 'B8G8R8A8_TYPELESS', true],
  ['BC1_UNORM', 'R32G32_UINT', true],
  ['B8G8R8A8_UNORM', 'R8G8B8A8_UNORM', false],
  ['BC1_UNORM', 'BC4_UNORM', false],
])('copying between %s and %s: %s', ([first, second, compatible]) => {
  expect(formatsCompatible(shapeOf(first).format, shapeOf(second).format)).toBe(compatible);
});
