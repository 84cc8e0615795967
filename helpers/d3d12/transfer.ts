import * as c from '../../generated/ts/d3d12/constants.js';
import { ID3D12CommandAllocator } from '../../generated/ts/d3d12/ID3D12CommandAllocator.js';
import type { ID3D12CommandQueue } from '../../generated/ts/d3d12/ID3D12CommandQueue.js';
import { ID3D12Device } from '../../generated/ts/d3d12/ID3D12Device.js';
import { ID3D12Fence } from '../../generated/ts/d3d12/ID3D12Fence.js';
import { ID3D12GraphicsCommandList } from '../../generated/ts/d3d12/ID3D12GraphicsCommandList.js';
import { ID3D12Resource } from '../../generated/ts/d3d12/ID3D12Resource.js';
import type { D3D12_BOX } from '../../generated/ts/d3d12/structs.js';
import * as facts from '../../generated/ts/facts.js';
import * as types from '../../generated/ts/types.js';
import * as runtime from '../../runtime/internal.js';
import type { CopyOptions, Reference, View } from '../../runtime/internal.js';
import type { Layout } from '../../runtime/layout/layout.js';
import { StagingPool } from '../staging-pool.js';
import { checkStagedRead, readStaged, writeStaged } from './staged-copy.js';

export interface TransferOptions extends CopyOptions {
  /** The state that the subresource is in, and is left in. The default is D3D12_RESOURCE_STATE_COMMON. */
  state?: c.D3D12_RESOURCE_STATES;
}

type Direction = 'upload' | 'readback';

const DIRECTIONS = {
  upload: {
    heap: c.D3D12_HEAP_TYPE_UPLOAD,
    stagingState: c.D3D12_RESOURCE_STATE_GENERIC_READ,
    copyState: c.D3D12_RESOURCE_STATE_COPY_DEST,
  },
  readback: {
    heap: c.D3D12_HEAP_TYPE_READBACK,
    stagingState: c.D3D12_RESOURCE_STATE_COPY_DEST,
    copyState: c.D3D12_RESOURCE_STATE_COPY_SOURCE,
  },
};

function createStaging(device: ID3D12Device, direction: Direction, Width: number): ID3D12Resource {
  const { heap, stagingState } = DIRECTIONS[direction];
  const buffer = { Dimension: c.D3D12_RESOURCE_DIMENSION_BUFFER, Layout: c.D3D12_TEXTURE_LAYOUT_ROW_MAJOR };
  const desc = { ...buffer, Width, Height: 1, DepthOrArraySize: 1, MipLevels: 1, SampleDesc: { Count: 1 } };
  return device.CreateCommittedResource({ Type: heap }, 0, desc, stagingState, null, ID3D12Resource);
}

/** One copy between a subresource and a staging buffer that is laid out like it. */
export class Transfer implements Disposable {
  readonly #queue: Reference;
  readonly #layout: Layout;
  readonly #options: CopyOptions;
  readonly #state: number;
  #staging?: Disposable & { resource: ID3D12Resource; keep(): void };

  constructor(
    private readonly method: string,
    private readonly direction: Direction,
    private readonly queue: ID3D12CommandQueue,
    private readonly place: { resource: ID3D12Resource; subresource: number },
    options: TransferOptions,
  ) {
    this.#queue = types.ID3D12CommandQueue.read(queue, method, 'this');
    const resource = types.ID3D12Resource.read(place.resource, method, 'pResource');
    types.uint32.read(place.subresource, method, 'Subresource');
    this.#options =
      structuredClone(runtime.readCopyOptions(options, method, ['state', 'signal', 'timeout'])) ?? {};
    this.#state = types.D3D12_RESOURCE_STATES.read(options.state ?? 0, method, 'options.state');
    runtime.requireLive(this.#queue, method, 'this');
    runtime.requireUsable(resource, method, 'pResource', this.#queue);
    const shape = facts.ID3D12Resource_shape.of(resource);
    const { Type } = facts.ID3D12Resource_heap.of(resource);
    if (shape.samples > 1)
      throw new TypeError(
        `${method}: a multisampled texture cannot be copied through a buffer. Resolve it first.`,
      );
    if (Type === c.D3D12_HEAP_TYPE_UPLOAD || Type === c.D3D12_HEAP_TYPE_READBACK) {
      throw new TypeError(
        `${method}: pResource is on a heap that the CPU reaches. Use its own write or read.`,
      );
    }
    this.#layout = runtime.requireLayout(method, shape, place.subresource);
  }

  /** Fills the staging buffer, and has the GPU copy from it. */
  upload(data: View): ID3D12Fence {
    const staging = this.#borrowStaging();
    writeStaged(this.method, { buffer: staging, layout: this.#layout }, data, this.#options);
    return this.#submit(staging, this.#options.length ?? runtime.sizeOf(data, this.method, 'data'));
  }

  /** Has the GPU fill the staging buffer. */
  startReadback(into: View | null): ID3D12Fence {
    const staging = this.#borrowStaging();
    if (into) checkStagedRead(this.method, { buffer: staging, layout: this.#layout }, into, this.#options);
    return this.#submit(staging, this.#options.length ?? this.#layout.rowBytes - (this.#options.offset ?? 0));
  }

  finishReadback(into: View | null): View {
    return readStaged(
      this.method,
      { buffer: this.#borrowStaging(), layout: this.#layout },
      into,
      this.#options,
    );
  }

  /** Once the GPU has finished, the staging buffer can serve again. */
  done(): void {
    this.#staging?.keep();
  }

  [Symbol.dispose](): void {
    this.#staging?.[Symbol.dispose]();
  }

  #borrowStaging(): ID3D12Resource {
    const { fixedPitch, rowCount, depth, rowBytes } = this.#layout;
    const size = fixedPitch === 0 ? rowBytes : fixedPitch * rowCount * depth;
    this.#staging ??= StagingPool.of(this.#queue).borrow(`${this.direction} ${size}`, () => {
      using device = this.queue.GetDevice(ID3D12Device);
      return createStaging(device, this.direction, size);
    });
    return this.#staging.resource;
  }

  #recordTextureCopy(list: ID3D12GraphicsCommandList, device: ID3D12Device, staging: ID3D12Resource): void {
    const { resource, subresource } = this.place;
    const [PlacedFootprint] = device.GetCopyableFootprints(resource.GetDesc(), subresource, 1, 0).layouts;
    const inBuffer = {
      pResource: staging,
      Type: c.D3D12_TEXTURE_COPY_TYPE_PLACED_FOOTPRINT,
      PlacedFootprint,
    };
    const inTexture = { pResource: resource, SubresourceIndex: subresource };
    const { region } = this.#options;
    const { x = 0, y = 0, z = 0 } = region ?? {};
    const { width, height, depth } = this.#layout.extent;
    const box: D3D12_BOX | null = region
      ? {
          left: x,
          top: y,
          front: z,
          right: x + (region.width ?? width - x),
          bottom: y + (region.height ?? height - y),
          back: z + (region.depth ?? depth - z),
        }
      : null;
    if (this.direction === 'upload') list.CopyTextureRegion(inTexture, x, y, z, inBuffer, box);
    else list.CopyTextureRegion(inBuffer, 0, 0, 0, inTexture);
  }

  /** Gives a fence that reaches 1 when the copy is done. */
  #submit(staging: ID3D12Resource, bufferBytes: number): ID3D12Fence {
    const { resource, subresource } = this.place;
    const { copyState } = DIRECTIONS[this.direction];
    const { Type } = this.queue.GetDesc();
    using device = this.queue.GetDevice(ID3D12Device);
    using allocator = device.CreateCommandAllocator(Type, ID3D12CommandAllocator);
    using list = device.CreateCommandList(0, Type, allocator, null, ID3D12GraphicsCommandList);
    const transition = (StateBefore: number, StateAfter: number): void => {
      if (StateBefore !== StateAfter)
        list.ResourceBarrier([
          { Transition: { pResource: resource, Subresource: subresource, StateBefore, StateAfter } },
        ]);
    };
    transition(this.#state, copyState);
    const [to, from] = this.direction === 'upload' ? [resource, staging] : [staging, resource];
    const offset = this.#options.offset ?? 0;
    if (this.#layout.isBuffer) list.CopyBufferRegion(to, offset, from, offset, bufferBytes);
    else this.#recordTextureCopy(list, device, staging);
    transition(copyState, this.#state);
    list.Close();
    this.queue.ExecuteCommandLists([list]);
    const fence = device.CreateFence(0, 0, ID3D12Fence);
    this.queue.Signal(fence, 1);
    return fence;
  }
}
