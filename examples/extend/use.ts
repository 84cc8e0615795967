// Uses the package that bindings.ts makes. Copy it into that package's folder, or install the package.

import * as d from 'd3d-bindgen/d3d10';

using device = d.D3D10CreateDevice(null, d.D3D10_DRIVER_TYPE_HARDWARE, null, 0, d.D3D10_SDK_VERSION);
console.log(
  `Quality levels at 4 samples: ${device.CheckMultisampleQualityLevels(d.DXGI_FORMAT_R8G8B8A8_UNORM, 4)}`,
);

const format = d.DXGI_FORMAT_UNKNOWN as d.DXGI_FORMAT;
try {
  device.CheckMultisampleQualityLevels(format, 4);
} catch (error) {
  if (!(error instanceof d.PreconditionError)) throw error;
  console.log(`Refused by ${error.rule}`);
}
