import type { Session } from '../mapping/session.js';

const states = new Map<number, ObjectState>();

/** What is known of one COM object, shared by all its wrappers and interfaces. */
export class ObjectState {
  /** Cached answers, by the slot of their `Fact`. */
  readonly facts: unknown[] = [];
  /** The mappings of this object's memory. */
  readonly mappings: Session[] = [];
  /** The mappings that this object's methods made of other objects. */
  readonly owned: Session[] = [];
  /** What is bound to or recorded in this object, by slot. */
  held?: Map<unknown, ObjectState>;
  /** In a mapping scope: the subresources that have been mapped, by resource. */
  history?: WeakMap<ObjectState, Set<number>>;
  /** References that can still be used. */
  holders = 0;
  /** References that still have a handle. */
  #references = 0;
  #cleanups?: (() => void)[];

  private constructor(private readonly identity: number) {}

  static acquire(identity: number): ObjectState {
    const state = states.get(identity) ?? new ObjectState(identity);
    if (state.#references++ === 0) states.set(identity, state);
    state.holders++;
    return state;
  }

  onLastRelease(cleanup: () => void): void {
    (this.#cleanups ??= []).push(cleanup);
  }

  dropReference(): void {
    if (--this.#references > 0) return;
    // The address may now be given to a new object.
    states.delete(this.identity);
    this.held = undefined;
    for (const cleanup of this.#cleanups ?? []) cleanup();
  }
}
