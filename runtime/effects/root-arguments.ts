import type { Addresses } from '../addresses/addresses.js';
import { Note } from '../objects/object-state.js';
import type { Reference } from '../objects/reference.js';
import type { RootLayout, RootParameter, RootParameterType } from '../shaders/root-layout.js';
import type { Bank } from './banks.js';
import { boundTo } from './slots.js';

// Direct3D 12 takes the index of a root argument on trust, and so writes wherever a wrong one leads.

/** Of root signatures, and of the pipelines that were made with them. What other native code made has none. */
const layouts = new Note<RootLayout>();

/** The kinds of descriptor heap in which tables lie. */
const [VIEWS, SAMPLERS] = [0, 1];

export function noteRootLayout(object: Reference | null, layout: RootLayout | undefined): void {
  if (object) layouts.set(object.state, layout);
}

export function rootLayoutOf(object: Reference | null): RootLayout | undefined {
  return object ? layouts.get(object.state) : undefined;
}

/** The layout of what is in a bank, if it is known. */
function layoutIn(list: Reference, bank: Bank, method: string): RootLayout | undefined {
  const [object] = boundTo(list, bank);
  if (!object && !list.state.isForeign)
    throw new RangeError(`${method}: ${bank.name} has not been set on this command list.`);
  return object ? layouts.get(object) : undefined;
}

/** Before a command that sets a root argument. */
export function requireRootParameter(
  list: Reference,
  bank: Bank,
  index: number,
  type: RootParameterType,
  method: string,
): RootParameter | undefined {
  const parameters = layoutIn(list, bank, method)?.parameters;
  if (!parameters) return undefined;
  const parameter = parameters[index];
  if (!parameter)
    throw new RangeError(
      `${method}: there is no root parameter ${index}, since ${bank.name} has ${parameters.length}.`,
    );
  if (parameter.type !== type)
    throw new RangeError(`${method}: root parameter ${index} takes ${parameter.type}, not ${type}.`);
  return parameter;
}

export function requireRootConstants(
  parameter: RootParameter | undefined,
  first: number,
  count: number,
  method: string,
): void {
  if (parameter && first + count > parameter.length)
    throw new RangeError(
      `${method}: the root parameter has ${parameter.length} constants, but the call needs ${first + count}.`,
    );
}

/** Holds the address of a table against its parameter, and widens it to all the descriptors that a shader can reach. */
export function requireRootTable(
  parameter: RootParameter | undefined,
  { read: [span] }: Addresses,
  list: Reference,
  heapBank: Bank,
  method: string,
): void {
  if (!span) return;
  const { range, first } = span;
  const refuse = (fault: string): RangeError => new RangeError(`${method}: the table ${fault}.`);
  if (!list.state.isForeign && !boundTo(list, heapBank).includes(range.owner.state))
    throw refuse(`lies in a heap that is not among ${heapBank.name} of this command list`);
  const left = range.length - first;
  if (parameter && range.kind !== (parameter.hasSamplers ? SAMPLERS : VIEWS))
    throw refuse(`must lie in a heap of ${parameter.hasSamplers ? 'samplers' : 'views'}`);
  if (parameter && parameter.length > left)
    throw refuse(`spans ${parameter.length} descriptors, but its heap has ${left} left`);
  span.length = !parameter || parameter.isUnbounded ? left : parameter.length;
}

/** Before a command that runs a pipeline on the root arguments. */
export function requirePipeline(
  list: Reference,
  pipelineBank: Bank,
  signatureBank: Bank,
  method: string,
): void {
  const expected = layoutIn(list, pipelineBank, method);
  // A pipeline that takes no arguments runs with whatever is set.
  if (expected?.parameters.length === 0) return;
  const given = layoutIn(list, signatureBank, method);
  if (expected && given && expected.summary !== given.summary)
    throw new RangeError(
      `${method}: ${signatureBank.name} is not the one that ${pipelineBank.name} was made with.`,
    );
}
