import { groupBy, sole, uniqueBy } from '../collections.js';
import type { Diagnostics } from '../diagnostics.js';
import { type ApiSymbol, type Rule, type Sentence, fullName, passagesOf } from '../model/ir.js';
import { type Expr, all, any, canonical, isLiteral, negate, operands } from './expr.js';
import { type Claim, provided } from './grammar/claims.js';
import { condition, headingCondition } from './grammar/conditions.js';
import { type Parser, readWhole } from './grammar/parser.js';
import { Scope } from './grammar/scope.js';
import { statement } from './grammar/statement.js';
import { tokenise, withoutAsides } from './grammar/tokens.js';
import { reservedValue } from './grammar/value-claims.js';
import { ruleId } from './identity.js';
import { isAdvice, isNormative } from './normative.js';
import type { Vocabulary } from './vocabulary.js';

const MAX_TOKENS = 90;
const NEUTRAL_HEADING = /^(?:remarks|restrictions|requirements|limitations|runtime validation|notes?)$/i;
const NEUTRAL_LEAD_IN =
  /^$|^for example:$|\b(?:restrictions|rules|requirements|constraints|valid combinations)\b/i;
const LIMITS_WHAT_FOLLOWS =
  /^(?:if|when|whenever|for|on|in|with|to|applies|starting|beginning|before|prior|unless)\b(?! (?:more|info|example|details))/i;
/** What follows may hold only while the value is in use. */
const SOMETIMES_UNUSED =
  /\b(?:used|applies|relevant|valid|meaningful) (?:only )?(?:if|when)\b|\bignored (?:if|when|unless|for)\b/i;
const QUALIFIED = /\b(?:if|when|unless|for|from|on|with|using)\b|\d/i;
const RELAXES =
  /^(?:however|but|otherwise|alternatively|the exception|an exception)\b.*\b(?:can|may|allow\w*|except\w*)\b/i;

const meaningOf = ({ when, require }: Claim): string => canonical(any(when && negate(when), require));

/** One claim for each thing that is required. */
function split({ when, require }: Claim): Claim[] {
  const always = !when || isLiteral(when, true);
  return operands('and', require)
    .filter((part) => part.op !== 'value')
    .map((part) => ({ when: always ? undefined : when, require: part }));
}

/** The fullest reading of a text, unless two equally full ones disagree. */
function readClaims(parser: Parser<Claim[]>, text: string, scope: Scope): Claim[] {
  const tokens = tokenise(text);
  const readings =
    tokens.length > MAX_TOKENS ? [] : readWhole(parser, tokens, scope).map((claims) => claims.flatMap(split));
  const most = Math.max(...readings.map(({ length }) => length));
  const fullest = readings.filter(({ length }) => length === most);
  return sole(uniqueBy(fullest, (claims) => claims.map(meaningOf).sort().join())) ?? [];
}

function readCondition(parser: Parser<Expr>, text: string, scope: Scope): Expr | undefined {
  return sole(uniqueBy(readWhole(parser, tokenise(withoutAsides(text).main), scope), canonical));
}

/** The claims of a sentence taken alone. */
function claimsIn(text: string, scope: Scope): Claim[] {
  const { main, asides } = withoutAsides(text);
  const [first = '', ...others] = main.split(';');
  // What follows a semicolon may qualify what precedes it, or lean on its condition.
  const isLeaning =
    LIMITS_WHAT_FOLLOWS.test(first) ||
    others.some((other) => /^\s*(?:however|otherwise|but|unless|except)/.test(other));
  const clauses = others.length > 0 && isLeaning ? [] : [first, ...others];
  const ownAsides = asides.map((aside) => aside.replace(/^it\b/, 'this'));
  return [...clauses, ...ownAsides].flatMap((clause) => readClaims(statement, clause, scope));
}

/** The claims of a list item: with its lead-in as its start, its condition, or a mere announcement. */
function claimsUnder(leadIns: string[], text: string, scope: Scope): Claim[] {
  const leadIn = leadIns.at(-1);
  if (leadIn === undefined) return claimsIn(text, scope);
  const outer = leadIns.slice(0, -1);
  const when = readCondition(condition, leadIn, scope);
  if (when) return provided(when, claimsUnder(outer, text, scope)) ?? [];
  if (NEUTRAL_LEAD_IN.test(leadIn) && !QUALIFIED.test(leadIn.replace(/^for example/i, '')))
    return claimsUnder(outer, text, scope);
  return leadIn.endsWith(':') ? claimsUnder(outer, `${leadIn} ${text}`, scope) : [];
}

function claimsOfSentence(sentence: Sentence, earlier: Sentence[], scope: Scope): Claim[] {
  const { text, leadIns = [], items } = sentence;
  if (/^reserved\b/i.test(earlier[0]?.text ?? '') && earlier.length === 1) {
    const reserved = readClaims(reservedValue, text, scope);
    if (reserved.length > 0) return reserved;
  }
  if (![text, ...leadIns].some(isNormative) || isAdvice(text) || sentence.row !== undefined) return [];
  // A list of bare constants completes its lead-in, and says nothing item by item.
  if (leadIns.length > 0 && /^\w+[.,]?$/.test(text)) return [];
  const listsConstants = items?.every((item) => /^\w+[.,]?$/.test(item));
  const whole = listsConstants
    ? `${text.replace(/[.:]$/, '')} ${items?.join(' or ').replace(/[.,]/g, '')}`
    : text;
  const claims = claimsUnder(leadIns, whole, scope);
  const isLimited = earlier.some(
    ({ text: before }) =>
      (LIMITS_WHAT_FOLLOWS.test(before) && before.split(' ').length > 2) || SOMETIMES_UNUSED.test(before),
  );
  return claims.filter(
    ({ when }) => !isLimited || (when && LIMITS_WHAT_FOLLOWS.test(text)) || /^cannot\b/i.test(text),
  );
}

/** A heading that is not understood may limit its section, so only claims with their own condition stand. */
function underHeading(claims: Claim[], scope: Scope): Claim[] {
  const { part, label } = scope.passage;
  if (
    part !== 'remarks' ||
    !label ||
    NEUTRAL_HEADING.test(label) ||
    scope.value(label) ||
    claims.length === 0
  )
    return claims;
  const when = readCondition(headingCondition, label, scope);
  if (when) return claims.map((claim) => ({ ...claim, when: all(when, claim.when) }));
  return /\bexample|level|\b\d/i.test(label) ? [] : claims.filter((claim) => claim.when);
}

/** The rules that a symbol's page states in a form that the grammar fully understands. */
export function extractRules(symbol: ApiSymbol, vocabulary: Vocabulary, diagnostics: Diagnostics): Rule[] {
  const found: Rule[] = [];
  for (const passage of passagesOf(symbol).filter(({ part }) => part !== 'returns')) {
    let earlier: Sentence[] = [];
    passage.sentences.forEach((sentence, index) => {
      const scope = new Scope(symbol, passage, vocabulary);
      const next = passage.sentences[index + 1];
      earlier = sentence.continues ? earlier : [];
      const isRelaxed = next?.continues && RELAXES.test(next.text);
      const claims = isRelaxed ? [] : underHeading(claimsOfSentence(sentence, earlier, scope), scope);
      earlier.push(sentence);
      for (const [written, meant] of claims.length > 0 ? scope.corrections : []) {
        diagnostics.report('warning', `${written} is not a constant; it is read as ${meant}.`, sentence.at);
      }
      for (const { when, require } of claims) {
        const id = ruleId(fullName(symbol), when, require, vocabulary);
        found.push({ id, origin: 'extracted', when, require, sources: [sentence.at], url: symbol.url });
      }
    });
  }
  return [...groupBy(found, ({ id }) => id).values()].map((same) => ({
    ...same[0],
    sources: same.flatMap(({ sources }) => sources),
  }));
}
