// The benchmark, on Windows Node. `npm run bench` starts it.

import * as d from 'd3d-bindgen/d3d11';
import { frameReads } from './frames.js';
import { d3d11Writes, d3d12Writes, memoryGrowth, persistentWrites } from './small-writes.js';

const { device, immediateContext } = d.D3D11CreateDevice(
  null,
  d.D3D_DRIVER_TYPE_HARDWARE,
  null,
  0,
  null,
  d.D3D11_SDK_VERSION,
);

await memoryGrowth();
await d3d12Writes();
await d3d11Writes(device, immediateContext);
await persistentWrites();
await frameReads(device, immediateContext);
