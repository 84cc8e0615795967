import { wordsOf } from '../../names.js';
import { type Expr, constant } from '../expr.js';
import { type Claim, requiring } from './claims.js';
import { type Value, stem, stemsOf } from './inputs.js';
import { type Parser, either, optional, phrase, saying, token } from './parser.js';
import { quantity } from './quantities.js';
import { value } from './referents.js';
import type { Scope } from './scope.js';
import { elementsOf } from './subjects.js';
import * as v from './values.js';
import { caller, contentWords, unknownWords } from './words.js';

// The values that an argument may take, as a range, a limit or a list.

/** A claim about the slot whose text this is, or about each element where it has a fixed number of them. */
export function own(inner: v.Test, scope: Scope): Claim[] | undefined {
  const slot = scope.ownValue;
  const element = slot?.type?.sizes.length ? elementsOf(slot) : undefined;
  return slot && requiring(inner(element ?? slot, scope));
}

export function restricted(options: Expr[], named: Value | null, scope: Scope): Claim[] | undefined {
  const subject = named ?? (options[0]?.op === 'constant' ? scope.carrierOf(options[0].name) : undefined);
  return subject && requiring(v.isLimitedTo(options)(subject, scope));
}

export const target = optional(phrase`(to|for|in|as|of) ${value}`((named) => named));
const about = (inner: v.Test, named: Value | null, scope: Scope): Claim[] | undefined =>
  named ? requiring(inner(named, scope)) : own(inner, scope);

const valid = saying`the? only? (allowable|allowed|valid|legal|permitted|acceptable|accepted|supported|possible)`;

export const bound: Parser<v.Test> = either(
  phrase`(at most|no more than|no greater than|no larger than|up to|a maximum of|up to a maximum of) ${quantity} ${optional(contentWords)}`(
    (limit, counted, scope) => {
      const isUnit =
        counted === null || scope.inputs.direct.some(({ name }) => stemsOf(name).includes(stem(counted)));
      return isUnit ? v.atMost(limit) : undefined;
    },
  ),
  phrase`(no less than|no fewer than|no smaller than) ${quantity}`(v.atLeast),
  phrase`(any value|a value|anywhere)? (in the range|in the range of)? ${v.range}`((inner) => inner),
);

const ending = token(({ text }) => /^_[A-Z\d_]+$/.exec(text)?.[0]);

/** The input that "formats" or "values" are of. */
const subjectOfList = token(({ word }, scope) =>
  word === 'values' ? scope.ownValue : /^[a-z]+s$/.test(word) ? scope.described([word]) : undefined,
);

/** "For an index buffer", on the page of just that, limits nothing. */
const purpose = phrase`for (a|the|this)? ${unknownWords}`((tokens, scope) => {
  const known = [
    ...wordsOf(scope.symbol.name),
    ...wordsOf(scope.definition),
    'method',
    'parameter',
    'member',
  ];
  return tokens.every(({ word }) => known.includes(word)) || undefined;
});

export const byChoice: Parser<Claim[]> = either(
  phrase`${caller} (can only|may only|must only|must|can|may) (pass|specify|use) only? ${v.choice} ${target}`(
    (_you, options, named, scope) =>
      scope.sentenceSays('only') ? restricted(options, named, scope) : undefined,
  ),
  phrase`only ${v.choice} (formats|values)? (is|are|can be|may be) currently? (allowed|supported|valid|permitted|accepted|passed|used) ${target}`(
    (options, named, scope) =>
      restricted(options, named ?? scope.ownValue ?? null, scope) ?? restricted(options, named, scope),
  ),
  phrase`${value} (accepts only|takes only|can be only|may be only) ${v.choice}`((named, options, scope) =>
    restricted(options, named, scope),
  ),
  phrase`${value} (is|are) (limited|restricted) to (a maximum of|at most)? ${v.choice}`(
    (named, options, scope) => {
      const [limit, second] = options;
      const isMember = limit?.op === 'constant' && scope.vocabulary.enumOf(limit.name) !== undefined;
      return limit && !second && !isMember
        ? about(v.atMost(limit), named, scope)
        : restricted(options, named, scope);
    },
  ),
  phrase`${value} (is|are) (limited|restricted) to (the range|the range of|values)? ${v.range}`(
    (named, inner, scope) => about(inner, named, scope),
  ),
  // That a value "can" go so far says that it goes no further.
  phrase`${optional(value)} (can|may) (be|specify) ${bound}`((named, inner, scope) =>
    about(inner, named, scope),
  ),
  phrase`${optional(value)} (can|may) be either ${v.options}`((named, options, scope) =>
    options.length > 1 ? about(v.isLimitedTo(options), named, scope) : undefined,
  ),
  phrase`${optional(value)} (can|may) be ${v.options} only`((named, options, scope) =>
    scope.tokens.at(-1)?.word === 'only' ? about(v.isLimitedTo(options), named, scope) : undefined,
  ),
  phrase`${optional(contentWords)} (options|values|formats) that end (in|with) ${ending} are not (allowed|valid|permitted|supported)`(
    (_words, last, scope) => {
      const members = scope.vocabulary.membersOf(scope.ownValue?.type?.base ?? '');
      const names = members.filter((name) => name.endsWith(last));
      return names.length > 0 ? own(v.denied(v.isAnyOf(names.map(constant))), scope) : undefined;
    },
  ),
  phrase`(these|the following) are the? only? (valid|allowed|supported|legal) ${subjectOfList} ${optional(purpose)} :? ${v.choice}`(
    (named, _purpose, options, scope) => restricted(options, named, scope),
  ),
  phrase`(only the following|the following|the only) ${subjectOfList} (are|that are)? (valid|allowed|supported|permitted) ${optional(purpose)} (are|is)? :? ${v.choice} (integers|formats|values)?`(
    (named, _purpose, options, scope) =>
      scope.sentenceSays('only') ? restricted(options, named, scope) : undefined,
  ),
  phrase`(a value of|values|a value|any value|values of)? ${v.test} (is|are) (invalid|illegal|not allowed|not permitted|not valid|not a valid value|not supported)`(
    (inner, scope) => own(v.denied(inner), scope),
  ),
  phrase`${value} (must be|can only be|may only be) (a combination of|any combination of|0 or more of|a bitwise or of) (the following)? (flags|values)? :? ${v.choice}`(
    (named, options, scope) => restricted(options, named, scope),
  ),
  phrase`${valid} (values|value|flags|flag|formats|format) ${target} (are|is)? (the following|as follows)? :? ${v.choice}`(
    (_valid, named, options, scope) => about(v.isLimitedTo(options), named, scope),
  ),
  phrase`${optional(valid)} the? (range|range of valid values|range of values|values) ${target} (is|are|range|lie)? (in the range|in the range of)? :? ${v.range}`(
    (isValid, named, inner, scope) =>
      isValid || !scope.sentenceSays('are') ? about(inner, named, scope) : undefined,
  ),
  phrase`(it)? (ranges|can range) ${v.range}`(own),
  phrase`${value} (ranges|can range|may range) ${v.range}`((named, inner, scope) =>
    about(inner, named, scope),
  ),
  phrase`${value} ${unknownWords} , (but|and) (ranges|can range) ${v.range}`((named, _what, inner, scope) =>
    about(inner, named, scope),
  ),
  phrase`the? (maximum|largest|upper limit) (allowed|allowable|valid|legal)? value? allowed? ${target} is ${quantity}`(
    (named, limit, scope) => about(v.atMost(limit), named, scope),
  ),
  phrase`the? (maximum|largest) (allowed|allowable|valid|legal|supported)? ${contentWords} (allowed|supported)? is ${quantity}`(
    (words, limit, scope) =>
      scope.ownValue && scope.described(words.split(' ')) === scope.ownValue
        ? own(v.atMost(limit), scope)
        : undefined,
  ),
  phrase`the only (valid|allowed|supported|legal) ${contentWords} (is|are) ${v.choice}`(
    (words, options, scope) => {
      const named = scope.described(words.split(' '));
      return named && restricted(options, named, scope);
    },
  ),
  phrase`the direct3d? runtime currently? (supports only|only supports|accepts only|only accepts) ${v.choice}`(
    (options, scope) => scope.ownValue && restricted(options, scope.ownValue, scope),
  ),
  phrase`the only (value|values|flag|flags) that? ${value} (accepts|takes|supports|allows) (is|are) ${v.choice}`(
    (named, options, scope) => restricted(options, named, scope),
  ),
  phrase`the? (minimum|min) (is|of|:|=)? ${quantity} (,|and|, and) the? (maximum|max) (is|of|:|=)? ${quantity}`(
    (low, high, scope) => own(v.between(low, high), scope),
  ),
  phrase`the? (minimum|smallest|lower limit) (allowed|allowable|valid|legal)? value? allowed? ${target} is ${quantity}`(
    (named, limit, scope) => about(v.atLeast(limit), named, scope),
  ),
  phrase`the maximum number of ${contentWords} ${optional(phrase`${unknownWords} can ${unknownWords}`(() => true))} is ${quantity}`(
    (counted, _use, limit, scope) => {
      const count = scope.described(['number', ...counted.split(' ')]);
      return count && requiring(v.atMost(limit)(count, scope));
    },
  ),
  phrase`(a maximum of|at most|no more than|up to) ${quantity} ${unknownWords} (can|may) be (set|bound|specified|passed)`(
    (limit, counted, scope) => {
      const noun = counted.at(-1)?.word ?? '';
      const count = scope.described(['number', noun]);
      return count && requiring(v.atMost(limit)(count, scope));
    },
  ),
  phrase`(only|exactly|at most|no more than) (one|1) bit (of this|in this|in the|of the)? (mask|value|uint)? (must|can|may) be set`(
    (scope) => own(v.hasOneBitAtMost, scope),
  ),
);
