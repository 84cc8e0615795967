import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { afterEach } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import * as d3d10 from 'd3d-bindgen/d3d10';
import * as d from 'd3d-bindgen/d3d11';
import * as d3d12 from 'd3d-bindgen/d3d12';
import { demand, has } from './driver.js';

const module = { exports: {} };
process.dlopen(module, process.env.D3D_BINDGEN_TEST_PROXY);
export const proxy = module.exports;

afterEach(() => {
  proxy.reset();
  d.configureRules('throw');
});

export function createDevice11() {
  const { device, immediateContext } = d.D3D11CreateDevice(
    null,
    d.D3D_DRIVER_TYPE_HARDWARE,
    null,
    0,
    null,
    d.D3D11_SDK_VERSION,
  );
  return { device, context: immediateContext };
}

export const createDevice10 = () =>
  d3d10.D3D10CreateDevice(null, d3d10.D3D10_DRIVER_TYPE_HARDWARE, null, 0, d3d10.D3D10_SDK_VERSION);

export const { device, context } = createDevice11();
proxy.interceptD3D11(device.address);

export const STAGING = {
  Usage: d.D3D11_USAGE_STAGING,
  CPUAccessFlags: d.D3D11_CPU_ACCESS_READ | d.D3D11_CPU_ACCESS_WRITE,
};
export const DYNAMIC = { Usage: d.D3D11_USAGE_DYNAMIC, CPUAccessFlags: d.D3D11_CPU_ACCESS_WRITE };
export const SAMPLED = {
  Usage: d.D3D11_USAGE_DEFAULT,
  CPUAccessFlags: 0,
  BindFlags: d.D3D11_BIND_SHADER_RESOURCE,
};
export const RGBA = d.DXGI_FORMAT_R8G8B8A8_UNORM;

export const desc2D = (Width, Height, more = {}) => ({
  Width,
  Height,
  MipLevels: 1,
  ArraySize: 1,
  Format: RGBA,
  SampleDesc: { Count: 1 },
  ...STAGING,
  ...more,
});
export const texture2D = (width, height, more = {}, data = null) =>
  device.CreateTexture2D(desc2D(width, height, more), data);
export const buffer = (ByteWidth, more = STAGING) => device.CreateBuffer({ ByteWidth, ...more });

/** Bytes in which a misplaced row or pixel shows. */
export const pattern = (length, seed = 0) =>
  Uint8Array.from({ length }, (_, index) => (index * 7 + (index >> 8) * 13 + seed) & 0xff);

export const HEAPS = {
  default: [{ Type: d3d12.D3D12_HEAP_TYPE_DEFAULT }, 0],
  upload: [{ Type: d3d12.D3D12_HEAP_TYPE_UPLOAD }, d3d12.D3D12_RESOURCE_STATE_GENERIC_READ],
  readback: [{ Type: d3d12.D3D12_HEAP_TYPE_READBACK }, d3d12.D3D12_RESOURCE_STATE_COPY_DEST],
  ...Object.fromEntries(
    Object.entries({ writeBack: 3, writeCombined: 2, hidden: 1 }).map(([name, CPUPageProperty]) => [
      name,
      [
        {
          Type: d3d12.D3D12_HEAP_TYPE_CUSTOM,
          CPUPageProperty,
          MemoryPoolPreference: d3d12.D3D12_MEMORY_POOL_L0,
        },
        0,
      ],
    ]),
  ),
};

/** A Direct3D 12 device with a queue, and short ways to use them. Using one demands `d3d12`. */
export class Gpu12 {
  #device;
  #queue;

  constructor({ intercept = true } = {}) {
    if (!has('d3d12')) return;
    this.#device = d3d12.D3D12CreateDevice(null, d3d12.D3D_FEATURE_LEVEL_11_0, d3d12.ID3D12Device);
    this.#queue = this.#device.CreateCommandQueue({}, d3d12.ID3D12CommandQueue);
    if (!intercept) return;
    using resource = this.buffer('upload', 4);
    proxy.interceptD3D12(resource.address);
  }

  get device() {
    demand('d3d12');
    return this.#device;
  }

  get queue() {
    demand('d3d12');
    return this.#queue;
  }

  resource(heap, desc) {
    const [properties, state] = HEAPS[heap];
    const whole = { Height: 1, DepthOrArraySize: 1, MipLevels: 1, SampleDesc: { Count: 1 }, ...desc };
    return this.device.CreateCommittedResource(properties, 0, whole, state, null, d3d12.ID3D12Resource);
  }

  buffer(heap, Width) {
    return this.resource(heap, {
      Dimension: d3d12.D3D12_RESOURCE_DIMENSION_BUFFER,
      Width,
      Layout: d3d12.D3D12_TEXTURE_LAYOUT_ROW_MAJOR,
    });
  }

  texture(heap, Width, Height, more = {}) {
    return this.resource(heap, {
      Dimension: d3d12.D3D12_RESOURCE_DIMENSION_TEXTURE2D,
      Width,
      Height,
      Format: RGBA,
      ...more,
    });
  }

  fence() {
    return this.device.CreateFence(0, 0, d3d12.ID3D12Fence);
  }

  allocator() {
    return this.device.CreateCommandAllocator(0, d3d12.ID3D12CommandAllocator);
  }

  list(allocator) {
    return this.device.CreateCommandList(0, 0, allocator, null, d3d12.ID3D12GraphicsCommandList);
  }

  submit(record) {
    using allocator = this.allocator();
    using list = this.list(allocator);
    record(list);
    list.Close();
    this.queue.ExecuteCommandLists([list]);
  }

  finish() {
    using fence = this.fence();
    this.queue.Signal(fence, 1);
    fence.SetEventOnCompletion(1, null);
  }
}

export async function collectUntil(isDone) {
  for (let attempt = 0; attempt < 200 && !isDone(); attempt++) {
    globalThis.gc();
    await setTimeout(5);
  }
  assert.ok(isDone(), 'the garbage was not collected');
}

/** Runs code in a worker that has a device, its context and a watched staging buffer. */
export function startWorker(body) {
  const entry = createRequire(import.meta.url).resolve('d3d-bindgen/d3d11');
  const source = `
    const { parentPort } = require('node:worker_threads');
    const d = require(${JSON.stringify(entry)});
    const proxy = { exports: {} };
    process.dlopen(proxy, process.env.D3D_BINDGEN_TEST_PROXY);
    const { device, immediateContext: context } = d.D3D11CreateDevice(null, 1, null, 0, null, 7);
    const resource = device.CreateBuffer({ ByteWidth: 64, Usage: 3, CPUAccessFlags: 0x30000 });
    proxy.exports.watch(resource.address);
    ${body}`;
  return new Worker(source, { eval: true });
}

export function assertBreaks(id, call) {
  assert.throws(call, (error) => {
    assert.ok(error instanceof d.PreconditionError, error);
    assert.match(error.rule, id);
    return true;
  });
}

/** Set when the suite runs as on a host that forbids external buffers. */
const copiesViews = Boolean(process.env.FORBID_EXTERNAL_BUFFERS);
{
  using resource = buffer(4);
  const isZeroCopy = () => {
    using mapping = context.Map(resource, 0, d.D3D11_MAP_READ, 0);
    return mapping.zeroCopy;
  };
  assert.ok(isZeroCopy());
  if (copiesViews) proxy.forbidExternalBuffers(`win32-${process.arch}.node`);
  assert.equal(isZeroCopy(), !copiesViews);
  proxy.reset();
}
