import { ComObject, referenceOf } from '../objects/com-object.js';
import { loanCount } from '../objects/loans.js';
import { Note, type ObjectState } from '../objects/object-state.js';
import type { Reference } from '../objects/reference.js';
import { recordedBy } from './recording.js';
import { type Uses, addUse, usesOf } from './uses.js';

// What is bound to the slots of a pipeline. It holds no references: the pipeline has its own, or wants none.

interface Bank {
  objects: (ObjectState | null)[];
  /** Set where an object leaves its slot when it is released. */
  isWeak: boolean;
}

interface Pipeline {
  banks: Map<string, Bank>;
  /** The uses in which all that is bound has been noted. */
  notedIn: Uses | undefined;
}

const pipelines = new Note<Pipeline>();

/** The resource behind a view. Any other object stands for itself. */
const resources = new Note<ObjectState>();

const NONE: readonly Reference[] = [];

function bankOf({ state }: Reference, name: string, isWeak: boolean): Bank {
  const pipeline =
    pipelines.get(state) ?? pipelines.set(state, { banks: new Map<string, Bank>(), notedIn: undefined });
  pipeline.notedIn = undefined;
  let bank = pipeline.banks.get(name);
  if (bank === undefined) pipeline.banks.set(name, (bank = { objects: [], isWeak }));
  return bank;
}

function stateOf(object: Reference | null): ObjectState | null {
  if (object === null) return null;
  if (resources.get(object.state) === undefined)
    resources.set(object.state, (object.type.inherited('resource')?.of(object) ?? object).state);
  return object.state;
}

export function bind(
  self: Reference | null,
  bank: string,
  slot: number,
  object: Reference | null,
  isWeak = false,
): void {
  if (self !== null) bankOf(self, bank, isWeak).objects[slot] = stateOf(object);
}

export function bindAll(
  self: Reference,
  bank: string,
  first: number,
  objects: readonly (Reference | null)[] | null,
  isWeak = false,
): void {
  if (objects === null) return;
  const slots = bankOf(self, bank, isWeak).objects;
  for (let index = 0; index < objects.length; index++) slots[first + index] = stateOf(objects[index] ?? null);
}

/** Empties the banks whose names start so. */
export function unbind(self: Reference | null, prefix: string): void {
  if (self === null) return;
  const { state } = self;
  pipelines.get(state)?.banks.forEach((bank, name) => {
    if (name.startsWith(prefix)) bank.objects.length = 0;
  });
}

/** The banks of one object that are not empty replace those of another. */
export function copyBound(from: Reference | null, to: Reference | null): void {
  if (from === null || to === null) return;
  for (const [name, { objects, isWeak }] of pipelines.get(from.state)?.banks ?? []) {
    if (objects.some(Boolean)) bankOf(to, name, isWeak).objects = objects.slice();
  }
}

export function boundTo({ state }: Reference, bank: string): readonly (ObjectState | null)[] {
  return pipelines.get(state)?.banks.get(bank)?.objects ?? [];
}

function* boundResources(
  { state }: Reference,
  prefix: string,
): Generator<[resource: ObjectState, slot: string]> {
  for (const [name, { objects, isWeak }] of pipelines.get(state)?.banks ?? []) {
    if (!name.startsWith(prefix)) continue;
    for (const [index, object] of Object.entries(objects)) {
      if (object && !(isWeak && object.references === 0))
        yield [resources.get(object) ?? object, `slot ${index} of ${name}`];
    }
  }
}

function hasLoans({ objects }: Bank): boolean {
  return objects.some((object) => object !== null && (resources.get(object) ?? object).loans.length > 0);
}

function mayHaveMapped({ state }: Reference): boolean {
  if (loanCount() === 0) return false;
  for (const bank of pipelines.get(state)?.banks.values() ?? []) if (hasLoans(bank)) return true;
  return false;
}

/** Before a command that works on what is bound to the banks whose names start so. */
export function useBound(self: Reference, scope: Reference | null, prefix: string, method: string): void {
  if (mayHaveMapped(self)) requireBoundUnmapped(self, scope?.state ?? null, prefix, method);
  if (scope !== null) noteBound(self, usesOf(scope));
}

function requireBoundUnmapped(
  self: Reference,
  scope: ObjectState | null,
  prefix: string,
  method: string,
): void {
  for (const [resource, slot] of boundResources(self, prefix)) {
    if (resource.loans.some((loan) => loan.scope === scope))
      throw new RangeError(`${method}: the resource in ${slot} is mapped. Unmap it, or unbind it, first.`);
  }
}

function noteBound(self: Reference, uses: Uses): void {
  const pipeline = pipelines.get(self.state);
  if (pipeline === undefined || pipeline.notedIn === uses) return;
  for (const [resource] of boundResources(self, '')) addUse(uses, resource, null);
  pipeline.notedIn = uses;
}

/** The mapped resources among those that are bound to an object or recorded in it. */
export function mappedAmongHeld(holder: Reference): readonly Reference[] {
  if (loanCount() === 0) return NONE;
  const bound = mayHaveMapped(holder) ? [...boundResources(holder, '')].map(([resource]) => resource) : [];
  return [...bound, ...recordedBy(holder).map(({ state }) => state)].flatMap(({ loans }) =>
    loans.filter(({ scope }) => scope === null).map(({ resource }) => resource),
  );
}

export function isBound({ state }: Reference, bank: string): boolean {
  const slots = pipelines.get(state)?.banks.get(bank);
  const object = slots?.objects[0];
  return object !== undefined && object !== null && !(slots?.isWeak && object.references === 0);
}

/** What other native code has bound is unknown. */
export function requireBothOrNeither(self: Reference, bank: string, other: string, method: string): void {
  const hasFirst = isBound(self, bank);
  if (hasFirst === isBound(self, other) || self.state.isForeign || self.device?.state.isForeign) return;
  const [set, missing] = hasFirst ? [bank, other] : [other, bank];
  throw new RangeError(`${method}: ${set} is set, but ${missing} is not. Set both, or neither.`);
}

const warned = new Set<string>();

/**
 * Whether a getter's first output is an object. If not, Windows would drop the call, and some drivers die of it,
 * so the wrapper drops it.
 */
export function isSet(answer: unknown, method: string, bank: string): boolean {
  const outputs =
    answer instanceof ComObject || answer === null ? [answer] : Object.values(answer as object).flat();
  const isObject = outputs[0] instanceof ComObject;
  for (const output of outputs) referenceOf(output)?.abandon();
  if (!isObject && !warned.has(method)) {
    warned.add(method);
    process.emitWarning(`${method}: the call does nothing, since ${bank} is not set.`);
  }
  return isObject;
}
