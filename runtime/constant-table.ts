/** A value for each name. As a prototype, the table has a fixed layout, and V8 treats its values as constants. */
export function constantTable<Name extends string, T>(
  names: Name[],
  valueOf: (name: Name) => T,
): Record<Name, T> {
  return Object.create(Object.fromEntries(names.map((name) => [name, valueOf(name)]))) as Record<Name, T>;
}
