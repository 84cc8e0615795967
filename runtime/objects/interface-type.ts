import { addon } from '../addon.js';
import { readLength } from '../arguments/arrays.js';
import type { View } from '../arguments/bytes.js';
import { type Reader, wrongType } from '../arguments/faults.js';
import { type Key, Path, type Place, subjectOf } from '../arguments/path.js';
import { put, reserve } from '../crossing/put.js';
import { block } from '../crossing/block.js';
import { takeFloat, takeUint } from '../crossing/take.js';
import { BORROWED, ComObject, type InterfaceClass, referenceOf, typeOfClass } from './com-object.js';
import type { Fact } from './facts.js';
import { Reference } from './reference.js';

type Wrapper = new (reference: Reference) => ComObject;

/** What the bindings add to an interface and its descendants. */
export interface Traits {
  /** How an object finds its device. */
  device?: Fact<Reference | null>;
  /** How a view finds the resource behind it. */
  resource?: Fact<Reference | null>;
  /** On a device: the codes that mean that it is gone, and how to ask why. */
  removal?: { codes: number[]; reasonOf(device: Reference): number };
  /** On a device: the messages of its debug layer that no error has carried yet. */
  debugMessages?: (device: Reference) => string[] | undefined;
  /** On a blob: a copy of its bytes. */
  contents?: (blob: Reference) => View;
  /** Why an object may not be used until a call has lent it, or null when it may. */
  withheld?: (object: Reference) => string | null;
  /** On a queue: how to learn what it has finished. */
  timeline?: {
    createFence(queue: Reference): Reference;
    signal(queue: Reference, fence: Reference, value: number): void;
    reached(fence: Reference): bigint;
  };
}

/** A COM interface. */
export class InterfaceType<Class extends ComObject = ComObject> {
  /** The ancestors, from the root down to this type. */
  readonly lineage: InterfaceType[];
  /** The place of this type in its lineage. */
  readonly depth: number;
  readonly traits: Traits = {};
  #wrapper: Wrapper | undefined = undefined;
  /** Its prototype has the methods as they were generated. */
  readonly #pristine = function () {};
  #index = -1;

  constructor(
    readonly name: string,
    base?: InterfaceType,
  ) {
    this.lineage = [...(base?.lineage ?? []), this];
    this.depth = this.lineage.length - 1;
  }

  /** Classes register themselves, so that wrappers need not import each other in cycles. */
  register(wrapper: InterfaceClass<Class>): void {
    const base = this.lineage.at(-2);
    this.#wrapper = wrapper as unknown as Wrapper;
    const inherited = (base ? base.#pristine : ComObject).prototype as object;
    this.#pristine.prototype = Object.create(
      inherited,
      Object.getOwnPropertyDescriptors(wrapper.prototype),
    ) as object;
    typeOfClass.set(wrapper, this);
  }

  /** The class, as a `REFIID` argument. */
  get class(): InterfaceClass<Class> {
    return this.#wrapper as unknown as InterfaceClass<Class>;
  }

  /** How the addon knows the interface's id. */
  get index(): number {
    return this.#index < 0 ? (this.#index = addon().interfaceIndex(this.name)) : this.#index;
  }

  is(other: InterfaceType): boolean {
    return this.lineage[other.depth] === other;
  }

  inherited<Name extends keyof Traits>(name: Name): Traits[Name] {
    return this.lineage.findLast(({ traits }) => traits[name])?.traits[name];
  }

  /** Takes an object that has the interface. */
  readonly read: Reader<Reference> = (value, place, key) => {
    const reference = referenceOf(value);
    if (reference?.type.lineage[this.depth] !== this) throw this.#mismatch(value, place, key);
    return reference;
  };

  readonly readOrNull: Reader<Reference | null> = (value, place, key) =>
    value === null || value === undefined ? null : this.read(value, place, key);

  /** `readArray` of objects or nulls, without a call for each or a path before one is wrong. */
  readSlots(value: unknown, place: Place, key: Key, fixed?: number): (Reference | null)[] {
    const copy = new Array<Reference | null>(readLength(value, place, key, fixed));
    for (let index = 0; index < copy.length; index++) {
      const element = (value as unknown[])[index];
      const reference = element === null || element === undefined ? null : referenceOf(element);
      if (reference !== null && reference?.type.lineage[this.depth] !== this)
        throw this.#mismatch(element, new Path(place, key), index);
      copy[index] = reference;
    }
    return copy;
  }

  #mismatch(value: unknown, place: Place, key: Key): TypeError {
    const reference = referenceOf(value);
    if (!reference) return wrongType(place, key, `an ${this.name}`, value);
    return new TypeError(
      `${subjectOf(place, key)} must be an ${this.name}, but is an ${reference.type.name}.`,
    );
  }

  /** Takes an object that a call has returned. A null pointer gives null. */
  readonly take = (): Class => {
    const handle = takeUint();
    const identity = takeFloat();
    return (handle === 0 ? null : this.wrap(new Reference(this, handle, identity))) as Class;
  };

  wrap(reference: Reference): Class {
    if (!this.#wrapper) throw new Error(`The class ${this.name} has not been loaded`);
    return new this.#wrapper(reference) as Class;
  }

  /** A wrapper for our own use. Its methods are the original ones, whatever has been patched since. */
  borrow(reference: Reference): Class {
    return Reflect.construct(ComObject, [reference, BORROWED], this.#pristine) as Class;
  }
}

/** The class that stands for a `REFIID`. */
export function readInterface(value: unknown, place: Place, key: Key): InterfaceType {
  const type = typeof value === 'function' ? typeOfClass.get(value) : undefined;
  if (!type) throw wrongType(place, key, 'an interface class', value);
  return type;
}

export function putObject(reference: Reference | null): void {
  put(reference === null ? 0 : reference.handle);
}

export function putObjects(references: readonly (Reference | null)[] | null): void {
  if (references === null) return put(0);
  const start = reserve(references.length);
  const { words } = block;
  for (let index = 0; index < references.length; index++)
    words[start + index] = references[index]?.handle ?? 0;
}
