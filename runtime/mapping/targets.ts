import type { Layout } from '../layout/layout.js';
import type { Reference } from '../objects/reference.js';
import { CopyFlag, Word, requestLayout, words } from './request.js';

interface TargetFields {
  /** The method that maps. */
  method: string;
  owner: Reference;
  resource: Reference;
  subresource: number;
  /** Mappings clash only within one scope. */
  scope: Reference | null;
  /** Null for a mapping without a pointer. */
  layout: Layout | null;
  readable: boolean;
  writable: boolean;
  /** Whether handing out a view counts as writing everything. */
  viewsWrite: boolean;
  /** The documented alignment, or 0. */
  alignment: number;
  /** The handles and integers that the native call takes from the request. */
  shared: number[];
}

/** What follows from the arguments of a Map. It never changes, so a resource keeps its latest ones. */
export interface Target extends Readonly<TargetFields> {
  readonly writeFlags: number;
  /** The size of a buffer that can be written. Otherwise -1. */
  readonly writableBytes: number;
  /** Set once it is kept: the further integers among the arguments, and the target that was kept before it. */
  first: number;
  second: number;
  third: number;
  older: Target | undefined;
}

export function createTarget(fields: TargetFields): Target {
  const { method, owner, resource, subresource, scope, layout, readable, writable } = fields;
  // Not a spread, whose result V8 reads more slowly.
  return {
    method,
    owner,
    resource,
    subresource,
    scope,
    layout,
    readable,
    writable,
    viewsWrite: fields.viewsWrite,
    alignment: fields.alignment,
    shared: fields.shared,
    writeFlags: CopyFlag.ToMapping | (readable ? 0 : CopyFlag.WriteCombined),
    writableBytes: writable && layout?.isBuffer ? layout.rowBytes : -1,
    first: 0,
    second: 0,
    third: 0,
    older: undefined,
  };
}

/** Enough for every access of a subresource. New wrappers of an owner would otherwise pile up. */
const KEPT_FOR_A_SUBRESOURCE = 4;

/** Keeps a target that broke no rule. */
export function rememberTarget(target: Target, first = 0, second = 0, third = 0): void {
  const { targets } = target.resource;
  target.first = first;
  target.second = second;
  target.third = third;
  target.older = targets[target.subresource];
  let last: Target | undefined = (targets[target.subresource] = target);
  for (let kept = 1; last && kept < KEPT_FOR_A_SUBRESOURCE; kept++) last = last.older;
  if (last) last.older = undefined;
}

export function recallTarget(
  method: string,
  owner: Reference,
  resource: Reference,
  subresource: number,
  hasPointer: boolean,
  first = 0,
  second = 0,
  third = 0,
): Target | undefined {
  for (let kept = resource.targets[subresource]; kept !== undefined; kept = kept.older) {
    const isSameCall =
      kept.owner === owner && kept.method === method && (kept.layout !== null) === hasPointer;
    if (isSameCall && kept.first === first && kept.second === second && kept.third === third) return kept;
  }
  return undefined;
}

let requested: Target | undefined;

/** Describes a target in the request, unless it is there still. */
export function requestTarget(target: Target): void {
  if (target !== requested) describe(target);
}

function describe(target: Target): void {
  const { layout, shared } = (requested = target);
  words[Word.WantsPointer] = layout === null ? 0 : 1;
  if (layout !== null) requestLayout(layout);
  for (let index = 0; index < shared.length; index++) words[Word.Shared + index] = shared[index] as number;
}
