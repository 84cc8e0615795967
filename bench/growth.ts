// Each staged transfer of a part of a large resource, and queue tracking, at one size and at ten times that.

import assert from 'node:assert/strict';
import * as d3d11 from 'd3d-bindgen/d3d11';
import * as d from 'd3d-bindgen/d3d12';
import { judge, race } from './measure.js';
import { createResource } from './scene.js';

const [WIDTH, HEIGHT] = [3840, 2160];
const ROW_BYTES = WIDTH * 4;
/** A tenth more than in proportion is left to the caches. */
const MOST_GROWTH = 11;

const data = Uint8Array.from({ length: ROW_BYTES * 200 }, (_, index) => index % 251);
const into = new Uint8Array(data.length);

async function tenfold(title: string, least: number, work: (size: number) => void): Promise<void> {
  const { small, large } = await race(title, {
    times: 1,
    before: () => undefined,
    verify: () => undefined,
    contenders: { small: () => work(least), large: () => work(10 * least) },
  });
  judge('ten times the size', large / small, { atMost: MOST_GROWTH });
}

/** The last of the transfers reads into `into`, and so shows that all have moved the right bytes. */
async function transfers(what: string, verbs: Record<string, (rows: number) => unknown>): Promise<void> {
  into.fill(0);
  for (const [verb, transfer] of Object.entries(verbs)) await tenfold(`${what}: ${verb}`, 20, transfer);
  assert.equal(Buffer.compare(into, data), 0);
}

const rowsOf = (array: Uint8Array, rows: number): Uint8Array => array.subarray(0, rows * ROW_BYTES);

function signalsBehindAWait(device: d.ID3D12Device, queue: d.ID3D12CommandQueue, count: number): void {
  using gate = device.CreateFence(0, 0, d.ID3D12Fence);
  using fence = device.CreateFence(0, 0, d.ID3D12Fence);
  queue.Wait(gate, 1);
  for (let value = 1; value <= count; value++) queue.Signal(fence, value);
  gate.Signal(1);
  fence.SetEventOnCompletion(count, null);
}

export async function growth(
  device11: d3d11.ID3D11Device,
  context: d3d11.ID3D11DeviceContext,
): Promise<void> {
  const Format = d.DXGI_FORMAT_R8G8B8A8_UNORM;
  const size = { Width: WIDTH, Height: HEIGHT, MipLevels: 1, Format, SampleDesc: { Count: 1 } } as const;
  using texture11 = device11.CreateTexture2D({ ...size, ArraySize: 1 });
  context.UpdateSubresource(texture11, 0, { right: WIDTH, bottom: 200, back: 1 }, data, ROW_BYTES, 0);
  await transfers('D3D11, rows of a texture', {
    readback: (height) => context.readback(texture11, 0, rowsOf(into, height), { region: { height } }),
  });

  using device = d.D3D12CreateDevice(null, d.D3D_FEATURE_LEVEL_11_0, d.ID3D12Device);
  using queue = device.CreateCommandQueue({}, d.ID3D12CommandQueue);
  const plane = { Dimension: d.D3D12_RESOURCE_DIMENSION_TEXTURE2D, Layout: d.D3D12_TEXTURE_LAYOUT_UNKNOWN };
  using texture = createResource(device, d.D3D12_HEAP_TYPE_DEFAULT, { ...size, ...plane });
  await transfers('D3D12, rows of a texture', {
    upload: (height) => queue.upload(texture, 0, rowsOf(data, height), { region: { height } }),
    readback: (height) => queue.readback(texture, 0, rowsOf(into, height), { region: { height } }),
  });
  using buffer = createResource(device, d.D3D12_HEAP_TYPE_DEFAULT, { Width: ROW_BYTES * HEIGHT });
  await transfers('D3D12, a range of a buffer', {
    upload: (rows) => queue.upload(buffer, 0, rowsOf(data, rows)),
    readback: (rows) => queue.readback(buffer, 0, rowsOf(into, rows), { length: rows * ROW_BYTES }),
  });
  await tenfold('D3D12: Signal calls behind a Wait', 400, (count) =>
    signalsBehindAWait(device, queue, count),
  );
}
