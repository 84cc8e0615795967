import type { Reference } from '../objects/reference.js';
import type { Int64 } from '../types.js';
import { describe, describedBy, faultOfContents, forEachDescribed } from './descriptors.js';
import type { AddressSpace, Demand, Span } from './space.js';

function overlap(one: Span, other: Span): boolean {
  return (
    one.range === other.range &&
    one.first < other.first + other.length &&
    other.first < one.first + one.length
  );
}

/** The addresses among the arguments of one call. */
export class Addresses {
  readonly read: Span[] = [];
  readonly #written: Span[] = [];
  readonly #copied: Span[] = [];

  constructor(
    private readonly method: string,
    private readonly self: Reference,
  ) {}

  #find(space: AddressSpace, address: Int64, name: string, demand: Demand): Span {
    const found = space.find(this.self, address, demand);
    if (typeof found === 'string') throw new RangeError(`${this.method}: ${name} ${found}.`);
    return found;
  }

  /** An address that the driver or the GPU follows. */
  follows(space: AddressSpace, address: Int64, name: string, demand: Demand = {}): void {
    if (space.traits.takesZero && Number(address) === 0) return;
    const span = this.#find(space, address, name, demand);
    const fault = faultOfContents(span);
    if (fault) throw new RangeError(`${this.method}: ${name} ${fault}.`);
    this.read.push(span);
  }

  /** Descriptors that the call overwrites. */
  fills(space: AddressSpace, address: Int64, name: string, demand: Demand = {}): void {
    this.#written.push(this.#find(space, address, name, demand));
  }

  /** Descriptors that it overwrites them with. */
  copies(space: AddressSpace, address: Int64, name: string, demand: Demand = {}): void {
    this.#copied.push(this.#find(space, address, name, demand));
  }

  /** Before a copy, whose two sides a driver walks in step. */
  requireCopyable(): void {
    const [to, from] = [this.#written, this.#copied].map((spans) =>
      spans.reduce((sum, { length }) => sum + length, 0),
    );
    if (to !== from) throw new RangeError(`${this.method}: the call copies ${from} descriptors into ${to}.`);
    if (this.#written.some((span) => this.#copied.some((other) => overlap(span, other))))
      throw new RangeError(`${this.method}: the descriptors to copy overlap those to overwrite.`);
  }

  /** After a call that has written descriptors: as copies, or else of the objects that it was given or pointed to. */
  noteWritten(objects: (Reference | null)[]): void {
    const given = [
      ...objects.filter((object) => object !== null),
      ...this.read.map(({ range }) => range.owner),
    ];
    describe(this.#written, this.#copied.length > 0 ? this.#copied.flatMap(describedBy) : [given]);
  }

  /** After a command: what its addresses lead to lasts as long as the recording. */
  keepIn(recording: { keep(object: Reference): void }): void {
    for (const span of this.read) {
      recording.keep(span.range.owner);
      forEachDescribed(span, (object) => recording.keep(object));
    }
  }
}
