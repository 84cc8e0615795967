import type { EnumType } from './enums.js';
import { type Reader, wrongType } from './faults.js';
import { type Key, Path, type Place, subjectOf } from './path.js';

// What the generated reader of each struct calls.

function strayField(
  place: Place,
  key: Key,
  field: string,
  struct: string,
  fields: readonly string[],
): TypeError {
  return new TypeError(`${subjectOf(place, key)} has no field ${field}. ${struct} has ${fields.join(', ')}.`);
}

/** Refuses what is no object, or has a field that the struct lacks. */
export function openStruct(
  value: unknown,
  place: Place,
  key: Key,
  struct: string,
  fields: readonly string[],
): Path & { given: Record<string, unknown> } {
  if (typeof value !== 'object' || value === null || Array.isArray(value) || ArrayBuffer.isView(value))
    throw wrongType(place, key, `a ${struct} object`, value);
  let absent = fields.length;
  let next = 0;
  for (const field in value) {
    // Most callers write the fields in their order.
    while (next < fields.length && fields[next] !== field) next++;
    if (next++ < fields.length || fields.includes(field)) absent--;
    else if (Object.hasOwn(value, field)) throw strayField(place, key, field, struct, fields);
  }
  return new Path(place, key, value, absent) as Path & { given: Record<string, unknown> };
}

/** A member of a union: its name, what the caller gave, and what tells it from the others. */
export type UnionMember = readonly [name: string, given: unknown, selector: number];

function clash(path: Path, member: string, cause: string): TypeError {
  return new TypeError(`${subjectOf(path, member)} cannot be given, since ${cause}.`);
}

/** Refuses the members that a tag does not select. The driver must not read one member's bytes as another's. */
export function requireSelected(
  path: Path,
  tag: string,
  type: EnumType | null,
  value: number,
  members: UnionMember[],
): void {
  let isSelected = false;
  for (const member of members) {
    if (member[2] === value) isSelected = true;
    else if (member[1] !== undefined)
      throw clash(path, member[0], `its ${tag} selects ${selectedAmong(members, value)}`);
  }
  if (!isSelected) type?.requireMember(value, path, tag);
}

function selectedAmong(members: UnionMember[], value: number): string {
  return members.find(([, , selector]) => selector === value)?.[0] ?? 'no member';
}

/** The selector of the member in use, of a union that has no tag: the first that is given. */
export function memberInUse(path: Path, members: [UnionMember, ...UnionMember[]]): number {
  const [name, value, selector] = members.find(([, given]) => given !== undefined) ?? members[0];
  // Direct3D fills every member of such a union, so equal values may come back together.
  const other = members.find((each) => each[2] !== selector && each[1] !== undefined && each[1] !== value);
  if (other) throw clash(path, other[0], `it shares its storage with ${name}`);
  return selector;
}

interface Selected {
  read: Reader<unknown>;
  put(value: unknown): void;
  take(): object;
}

/** The generated functions of the struct that an enum argument selects. */
export function selectStruct(
  method: string,
  selector: string,
  value: number,
  cases: Record<number, [read: Reader<unknown>, put: (value: never) => void, take: () => object]>,
): Selected {
  const chosen = cases[value];
  if (!chosen) throw new RangeError(`${method}: the bindings know no struct for ${selector} ${value}.`);
  return { read: chosen[0], put: chosen[1], take: chosen[2] };
}
