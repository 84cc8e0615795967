// Saves the first monitor's desktop as a PNG, through desktop duplication.

import * as d from 'd3d-bindgen/d3d11';
import * as dxgi from 'd3d-bindgen/dxgi';
import { savePng } from './save-png.js';

using factory = dxgi.CreateDXGIFactory1(dxgi.IDXGIFactory1);
using adapter = factory.EnumAdapters1(0);
using output = adapter?.EnumOutputs(0);
if (!output) throw new Error('There is no monitor.');

const { device, immediateContext: context } = d.D3D11CreateDevice(
  adapter,
  d.D3D_DRIVER_TYPE_UNKNOWN,
  null,
  0,
  null,
  d.D3D11_SDK_VERSION,
);
using output1 = output.QueryInterface(dxgi.IDXGIOutput1);
using duplication = output1.DuplicateOutput(device);

/** Frames in which only the pointer moved have no picture. */
function nextPicture(desktop: dxgi.IDXGIOutputDuplication): dxgi.IDXGIResource {
  for (;;) {
    const frame = desktop.AcquireNextFrame(2000);
    if (!frame) throw new Error('The desktop did not change for two seconds.');
    if (frame.frameInfo.LastPresentTime > 0n) return frame.desktopResource;
    frame.desktopResource.Release();
    desktop.ReleaseFrame();
  }
}

using picture = nextPicture(duplication);
using texture = picture.QueryInterface(d.ID3D11Texture2D);
const { Width, Height } = texture.GetDesc();
const rgba = context.readback(texture, 0, null, { swapRedBlue: true });
duplication.ReleaseFrame();
savePng(process.argv[2] ?? 'screenshot.png', Width, Height, rgba);
