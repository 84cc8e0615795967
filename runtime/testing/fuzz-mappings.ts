// Fuzzes what is done with mapped memory, and the calls that map, copy and unmap in one step.

import type { CopyOptions, ReadWriteMapping } from '../index.js';
import type { FencedBytes } from './fenced-bytes.js';
import { LENGTHS, NUMBERS } from './fuzz-drafts.js';
import type { Random } from './random.js';

type Method = (...args: unknown[]) => unknown;

const MOST_OPEN = 4;

export class MappingFuzzer {
  /** How many reads and writes were carried out. */
  copies = 0;
  readonly #open: ReadWriteMapping[] = [];
  #views: Uint8Array[] = [];
  /** The last calls that mapped something. */
  #maps: { self: Record<string, Method | undefined>; args: unknown[] }[] = [];

  constructor(
    private readonly random: Random,
    private readonly bytes: FencedBytes,
    /** Gives options getters that call the bindings. */
    private readonly reentrant: <T extends object>(value: T) => T,
  ) {}

  keep(mapping: ReadWriteMapping, self: unknown, args: unknown[]): void {
    this.#maps = [{ self: self as Record<string, Method>, args }, ...this.#maps.slice(0, MOST_OPEN)];
    if (this.#open.push(mapping) > MOST_OPEN) this.unmapOne();
  }

  unmapOne(): void {
    this.#open.splice(this.random.below(this.#open.length), 1)[0]?.unmap();
  }

  step(): void {
    const { random } = this;
    // A view that has outlived its memory would fault here.
    for (const view of this.#views) if (view.length > 0) view.fill(1, -64);
    const mapping = random.pick(this.#open);
    const action = random.below(8);
    if (action < 3) return this.#copyInOneStep();
    if (!mapping || !('rowPitch' in mapping)) return undefined;
    if (action === 3) this.#views = [mapping.unsafeBytes, ...this.#views.slice(0, 3)];
    if (action === 4) mapping.row(this.#number(), random.below(2)).fill(2);
    if (action === 5) this.unmapOne();
    if (action < 6) return undefined;
    const packed = mapping.rowBytes * mapping.rowCount * mapping.depth;
    if (action === 6) mapping.write(this.#buffer(packed), this.#options());
    else mapping.read(this.#buffer(packed), this.#options());
    return void this.copies++;
  }

  #number(): number {
    return this.random.pick(NUMBERS) ?? 0;
  }

  #buffer(fitting = 0): Uint8Array {
    const length = this.random.oneIn(2) ? fitting : (this.random.pick(LENGTHS) ?? 0);
    return this.bytes.lend(Math.min(length, LENGTHS.at(-1) ?? 0));
  }

  #options(): CopyOptions | undefined {
    const options = this.random.pick<CopyOptions | undefined>([
      undefined,
      undefined,
      { offset: this.#number() },
      { swapRedBlue: true },
      { flipY: true, rowPitch: this.#number() },
      { region: { x: this.#number(), height: 1 } },
      { region: { y: this.#number(), z: this.random.below(2), width: this.#number() }, depthPitch: 2 ** 14 },
    ]);
    return options && this.random.oneIn(4) ? this.reentrant(options) : options;
  }

  /** `read` and `write` start with the arguments of the call that maps, and end with two of their own. */
  #copyInOneStep(): void {
    const { self, args = [] } = this.random.pick(this.#maps) ?? {};
    const copy = self?.[this.random.oneIn(2) ? 'read' : 'write'];
    if (!copy) return;
    const [leading, buffer] = [args.slice(0, copy.length - 2), this.#buffer(2 ** 14)];
    // The same arguments come twice, since a resource may remember its last write.
    for (const options of [undefined, this.#options()]) {
      copy.call(self, ...leading, buffer, options);
      this.copies++;
    }
  }
}
