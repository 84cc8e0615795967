import { type Key, type Place, subjectOf } from '../arguments/path.js';

// Windows gives the number of a closed handle to the next thing that is opened. To close one twice, or one
// that is another's, could thus close any file or socket of the process.

const open = new Set<bigint>();

export function noteOpened(handle: bigint): void {
  open.add(handle);
}

export function noteClosed(handle: bigint): void {
  open.delete(handle);
}

export function requireOpened(handle: bigint, place: Place, key: Key): void {
  if (open.has(handle)) return;
  throw new RangeError(
    `${subjectOf(place, key)} is no handle that the bindings have opened on this thread, or it has been closed.`,
  );
}
