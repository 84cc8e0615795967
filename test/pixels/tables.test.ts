// What the drivers of the tests cannot show: Direct3D 12's separate planes, and the table of colour spaces.

import { expect, test } from 'vitest';
import * as dxgi from '../../generated/ts/dxgi/constants.js';
import { Shape } from '../../runtime/layout/shape.js';
import { COLOR_SPACE_NAMES } from '../../runtime/pixels/color-spaces.js';
import { conversionForRead } from '../../runtime/pixels/conversion.js';
import { Numeric } from '../../runtime/pixels/encodings.js';

/** The bytes of a texel, and the index, kind and bits of its one channel. */
function loaded(format, plane, viewFormat?) {
  const layout = new Shape({
    dimension: 2,
    width: 4,
    height: 4,
    mipLevels: 2,
    format,
    separatePlanes: true,
  }).layout(2 * plane);
  const { texelBytes, channels } = conversionForRead('read', layout, 'rgba32f', { viewFormat }).texture;
  return [
    texelBytes,
    ...channels.flatMap(({ numeric, firstBit, bits }, index) =>
      bits ? [index, numeric, firstBit, bits] : [],
    ),
  ];
}

test('depth is red, and stencil green', () => {
  expect(loaded(dxgi.DXGI_FORMAT_D32_FLOAT_S8X24_UINT, 0)).toEqual([4, 0, Numeric.Float, 0, 32]);
  expect(loaded(dxgi.DXGI_FORMAT_D24_UNORM_S8_UINT, 0)).toEqual([4, 0, Numeric.Unorm, 0, 24]);
  expect(loaded(dxgi.DXGI_FORMAT_D24_UNORM_S8_UINT, 1)).toEqual([1, 1, Numeric.Uint, 0, 8]);
  expect(loaded(dxgi.DXGI_FORMAT_R24G8_TYPELESS, 1, dxgi.DXGI_FORMAT_X24_TYPELESS_G8_UINT)).toEqual([
    1,
    1,
    Numeric.Uint,
    0,
    8,
  ]);
});

test('a view of the other plane is refused, and so is one plane of a video frame', () => {
  const typeless = dxgi.DXGI_FORMAT_R24G8_TYPELESS;
  expect(() => loaded(typeless, 0, dxgi.DXGI_FORMAT_X24_TYPELESS_G8_UINT)).toThrow(
    /which is the depth plane/,
  );
  expect(() => loaded(typeless, 1, dxgi.DXGI_FORMAT_R24_UNORM_X8_TYPELESS)).toThrow(
    /which is the stencil plane/,
  );
  expect(() => loaded(dxgi.DXGI_FORMAT_NV12, 0)).toThrow(/needs both planes of DXGI_FORMAT_NV12/);
});

test("the colour spaces have the headers' values", () => {
  expect(COLOR_SPACE_NAMES.map((name) => dxgi[`DXGI_COLOR_SPACE_${name}`])).toEqual([
    ...COLOR_SPACE_NAMES.keys(),
  ]);
});
