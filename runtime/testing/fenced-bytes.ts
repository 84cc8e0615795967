// Buffers that show an overrun. Canaries on both sides show a stray write. With the test proxy, a page
// without access takes the place of the second, so that a stray read shows too.

import assert from 'node:assert/strict';
import { callProxy, hasProxy } from './proxy.js';

export const MOST_BYTES = 2 ** 20;
const ARENAS = 4;
const CANARY = new Uint8Array(64).fill(0xa5);

export class FencedBytes {
  readonly #tail = hasProxy ? 0 : CANARY.length;
  readonly #arenas = Array.from({ length: ARENAS }, () => {
    const size = MOST_BYTES + 2 * CANARY.length;
    return new Uint8Array((callProxy('guardedMemory', size) as ArrayBuffer) ?? new ArrayBuffer(size));
  });
  #canaries: Uint8Array[] = [];
  #lent = 0;

  /**
   * A buffer of zeros or of `content`, which is good until the next `check`. What earlier calls have read into the
   * arena differs from run to run, and can keep a driver that parses it busy for an hour.
   */
  lend(length: number, content?: Uint8Array): Uint8Array {
    const arena = this.#arenas[this.#lent++];
    if (!arena) return content ?? new Uint8Array(length);
    const end = arena.length - this.#tail;
    const start = end - length;
    for (const canary of [arena.subarray(start - CANARY.length, start), arena.subarray(end)]) {
      if (canary.length > 0) this.#canaries.push(canary.fill(CANARY[0] ?? 0));
    }
    arena.fill(0, start, end);
    if (content) arena.set(content, start);
    return arena.subarray(start, end);
  }

  check(): void {
    const intact = this.#canaries.every((canary) => Buffer.compare(canary, CANARY) === 0);
    this.#canaries = [];
    this.#lent = 0;
    assert.ok(intact, 'bytes outside a buffer were written');
  }
}
