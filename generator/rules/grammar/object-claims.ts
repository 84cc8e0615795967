import { type Expr, all, any, isLiteral, negate, nodesOf, rewrite } from '../expr.js';
import { type Claim, caller, modal, must, mustNot, obligations, provided } from './claims.js';
import { facts, negatedIf, thisMethod, usedConstants } from './conditions.js';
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
import { type Parser, either, phrase, series } from './parser.js';
import type { Scope } from './scope.js';
import { constantChoice, restricted, target } from './value-claims.js';

// Obligations on resources and other objects.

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

/** In the text of an enum member, a sentence about "the resource" holds where that member is used. */
function underOwnConstant(require: Expr, scope: Scope): Claim[] {
  return [{ when: scope.ownConstant ? scope.uses(scope.ownConstant) : undefined, require }];
}

const bothSides =
  phrase`(the|both|both the)? source and the? destination (resources|subresources|textures|buffers)? :?`(
    () => [role('source'), role('destination')],
  );

export const aboutObjects: Parser<Claim[]> = either(
  phrase`${object} ${objectObligations}`((subject, trait, scope) => underOwnConstant(trait(subject), scope)),
  phrase`${objectObligations}`((trait, scope) => {
    const subject = scope.ownValue;
    return subject && scope.isObject(subject) ? [{ require: trait(subject.expr) }] : undefined;
  }),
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
  phrase`${bothSides} ${must} ${series(comparison, 'and')}`((pair, _must, names) =>
    names.map((name) => ({ require: { op: 'term', name, args: pair } })),
  ),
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
