import assert from 'node:assert/strict';
import * as d from 'd3d-bindgen/d3d11';
import { judge, race } from './measure.js';
import { cpp } from './rivals.js';

const SIZE = { Width: 3840, Height: 2160 };
const convert = 'rgba8';

interface Route {
  name: string;
  Format: d.DXGI_FORMAT;
  options: d.CopyOptions;
  /** As a multiple of `memcpy` of the output. */
  atMost: number;
}

const ROUTES: Route[] = [
  { name: 'NV12', Format: d.DXGI_FORMAT_NV12, options: { convert }, atMost: 1.3 },
  { name: 'P010', Format: d.DXGI_FORMAT_P010, options: { convert }, atMost: 1.3 },
  { name: '10-bit RGB', Format: d.DXGI_FORMAT_R10G10B10A2_UNORM, options: { convert }, atMost: 1.5 },
  {
    name: 'scRGB',
    Format: d.DXGI_FORMAT_R16G16B16A16_FLOAT,
    options: {
      convert,
      colorSpace: d.DXGI_COLOR_SPACE_RGB_FULL_G10_NONE_P709,
      whiteLevel: 200,
      opaque: true,
    },
    atMost: 4,
  },
  {
    name: 'a quarter turn',
    Format: d.DXGI_FORMAT_B8G8R8A8_UNORM,
    options: { convert, rotate: 90 },
    atMost: 4,
  },
];

function createFrame(
  device: d.ID3D11Device,
  context: d.ID3D11DeviceContext,
  Format: d.DXGI_FORMAT,
): d.ID3D11Texture2D {
  const texture = device.CreateTexture2D({
    ...SIZE,
    Format,
    MipLevels: 1,
    ArraySize: 1,
    SampleDesc: { Count: 1 },
    Usage: d.D3D11_USAGE_STAGING,
    CPUAccessFlags: d.D3D11_CPU_ACCESS_READ | d.D3D11_CPU_ACCESS_WRITE,
  });
  // As half floats, these run from 0 to 4.
  const words = new Uint16Array(d.packedSize({ ...SIZE, Format }).byteLength / 2);
  context.write(
    texture,
    0,
    words.map((_, index) => (index * 40503) % 0x4400),
  );
  return texture;
}

function createIfServed(
  device: d.ID3D11Device,
  context: d.ID3D11DeviceContext,
  { name, Format }: Route,
): d.ID3D11Texture2D | undefined {
  try {
    return createFrame(device, context, Format);
  } catch (error) {
    return void console.log(`Converting ${name}\n  not measured: ${(error as Error).message}`);
  }
}

export async function conversions(device: d.ID3D11Device, context: d.ID3D11DeviceContext): Promise<void> {
  using plain = createFrame(device, context, d.DXGI_FORMAT_R8G8B8A8_UNORM);
  const copied = context.read(plain, 0);
  const into = new Uint8Array(copied.length);
  for (const route of ROUTES) {
    using texture = createIfServed(device, context, route);
    if (!texture) continue;
    const expected = { memcpy: copied, read: context.read(texture, 0, null, route.options) };
    const { memcpy, read } = await race(
      `Converting ${route.name} to RGBA at ${SIZE.Width} × ${SIZE.Height}`,
      {
        times: 1,
        before: () => into.fill(0),
        verify: (name) => assert.equal(Buffer.compare(into, expected[name]), 0),
        contenders: {
          memcpy: (times) =>
            cpp.readRows(context.address, plain.address, into, SIZE.Width * 4, SIZE.Height, times),
          read: () => void context.read(texture, 0, into, route.options),
        },
      },
    );
    judge(`${route.name} / memcpy`, read / memcpy, { atMost: route.atMost });
  }
}
