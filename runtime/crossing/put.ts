import { block, makeRoom } from './block.js';

export { block };

/** Starts the arguments of a call with their first word. */
export function begin(first: number): void {
  block.words[0] = first;
  block.at = 1;
}

export function put(value: number): void {
  block.words[block.at++] = value;
}

export function putBool(value: boolean): void {
  put(value ? 1 : 0);
}

export function putInt64(value: number | bigint): void {
  storeInt64(block.at++, value);
}

export function storeInt64(at: number, value: number | bigint): void {
  if (typeof value === 'bigint') {
    block.bigWords[at] = value;
  } else {
    block.halves[2 * at] = value;
    block.halves[2 * at + 1] = Math.floor(value / 2 ** 32);
  }
}

/** A string or a typed array. */
export function putAttached(value: string | NodeJS.TypedArray | null): void {
  put(value === null ? -1 : block.attachments.push(value) - 1);
}

export function putOptional<T>(value: T | null | undefined, putValue: (value: T) => void): void {
  const isGiven = value !== null && value !== undefined;
  putBool(isGiven);
  if (isGiven) putValue(value);
}

export function putArray<T>(elements: readonly T[] | null, putElement: (element: T) => void): void {
  const length = elements === null ? 0 : elements.length;
  put(length);
  for (let index = 0; index < length; index++) {
    makeRoom();
    putElement((elements as T[])[index] as T);
  }
}

/** Puts the length of an array whose elements take a word each, and gives the place of the first. */
export function reserve(length: number): number {
  put(length);
  block.at += length;
  makeRoom();
  return block.at - length;
}

export function putNumbers(numbers: readonly number[] | null): void {
  if (numbers === null) return put(0);
  const start = reserve(numbers.length);
  const { words } = block;
  for (let index = 0; index < numbers.length; index++) words[start + index] = numbers[index] as number;
}

/** After a call with attachments, which would otherwise be kept from being collected. */
export function dropAttachments(): void {
  block.attachments.length = 0;
}
