import type { ComObject, Reference } from '../runtime/internal.js';
import { roundUp } from '../runtime/layout/layout.js';
import type { ObjectState } from '../runtime/objects/object-state.js';

const MOST_KEPT = 4;
/** Four 4K frames of RGBA, or one 8K frame. */
const MOST_BYTES_KEPT = 128 * 2 ** 20;
const SMALLEST_BUFFER = 256;

/** A resource that is released when this is disposed of, unless `keep` has been called. */
export interface Loan<T> extends Disposable {
  readonly resource: T;
  keep(): void;
}

interface Entry {
  key: string;
  bytes: number;
  resource: ComObject;
}

const pools = new WeakMap<ObjectState, StagingPool>();

/** The size of a buffer for so many bytes: up to an eighth more, so that it suits lengths nearby too. */
export function stagingBufferSize(bytes: number): number {
  return roundUp(bytes, Math.max(SMALLEST_BUFFER, 2 ** Math.floor(Math.log2(bytes) - 3)));
}

/** Staging resources that are not in use. They go when the context or queue that they serve does. */
export class StagingPool {
  /** The longest unused first. */
  #idle: Entry[] = [];
  #closed = false;

  static of({ state }: Reference): StagingPool {
    const known = pools.get(state);
    if (known) return known;
    const pool = new StagingPool();
    pools.set(state, pool);
    state.onLastRelease(() => pool.#close());
    return pool;
  }

  /** Lends a resource that was made under this key, or else a new one. `bytes` is its size. */
  borrow<T extends ComObject>(key: string, bytes: number, create: () => T): Loan<T> {
    const index = this.#idle.findIndex((entry) => entry.key === key);
    const resource = index < 0 ? create() : (this.#idle.splice(index, 1)[0]?.resource as T);
    let isReusable = false;
    return {
      resource,
      keep: () => void (isReusable = bytes <= MOST_BYTES_KEPT),
      [Symbol.dispose]: () =>
        isReusable && !this.#closed ? this.#giveBack({ key, bytes, resource }) : resource.Release(),
    };
  }

  get #bytes(): number {
    return this.#idle.reduce((sum, { bytes }) => sum + bytes, 0);
  }

  #giveBack(entry: Entry): void {
    this.#idle.push(entry);
    while (this.#idle.length > MOST_KEPT || this.#bytes > MOST_BYTES_KEPT)
      this.#idle.shift()?.resource.Release();
  }

  #close(): void {
    this.#closed = true;
    for (const { resource } of this.#idle.splice(0)) resource.Release();
  }
}
