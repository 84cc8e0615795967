import { isInterfaceName } from '../../model/c-type.js';
import { type Expr, all, any, apply, constant, field, literal, negate } from '../expr.js';
import { type Parser, either, optional, phrase, saying, series, token } from './parser.js';
import { number, quantity, sign } from './quantities.js';
import {
  type Test,
  atLeast,
  atMost,
  between,
  denied,
  hasOneBitAtMost,
  isAnyOf,
  isGiven,
  isNull,
  isOn,
  isPointer,
  isPowerOfTwo,
  isZero,
  joined,
  multipleOf,
  numeric,
} from './tests.js';
import { constantName, unknownWords } from './words.js';

export * from './tests.js';

// What can be said of an argument or field.

/** "or both" after a choice of values adds nothing that an enum argument could hold. */
export const options: Parser<Expr[]> = either(
  phrase`(either|one of|one of the following|one of these)? (values|formats|types|constants|options)? :? ${series(quantity, 'or|or optionally|nor')}`(
    (list) => list,
  ),
  phrase`(one of|one of the following|one of these) (values|formats|types|constants|options)? :? ${series(quantity, ',|and')}`(
    (list) => list,
  ),
  phrase`${quantity} (,|or) ${quantity} ,? or both`((first, second) => [first, second]),
);

/** The values that a list allows, whichever word joins them. */
export const choice: Parser<Expr[]> = either(
  options,
  phrase`${series(either(phrase`${constantName}`(constant), number), 'and|and optionally|,')}`(
    (list) => list,
  ),
);

const inclusive = optional(saying`,? (inclusive|inclusively)`);

export const range: Parser<Test> = either(
  phrase`(from|between)? ${quantity} (to|through|up to) ${quantity} ${inclusive}`(between),
  phrase`between ${quantity} and ${quantity} ${inclusive}`(between),
  phrase`[ ${quantity} (,|..|...|to) ${quantity} ] bytes? ${inclusive}`(between),
  phrase`[ ${quantity} , ${quantity} ${sign(')')}`((low, end) =>
    joined(all, [atLeast(low), denied(atLeast(end))]),
  ),
  // Pages use round brackets for closed ranges too, and that reading refuses less.
  phrase`${sign('(')} ${quantity} , ${quantity} ${token(({ word }) => /^[)\]]$/.test(word) || undefined)}`(
    (_open, low, high) => between(low, high),
  ),
  phrase`(from|between)? ${number} - ${number} ${inclusive}`(between),
);

const formatClass = token(
  ({ word }) => /^(?:typeless|typed|compressed|yuv|planar|integer|depth)$/.exec(word)?.[0],
);

/** A class of formats is a term: of the format itself, or of the resource that has it. */
function isOfClass(words: string): Test {
  return ({ expr, of, name, isObject }) => {
    if (!isObject && !/format$/i.test(name)) return undefined;
    const phrased = `${words === 'typed' ? 'typeless' : words} format`;
    const term: Expr = { op: 'term', name: phrased, args: [of ?? expr] };
    return words === 'typed' ? negate(term) : term;
  };
}

export const formatTest: Parser<Test> = either(
  phrase`(a|any)? (block|fully)? ${formatClass} stencil? (format|formats)`(isOfClass),
);

const shortened = token(({ text }) =>
  /^(?:\.\.\.)?_(\w+)$|^([A-Z][A-Z\d_]{3,})$/.exec(text)?.slice(1).join(''),
);

/** The bytes of "32-bit" or "DWORD". */
const width = either(
  phrase`${token(({ word }) => /^(?:16|32|64|128)$/.exec(word)?.[0])} bit`((bits) =>
    literal(Number(bits) / 8),
  ),
  phrase`dword`(() => literal(4)),
);

const singleComparison: Parser<Test> = either(
  phrase`(in|within|inside)? (the range|the range of|the interval|range)? ${range}`((test) => test),
  phrase`(less than or equal to|smaller than or equal to|equal to or less than|equal to or smaller than|less or equal to|at most|no more than|no greater than|no larger than|no bigger than|up to|a maximum of|not greater than|not more than|not larger than|<=) ${quantity}`(
    atMost,
  ),
  phrase`(greater than or equal to|larger than or equal to|equal to or greater than|equal to or larger than|greater or equal to|at least|at least as great as|at least as large as|at least as big as|no less than|no smaller than|no fewer than|>=) ${quantity}`(
    atLeast,
  ),
  phrase`${quantity} or (less|fewer|smaller|lower)`(atMost),
  phrase`${quantity} or (more|greater|larger|higher)`(atLeast),
  phrase`strictly? (less than|smaller than|fewer than|lower than|below|<) ${quantity}`((limit) =>
    denied(atLeast(limit)),
  ),
  phrase`strictly? (greater than|larger than|bigger than|higher than|more than|above|>) ${quantity}`(
    (limit) => denied(atMost(limit)),
  ),
  phrase`(outside|outside of|out of) (the range|the range of)? ${range}`(denied),
  phrase`(a|in)? (integer|integral|whole|exact)? (multiple|multiples) of ${quantity}`(multipleOf),
  phrase`evenly? (divisible by|aligned to|aligned to a multiple of|aligned on|aligned at|aligned by) ${quantity}`(
    multipleOf,
  ),
  phrase`aligned (to|on|at) a? ${quantity} (boundary|boundaries)`(multipleOf),
  phrase`${quantity} aligned`(multipleOf),
  phrase`${width} aligned`(multipleOf),
  phrase`aligned (to|on|at) a? ${width} (boundary|boundaries)?`(multipleOf),
  phrase`a? (power|powers) of (2|two)`(() => isPowerOfTwo),
  phrase`a? even (number|value)?`(() => multipleOf(literal(2))),
  phrase`a? odd (number|value)?`(() => denied(multipleOf(literal(2)))),
  phrase`a? positive (number|value|integer)?`(() => denied(atMost(literal(0)))),
  phrase`a? negative (number|value|integer)?`(() => denied(atLeast(literal(0)))),
  phrase`a? (non negative|nonnegative) (number|value|integer)?`(() => atLeast(literal(0))),
  phrase`a? non 0 (value|number)?`(() => denied(isZero)),
);

/** Comparisons may follow one another with no word between: "a positive multiple of 4 below 64". */
export const comparison: Parser<Test> = either(
  singleComparison,
  phrase`${singleComparison} (but|, but|that is|which is|and)? ${(input, start) => comparison(input, start)}`(
    (first, rest: Test) => joined(all, [first, rest]),
  ),
);

const nullness: Parser<Test> = either(
  phrase`a? null (pointer|value)?`(() => isNull),
  phrase`a? valid? non null (pointer|value)?`(() => denied(isNull)),
  phrase`a valid ${optional(token(({ text }) => isInterfaceName(text) || undefined))} interface? pointer`(
    () => isGiven,
  ),
);

const equality: Parser<Test> = either(
  phrase`(equal to|exactly|a value of|the same as|the same value as|identical to|==|=|of type)? ${options}`(
    isAnyOf,
  ),
  phrase`(a value|anything)? (other than|different from|different than|!=) ${options}`((list) =>
    denied(isAnyOf(list)),
  ),
  phrase`neither ${series(quantity, 'nor')}`((list) => denied(isAnyOf(list))),
  phrase`(enabled|set)`(() => isOn),
  phrase`disabled`(() => denied(isOn)),
  phrase`(==|=|equal to)? true`(() => numeric((subject) => subject)),
  phrase`(==|=|equal to)? false`(() => numeric(negate)),
  phrase`${series(shortened, 'or')}`((endings): Test => (subject, scope) => {
    const names = endings.flatMap((ending) => scope.constantEnding(ending, [subject]) ?? []);
    return names.length === endings.length ? apply('oneOf', subject.expr, ...names.map(constant)) : undefined;
  }),
);

const simpleTest: Parser<Test> = either(
  nullness,
  phrase`(==|=|equal to) ${nullness}`((test) => test),
  phrase`!= ${nullness}`(denied),
  equality,
  phrase`(a value|a number|a integer|values|a integer value|signed values|a signed value)? ${comparison}`(
    (test) => test,
  ),
  formatTest,
  phrase`(block|fully)? ${formatClass}`((words) => (words === 'depth' ? undefined : isOfClass(words))),
);

/** What follows "is" or "must be". */
export const test: Parser<Test> = either(
  phrase`(set to|specified as|specified in)? ${simpleTest}`((only) => only),
  phrase`(set to)? ${simpleTest} (and|, and|,) ${comparison}`((first, second) =>
    joined(all, [first, second]),
  ),
  phrase`(set to)? either? ${equality} ,? or ${comparison}`((first, second) => joined(any, [first, second])),
  phrase`either? ${comparison} ,? or ${comparison}`((first, second) => joined(any, [first, second])),
  // After "at most 8", only 0 is surely a value of its own and no second limit.
  phrase`(set to)? either? ${comparison} ,? or 0`((first) => joined(any, [first, isZero])),
  phrase`(specified|provided|supplied|given)`(() => isGiven),
  phrase`omitted`(() => denied(isGiven)),
);

const flagsIn =
  (join: typeof all, names: string[]): Test =>
  (subject, scope) =>
    isPointer(subject) || subject.array
      ? undefined
      : join(...names.map((name) => scope.carries(subject, name)));

/** A verb other than "be", with what follows it. */
export const valueVerb: Parser<Test> = either(
  phrase`(equal|equals|match|matches) ${options}`(isAnyOf),
  phrase`(exceed|exceeds) ${quantity}`((limit) => denied(atMost(limit))),
  phrase`(include|includes|contain|contains|specify|specifies|have|has) both? ${series(constantName, 'and')} set?`(
    (names) => flagsIn(all, names),
  ),
  phrase`(include|includes|contain|contains|specify|specifies|have|has) (either|at least one of)? ${series(constantName, 'or')} set?`(
    (names) => flagsIn(any, names),
  ),
  phrase`(include|includes|contain|contains|specify|specifies|have|has) at least one of ${series(constantName, 'and')} set?`(
    (names) => flagsIn(any, names),
  ),
  phrase`(point to|points to) a (array|valid) ${unknownWords}`(() => isGiven),
  phrase`(specify|specifies|lie|lies|fall|falls) ${comparison}`((inner) => inner),
  phrase`(have|has|specify|specifies|contain|contains) (a|the) value of? ${test}`((inner) => inner),
  phrase`(have|has|contain|contains) exactly? ${either(comparison, equality)} (elements|entries|element|entry|members)`(
    (inner): Test =>
      (subject, scope) =>
        subject.array
          ? inner({ expr: field(subject.expr, 'length'), name: 'length', of: subject.expr }, scope)
          : undefined,
  ),
  phrase`(have|has|specify|specifies|use|uses) ${formatTest}`((inner) => inner),
  phrase`(have|has) a? ${quantity} alignment`(multipleOf),
  phrase`(have|has) (exactly one|a single) bit set`(() => isPowerOfTwo),
  phrase`(have|has) (only one|at most one|no more than one) bit set`(() => hasOneBitAtMost),
);
