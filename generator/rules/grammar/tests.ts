import { primitiveOf } from '../../model/win32.js';
import { type Expr, type all, any, apply, literal, negate } from '../expr.js';
import type { Value } from './inputs.js';
import type { Scope } from './scope.js';

// The meanings of what can be said of an argument or field. Their words are in values.ts.

/** Something said of a value. It gives nothing for a value that it cannot be said of. */
export type Test = (subject: Value, scope: Scope) => Expr | undefined;

export function isPointer({ type, name, isObject, of }: Value): boolean | undefined {
  if (isObject) return true;
  if (!type) return of ? false : /^p+[A-Z]/.test(name) || undefined;
  const primitive = primitiveOf(type.base);
  return type.pointers > 0 || primitive === 'handle' || primitive === 'module' || type.base.startsWith('LP');
}

export function numeric(test: (subject: Expr) => Expr): Test {
  return (subject, scope) => {
    const isStruct = scope.vocabulary.fieldsOf(subject.type?.base ?? '').length > 0;
    return isPointer(subject) || subject.array || isStruct ? undefined : test(subject.expr);
  };
}

export function denied(test: Test): Test {
  return (subject, scope) => {
    const expr = test(subject, scope);
    return expr && negate(expr);
  };
}

export function joined(join: typeof all, tests: Test[]): Test {
  return (subject, scope) => {
    const exprs = tests.map((test) => test(subject, scope));
    return exprs.includes(undefined) ? undefined : join(...exprs);
  };
}

export function isAnyOf(options: Expr[]): Test {
  return (subject, scope) => {
    const enums = options.map((option) => option.op === 'constant' && scope.vocabulary.enumOf(option.name));
    const own = subject.type?.base ?? '';
    const isOtherEnum =
      scope.vocabulary.membersOf(own).length > 0 && enums.some((name) => name && name !== own);
    return isOtherEnum ? undefined : numeric((expr) => apply('oneOf', expr, ...options))(subject, scope);
  };
}

/** The value is one of the options, or if they are flags, has no other. */
export function isLimitedTo(options: Expr[]): Test {
  return (subject, scope) => {
    const flags = options.filter((option) => option.op !== 'value' || option.value !== 0);
    const areFlags =
      flags.length > 0 && flags.every((flag) => flag.op === 'constant' && scope.isFlagOf(subject, flag.name));
    return (areFlags ? numeric((expr) => apply('hasOnly', expr, ...flags)) : isAnyOf(options))(
      subject,
      scope,
    );
  };
}

/** An address on the GPU is a number, of which the pages call 0 null. */
const isAddress = ({ type }: Value): boolean => /ADDRESS$/.test(type?.base ?? '') && !type?.pointers;

export const isNull: Test = (subject) =>
  isAddress(subject)
    ? apply('oneOf', subject.expr, literal(0))
    : isPointer(subject) === false
      ? undefined
      : apply('isNull', subject.expr);
export const isGiven: Test = (subject) =>
  isPointer(subject) ? negate(apply('isNull', subject.expr)) : undefined;
export const isOn: Test = ({ expr, type }) => (type?.base === 'BOOL' && !type.pointers ? expr : undefined);
export const isZero = isAnyOf([literal(0)]);
export const isPowerOfTwo = numeric((subject) => ({ op: 'term', name: 'power of two', args: [subject] }));
export const hasOneBitAtMost = joined(any, [isZero, isPowerOfTwo]);
export const atMost = (limit: Expr): Test => numeric((subject) => apply('le', subject, limit));
export const atLeast = (limit: Expr): Test => numeric((subject) => apply('le', limit, subject));
export const multipleOf = (step: Expr): Test => numeric((subject) => apply('multipleOf', subject, step));

/** A page that gives a range to an address, or one in numbers to an enum, has copied it from another field. */
export const between =
  (low: Expr, high: Expr): Test =>
  (subject, scope) => {
    const isEnum = scope.vocabulary.membersOf(subject.type?.base ?? '').length > 0;
    return isAddress(subject) || (isEnum && high.op === 'value')
      ? undefined
      : numeric((expr) => apply('between', expr, low, high))(subject, scope);
  };
