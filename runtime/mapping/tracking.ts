import type { ObjectState } from '../objects/object-state.js';
import type { Reference } from '../objects/reference.js';
import type { Range } from './request.js';
import type { Session } from './session.js';
import type { Target } from './targets.js';

// Which subresources are mapped, as rules and wrappers ask it.

function latest(
  resource: Reference,
  subresource: number | null,
  scope: Reference | null,
): Session | undefined {
  const { mappings } = resource.state;
  for (let index = mappings.length - 1; index >= 0; index--) {
    const session = mappings[index] as Session;
    if (
      (subresource === null || session.target.subresource === subresource) &&
      session.scope === (scope?.state ?? null)
    )
      return session;
  }
  return undefined;
}

export function isMapped(resource: Reference, subresource: number | null, scope: Reference | null): boolean {
  return resource.state.mappings.length > 0 && latest(resource, subresource, scope) !== undefined;
}

/** True when the resource has no mapping and the target no scope, which is all that most rules ask of them. */
export function isIdle(target: Target): boolean {
  return target.scope === null && target.resource.state.mappings.length === 0;
}

export function isMappedWithoutPointer(resource: Reference, subresource: number): boolean {
  return resource.state.mappings.some(({ target }) => target.subresource === subresource && !target.layout);
}

export function wasMapped(resource: Reference, subresource: number, scope: Reference | null): boolean {
  return scope?.state.history?.get(resource.state)?.has(subresource) ?? false;
}

export function noteMapped(target: Target): void {
  if (target.scope !== null) addToHistory(target.scope, target);
}

function addToHistory(scope: Reference, { resource, subresource }: Target): void {
  const history = (scope.state.history ??= new WeakMap());
  history.set(resource.state, (history.get(resource.state) ?? new Set<number>()).add(subresource));
}

function mappedWithin(state: ObjectState): Reference[] {
  return [...(state.held?.values() ?? [])].flatMap((held) => [
    ...held.mappings.filter(({ scope }) => scope === null).map(({ target }) => target.resource),
    ...mappedWithin(held),
  ]);
}

export function mappedAmongHeld(holder: Reference): Reference[] {
  return mappedWithin(holder.state);
}

export function sameObject(first: Reference, second: Reference): boolean {
  return first.state === second.state;
}

/** A second Map could move the memory from under the views of the first, whatever the rules are set to. */
export function requireUnmapped(method: string, { resource, subresource, scope }: Target): void {
  if (isMapped(resource, subresource, scope))
    throw new RangeError(`${method}: the subresource is mapped already. Unmap it first.`);
}

/** The documented Unmap. One that has no Map to balance never reaches the driver. */
export function endMapping(
  resource: Reference,
  subresource: number,
  scope: Reference | null,
  written?: Range,
): number {
  const session = resource.state.mappings.findLast(
    (each) => each.open && each.target.subresource === subresource && each.scope === (scope?.state ?? null),
  );
  return (session ?? latest(resource, subresource, scope))?.end(written) ?? 0;
}

/** Before a call that invalidates the mappings made through an object, by any of its wrappers. */
export function endMappingsOf(owner: Reference): void {
  const { owned, mappings } = owner.state;
  for (const session of [...owned, ...mappings].reverse())
    if (session.target.owner.state === owner.state) session.end();
  owner.state.history = undefined;
}
