import * as c from '../../generated/ts/d3d12/constants.js';
import { ID3D12Device } from '../../generated/ts/d3d12/ID3D12Device.js';
import type { ID3D12Fence } from '../../generated/ts/d3d12/ID3D12Fence.js';
import type { ID3D12GraphicsCommandList } from '../../generated/ts/d3d12/ID3D12GraphicsCommandList.js';
import type { ID3D12Resource } from '../../generated/ts/d3d12/ID3D12Resource.js';
import type { D3D12_TEXTURE_COPY_LOCATION } from '../../generated/ts/d3d12/structs.js';
import { type CopyOptions, type View, sizeOf, readCopyOptions } from '../../runtime/internal.js';
import { type Part, partOfBuffer, partOfTexture, wholeTexture } from '../part.js';
import { type Loan, stagingBufferSize } from '../staging-pool.js';
import { WAIT_OPTIONS } from '../wait.js';
import { createBuffer, submit, transition } from './commands.js';
import { footprintOf, stagedLayout } from './footprint.js';
import { type Staged, checkStagedRead, readStaged, writeStaged } from './staged-copy.js';
import { type Place, type Subresource, requireSubresource } from './subresource.js';

export interface TransferOptions extends CopyOptions {
  /** The state that the subresource is in, and is left in. The default is D3D12_RESOURCE_STATE_COMMON. */
  state?: c.D3D12_RESOURCE_STATES;
}

const MORE_OPTIONS = ['state', ...WAIT_OPTIONS];
const COPY_SOURCE = c.D3D12_RESOURCE_STATE_COPY_SOURCE;
const COPY_DEST = c.D3D12_RESOURCE_STATE_COPY_DEST;

/** One copy between a part of a subresource and a staging buffer that holds just that part. */
export class Transfer implements Disposable {
  readonly #method: string;
  readonly #subresource: Subresource;
  readonly #part: Part;
  readonly #loan: Loan<ID3D12Resource>;
  readonly #staged: Staged;

  /** With `data` it is an upload, and otherwise a readback. */
  constructor(method: string, place: Place, given: TransferOptions, data?: View) {
    const options = readCopyOptions(given, method, MORE_OPTIONS) ?? {};
    const { queue, pool, layout, isDepthStencil } = (this.#subresource = requireSubresource(
      method,
      place,
      given.state,
    ));
    if (layout.isBuffer) {
      const length = options.length ?? (data && sizeOf(data, method, 'data'));
      this.#part = partOfBuffer(method, layout, { ...options, length });
    } else {
      this.#part = (isDepthStencil && !data ? wholeTexture : partOfTexture)(method, layout, options);
    }
    const staged = stagedLayout(layout, this.#part.extent);
    const size = stagingBufferSize((staged.fixedPitch || staged.rowBytes) * staged.rowCount * staged.depth);
    const heap = data ? c.D3D12_HEAP_TYPE_UPLOAD : c.D3D12_HEAP_TYPE_READBACK;
    this.#loan = pool.borrow(`${heap} ${size}`, size, () => {
      using device = queue.GetDevice(ID3D12Device);
      return createBuffer(device, heap, size);
    });
    this.#staged = { buffer: this.#loan.resource, layout: staged };
    this.#method = method;
  }

  /** Fills the staging buffer, and has the GPU copy from it. */
  upload(data: View): ID3D12Fence {
    writeStaged(this.#method, this.#staged, data, this.#part.options);
    const { resource, index, layout, isDepthStencil } = this.#subresource;
    const { box, extent, isWhole } = this.#part;
    const { buffer } = this.#staged;
    return this.#submit(COPY_DEST, (list, device) => {
      if (layout.isBuffer) return list.CopyBufferRegion(resource, box.left, buffer, 0, extent.width);
      if (isDepthStencil && !isWhole) return this.#recordPatch(list, device);
      const from = this.#placed(device, buffer, this.#part);
      list.CopyTextureRegion(
        { pResource: resource, SubresourceIndex: index },
        box.left,
        box.top,
        box.front,
        from,
      );
    });
  }

  /** Has the GPU fill the staging buffer. */
  startReadback(into: View | null): ID3D12Fence {
    if (into) checkStagedRead(this.#method, this.#staged, into, this.#part.options);
    const { resource, index, layout } = this.#subresource;
    const { box, extent, isWhole } = this.#part;
    const { buffer } = this.#staged;
    return this.#submit(COPY_SOURCE, (list, device) => {
      if (layout.isBuffer) return list.CopyBufferRegion(buffer, 0, resource, box.left, extent.width);
      const to = this.#placed(device, buffer, this.#part);
      list.CopyTextureRegion(
        to,
        0,
        0,
        0,
        { pResource: resource, SubresourceIndex: index },
        isWhole ? null : box,
      );
    });
  }

  finishReadback(into: View | null): View {
    return readStaged(this.#method, this.#staged, into, this.#part.options);
  }

  /** Once the GPU has finished, the staging buffer can serve again. */
  done(): void {
    this.#loan.keep();
  }

  [Symbol.dispose](): void {
    this.#loan[Symbol.dispose]();
  }

  #placed(device: ID3D12Device, pResource: ID3D12Resource, part: Part): D3D12_TEXTURE_COPY_LOCATION {
    const Footprint = footprintOf(this.#method, device, this.#subresource, part);
    return { pResource, Type: c.D3D12_TEXTURE_COPY_TYPE_PLACED_FOOTPRINT, PlacedFootprint: { Footprint } };
  }

  /** A depth-stencil subresource is copied out whole, changed row by row, and copied back. */
  #recordPatch(list: ID3D12GraphicsCommandList, device: ID3D12Device): void {
    const { resource, index, layout } = this.#subresource;
    const { buffer, layout: patch } = this.#staged;
    const { left, top } = this.#part.box;
    using scratch = createBuffer(device, c.D3D12_HEAP_TYPE_DEFAULT, layout.fixedPitch * layout.rowCount);
    const inScratch = this.#placed(device, scratch, partOfTexture(this.#method, layout, {}));
    const inTexture = { pResource: resource, SubresourceIndex: index };
    const moveScratch = (from: number, to: number): void =>
      transition(list, { resource: scratch, index: 0 }, from, to);
    transition(list, this.#subresource, COPY_DEST, COPY_SOURCE);
    moveScratch(c.D3D12_RESOURCE_STATE_COMMON, COPY_DEST);
    list.CopyTextureRegion(inScratch, 0, 0, 0, inTexture);
    // Only a barrier orders two copies into the same bytes.
    moveScratch(COPY_DEST, COPY_SOURCE);
    moveScratch(COPY_SOURCE, COPY_DEST);
    for (let row = 0; row < patch.rowCount; row++) {
      const offset = (top + row) * layout.fixedPitch + left * layout.planes[0].bytes;
      list.CopyBufferRegion(scratch, offset, buffer, row * patch.fixedPitch, patch.rowBytes);
    }
    moveScratch(COPY_DEST, COPY_SOURCE);
    transition(list, this.#subresource, COPY_SOURCE, COPY_DEST);
    list.CopyTextureRegion(inTexture, 0, 0, 0, inScratch);
  }

  #submit(
    copyState: number,
    record: (list: ID3D12GraphicsCommandList, device: ID3D12Device) => void,
  ): ID3D12Fence {
    const { queue, state } = this.#subresource;
    using device = queue.GetDevice(ID3D12Device);
    return submit(device, queue, (list) => {
      if (this.#part.isEmpty) return;
      transition(list, this.#subresource, state, copyState);
      record(list, device);
      transition(list, this.#subresource, copyState, state);
    });
  }
}
