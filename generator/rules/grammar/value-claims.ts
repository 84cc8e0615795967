import { type Expr, all, any, canonical, negate } from '../expr.js';
import { type Action, assignment, setting, usage, usedConstants, valued } from './actions.js';
import { type Claim, provided, requiring } from './claims.js';
import { category, constantOptions, facts } from './conditions.js';
import { byChoice, own } from './limits.js';
import { type Parser, either, optional, phrase, run, saying, series } from './parser.js';
import { type Predicate, complement, infinitive, negatedIf } from './predicates.js';
import { value } from './referents.js';
import type { Scope } from './scope.js';
import { type Group, each, elements, pair, spread, subjects } from './subjects.js';
import type { Token } from './tokens.js';
import * as v from './values.js';
import {
  caller,
  copula,
  isContentWord,
  modal,
  must,
  mustNot,
  textOf,
  thisMethod,
  unknownWords,
} from './words.js';

// Obligations on a subject, and on the caller.

export type Obligation = (subject: Group, scope: Scope) => Expr | undefined;

function demand(negative: boolean, join: typeof all, said: Predicate[]): Obligation {
  return (subject, scope) => {
    // "A or B must not be null" may forbid either or only both.
    if (negative && subject.of !== 'each') return undefined;
    const exprs = said.map((part) => part(subject, negative, scope));
    return exprs.includes(undefined) ? undefined : join(...exprs);
  };
}

const isPlainWord = (word: Token): boolean => isContentWord(word) || word.word === 'access';

const obligation: Parser<Obligation | null> = either<Obligation | null>(
  phrase`${modal} ${infinitive}`((negative, said) => demand(negative, all, [said])),
  phrase`${must} ${infinitive} ,? and ${infinitive}`((_must, ...said) =>
    demand(false, all, [said[0], said[1]]),
  ),
  phrase`${must} either? ${infinitive} ,? or ${infinitive}`((_must, ...said) =>
    demand(false, any, [said[0], said[1]]),
  ),
  phrase`${modal} ${unknownWords}`(() => null),
  phrase`${mustNot} ${unknownWords} , ${series(run(isPlainWord, 3), 'or|nor')}`((_not, _first, rest) =>
    rest.length > 1 ? null : undefined,
  ),
  phrase`${mustNot} ${infinitive} ,? (or|nor) ${unknownWords}`((_not, said, rest) =>
    rest.length > 2 ? demand(true, all, [said]) : undefined,
  ),
  phrase`${must} ${infinitive} ,? and ${unknownWords}`((_must, said, rest) =>
    rest.length > 2 && !rest.some(({ word }) => word === 'or') ? demand(false, all, [said]) : undefined,
  ),
  phrase`${must} ${infinitive} , and ${v.comparison}`((_must, said, more) =>
    demand(false, all, [said, (subject, _negative, scope) => spread(subject, more, scope)]),
  ),
);

/** "must be A and cannot be B". A part that is not understood is left out, which only loses a rule. */
export const obligations: Parser<Obligation> = either(
  phrase`${series(obligation, 'and|but|and it|but it')}`((list): Obligation => (subject, scope) => {
    const exprs = list.flatMap((part) => (part ? [part(subject, scope)] : []));
    return exprs.length === 0 || exprs.includes(undefined) ? undefined : all(...exprs);
  }),
);

const constantUsed = phrase`${usedConstants}`(
  (used): Action =>
    (negative) =>
      negatedIf(negative, used),
);

/** What follows "requires". */
const demanded: Parser<Expr> = either(
  phrase`that ${facts}`((expr) => expr),
  phrase`that ${subjects} be ${complement}`((subject, said, scope) => said(subject, false, scope)),
  phrase`${subjects} to ${infinitive}`((subject, said, scope) => said(subject, false, scope)),
);

const byModal: Parser<Claim[]> = either(
  phrase`${either(pair, elements)} :? ${obligations}`((subject, said, scope) =>
    subject.of === 'none' ? undefined : requiring(said(subject, scope)),
  ),
  phrase`${subjects} (can|may|must) ${infinitive} ${optional(phrase`(or|nor) ${unknownWords}`((rest) => !/\b(?:else|is|are|will)\b/.test(textOf(rest)) || undefined))}`(
    (subject, said, _more, scope) =>
      subject.of === 'none' ? requiring(said(subject, false, scope)) : undefined,
  ),
  phrase`range? ${obligations}`((said, scope) => own((slot) => said(each(slot), scope), scope)),
  phrase`${value} (is|specifies|defines|contains) ${unknownWords} ,? and ${obligations}`(
    (subject, _what, said, scope) => requiring(said(each(subject), scope)),
  ),
  phrase`(reserved|reserved for future use|currently reserved|this parameter is reserved|this member is reserved|this parameter is reserved for future use) (,|and|, and|-|:) ${obligations}`(
    (said, scope) => own((slot) => said(each(slot), scope), scope),
  ),
  phrase`(reserved|reserved for future use) (,|-|:) ${(input, start) => reservedValue(input, start)}`(
    (claims: Claim[]) => claims,
  ),
  phrase`${value} ${must} have ${series(setting, 'and')}`((owner, _must, settings) =>
    owner.isObject ? undefined : settings.map((done) => ({ require: done(false) })),
  ),
  phrase`${thisMethod} requires ${demanded}`((_method, expr) => requiring(expr)),
  phrase`${thisMethod} requires ${valued}`((_method, done) => requiring(done(false))),
  phrase`${either(assignment, valued, constantUsed)} requires ${demanded}`((done, require) => [
    { when: done(false), require },
  ]),
  phrase`${saying`(exactly|only)`} one of ${series(value, 'and|or')} (must|can|may) be ${v.test}`(
    (_only, values, inner, scope) => {
      const [first, second] = values.map((one) => inner(one, scope));
      if (!first || !second || values.length > 2) return undefined;
      return requiring(
        all(negate(all(first, second)), scope.sentenceSays('exactly') ? any(first, second) : undefined),
      );
    },
  ),
  phrase`${value} (is required|are required|is not optional)`((subject, scope) =>
    v.isPointer(subject) ? requiring(v.denied(v.isNull)(subject, scope)) : undefined,
  ),
  phrase`${category} ${modal} be ${constantOptions}`((among, negative, names, scope) => {
    const expr = scope.sentenceSays('its') ? undefined : among(names);
    return expr && requiring(negatedIf(negative, expr));
  }),
  phrase`(this flag)? requires ${category} to be ${constantOptions}`((among, names, scope) =>
    scope.ownConstant ? requiring(among(names)) : undefined,
  ),
  phrase`${subjects} (can|may) (only be|be) ${complement} ,? but? only? (if|when|as long as|provided that) ${facts}`(
    (subject, said, required, scope) => {
      const isProviso = /\b(?:only|as long as|provided that)\b/.test(textOf(scope.tokens));
      const when = isProviso ? said(subject, false, scope) : undefined;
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
  return /\bonly (?:if|when)\b/.test(textOf(tokens));
}

const forbidden = saying`(is|are) (invalid|illegal|a error|not valid|not legal|not allowed|not permitted|not supported|not possible)`;
const action = either(assignment, usage);

const byAction: Parser<Claim[]> = either(
  phrase`${caller} ${modal} ${assignment}`((_you, negative, done, scope) =>
    scope.sentenceSays('only') ? undefined : requiring(done(negative)),
  ),
  phrase`${caller} ${modal} ${usage}`((_you, negative, done, scope) =>
    negative || scope.sentenceSays('only') ? requiring(done(negative)) : undefined,
  ),
  phrase`${caller} ${must} (ensure|make sure) that? ${facts}`((_you, _must, expr) => requiring(expr)),
  phrase`it is (required|necessary) that ${facts}`(requiring),
  phrase`always ${assignment}`((done) => requiring(done(false))),
  phrase`(do not|never) ${action}`((done) => requiring(done(true))),
  phrase`it ${forbidden} to (try to|attempt to)? ${action}`((_forbidden, done) => requiring(done(true))),
  phrase`it ${forbidden} to ${action} without also? ${action}`((_forbidden, done, needed) =>
    provided(done(false), requiring(needed(false))),
  ),
  phrase`it ${forbidden} for ${series(demanded, 'and|and for')}`((_forbidden, list) =>
    requiring(negate(all(...list))),
  ),
  phrase`${either(action, valued)} ${forbidden}`((done) => requiring(done(true))),
);

export const aboutValues: Parser<Claim[]> = either(byModal, byAction, byChoice);

/** "Pass 0." after "Reserved.": elsewhere, an imperative is as likely an example as a rule. */
export const reservedValue: Parser<Claim[]> =
  phrase`(pass|use|specify|set to|set this to|set it to|set this parameter to|set this member to|set this value to) ${v.test}`(
    own,
  );
