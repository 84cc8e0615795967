import { type Expr, apply, constant } from '../expr.js';
import { type Claim, caller, modal, obligations } from './claims.js';
import { facts, negatedIf } from './conditions.js';
import { type Parser, either, optional, phrase, series } from './parser.js';
import type { Scope, Value } from './scope.js';
import * as v from './values.js';

// Obligations on arguments and fields.

function tested(subjects: Value[], inner: v.Test, negative: boolean, scope: Scope): Claim[] | undefined {
  const exprs = subjects.flatMap((subject) => inner(subject, scope) ?? []);
  return exprs.length === subjects.length
    ? exprs.map((expr) => ({ require: negatedIf(negative, expr) }))
    : undefined;
}

function own(inner: v.Test, scope: Scope): Claim[] | undefined {
  return scope.ownValue && tested([scope.ownValue], inner, false, scope);
}

const valueObligations = phrase`${obligations(v.valuePredicate, v.denied)}`(v.allTests);
const assignment = phrase`${v.test} (to|for|in|as) ${v.values}`((inner, subjects) => ({ inner, subjects }));
export const constantChoice = either(
  v.options,
  phrase`${series(v.constantName, 'and')}`((names) => names.map(constant)),
);

export function restricted(options: Expr[], named: Value | null, scope: Scope): Claim[] | undefined {
  const subject = named ?? (options[0]?.op === 'constant' ? scope.carrierOf(options[0].name) : undefined);
  if (!subject) return undefined;
  const areFlags = options.every(
    (option) =>
      option.op === 'constant' && scope.vocabulary.isFlags(scope.vocabulary.enumOf(option.name) ?? ''),
  );
  return areFlags
    ? [{ require: apply('hasOnly', subject.expr, ...options) }]
    : tested([subject], v.isAnyOf(options), false, scope);
}

export const target = optional(phrase`(to|for|in|as) ${v.value}`((named) => named));

export const aboutValues: Parser<Claim[]> = either(
  phrase`${v.values} ${valueObligations}`((subjects, inner, scope) => tested(subjects, inner, false, scope)),
  phrase`${valueObligations}`(own),
  phrase`${caller} ${modal} (set|specify) ${v.values} (to|as)? ${v.test}`(
    (_you, negative, subjects, inner, scope) => tested(subjects, inner, negative, scope),
  ),
  phrase`${caller} ${modal} (pass|specify|use|supply) ${series(assignment, 'and')}`(
    (_you, negative, list, scope) => {
      const claims = list.map(({ inner, subjects }) => tested(subjects, inner, negative, scope));
      return claims.includes(undefined) ? undefined : claims.flatMap((each) => each ?? []);
    },
  ),
  phrase`${caller} (can only|may only|must|can|may) (pass|specify|use) only ${constantChoice} ${target}`(
    (_you, options, named, scope) => restricted(options, named, scope),
  ),
  phrase`${caller} (can only|may only|must) (pass|specify|use) ${constantChoice} ${target}`(
    (_you, options, named, scope) => restricted(options, named, scope),
  ),
  phrase`only ${constantChoice} (is|are|can be|may be) (allowed|supported|valid|permitted|accepted|passed|used) ${target}`(
    restricted,
  ),
  phrase`${v.value} (accepts only|takes only|can be only|may be only) ${constantChoice}`(
    (named, options, scope) => restricted(options, named, scope),
  ),
  phrase`the? (allowable|allowed|valid|only valid) values are :? ${constantChoice}`((options, scope) =>
    scope.ownValue ? restricted(options, scope.ownValue, scope) : undefined,
  ),
  phrase`the? (range is|valid range is|range of valid values is|valid values are|valid values range|values range|ranges) ${v.range}`(
    own,
  ),
  phrase`it ranges ${v.range}`(own),
  phrase`${v.value} (ranges|can range) ${v.range}`((named, inner, scope) =>
    tested([named], inner, false, scope),
  ),
  phrase`the maximum (value|allowed value)? is ${v.quantity}`((limit, scope) =>
    own((subject) => apply('le', subject.expr, limit), scope),
  ),
  phrase`${v.value} (can|may) (only be|be) null only? (if|when) ${facts}`((named, required, scope) =>
    scope.sentenceSays('only') ? [{ when: apply('isNull', named.expr), require: required }] : undefined,
  ),
);

/** "Pass 0." after "Reserved.": elsewhere, an imperative is as likely an example as a rule. */
export const reservedValue: Parser<Claim[]> =
  phrase`(pass|use|set to|set this to|set it to|set this parameter to|set this member to) ${v.test}`(own);
