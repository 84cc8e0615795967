import { type Uses, addUse, noUses, usesOf } from '../effects/uses.js';
import type { Loan } from '../objects/loans.js';
import { Note } from '../objects/object-state.js';
import type { Reference } from '../objects/reference.js';
import type { Range } from './extent.js';
import type { Session } from './session.js';

// Which subresources are mapped, as rules and wrappers ask it.

/** On a scope: the subresources that have been mapped in it, by resource. */
const histories = new Note<Uses>();

function sessionsAmong(loans: Loan[]): Session[] {
  return loans as Session[];
}

function latest(
  resource: Reference,
  subresource: number | null,
  scope: Reference | null,
): Session | undefined {
  const sessions = sessionsAmong(resource.state.loans);
  for (let index = sessions.length - 1; index >= 0; index--) {
    const session = sessions[index] as Session;
    if (
      (subresource === null || session.subresource === subresource) &&
      session.scope === (scope?.state ?? null)
    )
      return session;
  }
  return undefined;
}

export function isMapped(resource: Reference, subresource: number | null, scope: Reference | null): boolean {
  return resource.state.loans.length > 0 && latest(resource, subresource, scope) !== undefined;
}

export function isMappedWithoutPointer(resource: Reference, subresource: number): boolean {
  return sessionsAmong(resource.state.loans).some(
    ({ target }) => target.subresource === subresource && !target.layout,
  );
}

export function wasMapped(resource: Reference, subresource: number, scope: Reference | null): boolean {
  return (scope && histories.get(scope.state)?.get(resource.state)?.has(subresource)) ?? false;
}

/** A Map in a scope is also one of the scope's commands. */
export function noteMapped(scope: Reference | null, resource: Reference, subresource: number): void {
  if (scope === null) return;
  addUse(histories.get(scope.state) ?? histories.set(scope.state, noUses()), resource.state, subresource);
  addUse(usesOf(scope), resource.state, subresource);
}

/** The documented Unmap. One that has no Map to balance never reaches the driver. */
export function endMapping(
  resource: Reference,
  subresource: number,
  scope: Reference | null,
  written?: Range,
): number {
  const session = sessionsAmong(resource.state.loans).findLast((each) =>
    each.maps(subresource, scope?.state ?? null),
  );
  return (session ?? latest(resource, subresource, scope))?.end(written) ?? 0;
}

/** Before a call that invalidates the mappings made through an object, by any of its wrappers. */
export function endMappingsOf({ state }: Reference): void {
  for (const session of sessionsAmong([...state.owned, ...state.loans]).reverse())
    if (session.owner.state === state) session.end();
  histories.set(state, undefined);
}
