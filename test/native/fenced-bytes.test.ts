import { expect, test } from 'vitest';
import { FencedBytes } from '../../runtime/testing/fenced-bytes.js';

test("the fuzzer's buffers hold nothing of earlier calls, nor of their canaries", () => {
  const bytes = new FencedBytes();
  bytes.lend(16).fill(0x22);
  bytes.check();
  expect(bytes.lend(256)).toEqual(new Uint8Array(256));
  bytes.check();
  expect(bytes.lend(2, Uint8Array.of(1, 2))).toEqual(Uint8Array.of(1, 2));
});

test('a write past the end of a buffer shows', () => {
  const bytes = new FencedBytes();
  const { buffer, byteOffset, length } = bytes.lend(16);
  new Uint8Array(buffer)[byteOffset + length] = 0;
  expect(() => bytes.check()).toThrow('bytes outside a buffer were written');
});
