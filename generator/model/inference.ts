import { sole } from '../collections.js';
import { wordsOf } from '../names.js';
import { type CType, isInterfaceName, parseCType } from './c-type.js';
import { type Direction, type Slot, textOf } from './ir.js';
import { isIntegerType } from './win32.js';

// What pages leave to prose: types, directions, null, arrays and their counts.

const FILLED =
  /\b(?:receives?|filled|fills?|returns?|returned|retrieved|will contain|on (?:return|output))\b/i;
const NULL = '(?:a )?(?:NULL|nullptr|null pointer)';
const NULL_ALLOWED = new RegExp(
  [
    `\\b(?:can|may|must)(?: also| optionally)? be (?:set to )?${NULL}`,
    `not (?:be|pass|specify) ${NULL} (?:for \\w+ )?(?:if|when|unless)\\b`,
    `(?<!(?:not|n't|never) )\\b(?:pass(?:ing)?(?: in)?|use|using|specify(?:ing)?|supply(?:ing)?|set(?:ting)? (?:[\\w ]{1,30} )?to|or|if(?: [\\w ]{1,40} is)?) ${NULL}`,
    `^${NULL} (?:is|indicates|means|disables|selects)`,
    '^(?:an )?optional\\b',
  ].join('|'),
  'i',
);
const NULL_FORBIDDEN = new RegExp(
  `^(?:this \\w+|it|\\w+) (?:must not|cannot|can't|may not) be ${NULL}\\.$`,
  'i',
);
/** A sentence on one pointer often speaks of another. */
const NULL_OF_NAMED = new RegExp(
  `\\b(p+[A-Z]\\w*)(?: parameter| member)? (?:is|to|(?:can|may|must)(?: ?not)? be)(?: set to)? ${NULL}`,
  'g',
);
const COUNT_NAME = /^(?:p?[Nn]um|c[A-Z])|Count$/;
const COUNT_TEXT = /^(?:[\w ,]{0,50}\b)?(?:number|count|size|length) of\b/i;

export function typeOf(slot: Slot): CType | undefined {
  return slot.type === undefined ? undefined : parseCType(slot.type);
}

function mentions(slot: Slot, other: Slot): boolean {
  return textOf(slot.text).split(/\W+/).includes(other.name);
}

/** A type from the first sentence, as in "A pointer to a FOO structure". */
export function typeFromProse(slot: Slot, isType: (name: string) => boolean | undefined): string | undefined {
  const [first] = slot.text;
  const base = sole(
    first?.symbols.filter(
      (name) =>
        isType(name) ??
        (isInterfaceName(name) || new RegExp(`${name}(?:-typed| (?:structure|enum|value))`).test(first.text)),
    ) ?? [],
  );
  if (!base) return undefined;
  return base + '*'.repeat(/^p*(?=[A-Z])/.exec(slot.name)?.[0].length ?? 0);
}

export function inferDirection(slot: Slot, method: string): Direction {
  const type = typeOf(slot);
  const pointers = type?.pointers ?? /^p*(?=[A-Z])/.exec(slot.name)?.[0].length ?? 0;
  if (type?.constant || type?.constantPointers || (pointers === 0 && !type?.sizes.length)) return 'in';
  if (pointers === 1 && type && isInterfaceName(type.base)) return 'in';
  const isFilled = FILLED.test(slot.text[0]?.text ?? '') || wordsOf(method).includes('get');
  return isFilled || (pointers > 1 && !saysArray(slot)) ? 'out' : 'in';
}

export function allowsNull(slot: Slot): boolean {
  const sentences = slot.text.map(({ text }) =>
    text.replace(NULL_OF_NAMED, (phrase, name: string) => (name === slot.name ? phrase : name)),
  );
  return (
    sentences.some((text) => NULL_ALLOWED.test(text)) && !sentences.some((text) => NULL_FORBIDDEN.test(text))
  );
}

function saysArray(slot: Slot): boolean {
  return /\b(?:an?|the|optional) (?:[\w-]+ )?(?:array\b|list of)|^(?:array|list) of/i.test(
    (slot.text[0]?.text ?? '').replace(/\b(p+[A-Z]\w*) array\b/g, (phrase, name: string) =>
      name === slot.name ? phrase : name,
    ),
  );
}

function isCountable(slot: Slot): boolean {
  const type = typeOf(slot);
  if (!type) return /^p+[A-Z]/.test(slot.name);
  return type.sizes.length === 0 && type.pointers > (isInterfaceName(type.base) ? 1 : 0);
}

function isCount(slot: Slot): boolean {
  const type = typeOf(slot);
  if (type && (!isIntegerType(type.base) || type.constant)) return false;
  if (saysArray(slot) && isCountable(slot) && !COUNT_TEXT.test(slot.text[0]?.text ?? '')) return false;
  return COUNT_NAME.test(slot.name) || COUNT_TEXT.test(slot.text[0]?.text ?? '');
}

function sharesNoun(count: Slot, pointer: Slot): boolean {
  const singular = (word: string): string => word.replace(/s$/, '');
  const noun = wordsOf(count.name)
    .filter((word) => !/^(?:p|c|num|count|size|length)$/.test(word))
    .map(singular);
  const [head = ''] = wordsOf(pointer.name)
    .map(singular)
    .join(' ')
    .split(/ (?:with|for|of|to) /);
  return noun.length > 0 && head.endsWith(noun.join(' '));
}

function countOf(pointer: Slot, counts: Slot[], isArray: boolean): Slot | undefined {
  if (typeOf(pointer)?.base === 'void') {
    if (typeOf(pointer)?.pointers !== 1) return undefined;
    // A wrong size is a buffer overrun, so the page must tie the two together and speak of bytes.
    const sizes = counts.filter(
      (count) => /size|length/i.test(count.name) && !/\bone\b/.test(textOf(count.text)),
    );
    return sole(sizes.filter((count) => mentions(count, pointer) || sharesNoun(count, pointer)));
  }
  const isPlural = pointer.name.endsWith('s');
  return (
    sole(counts.filter((count) => isArray && mentions(pointer, count))) ??
    sole(counts.filter((count) => (isArray || isPlural) && mentions(count, pointer))) ??
    sole(counts.filter((count) => (isArray || isPlural) && sharesNoun(count, pointer))) ??
    (isArray ? sole(counts.filter((count) => COUNT_NAME.test(count.name) || counts.length === 1)) : undefined)
  );
}

/** Marks the pointers that lead to arrays, and finds what counts each. */
export function inferArrays(slots: Slot[]): void {
  const counts = slots.filter(isCount);
  for (const pointer of slots.filter(isCountable)) {
    const isArray =
      !counts.includes(pointer) && (saysArray(pointer) || typeOf(pointer)?.constantPointers === true);
    const count = countOf(
      pointer,
      counts.filter((candidate) => candidate !== pointer),
      isArray,
    );
    pointer.array = isArray || count !== undefined || undefined;
    pointer.countedBy = count?.name;
  }
  // A number of things that counts nothing else counts the next pointer. Taking that for one thing would overrun it.
  for (const count of counts.filter((each) => isLoneCount(each, slots))) {
    const next = slots[slots.indexOf(count) + 1];
    if (!next || next.array || counts.includes(next) || !isCountable(next)) continue;
    if (!/^(?:void|W?CHAR|char|wchar_t)$/.test(typeOf(next)?.base ?? 'void'))
      Object.assign(next, { array: true, countedBy: count.name });
  }
}

function isLoneCount(count: Slot & { direction?: Direction }, slots: Slot[]): boolean {
  const isGiven = count.direction === 'inout' || typeOf(count)?.pointers === 0;
  return (
    isGiven && /^p?[Nn]um[A-Z]/.test(count.name) && slots.every(({ countedBy }) => countedBy !== count.name)
  );
}
