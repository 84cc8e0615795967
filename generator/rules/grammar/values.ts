import { typeOf } from '../../model/inference.js';
import { primitiveOf } from '../../model/win32.js';
import { type Expr, all, apply, constant, literal, negate } from '../expr.js';
import { type Parser, either, optional, phrase, series, token } from './parser.js';
import type { Scope, Value } from './scope.js';

// Constants, arguments, quantities, and what can be said of an argument.

const UNITS: Record<string, number | undefined> = { '': 1, kb: 1024, mb: 1024 ** 2 };

const namedConstant = token(({ text }, scope) => scope.constant(text));

export const constantName: Parser<string> = either(
  phrase`(the|a)? ${namedConstant} (flag|flags|value|bit|constant|usage|option|heap|bind flag|misc flag)?`(
    (name) => name,
  ),
  phrase`this (flag|value|option|constant|usage|heap|heap type|layout)`((scope) => scope.ownConstant),
);

const namedValue = token(({ text }, scope) => scope.value(text));
const identifier = token(({ text }) => (/^[A-Z]\w*$/.test(text) ? text : undefined));

export const value: Parser<Value> = either(
  phrase`(the|the value of|the value of the|the value in)? ${namedValue} (parameter|argument|member|field|value)?`(
    (named) => named,
  ),
  phrase`(this|this parameter|this argument|this member|this field|this value|this number|the value)`(
    (scope) => scope.ownValue,
  ),
  phrase`the? ${identifier} (member|field|value) of (the|a)? ${identifier} structure?`(
    (name, struct, scope) => scope.fieldOf(struct, name),
  ),
);

export const values: Parser<Value[]> = either(
  series(value, 'and'),
  phrase`the ${series(namedValue, 'and')} (parameters|arguments|members|fields)`((list) => list),
);

const number = token(({ word }) => {
  const [, digits, unit = ''] = /^(0x[\da-f]+|\d+(?:\.\d+)?)f?([km]b)?$/.exec(word) ?? [];
  return digits === undefined ? undefined : literal(Number(digits) * (UNITS[unit] ?? 1));
});

const atom: Parser<Expr> = either(
  phrase`${number} (bytes|byte|texels|pixels)?`((amount) => amount),
  phrase`one`(() => literal(1)),
  phrase`${constantName}`(constant),
  phrase`${value}`(({ expr, slot }) => (typeOf(slot)?.pointers ? undefined : expr)),
);

export const quantity: Parser<Expr> = either(
  atom,
  phrase`${atom} (-|minus) ${atom}`((left, right) => apply('sub', left, right)),
  phrase`${atom} (+|plus) ${atom}`((left, right) => apply('add', left, right)),
  phrase`${atom} (*|times) ${atom}`((left, right) => apply('mul', left, right)),
);

/** Something said of an argument. It gives nothing for an argument that it cannot be said of. */
export type Test = (subject: Value, scope: Scope) => Expr | undefined;

function isPointer({ slot }: Value): boolean | undefined {
  const type = typeOf(slot);
  if (!type) return /^p+[A-Z]/.test(slot.name) || undefined;
  const primitive = primitiveOf(type.base);
  return type.pointers > 0 || primitive === 'handle' || primitive === 'module' || type.base.startsWith('LP');
}

function numeric(test: (subject: Expr) => Expr): Test {
  return (subject) => (isPointer(subject) || subject.slot.array ? undefined : test(subject.expr));
}

export function denied(test: Test): Test {
  return (subject, scope) => {
    const expr = test(subject, scope);
    return expr && negate(expr);
  };
}

export function isAnyOf(options: Expr[]): Test {
  return (subject, scope) => {
    const enums = options.map((option) => option.op === 'constant' && scope.vocabulary.enumOf(option.name));
    const own = typeOf(subject.slot)?.base ?? '';
    const isOtherEnum =
      scope.vocabulary.membersOf(own).length > 0 && enums.some((name) => name && name !== own);
    return isOtherEnum ? undefined : numeric((expr) => apply('oneOf', expr, ...options))(subject, scope);
  };
}

const isNull: Test = (subject) => (isPointer(subject) === false ? undefined : apply('isNull', subject.expr));
const shortened = token(({ text }) => /^(?:\.\.\.)?_(\w+)$/.exec(text)?.[1]);

/** "or both" after a choice of values adds nothing that an enum argument could hold. */
export const options: Parser<Expr[]> = either(
  phrase`(either|one of|one of the following|one of these values)? :? ${series(quantity, 'or')}`(
    (list) => list,
  ),
  phrase`${quantity} (,|or) ${quantity} ,? or both`((first, second) => [first, second]),
);

export const range: Parser<Test> = either(
  phrase`(from|between)? ${quantity} (to|through) ${quantity} ,? inclusive?`((low, high) =>
    numeric((subject) => apply('between', subject, low, high)),
  ),
  phrase`between ${quantity} and ${quantity} ,? inclusive?`((low, high) =>
    numeric((subject) => apply('between', subject, low, high)),
  ),
);

const atMost = (limit: Expr): Test => numeric((subject) => apply('le', subject, limit));
const atLeast = (limit: Expr): Test => numeric((subject) => apply('le', limit, subject));

const simpleTest: Parser<Test> = either(
  phrase`a? null (pointer|value)?`(() => isNull),
  phrase`a? non null (pointer|value)?`(() => denied(isNull)),
  phrase`a? non 0 value?`(() => denied(isAnyOf([literal(0)]))),
  phrase`true`(
    (): Test =>
      ({ expr }) =>
        expr,
  ),
  phrase`false`(
    (): Test =>
      ({ expr }) =>
        negate(expr),
  ),
  phrase`(equal to|exactly|the same as)? ${options}`(isAnyOf),
  phrase`${shortened}`((ending): Test => (subject, scope) => {
    const name = scope.constantEnding(ending, [subject.slot]);
    return name ? apply('oneOf', subject.expr, constant(name)) : undefined;
  }),
  phrase`(in the range|within the range|in the range of|a value)? ${range}`((test) => test),
  phrase`(less than or equal to|equal to or less than|at most|no more than|no greater than|no larger than|<=) ${quantity}`(
    atMost,
  ),
  phrase`(greater than or equal to|equal to or greater than|at least|no less than|no smaller than|>=) ${quantity}`(
    atLeast,
  ),
  phrase`${quantity} or (less|fewer|smaller|lower)`(atMost),
  phrase`${quantity} or (more|greater|larger|higher)`(atLeast),
  phrase`(less than|smaller than|below|<) ${quantity}`((limit) => denied(atLeast(limit))),
  phrase`(greater than|larger than|more than|above|>) ${quantity}`((limit) => denied(atMost(limit))),
  phrase`(a multiple of|multiples of|in multiples of|aligned to|divisible by) ${quantity}`((step) =>
    numeric((subject) => apply('multipleOf', subject, step)),
  ),
);

export function allTests(tests: Test[]): Test {
  return (subject, scope) => {
    const exprs = tests.map((test) => test(subject, scope));
    return exprs.includes(undefined) ? undefined : all(...exprs);
  };
}

/** What follows "is" or "must be". */
export const test: Parser<Test> =
  phrase`(set to)? ${simpleTest} ${optional(phrase`,? and ${simpleTest}`((more) => more))}`((first, second) =>
    allTests(second ? [first, second] : [first]),
  );

/** What follows "must". */
export const valuePredicate: Parser<Test> = either(
  phrase`be ${test}`((inner) => inner),
  phrase`(equal|match) ${quantity}`((other) => isAnyOf([other])),
  phrase`exceed ${quantity}`((limit) => denied(atMost(limit))),
  phrase`(include|contain|specify|have) ${constantName} set?`(
    (name): Test =>
      (subject, scope) =>
        scope.carries(subject, name),
  ),
);
