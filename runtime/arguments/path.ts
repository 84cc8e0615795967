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

/**
 * The way to a struct or an array. It is put into words only for a message. Every struct of every call makes one, so
 * it is small, and has no subclass and no `#` member, either of which would slow its construction.
 */
export class Path {
  /** On the outermost: the objects inside, the latest first. */
  found: Found | undefined = undefined;

  /** Without a key, it stands for all the arguments of a method. `absent` counts the fields that a struct has no key for. */
  constructor(
    readonly parent: Place,
    readonly key?: Key,
    readonly given?: object,
    private absent = 0,
  ) {}

  note(value: object, key: Key): void {
    const root = rootOf(this);
    root.found = { value, place: this, key, next: root.found };
  }

  /** The value of a field that is undefined. */
  omitted(zero: unknown): unknown {
    if (--this.absent < 0) warnOfUndefined(this);
    return zero;
  }

  toString(): string {
    return this.key === undefined ? '' : nameOf(this.parent, this.key);
  }
}

function rootOf(path: Path): Path {
  let root = path;
  while (typeof root.parent !== 'string') root = root.parent;
  return root;
}

const warned = new Set<string>();

/** More fields are undefined than are missing, which is what a misspelt constant leads to. */
function warnOfUndefined(path: Path): void {
  for (const [field, property] of Object.entries(Object.getOwnPropertyDescriptors(path.given ?? {}))) {
    const subject = subjectOf(path, field);
    const kind = subject.replace(/\[\d+\]/g, '');
    if (!('value' in property) || property.value !== undefined || warned.has(kind)) continue;
    warned.add(kind);
    process.emitWarning(
      `${subject} is undefined, and counts as left out. Check the spelling of what you gave it.`,
    );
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
