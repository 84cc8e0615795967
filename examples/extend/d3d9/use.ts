// Locks a Direct3D 9 surface, through the package that bindings.ts makes. In this folder:
//
//   npx d3d-bindgen generate --docs pages --config bindings.ts --add GetDesktopWindow --out my-d3d
//   npx d3d-bindgen build my-d3d
//   cp use.ts my-d3d && npx d3d-bindgen run my-d3d/use.ts

import * as d from 'd3d-bindgen/d3d9';

const direct3D = d.Direct3DCreate9(d.D3D_SDK_VERSION);
if (!direct3D) throw new Error('Direct3D 9 is not available.');
const { returnedDeviceInterface: device } = direct3D.CreateDevice(
  0,
  d.D3DDEVTYPE_HAL,
  d.GetDesktopWindow(),
  d.D3DCREATE_SOFTWARE_VERTEXPROCESSING,
  { BackBufferWidth: 1, BackBufferHeight: 1, Windowed: true, SwapEffect: d.D3DSWAPEFFECT_DISCARD },
);
const surface = device.CreateOffscreenPlainSurface(3, 2, d.D3DFMT_A8R8G8B8, d.D3DPOOL_SYSTEMMEM);
{
  using mapping = surface.LockRect(null, 0);
  mapping.write(Uint8Array.from({ length: 24 }, (_, index) => index));
  try {
    mapping.row(2);
  } catch (error) {
    console.log(`A third row is refused: ${String(error)}`);
  }
}
using mapping = surface.LockRect(null, d.D3DLOCK_READONLY);
console.log(`The second row: ${mapping.row(1).join(' ')}`);
