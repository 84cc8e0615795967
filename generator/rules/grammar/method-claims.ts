import { type Expr, negate } from '../expr.js';
import { ofKind, usedConstants } from './actions.js';
import { type Claim, provided, requiring } from './claims.js';
import { facts } from './conditions.js';
import { isParticular, kind } from './objects.js';
import { type Parser, either, optional, phrase, saying } from './parser.js';
import { negatedIf } from './predicates.js';
import { caller, contentWords, methodVerb, modal, mustNot, thisMethod } from './words.js';

// Which kinds of objects, and which constants, a method takes.

const method = either(
  thisMethod,
  phrase`it`((scope) =>
    scope.passage.part === 'remarks' && scope.sentenceSays('called') ? true : undefined,
  ),
);

/** A kind that says more than its noun. */
const particular: Parser<Expr> = either(
  phrase`${kind}`(({ trait, subject }) => (isParticular(trait(subject)) ? trait(subject) : undefined)),
);
const withKind = either(
  phrase`(on|with|for|in|from|to|inside|inside of|within|for use on|for use with) ${ofKind}`((expr) => expr),
);
const constants: Parser<Expr> = either(
  phrase`${usedConstants} ${optional(contentWords)}`((used, noun, scope) =>
    scope.symbol.params && (noun === null || /^[a-z]+s$/.test(noun)) ? used : undefined,
  ),
);
const refused = either(
  withKind,
  phrase`(with|for) ${constants}`((used) => used),
);
const byMethod = phrase`(by|with|for|in|to) ${thisMethod}`(() => true);
const taken = either(
  methodVerb,
  phrase`(passed|used|specified) ${byMethod}`(() => true),
);

export const aboutMethods: Parser<Claim[]> = either(
  phrase`${method} ${modal} be (called|used|recorded|applied|invoked) ${withKind}`(
    (_method, negative, expr) => requiring(negatedIf(negative, expr)),
  ),
  phrase`${thisMethod} ${mustNot} be (called|used) (with|for) ${constants}`((_method, _not, used) =>
    requiring(negate(used)),
  ),
  phrase`${method} (is not|is never) (supported|valid|allowed|permitted|available) ${refused}`(
    (_method, expr) => requiring(negate(expr)),
  ),
  phrase`${caller} (can|may) (call|use) ${thisMethod} only ${withKind}`((_you, _method, expr) =>
    requiring(expr),
  ),
  phrase`${thisMethod} (does not work|does not operate) ${refused}`((_method, expr) =>
    requiring(negate(expr)),
  ),
  phrase`${thisMethod} does not (support|accept|allow) ${either(particular, constants)}`((_method, expr) =>
    requiring(negate(expr)),
  ),
  phrase`${thisMethod} (only supports|supports only|only accepts|accepts only) ${ofKind}`((_method, expr) =>
    requiring(expr),
  ),
  phrase`${method} (can|may) be (called|used) ${withKind} ,? but not ${withKind}`((_method, _allowed, expr) =>
    requiring(negate(expr)),
  ),
  phrase`${method} (is only|is|only|can be|may be)? (supported|valid|allowed|permitted|available|works|operates|applies|called|used|applied) only? ${withKind} only?`(
    (_method, expr, scope) => (scope.sentenceSays('only') ? requiring(expr) : undefined),
  ),
  phrase`${thisMethod} (is only|is|can only be|can be|may only be|may be) (valid|allowed|permitted|called|used) ${optional(withKind)} only? (if|when) :? ${facts}`(
    (_method, when, require, scope) =>
      scope.sentenceSays('only') ? provided(when, requiring(require)) : undefined,
  ),
  phrase`${particular} (do not|does not|can not|may not|must not) (support|call|use|record|allow) ${thisMethod}`(
    (expr) => requiring(negate(expr)),
  ),
  phrase`${particular} ${mustNot} be ${taken}`((expr) => requiring(negate(expr))),
  phrase`only ${ofKind} ${either(
    phrase`(can|may) be ${taken}`(() => true),
    saying`(is|are) (supported|allowed|permitted|accepted)`,
  )} ${optional(byMethod)}`((expr, _taken, _by, scope) =>
    scope.symbol.params ? requiring(expr) : undefined,
  ),
  phrase`${either(particular, constants)} (is|are) not (supported|allowed|permitted) ${optional(byMethod)}`(
    (expr, _by, scope) => (scope.symbol.params ? requiring(negate(expr)) : undefined),
  ),
);
