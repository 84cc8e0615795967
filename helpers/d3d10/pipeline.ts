import { type Reference, referenceOf } from '../../runtime/internal.js';
import type { HookCall } from '../hook-call.js';

// Records what is bound to a device, for the rule that nothing mapped may be drawn with.

function bind({ state }: Reference, slot: string, object: Reference | null): void {
  if (object) (state.held ??= new Map()).set(slot, object.state);
  else state.held?.delete(slot);
}

export function bindSlots({
  method,
  self,
  args: [firstSlot, objects],
}: HookCall<[number, (Reference | null)[] | null]>): void {
  objects?.forEach((object, index) => bind(self, `${method} ${firstSlot + index}`, object));
}

export function bindOne({ method, self, args: [object] }: HookCall<[Reference | null]>): void {
  bind(self, method, object);
}

export function unbindAll({ self }: HookCall): void {
  self.state.held?.clear();
}

export function linkView({ args: [resource], created }: HookCall<[Reference]>): void {
  const view = referenceOf(created);
  if (view) bind(view, 'resource', resource);
}
