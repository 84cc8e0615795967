import type { ID3D12Resource } from 'd3d-bindgen/d3d12';
import koffi from 'koffi';

/** baseline.cc. Objects are passed by address. */
interface Baseline {
  choose12(resource: bigint): void;
  choose11(context: bigint, buffer: bigint): void;
  loop12(data: Uint8Array, times: number): void;
  loop11(data: Uint8Array, times: number): void;
  unchecked12(data: Uint8Array): void;
  unchecked11(data: Uint8Array): void;
  mapView(byteLength: number): ArrayBuffer;
  unmapView(view: ArrayBuffer): void;
  readRows(
    context: bigint,
    texture: bigint,
    into: Uint8Array,
    rowBytes: number,
    rows: number,
    times: number,
  ): void;
}

const module = { exports: {} };
process.dlopen(module, process.argv[2] ?? '');
export const cpp = module.exports as Baseline;

const MAP_SLOT = 8;
const UNMAP_SLOT = 9;

const memcpy = koffi.load('msvcrt.dll').func('void *memcpy(void *, const void *, size_t)');
const MapMethod = koffi.proto('long MapMethod(void *, uint32_t, void *, _Out_ void **)');
const UnmapMethod = koffi.proto('void UnmapMethod(void *, uint32_t, void *)');

/** Map and Unmap as a careful user of koffi would call them: through functions that are looked up once. */
export function throughKoffi({
  address,
}: ID3D12Resource): Record<'copy' | 'view', (data: Uint8Array) => void> {
  const methods = koffi.decode(koffi.decode(address, 'void *'), 'void *', UNMAP_SLOT + 1) as unknown[];
  const map = koffi.decode(methods[MAP_SLOT], MapMethod) as (...args: unknown[]) => number;
  const unmap = koffi.decode(methods[UNMAP_SLOT], UnmapMethod) as (...args: unknown[]) => void;
  const memory = [null];
  return {
    copy(data) {
      map(address, 0, null, memory);
      memcpy(memory[0], data, data.length);
      unmap(address, 0, null);
    },
    view(data) {
      map(address, 0, null, memory);
      new Uint8Array(koffi.view(memory[0], data.length)).set(data);
      unmap(address, 0, null);
    },
  };
}
