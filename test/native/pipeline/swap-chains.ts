import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import * as dxgi from 'd3d-bindgen/dxgi';
import { RGBA, context, device, proxy } from '../support.js';
import { assertRefused } from './support.js';

const adapter = device.QueryInterface(dxgi.IDXGIDevice).GetAdapter();
const factory = adapter.GetParent(dxgi.IDXGIFactory2);
const BUFFERS = {
  SampleDesc: { Count: 1 },
  BufferUsage: dxgi.DXGI_USAGE_RENDER_TARGET_OUTPUT,
  BufferCount: 1,
};
const chainOn = (window, more) =>
  factory.CreateSwapChainForHwnd(device, window, { ...BUFFERS, Format: RGBA, ...more }, null, null);

function paint(chain, colour) {
  using back = chain.GetBuffer(0, d.ID3D11Texture2D);
  using view = device.CreateRenderTargetView(back, null);
  context.ClearRenderTargetView(view, colour);
  return context.readback(back, 0);
}

test('a swap chain has the size of its window, until it is resized', () => {
  const window = proxy.createWindow(40, 30);
  using chain = chainOn(window);
  assert.equal(chain.GetHwnd(), window.readBigUInt64LE());
  assert.deepEqual(paint(chain, [1, 1, 1, 1]), new Uint8Array(40 * 30 * 4).fill(255));
  chain.ResizeBuffers(0, 8, 4, dxgi.DXGI_FORMAT_UNKNOWN, 0);
  assert.deepEqual(paint(chain, [0, 0, 0, 0]), new Uint8Array(8 * 4 * 4));
  assertRefused(() => chain.ResizeBuffers(0, 1 << 20, 4, 0, 0), /at most 16384/);
  assert.throws(() => chainOn(null), /needs hWnd not to be null/);
});

test('a buffer that outlives a resize is never read at the wrong size', () => {
  using chain = chainOn(proxy.createWindow(40, 30));
  using back = chain.GetBuffer(0, d.ID3D11Texture2D);
  context.readback(back, 0);
  try {
    chain.ResizeBuffers(0, 8, 4, 0, 0);
  } catch (error) {
    assert.equal(error.code, 'DXGI_ERROR_INVALID_CALL');
  }
  assert.equal(context.readback(back, 0).length, 40 * 30 * 4);
});

test('Present shows frames', () => {
  using chain = chainOn(proxy.createWindow(40, 30));
  for (let frame = 0; frame < 3; frame++) {
    paint(chain, [frame / 2, 0, 0, 1]);
    assert.ok([dxgi.S_OK, dxgi.DXGI_STATUS_OCCLUDED].includes(chain.Present(0, 0)));
  }
  assertRefused(() => chain.Present(5, 0), /SyncInterval/);
});

test('one call makes a device with its swap chain', () => {
  const description = {
    ...BUFFERS,
    BufferDesc: { Format: RGBA },
    OutputWindow: proxy.createWindow(24, 16),
    Windowed: true,
  };
  const made = d.D3D11CreateDeviceAndSwapChain(
    null,
    d.D3D_DRIVER_TYPE_HARDWARE,
    null,
    0,
    null,
    d.D3D11_SDK_VERSION,
    description,
  );
  assert.equal(made.featureLevel, made.device.GetFeatureLevel());
  assert.equal(made.swapChain.GetDesc().BufferDesc.Width, 24);
  for (const object of [made.swapChain, made.immediateContext, made.device]) object.Release();
});

test("the display modes include the desktop's", () => {
  using output = adapter.EnumOutputs(0);
  const { left, right } = output.GetDesc().DesktopCoordinates;
  assert.ok(
    output.GetDisplayModeList(RGBA, 0).some(({ Width, Format }) => Width === right - left && Format === RGBA),
  );
});
