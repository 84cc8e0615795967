import { addon } from '../addon.js';
import { block } from '../crossing/block.js';
import { type ComObject, referenceOf } from './com-object.js';
import type { InterfaceType } from './interface-type.js';
import { Note } from './object-state.js';
import { Reference } from './reference.js';

/** Something that never changes about an object, and so is asked of Direct3D once. */
export class Fact<T> extends Note<T> {
  constructor(
    private readonly name: string,
    private readonly find: (object: Reference) => T | undefined,
  ) {
    super();
  }

  of(object: Reference): T {
    return (object.state.notes[this.slot] as T | undefined) ?? this.learn(object);
  }

  private learn(object: Reference): T {
    const known = this.get(object.state);
    if (known !== undefined) return known;
    const value = this.find(object);
    if (value === undefined) throw new TypeError(`This ${object.type.name} does not tell its ${this.name}.`);
    return this.set(object.state, value);
  }
}

/** The outputs of a method that describes its object, as they lay in the block. They never change. */
export class Description extends Note<Uint32Array> {
  constructor(private readonly words: number) {
    super();
  }

  /** Fills the block as the method would. False until the method has been called. */
  recall({ state }: Reference): boolean {
    const halves = this.get(state);
    if (halves === undefined) return false;
    for (let index = 0; index < halves.length; index++) block.halves[index] = halves[index] as number;
    return true;
  }

  keep({ state }: Reference): void {
    this.set(state, block.halves.slice(0, 2 * this.words));
  }
}

/** Calls methods of an object as the given interface. Nothing when it lacks the interface. */
export function ask<Class extends ComObject, T>(
  object: Reference,
  type: InterfaceType<Class>,
  question: (wrapper: Class) => T,
): T | undefined {
  if (object.live && object.type.is(type)) return question(type.borrow(object));
  const handle = addon().query(object.handle, type.index);
  if (handle === 0) return undefined;
  const other = new Reference(type, handle);
  try {
    return question(type.borrow(other));
  } finally {
    other.abandon();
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
export function keptBy(owner: Reference, object: ComObject | null): Reference {
  const original = referenceOf(object);
  // An object may pass for one of another Direct3D version, and then have no device of that version.
  if (!original) throw new TypeError(`This ${owner.type.name} belongs to another version of Direct3D.`);
  const kept = original.clone();
  original.abandon();
  owner.state.onLastRelease(() => kept.abandon());
  return kept;
}
