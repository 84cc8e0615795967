import { block } from './block.js';

/** Starts taking the outputs of a call. */
export function rewind(): void {
  block.at = 0;
}

/** Starts taking the outputs of a call with its status. */
export function takeStatus(): number {
  block.at = 1;
  return (block.words[0] as number) >>> 0;
}

export function takeFloat(): number {
  return block.words[block.at++] as number;
}

export function takeUint(): number {
  return takeFloat() >>> 0;
}

export function takeInt(): number {
  return takeFloat() | 0;
}

export function takeBool(): boolean {
  return takeFloat() !== 0;
}

export function takeUint64(): bigint {
  return block.bigWords[block.at++] as bigint;
}

export function takeInt64(): bigint {
  return BigInt.asIntN(64, takeUint64());
}

function takeAttached(): unknown {
  const index = takeInt();
  const value = block.attachments[index];
  if (index >= 0) block.attachments[index] = undefined;
  return value;
}

/** A null pointer gives an empty string. */
export function takeText(): string {
  return (takeAttached() as string | undefined) ?? '';
}

export function takeBytes(): Uint8Array<ArrayBuffer> {
  return new Uint8Array(takeAttached() as ArrayBuffer);
}

export function takeArray<T>(takeElement: () => T): T[] {
  const elements: T[] = [];
  for (let left = takeUint(); left > 0; left--) elements.push(takeElement());
  return elements;
}
