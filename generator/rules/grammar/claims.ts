import { type Expr, all, any, apply, constant, isLiteral, negate, nodesOf, rewrite } from '../expr.js';
import { condition, facts, negatedIf, thisMethod, usedConstants } from './conditions.js';
import {
  type Trait,
  comparison,
  impliedResource,
  kind,
  object,
  objectPredicate,
  role,
  side,
} from './objects.js';
import { type Parser, either, optional, phrase, run, series } from './parser.js';
import type { Scope, Value } from './scope.js';
import * as v from './values.js';

/** One obligation: whenever `when` holds, `require` must. */
export interface Claim {
  when?: Expr;
  require: Expr;
}

const must =
  phrase`(must|needs to|need to|has to|have to|is required to|are required to|can only|may only|must only) (also|always|first)?`(
    () => false,
  );
const mustNot = phrase`(must not|can not|may not|must never|can never|do not|does not) also?`(() => true);
/** Whether what follows is forbidden. */
const modal = either(must, mustNot);
const caller =
  phrase`(you|apps|applications|the app|the application|your app|your application|callers|the caller|a application)`(
    () => true,
  );

const QUALIFIER =
  /^(?:if|when|whenever|unless|except|only|but|provided|while|until|before|after|for|on|[(),;])$/;
/** Words that the grammar does not know, and that cannot qualify their neighbours. */
export const unknownWords = run(({ word }) => !QUALIFIER.test(word) && !/^(?:must|can|may)$/.test(word), 16);

function tested(subjects: Value[], inner: v.Test, negative: boolean, scope: Scope): Claim[] | undefined {
  const exprs = subjects.flatMap((subject) => inner(subject, scope) ?? []);
  return exprs.length === subjects.length
    ? exprs.map((expr) => ({ require: negatedIf(negative, expr) }))
    : undefined;
}

function own(inner: v.Test, scope: Scope): Claim[] | undefined {
  return scope.ownValue && tested([scope.ownValue], inner, false, scope);
}

/** "must be A and cannot be B". A part that is not understood is left out, which only loses a rule. */
function obligations<T>(predicate: Parser<T>, deny: (inner: T) => T): Parser<T[]> {
  const one = either(
    phrase`${modal} ${predicate}`((negative, inner) => [negative ? deny(inner) : inner]),
    phrase`${modal} ${unknownWords}`((): T[] => []),
  );
  return phrase`${series(one, 'and')}`((lists) => (lists.flat().length > 0 ? lists.flat() : undefined));
}

const valueObligations = phrase`${obligations(v.valuePredicate, v.denied)}`(v.allTests);
const objectObligations = phrase`${obligations(
  objectPredicate,
  (trait): Trait =>
    (subject) =>
      negate(trait(subject)),
)}`(
  (traits): Trait =>
    (subject) =>
      all(...traits.map((trait) => trait(subject))),
);

const assignment = phrase`${v.test} (to|for|in|as) ${v.values}`((inner, subjects) => ({ inner, subjects }));
const constantChoice = either(
  v.options,
  phrase`${series(v.constantName, 'and')}`((names) => names.map(constant)),
);

function restricted(options: Expr[], named: Value | null, scope: Scope): Claim[] | undefined {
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

const target = optional(phrase`(to|for|in|as) ${v.value}`((named) => named));

const aboutValues: Parser<Claim[]> = either(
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

const aboutFlags: Parser<Claim[]> = either(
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

/** In the text of an enum member, a sentence about "the resource" holds where that member is used. */
function underOwnConstant(require: Expr, scope: Scope): Claim[] {
  return [{ when: scope.ownConstant ? scope.uses(scope.ownConstant) : undefined, require }];
}

const bothSides =
  phrase`(the|both|both the)? source and the? destination (resources|subresources|textures|buffers)? :?`(
    () => [role('source'), role('destination')],
  );

const aboutObjects: Parser<Claim[]> = either(
  phrase`${object} ${objectObligations}`((subject, trait, scope) => underOwnConstant(trait(subject), scope)),
  phrase`${kind} ${objectObligations}`(({ trait, subject }, required) =>
    // "A texture must be..." without more could be about any texture in the story.
    subject.op === 'role' && !namesAConstant(trait(subject))
      ? undefined
      : [{ when: trait(subject), require: required(subject) }],
  ),
  phrase`its specified? usage ${must} be ${usedConstants}`((_must, used, scope) => {
    const resource = impliedResource(scope);
    const names = used.op === 'or' ? used.args : [used];
    return [
      {
        require: any(
          ...names.map((use): Expr =>
            use.op === 'uses' ? { op: 'createdWith', name: use.name, args: [resource] } : use,
          ),
        ),
      },
    ];
  }),
  phrase`${bothSides} ${must} ${comparison}`((pair, _must, name) => [
    { require: { op: 'term', name, args: pair } },
  ]),
  phrase`${bothSides} ${objectObligations}`((pair, trait) =>
    pair.map((subject) => ({ require: trait(subject) })),
  ),
  phrase`${kind} ${mustNot} be (used as|used as a|used as the|a|the) ${side}`(({ trait }, _not, which) =>
    isLiteral(trait(which), true) ? undefined : [{ require: negate(trait(which)) }],
  ),
  phrase`${caller} ${mustNot} use ${kind} as (a|the) ${side}`((_you, _not, { trait }, which) => [
    { require: negate(trait(which)) },
  ]),
  phrase`a resource ${mustNot} be used as a ${side} if :? ${facts}`((_not, which, reason) => [
    { require: negate(withResource(reason, which)) },
  ]),
  phrase`${caller} ${modal} (call|use) ${thisMethod} (on|with) ${kind}`(
    (_you, negative, _method, { trait, subject }, scope) =>
      negative || scope.sentenceSays('only') ? [{ require: negatedIf(negative, trait(subject)) }] : undefined,
  ),
  phrase`${thisMethod} ${modal} be (called|used) (on|with) ${kind}`(
    (_method, negative, { trait, subject }) => [{ require: negatedIf(negative, trait(subject)) }],
  ),
  phrase`${thisMethod} is not (supported|valid|allowed) (on|for|with) ${kind}`(
    (_method, { trait, subject }) => [{ require: negate(trait(subject)) }],
  ),
  phrase`${kind} (accepts|accept|takes|take|supports|support|allows|allow) only ${constantChoice} ${target}`(
    ({ trait, subject }, options, named, scope) =>
      provided(trait(subject), restricted(options, named, scope)),
  ),
);

function namesAConstant(expr: Expr): boolean {
  return nodesOf(expr).some(({ op }) => op === 'createdWith');
}

function withResource(expr: Expr, resource: Expr): Expr {
  return rewrite(expr, (node) => (node.op === 'role' && node.name === 'resource' ? resource : undefined));
}

export function provided(when: Expr | null | undefined, claims: Claim[] | undefined): Claim[] | undefined {
  return when ? claims?.map((claim) => ({ ...claim, when: all(when, claim.when) })) : claims;
}

const claim = either(aboutValues, aboutFlags, aboutObjects);

export const conditionalClaim: Parser<Claim[]> =
  phrase`${claim} ${optional(phrase`,? ${condition}`((expr) => expr))}`((claims, when) =>
    provided(when, claims),
  );

/** "Pass 0." after "Reserved.": elsewhere, an imperative is as likely an example as a rule. */
export const reservedValue: Parser<Claim[]> =
  phrase`(pass|use|set to|set this to|set it to|set this parameter to|set this member to) ${v.test}`(own);
