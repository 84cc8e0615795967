import { sole } from '../collections.js';
import { wordsOf } from '../names.js';
import { type CType, isInterfaceName, parseCType } from './c-type.js';
import type { Direction, Slot } from './ir.js';
import { saysArray } from './sizes/words.js';

// What pages leave to prose: types, directions and null.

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

export function typeOf(slot: Slot): CType | undefined {
  return slot.type === undefined ? undefined : parseCType(slot.type);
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
