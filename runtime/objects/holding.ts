import { Note } from './object-state.js';
import type { Reference } from './reference.js';

const standIns = new Note<Reference>();

/** A reference that has its handle for as long as any wrapper of the object can be used, whichever goes first. */
export function standInFor(object: Reference): Reference {
  const { state } = object;
  const known = standIns.get(state);
  if (known) return known;
  object.pin();
  state.onLastHolder(() => {
    standIns.set(state, undefined);
    object.unpin();
  });
  return standIns.set(state, object);
}

/** Keeps an object for as long as another that depends on it. */
export function hold(holder: Reference | null, object: Reference | null): void {
  if (holder === null || object === null) return;
  object.pin();
  holder.state.onLastRelease(() => object.unpin());
}
