// Run by `doctor` on Windows Node: tries to make a device of each version.

import * as d3d10 from 'd3d-bindgen/d3d10';
import * as d3d11 from 'd3d-bindgen/d3d11';
import * as d3d12 from 'd3d-bindgen/d3d12';

const DEVICES = {
  'Direct3D 10': () =>
    d3d10.D3D10CreateDevice(null, d3d10.D3D10_DRIVER_TYPE_HARDWARE, null, 0, d3d10.D3D10_SDK_VERSION),
  'Direct3D 11': () =>
    d3d11.D3D11CreateDevice(null, d3d11.D3D_DRIVER_TYPE_HARDWARE, null, 0, null, d3d11.D3D11_SDK_VERSION)
      .device,
  'Direct3D 12': () => d3d12.D3D12CreateDevice(null, d3d12.D3D_FEATURE_LEVEL_11_0, d3d12.ID3D12Device),
};

for (const [name, create] of Object.entries(DEVICES)) {
  try {
    create().Release();
    console.log(`ok      ${name}: a device was created`);
  } catch (error) {
    console.log(`MISSING ${name}: ${/** @type {Error} */ (error).message}`);
    process.exitCode = 1;
  }
}
