import { type Expr, apply, constant, literal } from '../expr.js';
import { type Parser, either, phrase, token } from './parser.js';
import { value } from './referents.js';
import { constantName } from './words.js';

// Numbers, and arithmetic in signs and in words.

const UNITS = new Map(Object.entries({ k: 1024, kb: 1024, mb: 1024 ** 2, gb: 1024 ** 3 }));
const NUMERALS =
  'one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen'.split(
    ' ',
  );

const unsigned = token(({ word }) => {
  const [, digits, unit = ''] = /^(0x[\da-f]+|\d+(?:\.\d+)?)f?(k|[kmg]b)?$/.exec(word) ?? [];
  if (digits !== undefined) return Number(digits) * (UNITS.get(unit) ?? 1);
  return NUMERALS.includes(word) ? NUMERALS.indexOf(word) + 1 : undefined;
});

export const number: Parser<Expr> = either(
  phrase`+? ${unsigned}`((amount) => literal(amount)),
  phrase`2 ^ ${unsigned}`((power) => literal(2 ** power)),
  phrase`- ${unsigned}`((amount) => literal(-amount)),
);

export const sign = (mark: string): Parser<true> => token(({ word }) => word === mark || undefined);
const inner: Parser<Expr> = (input, start) => quantity(input, start);

const MEASURED_IN = /\b(?:measured|counted|expressed) in (\w+)(?: (\w+))?/;

/** A unit says nothing new, as long as it is the unit that the value is counted in. */
const unit = token(({ word }, scope) => {
  const isOwnUnit =
    /^[a-z]{3,}s$/.test(word) &&
    word !== 'bits' &&
    (scope.definition.toLowerCase().includes(word) ||
      scope.passage.sentences.some(
        ({ text }) => scope.ownValue && MEASURED_IN.exec(text)?.slice(1).includes(word),
      ));
  return /^(?:bytes?|texels|pixels)$/.test(word) || isOwnUnit || undefined;
});

const atom: Parser<Expr> = either(
  number,
  phrase`${number} ${unit}`((amount) => amount),
  phrase`${constantName} bytes?`(constant),
  phrase`${value}`(({ expr, type, isObject, array }) =>
    type?.pointers || isObject || array ? undefined : expr,
  ),
  phrase`${sign('(')} ${inner} ${sign(')')}`((_open, expr) => expr),
);

const product: Parser<Expr> = either(
  atom,
  phrase`${atom} (*|times|multiplied by) ${atom}`((left, right) => apply('mul', left, right)),
  phrase`the product of ${atom} and ${atom}`((left, right) => apply('mul', left, right)),
  phrase`twice ${atom}`((half) => apply('mul', literal(2), half)),
);

const addend = either<(left: Expr) => Expr>(
  phrase`(+|plus) ${product}`((right) => (left: Expr) => apply('add', left, right)),
  phrase`(-|minus) ${product}`((right) => (left: Expr) => apply('sub', left, right)),
);

export const quantity: Parser<Expr> = either(
  product,
  phrase`${product} ${addend}`((first, second) => {
    const sum = second(first);
    // "1-4" is a range.
    return sum.op === 'sub' && sum.args.every(({ op }) => op === 'value') ? undefined : sum;
  }),
  phrase`${product} ${addend} ${addend}`((first, second, third) => third(second(first))),
  phrase`the sum of ${product} and ${product}`((left, right) => apply('add', left, right)),
  phrase`one less than ${atom}`((more) => apply('sub', more, literal(1))),
);
