import { Note } from '../objects/object-state.js';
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
