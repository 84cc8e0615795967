import { ComObject, referenceOf } from '../objects/com-object.js';
import { loanCount } from '../objects/loans.js';
import { Note, type ObjectState } from '../objects/object-state.js';
import type { Reference } from '../objects/reference.js';
import { warnOnce } from '../warnings.js';
import type { Bank } from './banks.js';
import { recordedBy } from './recording.js';
import { type Uses, addUse, usesOf } from './uses.js';

// What is bound to the slots of a pipeline. It holds no references: the pipeline has its own, or wants none.

interface Slots {
  readonly bank: Bank;
  objects: (ObjectState | null)[];
  /** Set where an object leaves its slot when it is released. */
  readonly isWeak: boolean;
}

interface Pipeline {
  /** By the index of their bank. */
  readonly slots: (Slots | undefined)[];
  readonly inUse: Slots[];
  /** The uses in which all that is bound has been noted. */
  notedIn: Uses | undefined;
}

const pipelines = new Note<Pipeline>();

/** The resource behind a view. Any other object stands for itself. */
const resources = new Note<ObjectState>();

const NONE: readonly never[] = [];

function pipelineOf(state: ObjectState): Pipeline {
  return pipelines.get(state) ?? pipelines.set(state, { slots: [], inUse: [], notedIn: undefined });
}

function addSlots(state: ObjectState, bank: Bank, isWeak: boolean): Slots {
  const pipeline = pipelineOf(state);
  const slots = { bank, objects: [], isWeak };
  pipeline.inUse.push(slots);
  return (pipeline.slots[bank.index] = slots);
}

function slotsToChange({ state }: Reference, bank: Bank, isWeak: boolean): Slots {
  const pipeline = pipelines.get(state);
  if (pipeline) pipeline.notedIn = undefined;
  return pipeline?.slots[bank.index] ?? addSlots(state, bank, isWeak);
}

function slotsOf({ state }: Reference, prefix = ''): readonly Slots[] {
  const all = pipelines.get(state)?.inUse ?? NONE;
  return prefix ? all.filter(({ bank }) => bank.name.startsWith(prefix)) : all;
}

function learnResource(object: Reference): void {
  resources.set(object.state, (object.type.inherited('resource')?.of(object) ?? object).state);
}

function stateOf(object: Reference | null): ObjectState | null {
  if (object === null) return null;
  if (resources.get(object.state) === undefined) learnResource(object);
  return object.state;
}

function isStillIn({ isWeak }: Slots, object: ObjectState | null | undefined): object is ObjectState {
  return object !== undefined && object !== null && !(isWeak && object.references === 0);
}

export function bind(
  self: Reference | null,
  bank: Bank,
  slot: number,
  object: Reference | null,
  isWeak = false,
): void {
  if (self !== null) slotsToChange(self, bank, isWeak).objects[slot] = stateOf(object);
}

export function bindAll(
  self: Reference,
  bank: Bank,
  first: number,
  objects: readonly (Reference | null)[] | null,
  isWeak = false,
): void {
  if (objects === null) return;
  const slots = slotsToChange(self, bank, isWeak).objects;
  for (let index = 0; index < objects.length; index++) slots[first + index] = stateOf(objects[index] ?? null);
}

/** Empties the banks whose names start so. */
export function unbind(self: Reference | null, prefix: string): void {
  if (self === null) return;
  // Even with nothing bound it gets a pipeline, by which `isBound` knows that it has been used.
  pipelineOf(self.state);
  for (const { objects } of slotsOf(self, prefix)) objects.length = 0;
}

/** The banks of one object that are not empty replace those of another. */
export function copyBound(from: Reference | null, to: Reference | null): void {
  if (from === null || to === null) return;
  for (const { bank, objects, isWeak } of slotsOf(from)) {
    if (objects.some(Boolean)) slotsToChange(to, bank, isWeak).objects = objects.slice();
  }
}

export function boundTo({ state }: Reference, bank: Bank): readonly (ObjectState | null)[] {
  return pipelines.get(state)?.slots[bank.index]?.objects ?? NONE;
}

function* boundResources(self: Reference, prefix = ''): Generator<[resource: ObjectState, slot: string]> {
  for (const slots of slotsOf(self, prefix)) {
    for (const [index, object] of Object.entries(slots.objects)) {
      if (isStillIn(slots, object))
        yield [resources.get(object) ?? object, `slot ${index} of ${slots.bank.name}`];
    }
  }
}

function hasLoans({ objects }: Slots): boolean {
  return objects.some((object) => object !== null && (resources.get(object) ?? object).loans.length > 0);
}

/** Before a command that works on what is bound to the banks whose names start so. */
export function useBound(self: Reference, scope: Reference | null, prefix: string, method: string): void {
  if (loanCount() > 0) requireBoundUnmapped(self, scope?.state ?? null, prefix, method);
  if (scope !== null) noteBound(self, usesOf(scope));
}

function requireBoundUnmapped(
  self: Reference,
  scope: ObjectState | null,
  prefix: string,
  method: string,
): void {
  if (!slotsOf(self).some(hasLoans)) return;
  for (const [resource, slot] of boundResources(self, prefix)) {
    if (resource.loans.some((loan) => loan.scope === scope))
      throw new RangeError(`${method}: the resource in ${slot} is mapped. Unmap it, or unbind it, first.`);
  }
}

function noteBound(self: Reference, uses: Uses): void {
  const pipeline = pipelines.get(self.state);
  if (pipeline === undefined || pipeline.notedIn === uses) return;
  for (const [resource] of boundResources(self)) addUse(uses, resource, null);
  pipeline.notedIn = uses;
}

/** The mapped resources among those that are bound to an object or recorded in it. */
export function mappedAmongHeld(holder: Reference): readonly Reference[] {
  if (loanCount() === 0) return NONE;
  const bound = [...boundResources(holder)].map(([resource]) => resource);
  return [...bound, ...recordedBy(holder).map(({ state }) => state)].flatMap(({ loans }) =>
    loans.filter(({ scope }) => scope === null).map(({ resource }) => resource),
  );
}

function isFilled({ state }: Reference, bank: Bank): boolean {
  const slots = pipelines.get(state)?.slots[bank.index];
  return slots !== undefined && isStillIn(slots, slots.objects[0]);
}

/**
 * Whether the driver need not be asked. A device that has had slots set or emptied itself, through its interface
 * of Direct3D 10, may have changed those of its context.
 */
export function isBound(self: Reference, bank: Bank): boolean {
  const device = self.device?.state ?? self.state;
  return isFilled(self, bank) && (device === self.state || pipelines.get(device) === undefined);
}

/** What other native code has bound is unknown. */
export function requireBothOrNeither(self: Reference, bank: Bank, other: Bank, method: string): void {
  const hasFirst = isFilled(self, bank);
  if (hasFirst === isFilled(self, other) || self.state.isForeign || self.device?.state.isForeign) return;
  const [set, missing] = hasFirst ? [bank, other] : [other, bank];
  throw new RangeError(`${method}: ${set.name} is set, but ${missing.name} is not. Set both, or neither.`);
}

/**
 * Whether a getter's first output is an object. If not, Windows would drop the call, and some drivers die of it,
 * so the wrapper drops it.
 */
export function isSet(answer: unknown, method: string, bank: Bank): boolean {
  const outputs =
    answer instanceof ComObject || answer === null ? [answer] : Object.values(answer as object).flat();
  const isObject = outputs[0] instanceof ComObject;
  for (const output of outputs) referenceOf(output)?.abandon();
  if (!isObject) warnOnce(method, `${method}: the call does nothing, since ${bank.name} is not set.`);
  return isObject;
}
