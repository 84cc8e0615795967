import { addon } from '../addon.js';
import { outOfRange, wrongType } from '../arguments/faults.js';
import { readHandle } from '../arguments/scalars.js';
import { HResultError } from '../status.js';
import type { InterfaceType } from './interface-type.js';
import { Reference } from './reference.js';
import { requireLive } from './usable.js';

/** An interface's class, passed where C takes a `REFIID`. */
export interface InterfaceClass<T extends ComObject> {
  readonly prototype: T;
}

// Older hosts lack the symbol; this is the one that compilers fall back on.
(Symbol as { dispose?: symbol }).dispose ??= Symbol.for('Symbol.dispose');

const backstop = new FinalizationRegistry<Reference>((reference) => reference.abandon());

const E_NOINTERFACE = 0x8000_4002;

/** Filled as the classes load. */
export const typeOfClass = new WeakMap<object, InterfaceType>();

/** Marks a wrapper that the runtime makes for its own use, and that owns nothing. */
export const BORROWED = Symbol('borrowed');

let reveal!: (value: unknown) => Reference | undefined;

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
  }

  protected constructor(reference: never, mark?: never) {
    if (!Reference.is(reference)) {
      throw new TypeError(
        `${new.target.name} cannot be constructed. Direct3D's functions and methods return it.`,
      );
    }
    this.#reference = reference;
    if (mark !== BORROWED) backstop.register(this, reference, reference);
  }

  /**
   * Wraps an object of other native code: it is asked for this interface, and the wrapper owns a new reference.
   * The address must be that of a live COM object. One that only looks so crashes the process.
   */
  static unsafeFromAddress<T extends ComObject>(this: InterfaceClass<T>, address: bigint | Uint8Array): T {
    const type = typeOfClass.get(this);
    if (!type) throw wrongType('unsafeFromAddress', 'this', 'an interface class', this);
    const method = `${type.name}.unsafeFromAddress`;
    const pointer = readHandle(address, method, 'address');
    const handle = addon().queryAddress(pointer, type.index);
    if (handle < 0) throw outOfRange(method, 'address', 'the address of a COM object', pointer);
    if (handle === 0) throw new HResultError(method, E_NOINTERFACE);
    const reference = new Reference(type, handle);
    reference.state.isForeign ||= reference.state.references === 1;
    return type.wrap(reference) as T;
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
export const referenceOf = reveal;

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
