import { Note, type ObjectState } from '../objects/object-state.js';
import type { Reference } from '../objects/reference.js';

// Objects that are a row of elements, and cannot be asked afterwards how many they have.

const rows = new Note<{ count: number; kind: number }>();

export function noteElements(object: Reference | null, count: number, kind: number): void {
  if (object) rows.set(object.state, { count, kind });
}

export function requireElements(
  object: Reference,
  first: number,
  count: number,
  kind: number,
  method: string,
  name: string,
): void {
  const row = rows.get(object.state);
  if (!row) return;
  if (row.kind !== kind) throw new RangeError(`${method}: ${name} was made for another type.`);
  if (first + count > row.count)
    throw new RangeError(
      `${method}: ${name} has ${row.count} elements, but the call needs ${first + count}.`,
    );
}

/** By command list: the elements that have been begun and not ended. */
const begun = new Note<{ row: ObjectState; index: number }[]>();

/** Before a command that begins an element, or ends one. It is the last check, since it takes the call for made. */
export function turnElement(
  { state }: Reference,
  row: Reference,
  index: number,
  begins: boolean,
  method: string,
): void {
  const open = begun.get(state) ?? begun.set(state, []);
  const others = open.filter((each) => each.row !== row.state || each.index !== index);
  const isOpen = others.length < open.length;
  if (isOpen === begins && !state.isForeign)
    throw new RangeError(
      `${method}: element ${index} has ${isOpen ? 'been begun already' : 'not been begun'} on this command list.`,
    );
  begun.set(state, begins ? [...others, { row: row.state, index }] : others);
}

export function requireAllEnded({ state }: Reference, method: string): void {
  const [open] = begun.get(state) ?? [];
  if (open && !state.isForeign)
    throw new RangeError(`${method}: element ${open.index} has been begun, but not ended.`);
}
