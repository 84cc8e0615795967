import { constantTable } from './constant-table.js';
import { block, growBlock } from './crossing/block.js';
import { loadAddon } from './load-addon.js';

/** A function of the addon whose arguments and outputs cross in the block, but for one typed array. */
export type NativeMethod = (view?: NodeJS.TypedArray | null) => void;

/** Rings on this thread's event loop. It is made once, and lasts as long as the thread. */
export interface Alarm {
  /** The handle of an event that rings it, which stays valid for the life of the process. */
  readonly event: bigint;
  /** Rings it after this time, instead of any earlier setting. Until `clear`, it keeps the event loop alive. */
  set(milliseconds: number): void;
  clear(): void;
}

/** The hand-written part of the addon. Objects, interfaces and mappings cross as indexes into its tables. */
export interface Core {
  /** Tells which generated code the addon was compiled from. */
  fingerprint: string;
  attach(memory: ArrayBuffer, attachments: unknown[], grow: () => void, isWorker: boolean): void;
  setMemory: (memory: ArrayBuffer) => void;
  method(name: string): NativeMethod;
  interfaceIndex(name: string): number;

  /** The address of an object's IUnknown, which COM defines as its identity. */
  identity(handle: number): number;
  address(handle: number): bigint;
  clone(handle: number): number;
  /** A new handle, or 0 when the object lacks the interface. */
  query(handle: number, interfaceIndex: number): number;
  /** The same, or -1 when there is plainly no object at the address. */
  queryAddress(address: bigint, interfaceIndex: number): number;
  release(handle: number): void;
  liveObjects(): number;
  setGpuBusy(busy: boolean): void;
  isModule(handle: bigint): boolean;

  copy: NativeMethod;
  /** Copies as if a mapped buffer held a texture. */
  copyAs: NativeMethod;
  unmap: NativeMethod;
  /** Null where the host forbids buffers over foreign memory. */
  createView(mapping: number, byteLength: number): ArrayBuffer | null;
  /** False when the buffer has been transferred, and so cannot be taken back. */
  detachView(mapping: number, view: ArrayBuffer | undefined): boolean;
  /** Asks for a call when nothing reaches the view any more. True when that is so already. */
  watchView(mapping: number, onCollected: () => void): boolean;
  detach(buffer: ArrayBuffer): void;
  pushChanges(mapping: number, shadow: ArrayBuffer, baseline: ArrayBuffer, begin: number, end: number): void;
  pull(mapping: number, shadow: ArrayBuffer, baseline: ArrayBuffer, begin: number, end: number): void;

  /** Blocks the thread. Unlike `Atomics.wait`, it works in an Electron renderer, and is precise on Windows. */
  sleep(milliseconds: number): void;
  createAlarm(onRing: () => void): Alarm;
}

let loaded: Core | undefined;
let expectedFingerprint: string | undefined;

export function expectFingerprint(fingerprint: string): void {
  expectedFingerprint = fingerprint;
}

function load(): Core {
  const { exports, isMainThread } = loadAddon();
  const core = exports as Core;
  // The two sides would disagree on what the words of the block mean.
  if (core.fingerprint !== expectedFingerprint)
    throw new Error('The addon was compiled from other bindings than these. Run: npx d3d-bindgen build');
  core.attach(block.words.buffer, block.attachments, growBlock, !isMainThread);
  block.onMoved = core.setMemory;
  return core;
}

/** The addon, loaded on first use so that constants and types work on any platform. */
export function addon(): Core {
  return (loaded ??= load());
}

/** The generated functions of one interface, or with an empty prefix of one module. They are made on first use. */
export function nativeMethods<Name extends string>(
  prefix: string,
  names: Name[],
): () => Record<Name, NativeMethod> {
  let methods: Record<Name, NativeMethod> | undefined;
  const find = (): Record<Name, NativeMethod> =>
    constantTable(names, (name) => addon().method(prefix + name));
  return () => (methods ??= find());
}
