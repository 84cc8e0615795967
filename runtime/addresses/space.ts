import { Note } from '../objects/object-state.js';
import type { Reference } from '../objects/reference.js';
import { shareDevice } from '../objects/usable.js';
import { standInFor } from '../objects/holding.js';
import type { Int64 } from '../types.js';

/** What an object says of the addresses that lead into it. */
export interface Extent {
  /** In elements. */
  length: number;
  /** The distance between the addresses of neighbouring elements. */
  stride?: number;
  kind?: number;
  /** Set where an element does not keep alive what it describes. */
  weakly?: boolean;
}

export interface Range extends Required<Extent> {
  owner: Reference;
  start: bigint;
  end: bigint;
}

/** What a call needs of an address. */
export interface Demand {
  length?: number;
  kind?: number;
  alignment?: number;
}

/** A run of the elements of a range. */
export interface Span {
  range: Range;
  first: number;
  length: number;
}

interface SpaceTraits {
  /** What the addresses lead into, and what that is a row of. */
  into: string;
  elements: string;
  /** Whether 0 stands for nothing. */
  takesZero: boolean;
  kinds?: Record<number, string>;
}

/** The live objects that one type of address can lead into. */
export class AddressSpace {
  /** By their start. Placed resources overlap. */
  readonly #ranges: Range[] = [];
  readonly #isExposed = new Note<true>();

  constructor(readonly traits: SpaceTraits) {}

  /** After a call that told where an object starts. Its addresses hold until its last wrapper is released. */
  expose(object: Reference, start: bigint, { length, stride = 1, kind = 0, weakly = false }: Extent): void {
    if (start === 0n || this.#isExposed.get(object.state)) return;
    this.#isExposed.set(object.state, true);
    const end = start + BigInt(length) * BigInt(stride);
    const range = { owner: standInFor(object), start, end, length, stride, kind, weakly };
    this.#ranges.splice(this.#countUpTo(start), 0, range);
    object.state.onLastHolder(() => {
      this.#ranges.splice(this.#ranges.lastIndexOf(range, this.#countUpTo(start) - 1), 1);
      this.#isExposed.set(object.state, undefined);
    });
  }

  /** How many ranges start at an address or before it. */
  #countUpTo(address: bigint): number {
    let [low, high] = [0, this.#ranges.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#ranges[middle] as Range).start <= address) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #faultOf(
    { start, stride, ...range }: Range,
    address: bigint,
    { length = 1, kind, alignment = 1 }: Demand,
  ): string | undefined {
    const { into, elements, kinds = {} } = this.traits;
    const offset = Number(address - start);
    const left = range.length - offset / stride;
    if (kind !== undefined && kind !== range.kind)
      return `must point into a ${into} of ${kinds[kind] ?? kind}, but points into one of ${kinds[range.kind]}`;
    if (offset % stride !== 0)
      return `lies ${offset} bytes into its ${into}, whose ${elements} are ${stride} bytes apart`;
    if (offset % alignment !== 0)
      return `must lie a multiple of ${alignment} bytes into its ${into}, but lies ${offset} bytes in`;
    if (length > left) return `has ${left} ${elements} of its ${into} left, but the call needs ${length}`;
    return undefined;
  }

  /** Where an address leads, for a call on `self`. Otherwise what is wrong with it, in words. */
  find(self: Reference, value: Int64, demand: Demand): Span | string {
    const address = BigInt(value);
    let fault: string | undefined;
    for (let index = this.#countUpTo(address) - 1; index >= 0; index--) {
      const range = this.#ranges[index] as Range;
      // An empty run may lie at the very end.
      if (
        address > range.end ||
        (address === range.end && demand.length !== 0) ||
        !shareDevice(range.owner, self)
      )
        continue;
      const own = this.#faultOf(range, address, demand);
      if (!own)
        return { range, first: Number(address - range.start) / range.stride, length: demand.length ?? 1 };
      fault ??= own;
    }
    return (
      fault ?? `is 0x${address.toString(16)}, which points into no live ${this.traits.into} of this device`
    );
  }
}

const spaces = new Map<string, AddressSpace>();

/** The one space of a type. */
export function addressSpace(type: string, traits: SpaceTraits): AddressSpace {
  const space = spaces.get(type) ?? new AddressSpace(traits);
  spaces.set(type, space);
  return space;
}
