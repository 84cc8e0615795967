// Fuzzes what is done with mapped memory, and the calls that map, copy and unmap in one step.

import type { CopyOptions, ReadWriteMapping } from '../index.js';
import type { FencedBytes } from './fenced-bytes.js';
import { LENGTHS, NUMBERS } from './fuzz-drafts.js';
import type { Random } from './random.js';

type Method = (...args: unknown[]) => unknown;

const MOST_OPEN = 4;

/** A call that mapped something. */
export interface Mapped {
  mapping: ReadWriteMapping;
  self: unknown;
  args: unknown[];
  description: string;
}

export interface Step {
  description: string;
  action: () => void;
}

export class MappingFuzzer {
  /** How many reads and writes were carried out. */
  copies = 0;
  readonly #open: Mapped[] = [];
  #latest: Mapped[] = [];
  #views: Uint8Array[] = [];

  constructor(
    private readonly random: Random,
    private readonly bytes: FencedBytes,
    /** Gives options getters that call the bindings. */
    private readonly reentrant: <T extends object>(value: T) => T,
  ) {}

  keep(mapped: Mapped): void {
    this.#latest = [mapped, ...this.#latest.slice(0, MOST_OPEN)];
    if (this.#open.push(mapped) > MOST_OPEN) this.unmapOne();
  }

  unmapOne(): void {
    this.#open.splice(this.random.below(this.#open.length), 1)[0]?.mapping.unmap();
  }

  next(): Step | undefined {
    const { random } = this;
    const isOneStep = random.oneIn(3);
    const mapped = random.pick(isOneStep ? this.#latest : this.#open);
    if (!mapped || !('rowPitch' in mapped.mapping)) return undefined;
    const [name, action] =
      random.pick(Object.entries(isOneStep ? this.#inOneStep(mapped) : this.#uses(mapped))) ?? [];
    return action && { description: `${name}, after ${mapped.description}`, action };
  }

  #uses({ mapping }: Mapped): Record<string, () => void> {
    const buffer = (): Uint8Array => this.#buffer(mapping.rowBytes * mapping.rowCount * mapping.depth);
    return {
      'mapping.unsafeBytes': () => {
        // A view that has outlived its memory would fault here.
        for (const view of this.#views) if (view.length > 0) view.fill(1, -64);
        this.#views = [mapping.unsafeBytes, ...this.#views.slice(0, 3)];
      },
      'mapping.row': () => mapping.row(this.#number(), this.random.below(2)).fill(2),
      'mapping.unmap': () => mapping.unmap(),
      'mapping.write': () => (mapping.write(buffer(), this.#options()), this.copies++),
      'mapping.read': () => (mapping.read(buffer(), this.#options()), this.copies++),
    };
  }

  /** `read` and `write` start with the arguments of the call that maps, and end with two of their own. */
  #inOneStep({ self, args }: Mapped): Record<string, () => void> {
    const twice = (name: string) => (): void => {
      const copy = (self as Record<string, Method | undefined>)[name];
      if (!copy) return;
      const [leading, buffer] = [args.slice(0, copy.length - 2), this.#buffer(2 ** 14)];
      // The same arguments come twice, since a resource may remember its last write.
      for (const options of [undefined, this.#options()]) {
        copy.call(self, ...leading, buffer, options);
        this.copies++;
      }
    };
    return { read: twice('read'), write: twice('write') };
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
}
