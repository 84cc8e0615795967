import { addon } from '../addon.js';
import { HResultError } from '../status.js';
import { type ComObject, referenceOf } from './com-object.js';
import type { InterfaceType } from './interface-type.js';
import type { Reference } from './reference.js';

let slots = 0;

/** Something that never changes about an object, and so is asked of Direct3D once. */
export class Fact<T> {
  readonly #slot = slots++;

  constructor(
    private readonly name: string,
    private readonly find: (object: Reference) => T | undefined,
  ) {}

  of(object: Reference): T {
    const known = object.state.facts[this.#slot];
    return known === undefined ? this.#learn(object) : (known as T);
  }

  #learn(object: Reference): T {
    const value = this.find(object);
    if (value === undefined) throw new TypeError(`This ${object.type.name} does not tell its ${this.name}.`);
    return (object.state.facts[this.#slot] = value);
  }
}

/** Calls methods of an object as the given interface. Nothing when it lacks the interface. */
export function ask<Class extends ComObject, T>(
  object: Reference,
  type: InterfaceType<Class>,
  question: (wrapper: Class) => T,
): T | undefined {
  const handle = addon().query(object.handle, type.name);
  if (handle === 0) return undefined;
  const wrapper = type.adoptPrivately(handle);
  try {
    return question(wrapper);
  } finally {
    referenceOf(wrapper)?.abandon();
  }
}

/** For a question that old runtimes and some objects refuse. */
export function unlessRefused<T>(question: () => T | undefined): T | undefined {
  try {
    return question();
  } catch (error) {
    if (error instanceof HResultError) return undefined;
    throw error;
  }
}

const ZEROED = new Proxy({}, { get: () => 0 });

/** A struct of which every field reads as 0, in place of a fact that was refused. */
export function zeroed<Struct extends object>(): Struct {
  return ZEROED as Struct;
}

export function isAnswered(fact: object): boolean {
  return fact !== ZEROED;
}

/** Turns an object that is a fact of another into a reference that lives as long as that one. */
export function keptBy(owner: Reference, object: ComObject): Reference {
  const original = referenceOf(object) as Reference;
  const kept = original.clone();
  original.abandon();
  owner.state.onLastRelease(() => kept.abandon());
  return kept;
}
