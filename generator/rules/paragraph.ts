import type { Sentence } from '../model/ir.js';
import { contradicts } from './exceptions.js';
import { type Expr, canonical, leavesOf, negate } from './expr.js';
import { type Claim, provided } from './grammar/claims.js';
import type { Scope } from './grammar/scope.js';
import { withoutAsides } from './grammar/tokens.js';
import { reservedValue } from './grammar/value-claims.js';
import { claimsInPlace } from './lists.js';
import { FAILURE, MENTIONS_A_LIMIT, isAdvice, isNormative } from './normative.js';
import { openingCondition, readClaims } from './reading.js';
import { saysWhenUsed } from './unused.js';

// How the clauses of a paragraph bear on those after them.

/** A sentence, or a part of one between semicolons. */
export interface Clause {
  text: string;
  sentence: Sentence;
}

const OPENS_WITH_A_LIMIT =
  /^(?:if|when|whenever|for|on|in|with|to|applies|starting|beginning|before|prior|unless)\b(?! (?:more|info|example|instance|details|addition|other words|general|all cases|a (?:list|description)|(?:this|the) (?:method|function)(?:,| to succeed)))/i;
/** A limit of this kind holds to the end of its paragraph. */
const NAMES_A_PLATFORM =
  /\b(?:feature levels?|direct3d|windows|tier|hardware|drivers?|adapters?|runtimes?|wddm)\b/i;
/** A pointer elsewhere, or the value to pass in one case, sets no scene. */
const SETS_NO_SCENE =
  /^to [^,]*, (?:call|see|refer to) |^(?:for|if) [^,]*, set (?:this (?:\w+ )?to (?:zero|0)\.$|a bit )/i;
/** What follows may hold only while the value is in use. */
const SOMETIMES_UNUSED =
  /\b(?:used|applies|relevant|valid|meaningful) (?:only )?(?:if|when)\b|\bonly (?:used|relevant|meaningful|valid (?:if|when))\b|\b(?:used|relevant|meaningful) only\b|\bspecial case\b|\bignored (?:if|when|unless|for)\b/i;
const SAME_CASE = /^(?:in (?:this|that) (?:case|situation)|if so|when you do|then)\b,? (.*)/i;
const OTHER_CASE = /^(?:otherwise|if not|in all other cases)\b,? (.*)/i;
const ADDS_ON = /^(?:also|in addition|additionally|furthermore)\b|\b(?:must|cannot|can't) also\b/i;
/** A failure whose cause is vague, and then made plain by an instance. */
const BY_INSTANCE = /^((?:Returns )?\w+_\w+) if [^;]*[;,] for (?:example|instance),? (?:if )?/;
const RULES_OUT_THE_REST =
  /^(?:(?:any|all) )?other values? (?:is|are) (?:invalid|illegal|an error|not (?:valid|allowed))\.$/i;
const FORBIDS_THE_CALL = /^you (?:cannot|can't|must not) call /i;
/** After "For A, this is one thing. For B, this is another", a demand for something holds in both cases. */
const SAYS_WHAT_IT_IS = /^for .*\bthis (?:parameter )?is an? /i;
const NEVER_NULL = /^this parameter (?:cannot|can't|must not) be null/i;
const IS_RESERVED = /^(?:this (?:parameter|member|value) is |currently )?reserved(?: for future use)?\.?$/i;
const BEFORE_A_FAILURE = /;(?= otherwise,? (?:the|this) \w+ (?:fails|will fail|is dropped)\.?$)/;
const BEFORE_A_PROVISO = /;(?= but only (?:if|when) )/;
/** "CODE if this, OTHER_CODE if that": each code has a clause of its own. */
const LISTS_CODES = /^(?:Returns )?[A-Z\d]+_[A-Z_]+ if [^;]*$/;
const BEFORE_A_CODE =
  /, (?:or |and )?(?=(?:[ES]|[A-Z\d]+_(?:ERROR|STATUS)|[A-Z\d]+ERR)_[A-Z_]+(?: if |\.?$))/;
const SEMICOLON = /; (?![^()]*\))/;

export function paragraphsOf(sentences: Sentence[]): Clause[][] {
  const paragraphs: Clause[][] = [];
  for (const sentence of sentences) {
    if (!sentence.continues || paragraphs.length === 0) paragraphs.push([]);
    const texts = sentence.text
      .replace(/^(?:> ?|\[!\w+\] ?)+/, '')
      .replace(BY_INSTANCE, '$1 if ')
      .replace(BEFORE_A_FAILURE, ',')
      .replace(BEFORE_A_PROVISO, ',')
      .split(LISTS_CODES.test(sentence.text) ? BEFORE_A_CODE : SEMICOLON);
    // What "can" be is all that can be, where the next sentence rules out the rest.
    const before = RULES_OUT_THE_REST.test(sentence.text) ? paragraphs.at(-1)?.at(-1) : undefined;
    if (before) before.text = before.text.replace(/\b(?:can|may) be\b/i, 'must be');
    paragraphs.at(-1)?.push(...texts.map((text) => ({ text, sentence })));
  }
  return paragraphs;
}

/** Whether a clause is worth the grammar's time. */
export function mayStateRule({ text, sentence }: Clause, previous?: Clause): boolean {
  const { leadIns = [], row = '' } = sentence;
  const isAnnounced = leadIns.some(
    (words) => isNormative(words) || FAILURE.test(words) || /validat|checks|verif/.test(words),
  );
  const isReserved = IS_RESERVED.test(previous?.text ?? '');
  return (
    !isAdvice(sentence.text) &&
    (isNormative(text) || MENTIONS_A_LIMIT.test(text) || isAnnounced || isReserved || FAILURE.test(row))
  );
}

/** "If it is null, the default is used" explains one value of a slot, and sets no scene for what follows. */
function explainsOwnValue(when: Expr | undefined, { ownValue }: Scope): boolean {
  const isSpecial = when?.op === 'isNull' || (when?.op === 'oneOf' && when.args[1]?.op === 'value');
  return (
    isSpecial &&
    ownValue !== undefined &&
    leavesOf(when).every((leaf) => canonical(leaf) === canonical(ownValue.expr))
  );
}

function limits({ text }: Clause, scope: Scope): boolean {
  if (scope.ownValue && saysWhenUsed(text)) return false;
  if (SOMETIMES_UNUSED.test(text)) return true;
  if (!OPENS_WITH_A_LIMIT.test(text) || SETS_NO_SCENE.test(text) || text.split(' ').length <= 2) return false;
  return !explainsOwnValue(openingCondition(text, scope)?.when, scope);
}

function isLasting({ text }: Clause): boolean {
  return NAMES_A_PLATFORM.test(withoutAsides(text).main) || SOMETIMES_UNUSED.test(text);
}

/** A case that one sentence opens lasts while those after it go on stating rules. */
function reaches(opening: Clause, clause: Clause, paragraph: Clause[]): boolean {
  const between = paragraph.slice(paragraph.indexOf(opening) + 1, paragraph.indexOf(clause));
  return (
    isLasting(opening) ||
    between.every(({ text, sentence }) => isNormative(text) || sentence === opening.sentence)
  );
}

/** The claims of one clause of a paragraph. */
export function claimsOfClause(paragraph: Clause[], index: number, scope: Scope): Claim[] {
  const [clause, previous, next] = [paragraph[index], paragraph[index - 1], paragraph[index + 1]];
  if (!clause || (next && contradicts(next.text, next.sentence === clause.sentence))) return [];
  const { text, sentence } = clause;
  if (IS_RESERVED.test(previous?.text ?? '')) {
    const reserved = readClaims(reservedValue, text, scope);
    if (reserved.length > 0) return reserved;
  }
  const limiting = paragraph
    .slice(0, index)
    .filter((earlier) => limits(earlier, scope) && reaches(earlier, clause, paragraph));
  const [, sameCase] = SAME_CASE.exec(text) ?? [];
  const [, otherCase] = OTHER_CASE.exec(text) ?? [];
  const claims = claimsInPlace(sentence, sameCase ?? otherCase ?? text, scope);
  if (claims.length === 0) return [];
  const standsAlone = OPENS_WITH_A_LIMIT.test(text) && !sameCase && !otherCase;
  if (sameCase || otherCase || (ADDS_ON.test(text) && !standsAlone && limiting.length > 0)) {
    const isOnlyLimit = limiting.every((earlier) => earlier === previous);
    const when = previous && isOnlyLimit ? openingCondition(previous.text, scope)?.when : undefined;
    return when ? (provided(otherCase ? negate(when) : when, claims) ?? []) : [];
  }
  return claims.filter(
    ({ when }) =>
      limiting.length === 0 ||
      (when && (standsAlone || !limiting.some(isLasting))) ||
      (FORBIDS_THE_CALL.test(text) && !limiting.some(isLasting)) ||
      /^cannot\b/i.test(text) ||
      (NEVER_NULL.test(text) &&
        limiting.length > 1 &&
        limiting.every((each) => SAYS_WHAT_IT_IS.test(each.text))) ||
      (standsAlone && FAILURE.test(text)),
  );
}
