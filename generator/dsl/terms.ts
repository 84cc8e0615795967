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
import type { Builtin } from '../rules/builtins.js';
import type { ConstantName, Members } from './names.js';

const EXPR = Symbol('expression');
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

export function termOf<Type extends string>(expr: Expr): Term<Type> {
  const get = (_target: object, key: string | symbol): unknown =>
    typeof key === 'string' ? termOf(field(expr, key)) : key === EXPR ? expr : undefined;
  return new Proxy({}, { get }) as Term<Type>;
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

type Truth = Term<'boolean'>;
type Quantity = Term<'number'>;

function operator<Type extends string>(op: Operator, operands: Operand[]): Term<Type> {
  return termOf(apply(op, ...operands.map(exprOf)));
}

function call<Type extends string>(name: Builtin, operands: Operand[]): Term<Type> {
  return termOf({ op: 'call', name, args: operands.map(exprOf) });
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

/** Whether each element of an array passes a test. Null elements are passed over. */
export function every<Element extends string>(
  array: { readonly [EXPR]: Expr; readonly [TYPE]?: `${Element}[]` },
  test: (element: Term<Element>) => Operand,
): Truth {
  const name = 'element';
  return termOf({ op: 'every', name, args: [array[EXPR], exprOf(test(termOf({ op: 'item', name })))] });
}

/** What decides the size of a resource. Left-out sizes are 1. */
export interface ShapeFields {
  /** 0 for a buffer, whose width is in bytes; 1, 2 or 3 for a texture. */
  dimension: Operand;
  width: Operand;
  height?: Operand;
  depth?: Operand;
  arraySize?: Operand;
  /** 0 is the full chain. */
  mipLevels?: Operand;
  /** A DXGI format. */
  format?: Operand;
  samples?: Operand;
  quality?: Operand;
  /** Whether each plane of a planar or depth-stencil format is a subresource of its own. */
  separatePlanes?: Operand;
  /** The multiple to which rows are padded, for an API whose Map reports no pitch. */
  pitchAlignment?: Operand;
}

export function shapeOf(fields: ShapeFields): Term<'Shape'> {
  return termOf({
    op: 'shape',
    keys: Object.keys(fields),
    args: (Object.values(fields) as Operand[]).map(exprOf),
  });
}

type Shape = Term<'Shape'>;

/** Whether a box, or null for all, lies inside a subresource and on whole blocks. An empty box does. */
export const boxFits = (shape: Shape, subresource: Operand, box: Operand): Truth =>
  call('boxFits', [shape, subresource, box]);
/** Whether a box of the source, placed at an offset in the destination, lies inside both. */
export const copyFits = (
  to: { shape: Shape; subresource: Operand; x: Operand; y: Operand; z: Operand },
  from: { shape: Shape; subresource: Operand; box: Operand },
): Truth =>
  call('copyFits', [to.shape, to.subresource, to.x, to.y, to.z, from.shape, from.subresource, from.box]);
/** The bytes of memory that a box of a subresource spans at the given pitches. A null depth pitch is no gap. */
export const hostBytes = (
  shape: Shape,
  subresource: Operand,
  box: Operand,
  rowPitch: Operand,
  depthPitch: Operand,
): Quantity => call('hostBytes', [shape, subresource, box, rowPitch, depthPitch]);
export const packedBytes = (shape: Shape, subresource: Operand): Quantity =>
  call('packedBytes', [shape, subresource]);
/** Whether two resources have as many blocks each way, mips and slices. */
export const sameExtent = (first: Shape, second: Shape): Truth => call('sameExtent', [first, second]);
export const sizeFitsFormat = (shape: Shape): Truth => call('sizeFitsFormat', [shape]);
export const formatsCompatible = (first: Operand, second: Operand): Truth =>
  call('formatsCompatible', [first, second]);
export const isDepthFormat = (format: Operand): Truth => call('isDepthFormat', [format]);
export const isKnownFormat = (format: Operand): Truth => call('isKnownFormat', [format]);
export const sameObject = (first: Operand, second: Operand): Truth => call('sameObject', [first, second]);
/** Whether a subresource, or any when that is null, is mapped. `scope` is as the mapping declares it. */
export const isMapped = (resource: Operand, subresource: Operand = null, scope: Operand = null): Truth =>
  call('isMapped', [resource, subresource, scope]);
export const isMappedWithoutPointer = (resource: Operand, subresource: Operand): Truth =>
  call('isMappedWithoutPointer', [resource, subresource]);
/** Whether a subresource has been mapped in a scope since the scope's mappings were last ended. */
export const wasMapped = (resource: Operand, subresource: Operand, scope: Operand): Truth =>
  call('wasMapped', [resource, subresource, scope]);
/** The mapped resources among those that are bound to an object or recorded in it. */
export const mappedAmongHeld = <Type extends keyof Members>(holder: Operand, type: Type): Term<`${Type}[]`> =>
  termOf({ op: 'call', name: 'mappedAmongHeld', args: [exprOf(holder)], element: type });
