import type { Key, Place } from '../arguments/path.js';
import { Note, type ObjectState } from '../objects/object-state.js';
import type { Reference } from '../objects/reference.js';
import { learnIfWithheld, reasonWithheld, requireAvailable } from './lending.js';

// What commands read and write. An object with a scope, such as a deferred context, does not run its commands, so
// their uses are noted, and checked when they are submitted.

/** Null among the subresources stands for all. */
export type Uses = Map<ObjectState, Set<number | null>>;

export const noUses = (): Uses => new Map();

const noted = new Note<Uses>();

export function usesOf({ state }: Reference): Uses {
  return noted.get(state) ?? noted.set(state, noUses());
}

export function addUse(uses: Uses, resource: ObjectState, subresource: number | null): void {
  uses.set(resource, (uses.get(resource) ?? new Set<number | null>()).add(subresource));
}

/** Before a command that reads or writes a subresource, or with null all of them. */
export function use(
  scope: Reference | null,
  resource: Reference | null,
  subresource: number | null,
  place: Place,
  key: Key,
): void {
  if (resource === null) return;
  if (scope === null) return requireAvailable(resource, place, key);
  learnIfWithheld(resource);
  addUse(usesOf(scope), resource.state, subresource);
}

/** Moves what has been noted to the object that now has the commands. */
export function handOver(self: Reference, list: Reference | null): void {
  if (list) noted.set(list.state, usesOf(self));
  noted.set(self.state, undefined);
}

/** Before the commands of a list run, or become part of another. One that discards a mapped subresource would move the memory from under its views. */
export function useCommands(scope: Reference | null, list: Reference, method: string, name: string): void {
  for (const [resource, subresources] of noted.get(list.state) ?? []) {
    if (scope !== null) {
      for (const subresource of subresources) addUse(usesOf(scope), resource, subresource);
      continue;
    }
    const reason = reasonWithheld(resource);
    if (reason !== null)
      throw new RangeError(`${method}: ${name} has a resource that cannot be used: ${reason}`);
    const isMapped = resource.loans.some(
      (loan) => loan.scope === null && (subresources.has(null) || subresources.has(loan.subresource)),
    );
    if (isMapped)
      throw new RangeError(`${method}: ${name} uses a subresource that is mapped. Unmap it first.`);
  }
}
