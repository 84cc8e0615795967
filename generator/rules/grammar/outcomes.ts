import { type Expr, any, negate, nodesOf, operands } from '../expr.js';
import { assignment, usage } from './actions.js';
import { type Claim, requiring } from './claims.js';
import { condition, fact, facts, trigger } from './conditions.js';
import { own } from './limits.js';
import { type Parser, either, optional, phrase, run, saying, series, token } from './parser.js';
import { topicOf } from './referents.js';
import { denied, test } from './values.js';
import { thisMethod, unknownWords } from './words.js';

// Rules that are stated by what happens when they are broken, or by what the runtime checks.

/** A code that blames the call. Others tell of the state of the device. */
export const BLAMING_CODE = /^E_(?:INVALIDARG|POINTER|FAIL)$|_INVALID_?CALL$/;
const code = token(({ text }) => BLAMING_CODE.test(text) || undefined);
const error = either(
  phrase`(a hresult of|the error|the error code)? ${code}`(() => true),
  saying`(a error|a error code|failure|a failure code|undefined behavior)`,
);
const runtime = saying`the (core)? (runtime|debug layer)`;

const call = either(
  thisMethod,
  saying`(creation|the creation|resource creation|the operation)`,
  // At the start of a sentence, "it" is whatever the one before was about.
  phrase`it`(
    (scope) =>
      scope.tokens[0]?.word !== 'it' ||
      !scope.previous ||
      topicOf(thisMethod, scope) ||
      scope.previous.startsWith(scope.symbol.name) ||
      undefined,
  ),
);

const plainFailure: Parser<true> = either(
  phrase`${call} also? will? (also|immediately|silently|always)? (fail|fails) ${optional(phrase`(with|and return|and returns|, returning) ${error}`(() => true))}`(
    () => true,
  ),
  phrase`${optional(call)} also? will? (return|returns) ${error}`(() => true),
  phrase`${error} (is|will be) returned`(() => true),
  phrase`the (return value|result) (is|will be) ${code}`(() => true),
  phrase`${thisMethod} will? (set|sets|do|does) ${unknownWords} and (return|returns) ${code}`(() => true),
  phrase`${runtime} will? (remove|removes) the device`(() => true),
  saying`the device (is|will be) removed`,
  phrase`${call} (is|will be) (dropped|invalid|rejected|not allowed|not permitted|illegal)`(() => true),
  phrase`${runtime} will? silently? (drop|drops|reject|rejects|fail|fails) ${thisMethod}`(() => true),
  phrase`${runtime} will? also? (issue|issues|emit|emits|report|reports|generate|generates|produce|produces) (a error|errors|a error message)`(
    () => true,
  ),
  saying`it is a error`,
  saying`the command list (is|will be) (put in|put into|in) a error state`,
  saying`(the behavior|behavior|the result|the results) (is|are) undefined`,
  phrase`${error} (occurs|results|will occur|is generated)`(() => true),
);

/** What else happens then changes nothing. */
const failure: Parser<true> = either(
  plainFailure,
  phrase`${plainFailure} ,? and ${unknownWords}`((_fails, rest) =>
    rest.length > 2 && !rest.some(({ word }) => /^(?:or|instead|retr\w+)$/.test(word)) ? true : undefined,
  ),
  phrase`${plainFailure} ,? and you can not ${unknownWords}`(() => true),
);

/** A call that does nothing may be meant to. It is a fault only when an object was not made for it. */
const idleness = phrase`${call} (has no effect|will have no effect|does nothing|is ignored)`(() => true);

function ifAboutCreation(cause: Expr): Claim[] | undefined {
  const isLack = (part: Expr): boolean =>
    part.op === 'not' && nodesOf(part).some(({ op }) => op === 'createdWith');
  const parts = operands('or', cause).flatMap((part) => operands('and', part));
  return parts.every(isLack) ? requiring(negate(cause)) : undefined;
}

/** One of several causes. Leaving out one that is not understood only loses a rule. */
const cause = either<Expr | null>(
  phrase`(if|when) ${facts}`((expr) => expr),
  phrase`(if|when) ${run(({ word }) => !/^(?:if|when|unless|except|but|only|and|,)$/.test(word), 16)}`(
    () => null,
  ),
);
const causes: Parser<Expr> = either(
  trigger,
  phrase`${series(cause, 'or')}`((list) => any(...list.map((expr) => expr ?? undefined))),
);

const stated = either(phrase`that? ${fact}`((expr) => expr));

const consequence = either(
  phrase`(result in|results in|cause|causes|return|returns|produce|produces) ${error}`(() => true),
  phrase`(cause|causes|make|makes) ${call} to? fail`(() => true),
  phrase`(cause|causes) ${call} to (return|fail with) ${error}`(() => true),
);

export const byOutcome: Parser<Claim[]> = either(
  phrase`${either(plainFailure, code)} ,? ${causes}`((_fails, expr) => requiring(negate(expr))),
  phrase`${causes} ,? then? ${failure}`((expr) => requiring(negate(expr))),
  phrase`${idleness} ${condition}`((_idles, expr) => ifAboutCreation(expr)),
  phrase`${condition} , then? ${idleness}`(ifAboutCreation),
  phrase`(attempting to|trying to)? ${either(assignment, usage)} (fails|will fail|is a error)`((done) =>
    requiring(done(true)),
  ),
  phrase`(attempting to|trying to)? ${either(assignment, usage)} will? ${consequence}`((done) =>
    requiring(done(true)),
  ),
  phrase`(a value of|values|a value|any value|values of)? ${test} will? ${consequence}`(
    (inner, _fails, scope) => own(denied(inner), scope),
  ),
  phrase`${runtime} will? also? (validate|validates|check|checks|verify|verifies|require|requires) ${series(stated, 'and')}`(
    (_runtime, list, scope) =>
      scope.sentenceSays('that') ? list.map((require) => ({ require })) : undefined,
  ),
  phrase`${thisMethod} (succeeds only|only succeeds|will only succeed|will succeed only) (if|when) ${facts}`(
    (_method, expr) => requiring(expr),
  ),
);

/** An item in a list of what must hold. */
export const requirement: Parser<Claim[]> = phrase`that? ${facts}`(requiring);

/** An item in a list of what makes the call fail. */
export const fault: Parser<Claim[]> = phrase`(if|when)? ${facts}`((expr) => requiring(negate(expr)));

/** The sentence before such a list. */
export const faultsFollow: Parser<true> = either(
  phrase`${either(plainFailure, code)} (if|when) either?`(() => true),
  phrase`${either(plainFailure, code)} (if|when|for|in|under) (any of|one of|any one of)? (the following|these) (reasons|cases|situations|conditions|circumstances)? (is true|are true|occur|occurs|apply|applies|hold|holds)?`(
    (_fails, scope) =>
      // "If the following conditions are true" may need all of them.
      !(scope.sentenceSays('if') || scope.sentenceSays('when')) || scope.sentenceSays('of') || undefined,
  ),
);
