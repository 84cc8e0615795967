// Writes a texture, has the device copy it, maps the copy and checks each pixel.

import assert from 'node:assert/strict';
import * as d from 'd3d-bindgen/d3d11';

const [WIDTH, HEIGHT] = [33, 7];
const colourAt = (x: number, y: number): number[] => [x, y, x ^ y, 255];

const { device, immediateContext: context } = d.D3D11CreateDevice(
  null,
  d.D3D_DRIVER_TYPE_HARDWARE,
  null,
  0,
  null,
  d.D3D11_SDK_VERSION,
);

const description: d.D3D11_TEXTURE2D_DESC = {
  Width: WIDTH,
  Height: HEIGHT,
  MipLevels: 1,
  ArraySize: 1,
  Format: d.DXGI_FORMAT_R8G8B8A8_UNORM,
  SampleDesc: { Count: 1 },
  Usage: d.D3D11_USAGE_STAGING,
};
using source = device.CreateTexture2D({ ...description, CPUAccessFlags: d.D3D11_CPU_ACCESS_WRITE });
using copy = device.CreateTexture2D({ ...description, CPUAccessFlags: d.D3D11_CPU_ACCESS_READ });

const pixels = new Uint8Array(WIDTH * HEIGHT * 4);
for (let y = 0; y < HEIGHT; y++) {
  for (let x = 0; x < WIDTH; x++) pixels.set(colourAt(x, y), (y * WIDTH + x) * 4);
}
context.write(source, 0, pixels);
context.CopyResource(copy, source);

using mapping = context.Map(copy, 0, d.D3D11_MAP_READ, 0);
for (let y = 0; y < HEIGHT; y++) {
  const row = mapping.row(y);
  for (let x = 0; x < WIDTH; x++) assert.deepEqual([...row.subarray(x * 4, x * 4 + 4)], colourAt(x, y));
}
console.log(`All ${WIDTH * HEIGHT} pixels of the ${WIDTH} × ${HEIGHT} texture came back from the device.`);
