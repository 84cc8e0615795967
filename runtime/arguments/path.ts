/** A parameter, a field or the index of an element. */
export type Key = string | number;

/** What holds a value: a method, by its name, or a struct or array among its arguments. */
export type Place = string | Path;

/** Something that was found inside the arguments of a call, and has to be looked at once all are read. */
export interface Found {
  readonly value: object;
  readonly place: Path;
  readonly key: Key;
  readonly next: Found | undefined;
}

/** The way to a struct or an array. It is put into words only for a message. */
export class Path {
  readonly root: Path;
  /** On the root: the objects inside, the latest first. */
  found: Found | undefined = undefined;

  /** Without a key, it stands for all the arguments of a method. */
  constructor(
    readonly parent: Place,
    readonly key?: Key,
  ) {
    this.root = typeof parent === 'string' ? this : parent.root;
  }

  note(value: object, key: Key): void {
    this.root.found = { value, place: this, key, next: this.root.found };
  }

  toString(): string {
    return this.key === undefined ? '' : nameOf(this.parent, this.key);
  }
}

/** As in `pBarriers[0].Transition`. */
export function nameOf(place: Place, key: Key): string {
  const outer = typeof place === 'string' ? '' : place.toString();
  return typeof key === 'number' ? `${outer}[${key}]` : outer ? `${outer}.${key}` : key;
}

export function methodOf(place: Place): string {
  return typeof place === 'string' ? place : methodOf(place.parent);
}

/** What a message about a value starts with. */
export function subjectOf(place: Place, key: Key): string {
  return `${methodOf(place)}: ${nameOf(place, key)}`;
}
