import { passagesOf } from '../model/ir.js';
import { type Expr, negate } from './expr.js';
import { type Claim, outside, provided } from './grammar/claims.js';
import { condition } from './grammar/conditions.js';
import { Scope } from './grammar/scope.js';
import { openingCondition, readCondition } from './reading.js';

// A value that counts only in some cases is limited only in those.

const USED_IF =
  /\b(?:used|to use|applies|relevant|meaningful)(?: only)? ((?:if|when) .*)|\bonly (?:used|relevant|meaningful) ((?:if|when|for|with) .*)/i;
const IGNORED_IF =
  /\b(?:this (?:\w+ )?|it |^)(?:is )?(?:ignored|not used|isn't used|unused) ((?:if|when|unless|for) .*)/i;
const THEN_IGNORED =
  /^(?:if|when|for) .*, (?:then )?(?:this \w+|it) (?:is ignored|is not used|isn't used|is unused|can be any)/i;

const REST_IGNORED = /\b(?:remaining|other) (?:parameters|members) (?:of this \w+ )?are ignored/;

/** Whether a sentence says that its slot counts only at times. */
export function saysWhenUsed(text: string): boolean {
  return [USED_IF, IGNORED_IF, THEN_IGNORED].some((pattern) => pattern.test(text));
}

function inUse(text: string, scope: Scope): Expr | undefined {
  const used = USED_IF.exec(text)?.slice(1).join('');
  if (used) return readCondition(condition, used, scope);
  const ignored = IGNORED_IF.exec(text)?.[1];
  const when = ignored ? readCondition(condition, ignored, scope) : openingCondition(text, scope)?.when;
  return when && negate(when);
}

/** The claims of a slot's text, for when the slot is in use. None if the text says when in words that are not understood. */
export function whileInUse(claims: Claim[], text: string, scope: Scope): Claim[] {
  if (!scope.ownValue) return claims;
  return scope.passage.sentences
    .filter((other) => !other.text.includes(text) && saysWhenUsed(other.text))
    .reduce((left, other) => {
      const when = inUse(other.text, scope);
      return when ? (provided(when, left) ?? []) : left.filter((claim) => claim.when);
    }, claims);
}

/** The claim of a slot's text, for when no other slot has the rest ignored. */
export function whileNotSwitchedOff(claim: Claim, scope: Scope): Claim | undefined {
  const { symbol, vocabulary, inputs, ownValue } = scope;
  const others = passagesOf(symbol).filter(
    ({ part, label }) => ownValue && part === 'slot' && label !== ownValue.name,
  );
  const switches = others.flatMap((passage) =>
    passage.sentences
      .filter(({ text }) => REST_IGNORED.test(text))
      .map(({ text }) => openingCondition(text, new Scope(symbol, passage, vocabulary, inputs))?.when),
  );
  return outside(switches, claim);
}
