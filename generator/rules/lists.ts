import { unique } from '../collections.js';
import type { Sentence } from '../model/ir.js';
import { wordsOf } from '../names.js';
import { ofKind } from './grammar/actions.js';
import { type Claim, provided } from './grammar/claims.js';
import { condition, rowCondition } from './grammar/conditions.js';
import { stem } from './grammar/inputs.js';
import { BLAMING_CODE, fault, faultsFollow, requirement } from './grammar/outcomes.js';
import { either, readWhole } from './grammar/parser.js';
import type { Scope } from './grammar/scope.js';
import { statement } from './grammar/statement.js';
import { tokenise, withoutAsides } from './grammar/tokens.js';
import { isNormative } from './normative.js';
import { claimsIn, openingCondition, readCondition } from './reading.js';

// What the sentence before a list, or the first cell of a row, makes of the sentences under it.

const ANNOUNCES_RULES =
  /^$|^for example:$|\b(?:restrictions?|rules?|requirements?|constraints?|limitations?|conditions apply|valid combinations|(?:the following|these)(?: \w+)? in mind|note the following|be aware of the following)\b/i;
/** Its items are plain facts, which must be so. */
const ANNOUNCES_FACTS =
  /\b(?:runtime|debug layer) (?:will )?(?:also )?(?:validates?|checks?|verif(?:y|ies))(?: that| the following(?: \w+)?)?[.:]$|^(?:all of )?(?:the following|these) (?:\w+ )?must (?:all )?(?:be true|hold|be met|be satisfied)(?: for .* to succeed\b.*)?[.:]$/i;
const ANNOUNCES_CODES = /\breturns?\b.*following(?: \w+){0,2}[.:]$|\breturns?:$/i;
const QUALIFIED = /\b(?:if|when|unless|for|from|on|with|using|to|not|no)\b|\d/i;
const HARMLESS_QUALIFIER =
  /^for example|\b(?:(?:apply )?to|for using|for calling|for|on using|on|when using|when calling|when you call) this (?:method|function|flag|structure|parameter|member)|\bassociated with\b|\bto the (?:\w+_DESC\d?|resources? created)\b/gi;
const TOPIC = /\b(?:for|with) ((?:[a-z-]+ )+?[a-z-]+)(?= must| apply|[.:]$)/g;
const HAS_RULES = /^(.*?)\b(?:has|have) (?:the following|these|several|some|a few|a number of)\b/;
/** Whatever else a lead-in says, without these words it sets no case for items that state their own. */
const SETS_A_CASE =
  /^(?:for|on|in|with|to|starting|beginning|before|after)\b|\b(?:if|when|whenever|unless|only|not|no|example|levels?|windows|direct3d|tier|hardware|drivers?|situations?|cases?)\b|\d/i;
const CRITERIA = / must (?:meet|satisfy|obey|follow) (?:all of )?(?:the following|these) \w+[.:]$/;
const ALL_FOLLOWING = / (?:all of )?the following(?: conditions)? (?:are true|hold|are met)[.:]$/;
/** After these words, each item is one option, and says nothing alone. */
const OFFERS_A_CHOICE = /\b(?:one of|either|any of)\b|(?<!(?:not|n't) )\b(?:be|to|are|is):$/i;
const OPTION = /^([A-Z][A-Z\d]*_\w+|\d\w*|NULL)(?:[.,;]?(?: or| and)?$| ?[-–—:(] ?\w)/;

interface LeadIn {
  words: string;
  /** The word between the items, where they say it. */
  joint?: string;
}

/** A lead-in without the words that only name what its page or section is about. */
function withoutOwnTopic(leadIn: string, { symbol, passage, ownConstant }: Scope): string {
  const known = wordsOf(`${symbol.name} ${ownConstant ? passage.label : ''}`).map(stem);
  return leadIn
    .replace(HARMLESS_QUALIFIER, '')
    .replace(new RegExp(`(?:(?:to|for|on|using|calling) )*(?:\\w+::)?${symbol.name}\\b`, 'g'), '')
    .replace(TOPIC, (whole, words: string) =>
      wordsOf(words).every((word) => known.includes(stem(word))) ? '' : whole,
    );
}

function isAnnouncement(leadIn: string, scope: Scope): boolean {
  if (scope.ownConstant !== undefined && leadIn.includes(` using ${scope.ownConstant}`)) return true;
  const { main } = withoutAsides(leadIn);
  const rest = withoutOwnTopic(main, scope);
  // The restrictions of some things are not those of the call.
  const owner = HAS_RULES.exec(rest)?.[1]?.trim() ?? '';
  const isOfTheCall =
    /^(?:(?:this|the) (?:method|function|api|call|flag|structure|parameter|member|value)|method|it|)$/i.test(
      owner,
    );
  return ANNOUNCES_RULES.test(main) && isOfTheCall && !QUALIFIED.test(rest);
}

function joiningWord(leadIn: string, scope: Scope): string | undefined {
  const items = scope.passage.sentences.find(({ text }) => text === leadIn)?.items ?? [];
  return items
    .map((item) => /\b(and|or)[,.]?$|^(and|or)\b/i.exec(item)?.slice(1).join('').toLowerCase())
    .find(Boolean);
}

/** The claims of a list item: with its lead-in as its start, its condition, or a mere announcement. */
function claimsUnder(leadIns: LeadIn[], text: string, scope: Scope, parser = statement): Claim[] {
  const last = leadIns.at(-1);
  if (!last) return claimsIn(text, scope, parser);
  const { words, joint } = last;
  const outer = leadIns.slice(0, -1);
  const item = text.replace(/[,;]? (?:and|or)$/, '');
  if (readWhole(faultsFollow, tokenise(withoutAsides(words).main), scope).length > 0)
    return joint === 'and' ? [] : claimsUnder(outer, item, scope, fault);
  if (scope.passage.part === 'returns' && ANNOUNCES_CODES.test(words))
    return claimsUnder(outer, item, scope, parser);
  if (joint === 'or') return [];
  const when = readCondition(condition, words, scope);
  if (when) return provided(when, claimsUnder(outer, item, scope, parser)) ?? [];
  const opening = openingCondition(words, scope);
  if (opening) {
    const inner = claimsUnder([...outer, { words: opening.rest, joint }], item, scope, parser);
    return provided(opening.when, inner) ?? [];
  }
  const statesFacts =
    ANNOUNCES_FACTS.test(words) && !/^(?:if|when|for|on|in(?! addition)|with)\b/i.test(words);
  if (statesFacts) return claimsUnder(outer, item, scope, either(statement, requirement));
  const start = words.replace(CRITERIA, ':').replace(ALL_FOLLOWING, ':');
  if (start === words && isAnnouncement(words, scope)) {
    // "Other restrictions" do not complete the list that they stand in. Only its case holds for them.
    const isOther = /^(?:other|additional|further) /i.test(words);
    const cases = outer.filter((each) => !isOther || QUALIFIED.test(withoutOwnTopic(each.words, scope)));
    return claimsUnder(cases, item, scope, parser);
  }
  const needsAll = /(?<!only )\b(?:if|when):$/.test(start) && (joint === 'and' || start !== words);
  const goesOn =
    start.endsWith(':') && !OFFERS_A_CHOICE.test(start) && !needsAll && !/\b(?:unless|except)\b/.test(start);
  const continued = goesOn ? claimsUnder(outer, `${start} ${item}`, scope, parser) : [];
  const kind = HAS_RULES.exec(words)?.[1];
  const ofOwner = kind && ANNOUNCES_RULES.test(words) ? readCondition(ofKind, kind, scope) : undefined;
  if (ofOwner) return provided(ofOwner, claimsUnder(outer, item, scope, parser)) ?? [];
  const standsAlone =
    continued.length === 0 && /^(?:if|when) /i.test(item) && !kind && !SETS_A_CASE.test(words);
  return standsAlone ? claimsUnder(outer, item, scope, parser) : continued;
}

/** The first cells of the table that follows a sentence, without its heading. */
function rowsAfter(sentence: Sentence, { passage }: Scope): string[] {
  const following = passage.sentences.slice(passage.sentences.indexOf(sentence) + 1);
  const end = following.findIndex(({ row }) => row === undefined);
  const rows = unique(following.slice(0, end < 0 ? undefined : end).map(({ row = '' }) => row));
  return OPTION.test(rows[0] ?? '') ? rows : rows.slice(1);
}

/** A sentence with the values that its list or table offers, when that is all that the items do. */
function withOptions(sentence: Sentence, text: string, scope: Scope): string {
  const pointsAhead = sentence.row === undefined && /\b(?:following|these)\b|:$/.test(text);
  const items = sentence.items ?? (pointsAhead ? rowsAfter(sentence, scope) : []);
  const options = items.flatMap((item) => OPTION.exec(item)?.[1] ?? []);
  if (options.length === 0 || options.length < items.length) return text;
  // That a value is ruled out in one case does not rule it out.
  const isCommented = items.some((item) => /\s\w/.test(item.replace(/ (?:or|and)$/, '')));
  return isCommented && /not\b|n't/.test(text)
    ? text
    : `${text.replace(/[.:]$/, '')} ${options.join(' or ')}`;
}

/** The claims of a clause, in the list and the table that its sentence stands in. */
export function claimsInPlace(sentence: Sentence, text: string, scope: Scope): Claim[] {
  const { leadIns = [], row, continues } = sentence;
  // A list of bare constants completes its lead-in, and says nothing item by item.
  if (leadIns.length > 0 && /^\w+[.,]?$/.test(text)) return [];
  const lists = leadIns.map((words) => ({ words, joint: joiningWord(words, scope) }));
  const whole = withOptions(sentence, text, scope);
  // Only an item's first sentence completes its lead-in. The rest may be examples.
  if (continues && leadIns.some((words) => !isAnnouncement(words, scope)) && !isNormative(text)) return [];
  if (row === undefined) return claimsUnder(lists, whole, scope);
  if (row.includes(text)) return [];
  if (BLAMING_CODE.test(row))
    return continues ? [] : claimsUnder(lists, whole, scope, either(statement, fault));
  const when = readCondition(rowCondition, row, scope);
  return when ? (provided(when, claimsUnder(lists, whole, scope)) ?? []) : [];
}
