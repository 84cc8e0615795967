import { addon } from '../addon.js';
import type { Target } from '../mapping/targets.js';
import type { InterfaceType } from './interface-type.js';
import { ObjectState } from './object-state.js';

/** Called after each explicit release, by whoever holds objects that may now be free to go. */
export const releaseListeners = new Set<() => void>();

/** A handle in the addon's table. Users never see one. */
export class Reference {
  readonly state: ObjectState;
  /** False once released. The handle may outlast that, while a mapping needs it. */
  live = true;
  /** How many mappings were made through this reference and need its handle. */
  pins = 0;
  /** By subresource, the latest first. */
  readonly targets: (Target | undefined)[] = [];
  /** For mapping/last-write.ts. */
  lastWrite: Target | undefined = undefined;
  lastChoice: unknown = null;
  #device: Reference | null | undefined;

  constructor(
    readonly type: InterfaceType,
    public handle: number,
  ) {
    this.state = ObjectState.acquire(addon().identity(handle));
  }

  static is(value: unknown): value is Reference {
    return typeof value === 'object' && value !== null && #device in value;
  }

  /** The device that made the object, or the object if it is one; null when it has none. */
  get device(): Reference | null {
    return this.#device === undefined ? this.#findDevice() : this.#device;
  }

  #findDevice(): Reference | null {
    return (this.#device = this.type.inherited('removal')
      ? this
      : (this.type.inherited('device')?.of(this) ?? null));
  }

  clone(): Reference {
    return new Reference(this.type, addon().clone(this.handle));
  }

  release(): void {
    if (!this.live) return;
    const sessions = this.pins > 0 ? [...this.state.mappings, ...this.state.owned].reverse() : [];
    for (const session of sessions) {
      if (session.target.resource === this || session.target.owner === this) session.endQuietly();
    }
    this.abandon();
    for (const listener of releaseListeners) listener();
  }

  /** Gives the reference up without ending mappings that a view may still be using. */
  abandon(): void {
    if (!this.live) return;
    this.live = false;
    if (--this.state.holders === 0) for (const session of this.state.mappings.toReversed()) session.abandon();
    this.settle();
  }

  /** Frees the handle once neither a wrapper nor a mapping needs it. */
  settle(): void {
    if (this.live || this.pins > 0 || this.handle === 0) return;
    addon().release(this.handle);
    this.handle = 0;
    this.state.dropReference();
  }
}

function unusable({ type }: Reference, method: string, name: string, cause: string): TypeError {
  return new TypeError(`${method}: ${name} is an ${type.name} ${cause}.`);
}

export function requireLive(reference: Reference, method: string, name: string): void {
  if (!reference.live) throw unusable(reference, method, name, 'that has been released');
}

/** Checks that an argument has not been released, and belongs to the device of `self`. */
export function requireUsable(
  reference: Reference | null,
  method: string,
  name: string,
  self?: Reference,
): void {
  if (reference === null) return;
  requireLive(reference, method, name);
  const own = reference.device;
  const expected = self?.device;
  if (own && expected && own.state !== expected.state)
    throw unusable(reference, method, name, 'of another device');
}

/** The references anywhere inside a checked argument, with their paths. */
export function* referencesIn(value: unknown, name = ''): Generator<[Reference, string]> {
  if (Reference.is(value)) yield [value, name];
  else if (Array.isArray(value) || (value && Object.getPrototypeOf(value) === Object.prototype)) {
    for (const [key, inner] of Object.entries(value)) {
      yield* referencesIn(inner, Array.isArray(value) ? `${name}[${key}]` : `${name}.${key}`);
    }
  }
}

export function requireAllUsable(value: unknown, method: string, name: string, self?: Reference): void {
  for (const [reference, path] of referencesIn(value, name)) requireUsable(reference, method, path, self);
}
