import { type Expr, all, any, canonical, negate } from '../expr.js';
import { assignment, usage } from './actions.js';
import { type Claim, provided, requiring } from './claims.js';
import { category, constantOptions, facts } from './conditions.js';
import type { Value } from './inputs.js';
import { type Parser, either, optional, phrase, saying, series } from './parser.js';
import { type Predicate, complement, infinitive, negatedIf } from './predicates.js';
import { quantity } from './quantities.js';
import { value } from './referents.js';
import type { Scope } from './scope.js';
import { type Group, each, elements, elementsOf, pair, spread, subjects } from './subjects.js';
import * as v from './values.js';
import { caller, contentWords, copula, modal, must, unknownWords } from './words.js';

// Obligations on a subject, on the caller, and on the values that an argument may take.

export type Obligation = (subject: Group, scope: Scope) => Expr | undefined;

function demand(negative: boolean, join: typeof all, said: Predicate[]): Obligation {
  return (subject, scope) => {
    // "A or B must not be null" may forbid either or only both.
    if (negative && subject.of !== 'each') return undefined;
    const exprs = said.map((part) => part(subject, negative, scope));
    return exprs.includes(undefined) ? undefined : join(...exprs);
  };
}

const obligation: Parser<Obligation | null> = either<Obligation | null>(
  phrase`${modal} ${infinitive}`((negative, said) => demand(negative, all, [said])),
  phrase`${must} ${infinitive} ,? and ${infinitive}`((_must, ...said) =>
    demand(false, all, [said[0], said[1]]),
  ),
  phrase`${must} either? ${infinitive} ,? or ${infinitive}`((_must, ...said) =>
    demand(false, any, [said[0], said[1]]),
  ),
  phrase`${modal} ${unknownWords}`(() => null),
);

/** "must be A and cannot be B". A part that is not understood is left out, which only loses a rule. */
export const obligations: Parser<Obligation> = either(
  phrase`${series(obligation, 'and|but|and it|but it')}`((list): Obligation => (subject, scope) => {
    const exprs = list.flatMap((part) => (part ? [part(subject, scope)] : []));
    return exprs.length === 0 || exprs.includes(undefined) ? undefined : all(...exprs);
  }),
);

/** A claim about the slot whose text this is, or about each element where it has a fixed number of them. */
function own(inner: v.Test, scope: Scope): Claim[] | undefined {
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

const byModal: Parser<Claim[]> = either(
  phrase`${either(pair, elements)} :? ${obligations}`((subject, said, scope) =>
    subject.of === 'none' ? undefined : requiring(said(subject, scope)),
  ),
  phrase`${subjects} (can|may|must) ${infinitive}`((subject, said, scope) =>
    subject.of === 'none' ? requiring(said(subject, false, scope)) : undefined,
  ),
  phrase`range? ${obligations}`((said, scope) => own((slot) => said(each(slot), scope), scope)),
  phrase`${value} (is|specifies|defines|contains) ${unknownWords} ,? and ${obligations}`(
    (subject, _what, said, scope) => requiring(said(each(subject), scope)),
  ),
  phrase`${value} (is|are) required`((subject, scope) =>
    v.isPointer(subject) ? requiring(v.denied(v.isNull)(subject, scope)) : undefined,
  ),
  phrase`${category} ${modal} be ${constantOptions}`((among, negative, names, scope) => {
    const expr = scope.sentenceSays('its') ? undefined : among(names);
    return expr && requiring(negatedIf(negative, expr));
  }),
  phrase`(this flag)? requires ${category} to be ${constantOptions}`((among, names, scope) =>
    scope.ownConstant ? requiring(among(names)) : undefined,
  ),
  phrase`${subjects} (can|may) (only be|be) ${complement} only? (if|when) ${facts}`(
    (subject, said, required, scope) => {
      const when = scope.sentenceSays('only') ? said(subject, false, scope) : undefined;
      // "Can only be 0 if..." may as well demand the 0. Null and true are never demanded that way.
      const isClear = when && (!['oneOf', 'between', 'le', 'lt'].includes(when.op) || saysOnlyIf(scope));
      return isClear ? [{ when, require: required }] : undefined;
    },
  ),
  phrase`(if|when) either ${value} or ${value} ${copula} ${v.test} , then? (both|they|the other) (parameter|member|one)? ${must} both? be ${v.test}`(
    (first, second, _is, given, _must, needed, scope) => {
      const when = spread({ values: [first, second], of: 'some' }, given, scope);
      const require = spread(each(first, second), needed, scope);
      const same = spread(each(first, second), given, scope);
      return when && require && same && canonical(same) === canonical(require)
        ? [{ when, require }]
        : undefined;
    },
  ),
);

function saysOnlyIf({ tokens }: Scope): boolean {
  return tokens.some(({ word }, at) => word === 'only' && /^(?:if|when)$/.test(tokens[at + 1]?.word ?? ''));
}

const forbidden = saying`(is|are) (invalid|illegal|a error|not valid|not legal|not allowed|not permitted|not supported)`;
const action = either(assignment, usage);

const byAction: Parser<Claim[]> = either(
  phrase`${caller} ${modal} ${assignment}`((_you, negative, done, scope) =>
    scope.sentenceSays('only') ? undefined : requiring(done(negative)),
  ),
  phrase`${caller} ${modal} ${usage}`((_you, negative, done, scope) =>
    negative || scope.sentenceSays('only') ? requiring(done(negative)) : undefined,
  ),
  phrase`(do not|never) ${action}`((done) => requiring(done(true))),
  phrase`it ${forbidden} to (try to|attempt to)? ${action}`((_forbidden, done) => requiring(done(true))),
  phrase`it ${forbidden} to ${action} without also? ${action}`((_forbidden, done, needed) =>
    provided(done(false), requiring(needed(false))),
  ),
  phrase`it ${forbidden} for ${subjects} to ${infinitive}`((_forbidden, subject, said, scope) => {
    const expr = said(subject, false, scope);
    return expr && requiring(negate(expr));
  }),
  phrase`${action} ${forbidden}`((done) => requiring(done(true))),
);

const valid = saying`the? only? (allowable|allowed|valid|legal|permitted|acceptable|accepted|supported)`;

const byChoice: Parser<Claim[]> = either(
  phrase`${caller} (can only|may only|must only|must|can|may) (pass|specify|use) only? ${v.choice} ${target}`(
    (_you, options, named, scope) =>
      scope.sentenceSays('only') ? restricted(options, named, scope) : undefined,
  ),
  phrase`only ${v.choice} (is|are|can be|may be) currently? (allowed|supported|valid|permitted|accepted|passed|used) ${target}`(
    (options, named, scope) =>
      restricted(options, named ?? scope.ownValue ?? null, scope) ?? restricted(options, named, scope),
  ),
  phrase`${value} (accepts only|takes only|can be only|may be only|is limited to|is restricted to) ${v.choice}`(
    (named, options, scope) => restricted(options, named, scope),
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
  phrase`the? (maximum|largest) (allowed|allowable|valid|legal)? value? allowed? ${target} is ${quantity}`(
    (named, limit, scope) => about(v.atMost(limit), named, scope),
  ),
  phrase`the? (minimum|smallest) (allowed|allowable|valid|legal)? value? allowed? ${target} is ${quantity}`(
    (named, limit, scope) => about(v.atLeast(limit), named, scope),
  ),
  phrase`the maximum number of ${contentWords} ${optional(phrase`${unknownWords} can ${unknownWords}`(() => true))} is ${quantity}`(
    (counted, _use, limit, scope) => {
      const count = scope.described(['number', ...counted.split(' ')]);
      return count && requiring(v.atMost(limit)(count, scope));
    },
  ),
  phrase`(a maximum of|at most|no more than) ${quantity} ${unknownWords} (can|may) be (set|bound|specified|passed)`(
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

export const aboutValues: Parser<Claim[]> = either(byModal, byAction, byChoice);

/** "Pass 0." after "Reserved.": elsewhere, an imperative is as likely an example as a rule. */
export const reservedValue: Parser<Claim[]> =
  phrase`(pass|use|specify|set to|set this to|set it to|set this parameter to|set this member to|set this value to) ${v.test}`(
    own,
  );
