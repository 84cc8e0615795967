import { referenceOfMapped } from '../objects/com-object.js';
import type { CopyOptions } from './copy-options.js';
import type { Target } from './targets.js';
import { isIdle } from './tracking.js';

// Most writes repeat the last one to their resource with other data. Arguments that are identical to ones
// that have passed every check need no reading and no rules, as long as nothing is released or mapped.

/** `choice` is the one further option of the write, as the caller gave it. */
export function rememberWrite(target: Target, choice: unknown = null): void {
  target.resource.lastWrite = target;
  target.resource.lastChoice = choice;
}

/** Pass the `options` of a write that discards by default, since they decide whether it may. */
export function recallWrite(
  ownerWrapper: unknown,
  resourceWrapper: unknown,
  subresource: unknown,
  choice: unknown = null,
  options?: CopyOptions,
): Target | undefined {
  const resource = referenceOfMapped(resourceWrapper);
  const target = resource?.lastWrite;
  if (resource === undefined || target === undefined || target.owner !== referenceOfMapped(ownerWrapper))
    return undefined;
  const isSame = target.subresource === subresource && resource.lastChoice === choice;
  const isUsable = resource.live && target.owner.live && isIdle(target);
  return isSame && isUsable && (choice !== null || options === undefined) ? target : undefined;
}
