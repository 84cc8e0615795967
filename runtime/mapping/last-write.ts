import { block } from '../crossing/block.js';
import type { Layout } from '../layout/layout.js';
import { referenceOf } from '../objects/com-object.js';
import { Note } from '../objects/object-state.js';
import type { Reference } from '../objects/reference.js';
import { allRulesThrow } from '../rules.js';
import { writeFlagsOf } from './copy-plan.js';
import { plainOffsetOf, putPlainWrite } from './plain-write.js';

// Most writes to a buffer repeat the last one with other data. Arguments that are identical to ones that have
// passed every check need no reading and no rules, as long as nothing is released or mapped. This is the only
// cache of the call path.

interface LastWrite {
  owner: Reference;
  resource: Reference;
  subresource: number;
  /** The one further option of the write, as the caller gave it. */
  choice: unknown;
  /** Set where a write must start at 0, since it discards. */
  isWhole: boolean;
  flags: number;
  capacity: number;
  /** The arguments of the acquiring call and the extent, as they lay in the block. */
  readonly words: number[];
}

const lastWrites = new Note<LastWrite>();

/** Called with the extent just put, before a write that has passed its checks. */
export function rememberWrite(
  owner: Reference,
  resource: Reference,
  subresource: number,
  scope: Reference | null,
  layout: Layout,
  readable: boolean,
  choice: unknown = null,
  isWhole = false,
): void {
  if (scope !== null || !layout.isBuffer || !allRulesThrow()) return;
  const flags = writeFlagsOf(readable);
  const capacity = layout.rowBytes;
  const last =
    lastWrites.get(resource.state) ??
    lastWrites.set(resource.state, {
      owner,
      resource,
      subresource,
      choice,
      isWhole,
      flags,
      capacity,
      words: [] as number[],
    });
  last.owner = owner;
  last.resource = resource;
  last.subresource = subresource;
  last.choice = choice;
  last.isWhole = isWhole;
  last.flags = flags;
  last.capacity = capacity;
  if (last.words.length > block.at) last.words.length = block.at;
  for (let index = 0; index < block.at; index++) last.words[index] = block.words[index] as number;
}

/** Fills the block for a write that repeats the last one, and tells whether this is one. */
export function putRepeatedWrite(
  ownerWrapper: unknown,
  resourceWrapper: unknown,
  subresource: unknown,
  data: unknown,
  options: unknown,
  choiceName?: string,
  choice: unknown = null,
): boolean {
  // First, since it may run a getter.
  const offset = options === undefined ? 0 : plainOffsetOf(options, choiceName);
  const resource = referenceOf(resourceWrapper);
  if (resource === undefined) return false;
  const { state } = resource;
  const last = lastWrites.get(state);
  if (last === undefined || last.resource !== resource || !resource.live || state.loans.length > 0)
    return false;
  const { owner, words: kept } = last;
  if (owner !== (ownerWrapper === resourceWrapper ? resource : referenceOf(ownerWrapper)) || !owner.live)
    return false;
  if (last.subresource !== subresource || last.choice !== choice || (last.isWhole && offset !== 0))
    return false;
  const { words } = block;
  for (let index = 0; index < kept.length; index++) words[index] = kept[index] as number;
  return putPlainWrite(kept.length, last.flags, data, offset, last.capacity) > 0;
}
