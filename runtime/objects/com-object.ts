import { addon } from '../addon.js';
import { Reference, requireLive } from './reference.js';

/** An interface's class, passed where C takes a `REFIID`. */
export interface InterfaceClass<T extends ComObject> {
  readonly prototype: T;
}

// Older hosts lack the symbol; this is the one that compilers fall back on.
(Symbol as { dispose?: symbol }).dispose ??= Symbol.for('Symbol.dispose');

const backstop = new FinalizationRegistry<Reference>((reference) => reference.abandon());

type Revealer = (value: unknown) => Reference | undefined;
let reveal!: Revealer;
let revealMapped!: Revealer;

/** One counted reference to a COM object. */
export class ComObject {
  readonly #reference: Reference;

  static {
    // Faster than asking with `in` first.
    reveal = (value: unknown): Reference | undefined => {
      try {
        return (value as ComObject).#reference;
      } catch {
        return undefined;
      }
    };
    revealMapped = (value: unknown): Reference | undefined => {
      try {
        return (value as ComObject).#reference;
      } catch {
        return undefined;
      }
    };
  }

  protected constructor(reference: never) {
    if (!Reference.is(reference)) {
      throw new TypeError(
        `${new.target.name} cannot be constructed. Direct3D's functions and methods return it.`,
      );
    }
    this.#reference = reference;
    backstop.register(this, reference, reference);
  }

  get released(): boolean {
    return !this.#reference.live;
  }

  /** The interface pointer, for other native code. It is valid until this object is released. */
  get address(): bigint {
    requireLive(this.#reference, `${this.#reference.type.name}.address`, 'this');
    return addon().address(this.#reference.handle);
  }

  /** Ends the mappings made through this object and gives up its reference. A second call does nothing. */
  Release(): void {
    backstop.unregister(this.#reference);
    this.#reference.release();
  }

  [Symbol.dispose](): void {
    this.Release();
  }
}

/** The reference inside a wrapper. Nothing else passes for one, whatever its prototype. */
export const referenceOf: Revealer = reveal;

/** The same for the objects of a write. This copy meets only a few classes, so V8 can specialise it. */
export const referenceOfMapped: Revealer = revealMapped;

/** Gives a generated class the hand-written methods of a helper object. */
export function addMethods(wrapper: InterfaceClass<ComObject>, methods: object): void {
  for (const [name, value] of Object.entries(methods) as [string, unknown][]) {
    Object.defineProperty(wrapper.prototype, name, { value, writable: true, configurable: true });
  }
}

/** How many COM references this thread holds. It shows leaks. */
export function liveObjectCount(): number {
  return addon().liveObjects();
}
