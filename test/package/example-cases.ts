// The examples that need what Wine lacks, on Windows Node with the proxy.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import * as dxgi from 'd3d-bindgen/dxgi';
import { SharedTextureReader } from '../../examples/electron-shared-texture.js';
import { SAMPLED, desc2D, proxy } from '../native/support.js';

test('a shared BGRA texture comes back as RGBA', async () => {
  const reader = new SharedTextureReader();
  const description = desc2D(2, 1, { ...SAMPLED, Format: d.DXGI_FORMAT_B8G8R8A8_UNORM });
  using texture = reader.device.CreateTexture2D(description, {
    pSysMem: Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8),
    SysMemPitch: 8,
  });
  const handle = Buffer.alloc(8);
  handle.writeBigUInt64LE(proxy.share(reader.device.address, texture.address));
  assert.deepEqual(await reader.read(handle), {
    width: 2,
    height: 1,
    rgba: Uint8Array.of(3, 2, 1, 4, 7, 6, 5, 8),
  });
});

test('the screenshot example runs', async () => {
  proxy.emulateDuplication(
    dxgi.CreateDXGIFactory1(dxgi.IDXGIFactory1).EnumAdapters1(0).EnumOutputs(0).address,
  );
  process.argv[2] = process.env.SCREENSHOT;
  await assert.doesNotReject(import('../../examples/screenshot.js'));
});
