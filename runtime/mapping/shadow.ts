import { addon } from '../addon.js';
import type { View } from '../arguments/bytes.js';

/**
 * Stands in for a view where the host forbids one. A second copy records what the memory held, so that
 * only changed bytes go back: the rest may be in use by the GPU.
 */
export class Shadow {
  readonly buffer: ArrayBuffer;
  readonly baseline: ArrayBuffer;

  constructor(
    private readonly mapping: number,
    byteLength: number,
    private readonly writable: boolean,
  ) {
    this.buffer = new ArrayBuffer(byteLength);
    this.baseline = new ArrayBuffer(writable ? byteLength : 0);
    this.pull();
  }

  /** Takes over a write that has just been made to the memory. */
  mirror(source: View): void {
    addon().mirror(this.mapping, source, this.baseline);
    addon().mirror(this.mapping, source, this.buffer);
  }

  push(): void {
    if (this.writable) addon().pushChanges(this.mapping, this.buffer, this.baseline);
  }

  pull(): void {
    addon().pull(this.mapping, this.buffer, this.baseline);
  }
}
