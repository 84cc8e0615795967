// Drafts of arguments, in the form of the table's seeds: mostly plausible, so that they get past the first
// check, and now and then nonsense.

import { MOST_BYTES } from './fenced-bytes.js';
import type { FuzzMethod, FuzzSlot, FuzzTable, FuzzType } from './fuzz-table.js';
import type { Random } from './random.js';

/** A value to be passed as it is, whatever the type. */
export class Verbatim {
  constructor(readonly value: unknown) {}
}

/** A buffer of some length. */
export class Bytes {
  constructor(public length: number) {}
}

export type Fields = Record<string, unknown>;

/** What drafts are made from, besides chance. */
export interface Stock {
  /** Drafts of the objects that have an interface, or of all. */
  objectsOf(type?: string): unknown[];
  /** What earlier calls have returned for a struct, or as a `bigint`. */
  resultsOf(type: FuzzType): unknown[];
  interfaceNames: string[];
}

const SMALL = [0, 0, 0, 0, 1, 1, 1, 1, 2, 3, 4, 4, 8, 16, 16, 32, 63, 64, 65, 256];
export const NUMBERS = [...SMALL, 512, 4096, 16384, 2 ** 31 - 1, 2 ** 32 - 1];
export const LENGTHS = [0, 4, 64, 256, 1024, 2 ** 14, 2 ** 16, MOST_BYTES];
const NONSENSE = [
  ...[undefined, null, NaN, -1, 0.5, 2 ** 32, 2n ** 64n, 'text', true, Symbol('x')],
  ...[{}, [], [null], (): void => undefined, new Uint8Array(1)],
];

// A legal call may still take all the memory or time that there is. The product of its amounts is capped.
const SIZES = /Width|Height|Depth(?!Bias|Pitch)|Size|Count|Num/;
const COUNTS = /Count/;
const MOST_BY_SIZES = 2 ** 20;
const MOST_BY_COUNTS = 2 ** 12;
const TIMES = /Timeout|Milliseconds|SyncInterval/i;

export const isFields = (value: unknown): value is Fields => (value as Fields | null)?.constructor === Object;

export class Drafter {
  constructor(
    private readonly table: FuzzTable,
    private readonly random: Random,
    private readonly stock: Stock,
  ) {}

  /** The arguments of a good call with one part changed, or without one, all by chance. */
  arguments(method: FuzzMethod, good?: unknown[]): unknown[] {
    const changed = this.random.below(method.params.length * 1.25);
    const args = method.params.map(({ type, fixed, name }, index) => {
      if (TIMES.test(name)) return 0;
      if (!good) return this.#fresh(type);
      return index === changed && !fixed ? this.#varied(type, good[index]) : good[index];
    });
    const [amounts, most] = method.creates ? [SIZES, MOST_BY_SIZES] : [COUNTS, MOST_BY_COUNTS];
    let room = most;
    const capped = (name: string, value: unknown): unknown => {
      if (isFields(value))
        return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, capped(key, part)]));
      const number = value instanceof Verbatim ? value.value : value;
      if (!amounts.test(name) || (typeof number !== 'number' && typeof number !== 'bigint')) return value;
      const allowed = number > room ? Math.floor(room) : value;
      room /= Math.min(Number(number) > 1 ? Number(number) : 1, room);
      return allowed;
    };
    return method.params.map(({ name }, index) => capped(name, args[index]));
  }

  #fieldsOf(type: FuzzType): FuzzSlot[] {
    return this.table.structs[type.name ?? this.random.pick(type.structs ?? []) ?? ''] ?? [];
  }

  #varied(type: FuzzType, good: unknown): unknown {
    const { random } = this;
    if (random.oneIn(6)) return this.#fresh(type);
    if (typeof good === 'number' && type.kind !== 'enum' && random.oneIn(3))
      return good + (random.pick([-1, 1, 4]) ?? 0);
    if (typeof good === 'number' && this.table.enums[type.name ?? '']?.flags && random.oneIn(2))
      return (good ^ (random.pick(this.table.enums[type.name ?? '']?.values ?? []) ?? 0)) >>> 0;
    if (Array.isArray(good) && type.element && good.length > 0) {
      const index = random.below(good.length);
      return (good as unknown[]).with(index, this.#varied(type.element, good[index]));
    }
    const field = isFields(good) ? random.pick(this.#fieldsOf(type)) : undefined;
    if (!field || !isFields(good)) return this.#fresh(type);
    return { ...good, [field.name]: this.#varied(field.type, good[field.name]) };
  }

  #fresh(type: FuzzType): unknown {
    const { random, stock } = this;
    // A handle is an address to some drivers, and the bindings cannot know which ones are good.
    if (type.kind === 'handle' || type.kind === 'module') return null;
    if (random.oneIn(40))
      return random.oneIn(8) ? random.pick(stock.objectsOf()) : new Verbatim(random.pick(NONSENSE));
    if (type.kind === 'null' || (type.nullable && random.oneIn(3))) return null;
    const known = random.oneIn(2) ? random.pick(stock.resultsOf(type)) : undefined;
    if (known !== undefined) return known;
    switch (type.kind) {
      case 'object':
        return random.pick(stock.objectsOf(type.name)) ?? null;
      case 'interfaceId':
        return random.pick(stock.interfaceNames);
      case 'memory':
        return random.oneIn(4) ? null : true;
      case 'bytes':
        return new Bytes(random.pick(LENGTHS) ?? 0);
      case 'string':
        return random.pick(['', 'text', 'ü\0ü', 'long '.repeat(100)]);
      case 'guid':
        return `0123456${random.below(3)}-89ab-cdef-0123-456789abcdef`;
      case 'bool':
        return random.below(2);
      case 'array': {
        const length = type.length ?? random.pick([1, 1, 1, 0, 2, 3, 40]) ?? 0;
        return Array.from({ length }, () => this.#fresh(type.element ?? type));
      }
      case 'enum': {
        const { flags = false, values = [] } = this.table.enums[type.name ?? ''] ?? {};
        if (random.oneIn(30)) return random.pick(NUMBERS);
        return flags && random.oneIn(2) ? 0 : (random.pick(values) ?? 0);
      }
      case 'struct':
      case 'selected': {
        const fields = this.#fieldsOf(type);
        const member = random.pick(fields.filter(({ union }) => union !== undefined));
        const given = fields.filter((field) => field.union === undefined || field === member);
        return Object.fromEntries(given.map((field) => [field.name, this.#fresh(field.type)]));
      }
      default:
        return random.pick(NUMBERS);
    }
  }
}
