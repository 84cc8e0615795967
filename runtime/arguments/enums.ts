import { type Reader, wrongNumber } from './faults.js';
import type { Key, Place } from './path.js';
import { isUint32 } from './scalars.js';

const LISTED_MEMBERS = 6;

/** An enum. It takes any 32 bits, since a newer runtime knows values that our headers do not. */
export class EnumType {
  #names: Map<number, string> | undefined;

  /** The members are asked for only when a message needs their names. */
  constructor(
    private readonly name: string,
    private readonly members: () => Record<string, number>,
    private readonly isFlags = false,
  ) {}

  readonly read: Reader<number> = (value, place, key) =>
    isUint32(value) ? value : this.#readNegative(value, place, key);

  /** Refuses what is no member, for a value that a size depends on. */
  requireMember(value: number, place: Place, key: Key): void {
    if (!this.#named.has(value)) throw wrongNumber(place, key, this.#expected, value);
  }

  describe(value: number): string {
    const exact = this.#named.get(value);
    if (exact !== undefined || !this.isFlags) return exact ?? String(value);
    const set = [...this.#named].filter(
      ([bit]) => bit !== 0 && (bit & (bit - 1)) === 0 && (value & bit) !== 0,
    );
    const rest = set.reduce((bits, [bit]) => (bits & ~bit) >>> 0, value);
    return (
      [...set.map(([, name]) => name), ...(rest === 0 ? [] : [`0x${rest.toString(16)}`])].join(' | ') || '0'
    );
  }

  /** Of several names for one value, the first. */
  get #named(): Map<number, string> {
    return (this.#names ??= Object.entries(this.members()).reduce(
      (names, [name, value]) => (names.has(value) ? names : names.set(value, name)),
      new Map<number, string>(),
    ));
  }

  get #expected(): string {
    if (this.isFlags) return `a combination of ${this.name} constants`;
    const names = [...this.#named.values()];
    return names.length > LISTED_MEMBERS ? `a ${this.name} constant` : `one of ${names.join(', ')}`;
  }

  #readNegative(value: unknown, place: Place, key: Key): number {
    // JavaScript's `|` gives a negative number when the top bit is set.
    if (typeof value === 'number' && value === (value | 0)) {
      if (this.isFlags) return value >>> 0;
      if (this.#named.has(value)) return value;
    }
    throw wrongNumber(place, key, this.#expected, value);
  }
}

export function has(value: number, flags: number): boolean {
  return flags === 0 ? value === 0 : (value & flags) === (flags | 0);
}
