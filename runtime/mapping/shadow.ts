import { addon } from '../addon.js';
import { describe } from '../arguments/faults.js';

export type ViewMode = 'direct' | 'copy';

let mode: ViewMode = 'direct';

/**
 * Sets what the views of this thread's mappings are from now on. With `'copy'` they are ordinary memory, which
 * stays valid after the mapping has ended, so they can be given to code that works off the thread, such as zlib.
 */
export function configureViews(chosen: ViewMode): void {
  if (chosen !== 'direct' && chosen !== 'copy')
    throw new TypeError(`configureViews: mode must be 'direct' or 'copy', but is ${describe(chosen)}.`);
  mode = chosen;
}

export function wantsCopies(): boolean {
  return mode === 'copy';
}

/**
 * Stands in for a view. A second copy records what the memory held, so that only changed bytes go back: the
 * rest may be in use by the GPU.
 */
export class Shadow {
  readonly buffer: ArrayBuffer;
  readonly #baseline: ArrayBuffer;
  /** A copy that was asked for is not detached, which would free it under another thread. */
  readonly #outlivesMapping = wantsCopies();

  constructor(
    private readonly mapping: number,
    byteLength: number,
    private readonly writable: boolean,
  ) {
    this.buffer = new ArrayBuffer(byteLength);
    this.#baseline = new ArrayBuffer(writable ? byteLength : 0);
    this.pull();
  }

  /** Set when the buffer has been transferred, with whatever was written to it. */
  get hasLostWrites(): boolean {
    return this.buffer.byteLength < this.#baseline.byteLength;
  }

  push(begin = 0, end = this.buffer.byteLength): void {
    if (this.writable) addon().pushChanges(this.mapping, this.buffer, this.#baseline, begin, end);
  }

  pull(begin = 0, end = this.buffer.byteLength): void {
    addon().pull(this.mapping, this.buffer, this.#baseline, begin, end);
  }

  end(): void {
    if (!this.#outlivesMapping && this.buffer.byteLength > 0) addon().detach(this.buffer);
  }
}
