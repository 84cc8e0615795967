import { warnOnce } from '../warnings.js';

/** A parameter, a field or the index of an element. */
export type Key = string | number;

/** What holds a value: a method, by its name, or a struct or array among its arguments. */
export type Place = string | Path;

/**
 * The way to a struct or an array. It is put into words only for a message. Every struct of every call makes one, so
 * it is small, and has no subclass and no `#` member, either of which would slow its construction.
 */
export class Path {
  /** `absent` counts the fields that a struct has no key for. */
  constructor(
    readonly parent: Place,
    readonly key: Key,
    readonly given?: object,
    private absent = 0,
  ) {}

  /** The value of a field that is undefined. */
  omitted(zero: unknown): unknown {
    if (--this.absent < 0) warnOfUndefined(this);
    return zero;
  }

  toString(): string {
    return nameOf(this.parent, this.key);
  }
}

/** More fields are undefined than are missing, which is what a misspelt constant leads to. */
function warnOfUndefined(path: Path): void {
  for (const [field, property] of Object.entries(Object.getOwnPropertyDescriptors(path.given ?? {}))) {
    if (!('value' in property) || property.value !== undefined) continue;
    const subject = subjectOf(path, field);
    warnOnce(
      subject.replace(/\[\d+\]/g, ''),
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
