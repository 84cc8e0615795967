import { type Expr, negate } from '../expr.js';
import { type Claim, caller, mustNot, unknownWords } from './claims.js';
import { facts, usedConstants } from './conditions.js';
import { impliedResource, kind } from './objects.js';
import { type Parser, either, optional, phrase, run } from './parser.js';
import type { Scope } from './scope.js';
import * as v from './values.js';

// What a flag may or must be used with.

/** A flag, or the flag whose text this is when the subject is left out. */
const flag: Parser<string> = either(
  v.constantName,
  phrase``((scope) => scope.ownConstant),
);
const enumType =
  phrase`(the following|these) ${optional(run(({ word }) => /^\w+$/.test(word), 2))} (values|flags) :?`(
    () => true,
  );

/** What a flag is used "with" or "on": other flags, or a kind of object. */
const company: Parser<Expr> = either(
  phrase`(with|together with|in combination with|in conjunction with) ${optional(enumType)} ${usedConstants}`(
    (_lead, used) => used,
  ),
  phrase`(on|with|for) ${kind}`(({ trait, subject }) => trait(subject)),
  phrase`(with|on) multisampling`((scope) => ({
    op: 'term',
    name: 'multisampled',
    args: [impliedResource(scope)],
  })),
  phrase`(if|when) ${facts}`((expr) => expr),
);

const pairing = (name: string, required: Expr, scope: Scope): Claim[] => [
  { when: scope.uses(name), require: required },
];

export const aboutFlags: Parser<Claim[]> = either(
  phrase`${flag} ${mustNot} be (used|combined|specified|set) ${company}`((name, _not, other, scope) =>
    pairing(name, negate(other), scope),
  ),
  phrase`${flag} (is|are)? not (supported|valid|allowed|permitted|compatible) ${company}`(
    (name, other, scope) => pairing(name, negate(other), scope),
  ),
  phrase`${caller} ${mustNot} (use|combine|specify|set) ${v.constantName} ${company}`(
    (_you, _not, name, other, scope) => pairing(name, negate(other), scope),
  ),
  phrase`${flag} (is only|are only|only) (valid|supported|allowed) ${company}`(pairing),
  phrase`${flag} (is|are)? (valid|supported|allowed) only ${company}`(pairing),
  phrase`${flag} (can only be|may only be|must be) (used|combined|specified|set) ${company}`(pairing),
  phrase`${flag} (can be|may be) (used|combined|specified|set) only ${company}`(pairing),
  phrase`${v.constantName} requires ${usedConstants}`(pairing),
  phrase`${v.constantName} and ${v.constantName} (are mutually exclusive|can not be used together|can not be combined)`(
    (first, second, scope) => pairing(first, negate(scope.uses(second)), scope),
  ),
  phrase`${flag} ${mustNot} be (used|combined) with any other ${optional(unknownWords)} (flag|flags)`(
    (name, _not, _words, scope) => pairing(name, { op: 'usesAlone', name }, scope),
  ),
);
