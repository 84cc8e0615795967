import { SELF } from '../rules/expr.js';
import type { DebugLog, Effect, Effects, Timeline, Withheld } from './config-effects.js';
import { type Arguments, optionalExpr, subject } from './define.js';
import type { ConstantName, MethodName, TypeName } from './names.js';
import { type Operand, type Term, exprOf, termOf } from './terms.js';

export type { Effect };

type Pattern = `${string}*${string}`;

/**
 * Says what some methods do to the objects that they are given. The effects of all matching declarations add up.
 * With a pattern, name one of the methods as the type argument to have the parameters typed.
 */
export function effects<Method extends MethodName>(
  methods: Method | Pattern | (Method | Pattern)[],
  describe: (args: Arguments<Method>) => Effect[],
  { except = [] }: { except?: (MethodName | Pattern)[] } = {},
): Effects {
  return { kind: 'effects', methods: [methods].flat(), except, effects: describe(subject()) };
}

/** An effect that only some calls have. */
export const onlyIf = (condition: Operand, effect: Effect): Effect => ({
  ...effect,
  when: exprOf(condition),
});

/** The call reads a subresource, or all of a resource, view or array of them. It is refused while that is mapped. */
export const reads = (object: Operand, subresource: Operand = null): Effect => ({
  kind: 'reads',
  object: exprOf(object),
  subresource: exprOf(subresource),
});

/** The same for a call that writes. */
export const writes = (object: Operand, subresource: Operand = null): Effect => ({
  kind: 'writes',
  object: exprOf(object),
  subresource: exprOf(subresource),
});

/**
 * The call reads or writes each resource and view among its parameters that no other effect names. With the suffix
 * `Part`, a parameter `SrcPart` is the subresource of `pSrcResource`.
 */
export const usesArguments = (subresourceSuffix?: string): Effect => ({
  kind: 'usesArguments',
  subresourceSuffix,
});

/** The call puts an object, or an array of them, into a bank of slots of `self`, or of `on`. A `weakly` bound one leaves when it is released. */
export const binds = (
  bank: string,
  objects: Operand,
  { first = 0, weakly = false, on = termOf(SELF) }: { first?: Operand; weakly?: boolean; on?: Operand } = {},
): Effect => ({
  kind: 'binds',
  bank,
  objects: exprOf(objects),
  first: exprOf(first),
  weakly,
  on: exprOf(on),
});

/** The call empties the banks whose names start so. */
export const unbinds = (prefix = '', on: Operand = termOf(SELF)): Effect => ({
  kind: 'unbinds',
  prefix,
  on: exprOf(on),
});

/** The call is refused while only one of two banks is filled. */
export const needsBoth = (bank: string, other: string): Effect => ({ kind: 'needsBoth', bank, other });

/** The banks of one object that are not empty replace those of another. */
export const copiesBound = (from: Operand, to: Operand): Effect => ({
  kind: 'copiesBound',
  from: exprOf(from),
  to: exprOf(to),
});

/** An output depends on an argument, and keeps it alive. */
export const holds = (holder: Operand, held: Operand): Effect => ({
  kind: 'holds',
  holder: exprOf(holder),
  held: exprOf(held),
});

/** An output is a row of so many elements of one kind, which it has no method to tell. */
export const hasElements = (output: Operand, count: Operand, kind: Operand): Effect => ({
  kind: 'hasElements',
  output: exprOf(output),
  count: exprOf(count),
  ofKind: exprOf(kind),
});

/** The call is refused unless an object `hasElements` of that kind from `first` for `count`. */
export const usesElements = (row: Operand, first: Operand, count: Operand, kind: Operand): Effect => ({
  kind: 'usesElements',
  row: exprOf(row),
  first: exprOf(first),
  count: exprOf(count),
  ofKind: exprOf(kind),
});

/**
 * The method returns an `addressType`, at which `self` has `length` elements that lie `stride` apart. Descriptors
 * that are written there keep their resources alive, unless `weakly`.
 */
export const exposes = (
  length: Operand,
  more: { stride?: Operand; kind?: Operand; weakly?: Operand } = {},
): Effect => ({
  kind: 'exposes',
  length: exprOf(length),
  stride: optionalExpr(more.stride),
  ofKind: optionalExpr(more.kind),
  weakly: optionalExpr(more.weakly),
});

/** The call begins an element of a row on `self`. It is refused for one that is under way. */
export const beginsElement = (row: Operand, index: Operand): Effect => ({
  kind: 'beginsElement',
  row: exprOf(row),
  index: exprOf(index),
});

/** The call ends such an element. It is refused for any other. */
export const endsElement = (row: Operand, index: Operand): Effect => ({
  kind: 'endsElement',
  row: exprOf(row),
  index: exprOf(index),
});

/** The call is refused while an element is under way on `self`. */
export const needsAllEnded = (): Effect => ({ kind: 'needsAllEnded' });

/** The call takes a lock of `self`. */
export const locks = (): Effect => ({ kind: 'locks' });

/** The call gives that lock up. It is refused while the lock is not held. */
export const unlocks = (): Effect => ({ kind: 'unlocks' });

/** With `onlyIf`: once checked, the call never reaches the driver. It is for one that changes nothing, and that some drivers die of. */
export const doesNothing = (): Effect => ({ kind: 'doesNothing' });

/** The call works on what is in the banks whose names start so. It is refused while any of that is mapped. */
export const usesBound = (prefix = ''): Effect => ({ kind: 'usesBound', prefix });

/** The call does nothing, and never reaches the driver, while the bank is empty and `getter` gives no object either. */
export const needsBound = (bank: string, getter: MethodName): Effect => ({
  kind: 'needsBound',
  bank,
  getter,
});

/**
 * The call lets an argument or an output be used until a call that `reclaims` it, unless it answers with that code.
 * `reason` ends the error for a use at any other time.
 */
export const lends = (object: Operand, reason: string, unless?: ConstantName): Effect => ({
  kind: 'lends',
  object: exprOf(object),
  reason,
  unless,
});

/** The call takes back what `self` has lent. */
export const reclaims = (): Effect => ({ kind: 'reclaims' });

/** The call gives a handle that its caller has to close. */
export const opens = (handle: Operand): Effect => ({ kind: 'opens', handle: exprOf(handle) });

/** The call closes a handle. It is refused for any but one that a call `opens`. */
export const closes = (handle: Operand): Effect => ({ kind: 'closes', handle: exprOf(handle) });

/** The call opens a list, which is `self` or an output, whose commands go into `storage`. */
export const startsRecording = (list: Operand, storage: Operand = null): Effect => ({
  kind: 'startsRecording',
  list: exprOf(list),
  storage: exprOf(storage),
});

/** Every object among the arguments is kept alive until the GPU is done with the call. A list must be open. */
export const records = (): Effect => ({ kind: 'records' });

/** The call closes `self`. */
export const stopsRecording = (): Effect => ({ kind: 'stopsRecording' });

/** The call drops the commands that `self` stores. It is refused while they run. */
export const recycles = (): Effect => ({ kind: 'recycles' });

/** The call moves the commands of `self`, with what they read and write, into an output. */
export const handsOver = (list: Operand): Effect => ({ kind: 'handsOver', lists: exprOf(list) });

/** The call runs a list of commands, or on a queue an array of them. */
export const submits = (lists: Operand): Effect => ({ kind: 'submits', lists: exprOf(lists) });

/** How to learn what a queue has finished: a device makes a fence, the queue signals a value, and the fence tells its own. */
export function timeline(methods: Record<'create' | 'signal' | 'reached', MethodName>): Timeline {
  return { kind: 'timeline', ...methods };
}

/** Objects that may not be used until a call `lends` them. */
export function withheld<Type extends TypeName>(
  type: Type,
  when: (object: Term<Type>) => Operand,
  reason: string,
): Withheld {
  return { kind: 'withheld', type, when: exprOf(when(termOf(SELF))), reason };
}

/**
 * Where a device has this interface, the error of a failed call carries its latest messages. `total` counts all that
 * it has taken and `length` those that `message` can give, whose field `text` is what counts.
 */
export function debugLog(
  device: TypeName,
  log: Record<'total' | 'length' | 'message', MethodName> & { text: string },
): DebugLog {
  return { kind: 'debugLog', device, ...log };
}
