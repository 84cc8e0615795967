// Has the GPU compose a picture in a BGRA render target, and saves it as a PNG.

import * as d from 'd3d-bindgen/d3d11';
import { savePng } from './save-png.js';

const [WIDTH, HEIGHT, TILE] = [330, 130, 90];
const COLOURS = [
  [1, 0, 0, 1],
  [0, 1, 0, 1],
  [0, 0, 1, 1],
];

const { device, immediateContext: context } = d.D3D11CreateDevice(
  null,
  d.D3D_DRIVER_TYPE_HARDWARE,
  null,
  0,
  null,
  d.D3D11_SDK_VERSION,
);

function filled(Width: number, Height: number, colour: number[]): d.ID3D11Texture2D {
  const texture = device.CreateTexture2D({
    Width,
    Height,
    MipLevels: 1,
    ArraySize: 1,
    Format: d.DXGI_FORMAT_B8G8R8A8_UNORM,
    SampleDesc: { Count: 1 },
    BindFlags: d.D3D11_BIND_RENDER_TARGET,
  });
  using target = device.CreateRenderTargetView(texture);
  context.ClearRenderTargetView(target, colour);
  return texture;
}

using picture = filled(WIDTH, HEIGHT, [0.1, 0.1, 0.1, 1]);
COLOURS.forEach((colour, index) => {
  using tile = filled(TILE, TILE, colour);
  context.CopySubresourceRegion(picture, 0, 15 + index * (TILE + 15), 10 + index * 10, 0, tile, 0);
});

// A render target cannot be mapped, so this goes through a staging texture.
const rgba = await context.readAsync(picture, 0, null, { swapRedBlue: true, timeout: 5000 });
savePng(process.argv[2] ?? 'readback.png', WIDTH, HEIGHT, rgba);
