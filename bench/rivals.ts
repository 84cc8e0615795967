import type { ComObject, ID3D12Resource } from 'd3d-bindgen/d3d12';
import koffi from 'koffi';

/** The C++ files of this folder. Objects are passed by address. */
interface Baseline {
  choose12(resource: bigint): void;
  choose11(context: bigint, buffer: bigint): void;
  loop12(data: Uint8Array, times: number): void;
  loop11(data: Uint8Array, times: number): void;
  unchecked12(data: Uint8Array): void;
  unchecked11(data: Uint8Array): void;
  mapView(byteLength: number): ArrayBuffer;
  unmapView(view: ArrayBuffer): void;
  copyBufferRegion(addresses: BigUint64Array, times: number): void;
  resourceBarrier(addresses: BigUint64Array, times: number): void;
  setVertexBuffers(addresses: BigUint64Array, times: number): void;
  boundVertexBuffer(addresses: BigUint64Array, times: 0): [address: bigint, offset: number];
  getDesc(addresses: BigUint64Array, times: number): number;
  updateSubresource(addresses: BigUint64Array, times: number, data: Uint8Array): void;
  writeInTurn(addresses: BigUint64Array, times: number, data: Uint8Array): void;
  drawFrame(addresses: BigUint64Array, draws: number): void;
  choose(addresses: BigUint64Array): void;
  setVertexBuffer(turn: number): void;
  update(turn: number, data: Uint8Array): void;
  writeConstants(turn: number, data: Float32Array): void;
  setTexture(turn: number): void;
  setTriangle(turn: number): void;
  draw(turn: number): void;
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

export const memcpy = koffi.load('msvcrt.dll').func('void *memcpy(void *, const void *, size_t)');

let prototypes = 0;

/** A method as a careful user of koffi would call it: through a function that is looked up once, by its slot. */
export function koffiMethod(
  { address }: ComObject,
  slot: number,
  returns: string,
  params: string,
): (self: bigint | undefined, ...args: unknown[]) => unknown {
  const methods = koffi.decode(koffi.decode(address, 'void *'), 'void *', slot + 1) as unknown[];
  const prototype = koffi.proto(`${returns} Method${prototypes++}(void *, ${params})`);
  return koffi.decode(methods[slot], prototype) as (...args: unknown[]) => unknown;
}

export function throughKoffi(resource: ID3D12Resource): Record<'copy' | 'view', (data: Uint8Array) => void> {
  const { address } = resource;
  const map = koffiMethod(resource, 8, 'long', 'uint32_t, void *, _Out_ void **');
  const unmap = koffiMethod(resource, 9, 'void', 'uint32_t, void *');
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
