// The memory through which arguments and outputs cross, whose other side is native/block.h. It is an ordinary
// ArrayBuffer, so Electron allows it.
//
// Values follow each other in words of 8 bytes, and a struct is its fields in order. A word is a double, or the
// bits of a 64-bit integer. An array starts with its length, and what may be missing with a 0 or a 1. A string or a
// typed array is its index among the attachments, or -1.
//
// A wrapper puts its arguments only after it has read and checked them all, and takes its outputs at once. No
// code of a caller runs in between, so a getter that calls the bindings finds the block free.

const FIRST_WORDS = 4096;

/** Any struct fits in this many words, so only the elements of arrays need to ask for room. */
const HEADROOM = 1024;

const memory = new ArrayBuffer(FIRST_WORDS * 8);

export const block = {
  words: new Float64Array(memory),
  halves: new Uint32Array(memory),
  bigWords: new BigUint64Array(memory),
  /** The next word to put or take. */
  at: 0,
  attachments: [] as unknown[],
  onMoved: undefined as ((memory: ArrayBuffer) => void) | undefined,
};

export function growBlock(): void {
  const larger = new ArrayBuffer(block.words.byteLength * 2);
  new BigUint64Array(larger).set(block.bigWords);
  block.words = new Float64Array(larger);
  block.halves = new Uint32Array(larger);
  block.bigWords = new BigUint64Array(larger);
  block.onMoved?.(larger);
}

export function makeRoom(): void {
  while (block.at + HEADROOM > block.words.length) growBlock();
}
