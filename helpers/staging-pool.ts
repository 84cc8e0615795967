import type { ComObject, Reference } from '../runtime/internal.js';
import type { ObjectState } from '../runtime/objects/object-state.js';

const MOST_KEPT = 4;

const pools = new WeakMap<ObjectState, StagingPool>();

/** Staging resources that are not in use. They go when the context or queue that they serve does. */
export class StagingPool {
  #idle: { key: string; resource: ComObject }[] = [];
  #closed = false;

  static of({ state }: Reference): StagingPool {
    const known = pools.get(state);
    if (known) return known;
    const pool = new StagingPool();
    pools.set(state, pool);
    state.onLastRelease(() => pool.#close());
    return pool;
  }

  /** Lends a resource. Unless `keep` is called, disposing of the loan releases it. */
  borrow<T extends ComObject>(key: string, create: () => T): Disposable & { resource: T; keep(): void } {
    const index = this.#idle.findIndex((entry) => entry.key === key);
    const resource = index < 0 ? create() : (this.#idle.splice(index, 1)[0]?.resource as T);
    let isReusable = false;
    return {
      resource,
      keep: () => void (isReusable = true),
      [Symbol.dispose]: () =>
        isReusable && !this.#closed ? this.#giveBack(key, resource) : resource.Release(),
    };
  }

  #giveBack(key: string, resource: ComObject): void {
    this.#idle.push({ key, resource });
    if (this.#idle.length > MOST_KEPT) this.#idle.shift()?.resource.Release();
  }

  #close(): void {
    this.#closed = true;
    for (const { resource } of this.#idle.splice(0)) resource.Release();
  }
}
