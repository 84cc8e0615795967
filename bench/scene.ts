import * as d from 'd3d-bindgen/d3d12';
import { judge, show } from './measure.js';

// What the races of ordinary calls share. Their objects and arguments change from call to call, as in calls.cc.

export const OBJECTS = 16;
export const BLOCK = Uint8Array.from({ length: 256 }, (_, index) => 255 - index);
export const EIGHT_BLOCKS = Uint8Array.from({ length: 8 * 256 }, (_, index) => 255 - (index & 255));

export class Scene<T extends d.ComObject> implements Disposable {
  readonly objects: T[];
  /** Those of the object that is called and of the others, for C++. */
  readonly addresses: BigUint64Array;
  /** Those of the others, for koffi. */
  readonly pointers: bigint[];

  constructor(self: d.ComObject, create: (index: number) => T) {
    this.objects = Array.from({ length: OBJECTS }, (_, index) => create(index));
    this.pointers = this.objects.map(({ address }) => address);
    this.addresses = BigUint64Array.of(self.address, ...this.pointers);
  }

  [Symbol.dispose](): void {
    for (const object of this.objects) object.Release();
  }
}

/** A Direct3D 12 buffer, unless `fields` say otherwise. */
export function createResource(
  device: d.ID3D12Device,
  Type: d.D3D12_HEAP_TYPE,
  fields: d.D3D12_RESOURCE_DESC,
): d.ID3D12Resource {
  const buffer = {
    Dimension: d.D3D12_RESOURCE_DIMENSION_BUFFER,
    Layout: d.D3D12_TEXTURE_LAYOUT_ROW_MAJOR,
    Height: 1,
    DepthOrArraySize: 1,
    MipLevels: 1,
    SampleDesc: { Count: 1 },
  };
  const state =
    Type === d.D3D12_HEAP_TYPE_UPLOAD ? d.D3D12_RESOURCE_STATE_GENERIC_READ : d.D3D12_RESOURCE_STATE_COMMON;
  return device.CreateCommittedResource({ Type }, 0, { ...buffer, ...fields }, state, null, d.ID3D12Resource);
}

export function judgeCall(times: Record<'C++' | 'bindings' | 'koffi', number>, atLeast: number): void {
  judge('koffi / bindings', times.koffi / times.bindings, { atLeast });
  show('ns more than C++', times.bindings - times['C++']);
}
