import type { Loan } from './loans.js';

const states = new Map<number, ObjectState>();

/** What is known of one COM object, shared by all its wrappers and interfaces. */
export class ObjectState {
  /** By the slot of their `Note`. */
  readonly notes: unknown[] = [undefined];
  /** The loans of this object's memory. */
  readonly loans: Loan[] = [];
  /** The loans that this object's methods made of other objects. */
  readonly owned: Loan[] = [];
  /** Set when other native code made the object, so that its past is unknown. */
  isForeign = false;
  /** References that can still be used. */
  holders = 0;
  /** References that still have a handle. */
  references = 0;
  #farewells: (() => void)[] | undefined = undefined;
  #cleanups: (() => void)[] | undefined = undefined;

  private constructor(private readonly identity: number) {}

  static acquire(identity: number): ObjectState {
    const state = states.get(identity) ?? new ObjectState(identity);
    if (state.references++ === 0) states.set(identity, state);
    state.holders++;
    return state;
  }

  /** Runs once no reference can be used any more, though pins may keep the object. */
  onLastHolder(farewell: () => void): void {
    (this.#farewells ??= []).push(farewell);
  }

  dropHolder(): void {
    if (--this.holders > 0) return;
    for (const loan of this.loans.toReversed()) loan.abandon();
    for (const farewell of this.#farewells?.splice(0) ?? []) farewell();
  }

  onLastRelease(cleanup: () => void): void {
    (this.#cleanups ??= []).push(cleanup);
  }

  dropReference(): void {
    if (--this.references > 0) return;
    // The address may now be given to a new object.
    states.delete(this.identity);
    for (const cleanup of this.#cleanups ?? []) cleanup();
  }
}

let slots = 1;

/** Something that a part of the runtime keeps on objects. It is a WeakMap at the cost of an array. */
export class Note<T> {
  /** Taken at the first use, which keeps the arrays short. Nothing is ever kept in slot 0. */
  protected slot = 0;

  get(state: ObjectState): T | undefined {
    return state.notes[this.slot] as T | undefined;
  }

  set<Value extends T | undefined>(state: ObjectState, value: Value): Value {
    return (state.notes[(this.slot ||= slots++)] = value);
  }
}
