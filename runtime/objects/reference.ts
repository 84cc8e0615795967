import { addon } from '../addon.js';
import type { InterfaceType } from './interface-type.js';
import { ObjectState } from './object-state.js';

/** Called after each explicit release, by whoever holds objects that may now be free to go. */
export const releaseListeners = new Set<() => void>();

/** A handle in the addon's table. Users never see one. */
export class Reference {
  readonly state: ObjectState;
  /** False once released. The handle may outlast that, while it is pinned. */
  live = true;
  /** Equal for references that may meet in a call: the state of their device. Before that is known, and once released, it is unique. */
  family: object = this;
  /** How many mappings and recordings need the handle. */
  #pins = 0;
  #device: Reference | null | undefined = undefined;

  constructor(
    readonly type: InterfaceType,
    public handle: number,
    identity = addon().identity(handle),
  ) {
    this.state = ObjectState.acquire(identity);
  }

  static is(value: unknown): value is Reference {
    return typeof value === 'object' && value !== null && #device in value;
  }

  /** The device that made the object, or the object if it is one; null when it has none. */
  get device(): Reference | null {
    return this.#device === undefined ? this.#findDevice() : this.#device;
  }

  #findDevice(): Reference | null {
    const device = this.type.inherited('removal') ? this : (this.type.inherited('device')?.of(this) ?? null);
    if (device && this.live) this.family = device.state;
    return (this.#device = device);
  }

  clone(): Reference {
    return new Reference(this.type, addon().clone(this.handle));
  }

  pin(): void {
    this.#pins++;
  }

  unpin(): void {
    if (--this.#pins === 0 && !this.live) this.#free();
  }

  release(): void {
    if (!this.live) return;
    const loans = this.#pins > 0 ? [...this.state.loans, ...this.state.owned].reverse() : [];
    for (const loan of loans) if (loan.resource === this || loan.owner === this) loan.endQuietly();
    this.abandon();
    for (const listener of releaseListeners) listener();
  }

  /** Gives the reference up without ending mappings that a view may still be using. */
  abandon(): void {
    if (!this.live) return;
    this.live = false;
    this.family = this;
    this.pin();
    this.state.dropHolder();
    this.unpin();
  }

  #free(): void {
    addon().release(this.handle);
    this.handle = 0;
    this.state.dropReference();
  }
}

export function sameObject(first: Reference, second: Reference): boolean {
  return first.state === second.state;
}
