// The benchmark, on Windows Node. `npm run bench` starts it, and `npm run bench -- calls` one part.

import * as d from 'd3d-bindgen/d3d11';
import { d3d11Calls } from './calls-d3d11.js';
import { d3d12Calls } from './calls-d3d12.js';
import { conversions } from './conversions.js';
import { draws } from './draws.js';
import { frameReads } from './frames.js';
import { growth } from './growth.js';
import { waits } from './waits.js';

const { device, immediateContext } = d.D3D11CreateDevice(
  null,
  d.D3D_DRIVER_TYPE_HARDWARE,
  null,
  0,
  null,
  d.D3D11_SDK_VERSION,
);

const PARTS = {
  async writes() {
    // It makes a Direct3D 12 device as it loads, and the other parts run on DXVK too.
    const { d3d11Writes, d3d12Writes, memoryGrowth, persistentWrites } = await import('./small-writes.js');
    await memoryGrowth();
    await d3d12Writes();
    await d3d11Writes(device, immediateContext);
    await persistentWrites();
  },
  async calls() {
    await d3d12Calls();
    await d3d11Calls(device, immediateContext);
  },
  draws: () => draws(device, immediateContext),
  frames: () => frameReads(device, immediateContext),
  conversions: () => conversions(device, immediateContext),
  growth: () => growth(device, immediateContext),
  waits: () => waits(device, immediateContext),
};

const chosen = process.argv.slice(3);
for (const [name, part] of Object.entries(PARTS))
  if (chosen.length === 0 || chosen.includes(name)) await part();
