import type { View } from './arguments/bytes.js';
import { loadAddon } from './load-addon.js';
import { request } from './mapping/request.js';

/** The hand-written part of the addon. Objects and mappings cross as indexes into its tables. */
export interface Core {
  attach(request: ArrayBuffer, isWorker: boolean): void;
  /** The address of an object's IUnknown, which COM defines as its identity. */
  identity(handle: number): number;
  address(handle: number): bigint;
  clone(handle: number): number;
  /** A new handle, or 0 when the object lacks the interface. */
  query(handle: number, interfaceName: string): number;
  release(handle: number): void;
  liveObjects(): number;
  setGpuBusy(busy: boolean): void;
  isModule(handle: bigint): boolean;
  /** This and `unmap` find their mapping in the request. */
  copy(host: View): void;
  unmap(): void;
  /** Repeats the write that `copy` has just made, in a copy of the mapping. */
  mirror(mapping: number, host: View, shadow: ArrayBuffer): void;
  /** Null where the host forbids buffers over foreign memory. */
  createView(mapping: number, byteLength: number): ArrayBuffer | null;
  /** False when the buffer has been transferred, and so cannot be taken back. */
  detachView(mapping: number, view: ArrayBuffer | undefined): boolean;
  /** Asks for a call when nothing reaches the view any more. True when that is so already. */
  watchView(mapping: number, onCollected: () => void): boolean;
  detach(buffer: ArrayBuffer): boolean;
  pushChanges(mapping: number, shadow: ArrayBuffer, baseline: ArrayBuffer): void;
  pull(mapping: number, shadow: ArrayBuffer, baseline: ArrayBuffer): void;
}

let loaded: Core | undefined;

function load(): Core {
  const { exports, isMainThread } = loadAddon();
  const core = exports as Core;
  core.attach(request, !isMainThread);
  return core;
}

/** The addon, loaded on first use so that constants and types work on any platform. */
export function addon(): Core {
  return (loaded ??= load());
}
