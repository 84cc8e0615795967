import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pattern, proxy } from './support.js';

const KERNELS = ['portable', 'SSSE3', 'AVX2'].slice(0, proxy.bestKernel + 1);
const source = pattern(400);
const target = new Uint8Array(400);
const expected = new Uint8Array(400);

/** Every alignment of the destination and every length up to three cache lines, with the source's alignment varying. */
function eachCase(check) {
  for (let to = 0; to < 64; to++) {
    for (let length = 0; length <= 200; length++) check(to, (to * 5 + length) % 64, length);
  }
}

KERNELS.forEach((name, kernel) => {
  for (const swap of [false, true]) {
    for (const stream of [false, true]) {
      test(`kernels: ${name}${swap ? ', swapping' : ''}${stream ? ', streaming' : ''} at every alignment and tail`, () => {
        eachCase((to, from, length) => {
          expected.fill(0xee);
          for (let index = 0; index < length; index++) {
            const isSwapped = swap && index % 2 === 0 && index < length - (length % 4);
            expected[to + index] = source[from + (isSwapped ? index ^ 2 : index)];
          }
          proxy.copyRow(kernel, target.fill(0xee).subarray(to), source.subarray(from), length, swap, stream);
          assert.equal(Buffer.compare(target, expected), 0, `to ${to}, from ${from}, ${length} bytes`);
        });
      });
    }
  }

  test(`kernels: ${name} loads from uncached memory at every alignment and tail`, () => {
    eachCase((from, to, length) => {
      expected.fill(0xee).set(source.subarray(from, from + length), to);
      proxy.copyFromUncached(kernel, target.fill(0xee).subarray(to), source.subarray(from), length);
      assert.equal(Buffer.compare(target, expected), 0, `to ${to}, from ${from}, ${length} bytes`);
    });
  });
});
