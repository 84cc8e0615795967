import { mapValues } from '../collections.js';
import { SELF, pathOf } from '../rules/expr.js';
import type * as config from './config.js';
import { type Arguments, type SlotName, optionalExpr, subject, withOnly } from './define.js';
import type { ConstantName, MethodName } from './names.js';
import { type Operand, type Term, exprOf } from './terms.js';

export interface MappingBody<Acquire extends MethodName> {
  /** Ends the mapping. Its arguments are the acquiring call's, matched by name. */
  release: MethodName;
  /** The object whose memory is mapped. The default is `self`. */
  resource?: Operand;
  subresource?: Operand;
  /** The extent: a resource's `shape`, or `shapeOf` the arguments. */
  shape: Term<'Shape'>;
  /** The out parameter, or its field, that receives the address. */
  data: Operand;
  rowPitch?: Operand;
  depthPitch?: Operand;
  /** Both default to true. */
  readable?: Operand;
  writable?: Operand;
  /** Whether handing out a view counts as writing everything. The default is `writable`. */
  viewsWrite?: Operand;
  /** The documented alignment of the address. */
  alignment?: Operand;
  /** An object whose mappings do not clash with those of others, or null. */
  scope?: Operand;
  /** Whether a subresource may be mapped again while it is mapped. */
  nested?: boolean;
  /** Whether the caller may decline the address by passing null for it. */
  pointerless?: boolean;
  /** A code that means "try again", for which the call returns null. */
  busy?: { code: ConstantName; when: Operand };
  /** The range parameters of the acquiring and releasing calls, and the fields of their struct. */
  ranges?: { read: SlotName<Acquire>; written: string; begin: string; end: string };
  /** The remaining arguments for a one-step `write` or `read`. Without them there is no such method. */
  write?: Partial<Record<SlotName<Acquire>, Operand>>;
  read?: Partial<Record<SlotName<Acquire>, Operand>>;
  /** Arguments that the caller of `write` may override. */
  writeOptions?: SlotName<Acquire>[];
  /** Whether the call drops what the resource held, so that a partial `write` must ask for it. */
  discards?: Operand;
  /** Other methods of `self` that invalidate its mappings, which are therefore ended first. */
  endedBy?: MethodName[];
  /** Creation arguments that make a resource write-only in its type. */
  writeOnlyWhen?: { method: MethodName; param: string; anyOf: Partial<Record<string, ConstantName>>[] };
}

const MAPPING_KEYS = [
  'release',
  'resource',
  'subresource',
  'shape',
  'data',
  'rowPitch',
  'depthPitch',
  'alignment',
  'readable',
  'writable',
  'viewsWrite',
  'scope',
  'nested',
  'pointerless',
  'busy',
  'ranges',
  'write',
  'read',
  'writeOptions',
  'discards',
  'endedBy',
  'writeOnlyWhen',
] as const;

function pathFrom(operand: Operand): string[] {
  const path = pathOf(exprOf(operand));
  if (!path)
    throw new TypeError('data, rowPitch and depthPitch must each be an out parameter or a field of one.');
  return path;
}

/** Pairs a method that hands out memory with the one that takes it back. */
export function mapping<Acquire extends MethodName>(
  acquire: Acquire,
  describe: (args: Arguments<Acquire>) => MappingBody<Acquire>,
): config.Mapping {
  const body = withOnly(describe(subject()), MAPPING_KEYS, `The mapping ${acquire}`);
  const {
    release,
    busy,
    ranges,
    writeOnlyWhen,
    nested = false,
    pointerless = false,
    writeOptions = [],
    endedBy = [],
  } = body;
  const [write, read] = [body.write, body.read].map(
    (args) => args && mapValues(args as Record<string, Operand>, exprOf),
  );
  return {
    kind: 'mapping',
    acquire,
    release,
    ranges,
    writeOnlyWhen,
    nested,
    pointerless,
    writeOptions,
    endedBy,
    write,
    read,
    resource: optionalExpr(body.resource) ?? SELF,
    subresource: exprOf(body.subresource ?? 0),
    shape: exprOf(body.shape),
    data: pathFrom(body.data),
    rowPitch: body.rowPitch === undefined ? undefined : pathFrom(body.rowPitch),
    depthPitch: body.depthPitch === undefined ? undefined : pathFrom(body.depthPitch),
    readable: exprOf(body.readable ?? true),
    writable: exprOf(body.writable ?? true),
    viewsWrite: exprOf(body.viewsWrite ?? body.writable ?? true),
    alignment: optionalExpr(body.alignment),
    scope: optionalExpr(body.scope),
    busy: busy && { code: busy.code, when: exprOf(busy.when) },
    discards: optionalExpr(body.discards),
  };
}
