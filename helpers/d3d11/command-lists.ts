import { D3D11_DEVICE_CONTEXT_DEFERRED } from '../../generated/ts/d3d11/constants.js';
import * as facts from '../../generated/ts/facts.js';
import { Reference, referenceOf } from '../../runtime/internal.js';
import type { ObjectState } from '../../runtime/objects/object-state.js';
import type { HookCall } from '../hook-call.js';

// A command list that discards a mapped subresource would move the memory from under its views. These
// hooks record what each list uses, so that it is not executed meanwhile.

/** Subresources, by resource. */
type Uses = WeakMap<ObjectState, Set<number>>;

const WHOLE_RESOURCE = -1;
/** By deferred context or command list. The first of each holds the copies. */
const recorded = new WeakMap<ObjectState, [Uses, ...Uses[]]>();

function isDeferred(context: Reference): boolean {
  return facts.ID3D11DeviceContext_type.of(context) === D3D11_DEVICE_CONTEXT_DEFERRED;
}

function usesOf({ state }: Reference): [Uses, ...Uses[]] {
  const uses = recorded.get(state) ?? [new WeakMap()];
  recorded.set(state, uses);
  return uses;
}

/** In a copy's arguments, a number that follows a resource is its subresource. */
export function noteCopy({ self, args }: HookCall): void {
  if (!isDeferred(self)) return;
  const [copies] = usesOf(self);
  args.forEach((resource, index) => {
    if (!Reference.is(resource)) return;
    const next = args[index + 1];
    const subresources = copies.get(resource.state) ?? new Set();
    copies.set(resource.state, subresources.add(typeof next === 'number' ? next : WHOLE_RESOURCE));
  });
}

export function noteMaps({ self }: HookCall): void {
  if (self.state.history) usesOf(self).push(self.state.history);
}

export function handOver({ self, created }: HookCall): void {
  const list = referenceOf(created);
  if (list) recorded.set(list.state, usesOf(self));
  recorded.delete(self.state);
}

export function beforeExecuting({ method, self, args: [list] }: HookCall<[Reference]>): void {
  if (isDeferred(self)) return void usesOf(self).push(...usesOf(list));
  for (const { target } of self.state.owned) {
    const used = usesOf(list).flatMap((uses) => [...(uses.get(target.resource.state) ?? [])]);
    if (used.includes(target.subresource) || used.includes(WHOLE_RESOURCE)) {
      throw new RangeError(`${method}: pCommandList uses a subresource that is mapped. Unmap it first.`);
    }
  }
}
