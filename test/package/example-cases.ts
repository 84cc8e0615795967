// The examples that need what Wine lacks, on Windows Node with the proxy.

import assert from 'node:assert/strict';
import { mock, test } from 'node:test';
import * as dxgi from 'd3d-bindgen/dxgi';
import { frameOf } from '../../examples/electron-shared-texture.js';
import { device, proxy } from '../native/support.js';

test('a shared BGRA texture comes back as RGBA, and is released', async () => {
  const pixels = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
  const texture = { format: dxgi.DXGI_FORMAT_B8G8R8A8_UNORM, width: 2, height: 1, pixels, pitch: 8 };
  const ntHandle = Buffer.alloc(8);
  ntHandle.writeBigUInt64LE(proxy.shareForeign(device.address, texture));
  const release = mock.fn();
  assert.deepEqual(await frameOf({ textureInfo: { handle: { ntHandle } }, release }), {
    width: 2,
    height: 1,
    rgba: Uint8Array.of(3, 2, 1, 4, 7, 6, 5, 8),
  });
  assert.equal(release.mock.callCount(), 1);
});

test('the screenshot example runs', async () => {
  proxy.emulateDuplication(
    dxgi.CreateDXGIFactory1(dxgi.IDXGIFactory1).EnumAdapters1(0).EnumOutputs(0).address,
  );
  process.argv[2] = process.env.SCREENSHOT;
  await assert.doesNotReject(import('../../examples/screenshot.js'));
});
