import { distance } from 'fastest-levenshtein';
import { wordsOf } from '../../names.js';
import type { Slot } from '../ir.js';

// What the name and the text of one slot say of sizes.

const ARRAY =
  /\b(?:an?|the|optional) (?:[\w-]+ ){0,2}?array\b(?! (?:index|slice|size|value))|^arr\w{1,2} of\b|(?:^|\b(?:an?|the) )list of\b|\bone or more\b/i;
/** "The first element in an array" is no array, but "a pointer to the first element in an array" is. */
const PICKED_FROM =
  /(?:\bfrom|(?<!(?:pointer|points) to the first )\b(?:element|entry|item|member|index|one|position) (?:in|of|into)) $/i;
const STILL_AN_ARRAY = /^(?:the|this) array\b|^each (?:element|entry|value) (?:in|of) (?:the|this) array\b/i;
const NUMERALS = 'two three four five six seven eight'.split(' ');
const NUMERAL = `(\\d+|${NUMERALS.join('|')})`;
const FIXED_LENGTH = new RegExp(
  `\\b${NUMERAL}[- ](?:component|element|entry) array\\b|\\barray of (?:exactly )?${NUMERAL} (?!(?:or|to|by|x|bits?|bytes?|and)\\b)[a-z]`,
  'i',
);
const TERMINATED =
  /\b(?:null|zero)-terminated (?:array|list)|\bterminator\b|\b(?:(?:last|final) (?:structure|element|entry)|ends with|ended by|terminated (?:by|with))\b.*\b(?:null|zeros?)\b/i;
const RESERVED = /^(?:this \w+ is )?(?:currently )?(?:reserved|unused|not used)\b/i;
const ONLY_NULL =
  /(?:^(?:this \w+ |it |p\w+ )?|(?:reserved|unused|used|use)(?:[;,:]|,? and) )(?:(?:must|should) (?:always )?be(?: set to)?|(?:is )?always|set (?:this \w+ |it )?to|pass|use) (?:null|nullptr)\.?$/i;

const COUNT_NAME = /^p?[Nn]um(?![a-z])|^p?c[A-Z]|Count$|(?:^|_)count$/;
const SIZE_NAME =
  /^p?cb(?:[A-Z]|$)|(?:Size|Length|Bytes|Len)(?:Required|Needed|Used|Written)?$|(?:^|_)(?:size|length)$/;
const BYTES_NAME = /^p?cb(?:[A-Z]|$)|Byte(?:s|Length|Size|Count)/;
/** These measure something, but never the whole of what a pointer leads to. */
const PARTIAL_NAME = /(?:Pitch|Stride|Offset|Index|Slot|Alignment)(?:InBytes)?$/;
const SIZE_TEXT =
  /^(?:[\w ,]{0,60}\b)?(?:number|count|size|length)(?:,? \(?in \w+\)?,?)? of\b(?! (?:one|each|a single)\b)/i;
const FILLER = /^(?:p+v?|sz|c|cb|u|dw|num|count|size|length|len|in|byte|required|needed|used|written)$/;

function opening({ text }: Slot): string {
  return text[0]?.text ?? '';
}

export function saysArray(slot: Slot): boolean {
  // An array that goes by another slot's name is that slot's.
  const text = opening(slot).replace(/\b(p+[A-Z]\w*)(?: argument)? array\b/g, (phrase, name: string) =>
    name === slot.name ? phrase : name,
  );
  const found = ARRAY.exec(text);
  if (found && !PICKED_FROM.test(text.slice(0, found.index))) return true;
  return slot.text.some((sentence) => STILL_AN_ARRAY.test(sentence.text));
}

export function fixedLengthOf(slot: Slot): number | undefined {
  const [, before, after] = FIXED_LENGTH.exec(opening(slot)) ?? [];
  const numeral = (before ?? after)?.toLowerCase();
  return numeral === undefined ? undefined : Number(numeral) || NUMERALS.indexOf(numeral) + 2;
}

export function saysTerminated({ text }: Slot): boolean {
  return text.some((sentence) => TERMINATED.test(sentence.text));
}

/** Only a page's first words count: later on, "must be NULL" follows from some condition. */
export function saysAlwaysNull({ text: [first, second] }: Slot): boolean {
  if (!first) return false;
  return ONLY_NULL.test(first.text) || (RESERVED.test(first.text) && ONLY_NULL.test(second?.text ?? ''));
}

/** Whether the text speaks of raw memory, and not of one value. */
export function saysMemory(slot: Slot): boolean {
  const text = opening(slot);
  return (
    /(?:^|\bto |\bof )(?:an?|the) (?:buffer|memory|block)(?: block)? (?:that|which|to|of|for|with|containing)\b/i.test(
      text,
    ) && !/\b(?:value|variable|handle|number|size|flags?)\b/i.test(text)
  );
}

/** Whether the text ties each element to one of another array. */
export function saysParallel({ text }: Slot): boolean {
  return text.some((sentence) => /\b(?:for each|one per|correspond\w*|same index)\b/i.test(sentence.text));
}

/** Whether a pointer's text multiplies two sizes. */
export function saysProduct({ text }: Slot, first: Slot, second: Slot): boolean {
  const names = [first.name, second.name];
  if (!text.some((sentence) => names.every((name) => sentence.text.includes(name)))) return false;
  const product = new RegExp(
    `\\b${first.name}\\)? ?(?:[*×]| x | times | multiplied by ) ?\\(?${second.name}\\b`,
  );
  return text.some((sentence) => product.test(sentence.text));
}

export function isNamedLikeSize({ name }: Slot): boolean {
  return (COUNT_NAME.test(name) || SIZE_NAME.test(name)) && !PARTIAL_NAME.test(name);
}

export function looksLikeSize(slot: Slot): boolean {
  return isNamedLikeSize(slot) || (SIZE_TEXT.test(opening(slot)) && !PARTIAL_NAME.test(slot.name));
}

export function countsElementsOfSomething(slot: Slot): boolean {
  return /\bnumber of (?:elements|entries|items)\b/i.test(opening(slot));
}

/** The length of an array is in elements, unless it is said to be in bytes. Its size may be either. */
export function saysLength(slot: Slot): boolean {
  return /\blength of\b/i.test(opening(slot));
}

/** What a size counts. A bare "size" or "length" says neither. */
export function unitOf(slot: Slot): 'bytes' | 'elements' | undefined {
  const text = opening(slot);
  if (
    BYTES_NAME.test(slot.name) ||
    /\b(?:in|number of|count of) bytes\b|\bbyte (?:size|length|count)\b/i.test(text)
  )
    return 'bytes';
  const counts = /\b(?:number|count) of\b|\bin (?:elements|characters|entries)\b/i.test(text);
  return counts || COUNT_NAME.test(slot.name) ? 'elements' : undefined;
}

/** The sentences of one slot that name another. Pages misspell long names by a letter. */
export function sentencesNaming(slot: Slot, other: Slot, others: Slot[]): string[] {
  const isOther = (word: string): boolean =>
    word === other.name ||
    (/^p+[A-Z]\w{9}/.test(word) &&
      distance(word, other.name) === 1 &&
      others.every(({ name }) => name !== word));
  return slot.text.map(({ text }) => text).filter((text) => text.split(/\W+/).some(isOther));
}

function nounsOf(name: string): string[] {
  return wordsOf(name)
    .map((word) => word.replace(/ies$/, 'y').replace(/s$/, ''))
    .filter((word) => !FILLER.test(word));
}

/** Whether a pointer's name starts with what a size counts, as `pRangeStarts` does for `NumRanges`. */
export function startsWithNoun(size: Slot, pointer: Slot): boolean {
  const noun = nounsOf(size.name).join(' ');
  return noun !== '' && nounsOf(pointer.name).join(' ').startsWith(`${noun} `);
}

/** Whether a size is named after a pointer, as `NumViews` is after `ppRenderTargetViews`. */
export function sharesNoun(size: Slot, pointer: Slot): boolean {
  const noun = nounsOf(size.name).join(' ');
  const [head = ''] = nounsOf(pointer.name)
    .join(' ')
    .split(/ (?:with|for|of|to) /);
  return noun !== '' && ` ${head}`.endsWith(` ${noun}`);
}
