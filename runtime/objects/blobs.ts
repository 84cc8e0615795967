import { type View, elementTypeOf, readBytes } from '../arguments/bytes.js';
import type { Key, Place } from '../arguments/path.js';
import { type HResultError, addLines } from '../status.js';
import { type ComObject, referenceOf } from './com-object.js';
import { requireLive } from './usable.js';

// A blob is an object whose only content is bytes.

function contentsOf(value: unknown, place: Place, key: Key): View | undefined {
  const reference = referenceOf(value);
  const contents = reference?.type.inherited('contents');
  if (!reference || !contents) return undefined;
  requireLive(reference, place, key);
  return contents(reference);
}

function readOtherData(value: unknown, place: Place, key: Key): View {
  const mayBeBlob = !ArrayBuffer.isView(value) && !(value instanceof ArrayBuffer);
  return (mayBeBlob && contentsOf(value, place, key)) || readBytes(value, place, key);
}

/** Memory that a call only reads, for which a blob will do. */
export function readData(value: unknown, place: Place, key: Key): View {
  return elementTypeOf(value) === undefined ? readOtherData(value, place, key) : (value as View);
}

/** The same where the bytes are text, for which a string will do too. */
export function readDataOrText(value: unknown, place: Place, key: Key): View {
  return typeof value === 'string' ? new TextEncoder().encode(value) : readData(value, place, key);
}

/** UTF-8, up to the first NUL. */
export function textOf(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return new TextDecoder().decode(end < 0 ? bytes : bytes.subarray(0, end));
}

/** Adds to an error the words that the call has left in a blob, and releases that. */
export function withMessages(
  blobs: ((ComObject & { text: string }) | null)[],
  error: HResultError,
): HResultError {
  const words = blobs.flatMap((blob) => blob?.text.trim() || []);
  for (const blob of blobs) blob?.Release();
  addLines(error, words);
  return error;
}
