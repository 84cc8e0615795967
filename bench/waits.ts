import { syncBuiltinESMExports } from 'node:module';
import timers from 'node:timers/promises';
import * as d3d11 from 'd3d-bindgen/d3d11';
import * as d from 'd3d-bindgen/d3d12';
import { judge, median, show } from './measure.js';

const TICK_MILLISECONDS = 16;
const WORK_MILLISECONDS = 3;
const ROUNDS = 41;
const COPY_BYTES = 2 ** 20;
const FOUR_BYTES = { length: 4 };

/** A GPU that is given a number of copies, and the two ways to read what follows them. */
interface Gpu {
  start(copies: number): void;
  readback(): unknown;
  readAsync(): Promise<unknown>;
}

/** Rounds the delays of `setTimeout` up to a tick, as Windows does. */
function coarsenTimers(): Disposable {
  const coarse = (delay = 1): number => Math.ceil(Math.max(delay, 1) / TICK_MILLISECONDS) * TICK_MILLISECONDS;
  const [plain, promised] = [globalThis.setTimeout, timers.setTimeout];
  const install = (global: unknown, ofPromises: unknown): void => {
    Object.assign(globalThis, { setTimeout: global });
    Object.assign(timers, { setTimeout: ofPromises });
    syncBuiltinESMExports();
  };
  install(
    (callback: () => void, delay?: number) => plain(callback, coarse(delay)),
    (delay?: number) => promised(coarse(delay)),
  );
  return { [Symbol.dispose]: () => install(plain, promised) };
}

/** The median milliseconds until each form has the bytes. The blocking one returns when the work ends. */
async function time(
  gpu: Gpu,
  copies: number,
  rounds: number,
): Promise<Record<'readback' | 'readAsync', number>> {
  const samples = { readback: [] as number[], readAsync: [] as number[] };
  for (let round = 0; round < rounds; round++) {
    for (const form of ['readback', 'readAsync'] as const) {
      gpu.start(copies);
      const start = performance.now();
      await gpu[form]();
      samples[form].push(performance.now() - start);
    }
  }
  return { readback: median(samples.readback), readAsync: median(samples.readAsync) };
}

async function lateness(title: string, gpu: Gpu): Promise<void> {
  let copies = 1;
  const isTooShort = async (): Promise<boolean> =>
    Math.min(...Object.values(await time(gpu, copies, 9))) < WORK_MILLISECONDS;
  while (copies < 10_000 && (await isTooShort())) copies = Math.ceil(copies * 1.3);
  const { readback, readAsync } = await time(gpu, copies, ROUNDS);
  console.log(`${title}: waiting for a read, with timers of ${TICK_MILLISECONDS} ms`);
  show('the work ends after (ms)', readback);
  judge('readAsync resolves later by (ms)', readAsync - readback, { atMost: 2 });
}

async function waitsOfD3D12(): Promise<void> {
  using device = d.D3D12CreateDevice(null, d.D3D_FEATURE_LEVEL_11_0, d.ID3D12Device);
  using queue = device.CreateCommandQueue({}, d.ID3D12CommandQueue);
  const kind = { Dimension: d.D3D12_RESOURCE_DIMENSION_BUFFER, Layout: d.D3D12_TEXTURE_LAYOUT_ROW_MAJOR };
  const desc = {
    ...kind,
    Width: COPY_BYTES,
    Height: 1,
    DepthOrArraySize: 1,
    MipLevels: 1,
    SampleDesc: { Count: 1 },
  };
  const create = (): d.ID3D12Resource =>
    device.CreateCommittedResource({ Type: d.D3D12_HEAP_TYPE_DEFAULT }, 0, desc, 0, null, d.ID3D12Resource);
  using from = create();
  using to = create();
  await lateness('D3D12', {
    start(copies) {
      using allocator = device.CreateCommandAllocator(0, d.ID3D12CommandAllocator);
      using list = device.CreateCommandList(0, 0, allocator, null, d.ID3D12GraphicsCommandList);
      for (let left = copies; left > 0; left--) list.CopyResource(to, from);
      list.Close();
      queue.ExecuteCommandLists([list]);
    },
    readback: () => queue.readback(to, 0, null, FOUR_BYTES),
    readAsync: () => queue.readAsync(to, 0, null, FOUR_BYTES),
  });
}

export async function waits(device: d3d11.ID3D11Device, context: d3d11.ID3D11DeviceContext): Promise<void> {
  using _timers = coarsenTimers();
  await waitsOfD3D12();
  const desc = { ByteWidth: COPY_BYTES, BindFlags: d3d11.D3D11_BIND_VERTEX_BUFFER };
  using from = device.CreateBuffer(desc, { pSysMem: new Uint8Array(COPY_BYTES) });
  using to = device.CreateBuffer(desc);
  await lateness('D3D11', {
    start(copies) {
      for (let left = copies; left > 0; left--) context.CopyResource(to, from);
    },
    readback: () => context.readback(to, 0, null, FOUR_BYTES),
    readAsync: () => context.readAsync(to, 0, null, FOUR_BYTES),
  });
}
