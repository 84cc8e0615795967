import {
  type Expr,
  type Operator,
  all,
  any,
  apply,
  constant,
  field,
  literal,
  negate,
} from '../rules/expr.js';
import type { ConstantName, Members } from './names.js';

const EXPR = Symbol('expression');
/** Marks a term for the loader, which has its own copy of this module. */
export const IS_TERM = Symbol.for('d3d-bindgen.term');
declare const TYPE: unique symbol;

/** An argument, or something reached from one, as it will be when the call is made. */
export type Term<Type extends string = string> = {
  readonly [EXPR]: Expr;
  readonly [TYPE]?: Type;
} & (Type extends keyof Members
  ? { readonly [Name in keyof Members[Type]]: Term<Members[Type][Name] & string> }
  : Type extends `${string}[]`
    ? { readonly length: Term<'number'> }
    : unknown);

/** Anything that a combinator takes: a term, a constant by name, or a plain value. */
export type Operand = { readonly [EXPR]: Expr } | ConstantName | number | boolean | null;

function refuseConversion(): never {
  throw new TypeError('A term has no value until the call, so it cannot be turned into a number or a text.');
}

export function termOf<Type extends string>(expr: Expr): Term<Type> {
  const get = (_target: object, key: string | symbol): unknown =>
    typeof key === 'string'
      ? termOf(field(expr, key))
      : key === EXPR
        ? expr
        : key === Symbol.toPrimitive
          ? refuseConversion
          : undefined;
  return new Proxy({ [IS_TERM]: true }, { get }) as Term<Type>;
}

function isTerm(value: unknown): boolean {
  return typeof value === 'object' && value !== null && (value as { [EXPR]?: Expr })[EXPR] !== undefined;
}

export function exprOf(operand: Operand): Expr {
  if (typeof operand === 'string') return constant(operand);
  if (operand === null || typeof operand === 'number' || typeof operand === 'boolean')
    return literal(operand);
  if (!isTerm(operand))
    throw new TypeError(`Expected a term, a constant's name or a number, but got ${typeof operand}.`);
  return operand[EXPR];
}

export type Truth = Term<'boolean'>;
export type Quantity = Term<'number'>;

function operator<Type extends string>(op: Operator, operands: Operand[]): Term<Type> {
  return termOf(apply(op, ...operands.map(exprOf)));
}

export const and = (...parts: Operand[]): Truth => termOf(all(...parts.map(exprOf)));
export const or = (...parts: Operand[]): Truth => termOf(any(...parts.map(exprOf)));
export const not = (part: Operand): Truth => termOf(negate(exprOf(part)));
/** `ifTrue` or `ifFalse`. Only the chosen one is evaluated. */
export const choose = <Type extends string = 'number'>(
  test: Operand,
  ifTrue: Term<Type> | Operand,
  ifFalse: Operand,
): Term<Type> => operator('choose', [test, ifTrue, ifFalse]);
export const isNull = (pointer: Operand): Truth => operator('isNull', [pointer]);
/** Whether a value equals one of the options. */
export const is = (value: Operand, ...options: Operand[]): Truth => operator('oneOf', [value, ...options]);
/** Whether any of the flags is set. */
export const has = (value: Operand, ...flags: Operand[]): Truth =>
  or(...flags.map((flag) => operator('has', [value, flag])));
/** Whether no flag but these is set. */
export const hasOnly = (value: Operand, ...flags: Operand[]): Truth => operator('hasOnly', [value, ...flags]);
export const lessThan = (left: Operand, right: Operand): Truth => operator('lt', [left, right]);
export const atMost = (left: Operand, right: Operand): Truth => operator('le', [left, right]);
/** Both ends are included. */
export const between = (value: Operand, low: Operand, high: Operand): Truth =>
  operator('between', [value, low, high]);
export const multipleOf = (value: Operand, step: Operand): Truth => operator('multipleOf', [value, step]);
export const plus = (left: Operand, right: Operand): Quantity => operator('add', [left, right]);
export const minus = (left: Operand, right: Operand): Quantity => operator('sub', [left, right]);
export const times = (left: Operand, right: Operand): Quantity => operator('mul', [left, right]);

/** How many tests of `every` are running. An inner one must not hide the element of an outer one. */
let depth = 0;

/** Whether each element of an array passes a test. Null elements are passed over. */
export function every<Element extends string>(
  array: { readonly [EXPR]: Expr; readonly [TYPE]?: `${Element}[]` },
  test: (element: Term<Element>) => Operand,
): Truth {
  const name = depth === 0 ? 'element' : `element${depth + 1}`;
  depth++;
  try {
    return termOf({ op: 'every', name, args: [array[EXPR], exprOf(test(termOf({ op: 'item', name })))] });
  } finally {
    depth--;
  }
}
