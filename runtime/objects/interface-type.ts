import { Reader, wrongType } from '../arguments/reader.js';
import { reader } from '../arguments/scalars.js';
import { ComObject, type InterfaceClass, referenceOf } from './com-object.js';
import type { Fact } from './facts.js';
import { Reference } from './reference.js';

type Wrapper = new (reference: Reference) => ComObject;

/** What the bindings add to an interface and its descendants. */
interface Traits {
  /** How an object finds its device. */
  device?: Fact<Reference | null>;
  /** On a device: the codes that mean that it is gone, and how to ask why. */
  removal?: { codes: number[]; reasonOf(device: Reference): number };
}

const typeOfClass = new WeakMap<object, InterfaceType>();

/** A COM interface. As a reader, it takes an object that has the interface. */
export class InterfaceType<Class extends ComObject = ComObject> extends Reader<Reference> {
  /** The ancestors, from the root down to this type. */
  readonly lineage: InterfaceType[];
  /** The place of this type in its lineage. */
  readonly depth: number;
  readonly traits: Traits = {};
  #wrapper?: Wrapper;
  #pristine: object | null = null;

  constructor(
    readonly name: string,
    base?: InterfaceType,
  ) {
    super();
    this.lineage = [...(base?.lineage ?? []), this];
    this.depth = this.lineage.length - 1;
  }

  override get omitted(): null {
    return null;
  }

  /** Classes register themselves, so that wrappers need not import each other in cycles. */
  register(wrapper: InterfaceClass<Class>): void {
    const base = this.lineage.at(-2);
    this.#wrapper = wrapper as unknown as Wrapper;
    const methods = Object.getOwnPropertyDescriptors(wrapper.prototype);
    this.#pristine = Object.create(base ? base.#pristine : ComObject.prototype, methods) as object;
    typeOfClass.set(wrapper, this);
  }

  /** The class, as a `REFIID` argument. */
  get class(): InterfaceClass<Class> {
    return this.#wrapper as unknown as InterfaceClass<Class>;
  }

  is(other: InterfaceType): boolean {
    return this.lineage[other.depth] === other;
  }

  inherited<Name extends keyof Traits>(name: Name): Traits[Name] {
    return this.lineage.findLast(({ traits }) => traits[name])?.traits[name];
  }

  read(value: unknown, method: string, name: string): Reference {
    const reference = referenceOf(value);
    if (reference?.type.is(this)) return reference;
    throw this.#mismatch(value, method, name);
  }

  #mismatch(value: unknown, method: string, name: string): TypeError {
    const reference = referenceOf(value);
    if (!reference) return wrongType(method, name, `an ${this.name}`, value);
    return new TypeError(`${method}: ${name} must be an ${this.name}, but is an ${reference.type.name}.`);
  }

  /** Wraps a handle that native code has just made. A null pointer is handle 0. */
  adopt(handle: number): Class {
    if (!this.#wrapper) throw new Error(`The class ${this.name} has not been loaded`);
    return (handle === 0 ? null : new this.#wrapper(new Reference(this, handle))) as Class;
  }

  /** The same for our own use: its methods are the original ones, whatever has been patched since. */
  adoptPrivately(handle: number): Class {
    return Object.setPrototypeOf(this.adopt(handle), this.#pristine) as Class;
  }
}

/** The class that stands for a `REFIID`. */
export const interfaceClass = reader((value, method, name) => {
  const type = typeof value === 'function' ? typeOfClass.get(value) : undefined;
  if (!type) throw wrongType(method, name, 'an interface class', value);
  return type;
});
