// Fills a Direct3D 10 Texture1D with float texels, and reads them through a typed view.

import assert from 'node:assert/strict';
import * as d from 'd3d-bindgen/d3d10';

const WIDTH = 5;

using device = d.D3D10CreateDevice(null, d.D3D10_DRIVER_TYPE_HARDWARE, null, 0, d.D3D10_SDK_VERSION);
using ramp = device.CreateTexture1D({
  Width: WIDTH,
  MipLevels: 1,
  ArraySize: 1,
  Format: d.DXGI_FORMAT_R32G32B32A32_FLOAT,
  Usage: d.D3D10_USAGE_STAGING,
  CPUAccessFlags: d.D3D10_CPU_ACCESS_READ | d.D3D10_CPU_ACCESS_WRITE,
});

const texels = Float32Array.from({ length: WIDTH * 4 }, (_, index) =>
  index % 4 === 3 ? 1 : (index >> 2) / (WIDTH - 1),
);
ramp.write(0, texels);

using mapping = ramp.Map(0, d.D3D10_MAP_READ, 0);
const floats = mapping.view(Float32Array);
assert.deepEqual(floats, texels);
console.log(`The middle texel is ${floats.subarray(8, 12).join(', ')}.`);
