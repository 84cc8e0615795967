import { distance } from 'fastest-levenshtein';
import { groupBy, sole } from '../collections.js';
import type { Headers } from '../headers/headers.js';
import type { ApiSymbol, Slot } from '../model/ir.js';
import { wordsOf } from '../names.js';

const CONSTANT_SHAPE = /^[A-Z][A-Z0-9]*(?:_[A-Z0-9]+)+$/;

/** The first word of a constant, which tells the API that it belongs to. */
export function familyOf(name: string): string {
  const end = name.indexOf('_');
  return end < 0 ? name : name.slice(0, end);
}

export const singular = (words: string[]): string => words.join(' ').replace(/s$/, '');

/** Whether a slot such as `BindFlags` is named after an enum such as `API_BIND_FLAG`. */
function isNamedAfter(slot: string, enumName: string): boolean {
  return singular(wordsOf(slot)) === singular(wordsOf(enumName).slice(1));
}

/** The constants and enums that sentences may speak of: those of the headers, and those of the pages. */
export class Vocabulary {
  readonly #pageEnums = new Map<string, string[]>();
  readonly #pageMembers = new Map<string, string>();
  readonly #pageFields = new Map<string, Pick<Slot, 'name' | 'type' | 'array'>[]>();
  #families?: Map<string, string[]>;
  #byLastWord?: Map<string, string[]>;
  #describing?: Set<string>;
  readonly #answers = new Map<string, string | undefined>();

  constructor(
    readonly headers: Headers,
    symbols: Iterable<ApiSymbol> = [],
  ) {
    for (const { name, members, fields } of symbols) {
      if (fields) this.#pageFields.set(name, fields);
      if (members)
        this.#pageEnums.set(
          name,
          members.map((member) => member.name),
        );
      for (const member of members ?? []) this.#pageMembers.set(member.name, name);
    }
  }

  enumOf(name: string): string | undefined {
    return this.headers.constant(name)?.enum ?? this.#pageMembers.get(name);
  }

  membersOf(enumName: string): string[] {
    const declaration = this.headers.get(enumName);
    const declared = declaration?.kind === 'enum' ? Object.keys(declaration.members) : [];
    return [...new Set([...declared, ...(this.#pageEnums.get(enumName) ?? [])])];
  }

  fieldsOf(struct: string): Pick<Slot, 'name' | 'type' | 'array'>[] {
    const declaration = this.headers.get(struct);
    return declaration?.kind === 'struct' ? declaration.fields : (this.#pageFields.get(struct) ?? []);
  }

  isFlags(enumName: string): boolean {
    const declaration = this.headers.get(enumName);
    return (declaration?.kind === 'enum' && declaration.flags === true) || /_FLAGS?\d*$/.test(enumName);
  }

  /** What is left of a member's name without the words that it shares with its enum: `write discard`. */
  shortName(name: string): string {
    const shared = wordsOf(this.enumOf(name) ?? familyOf(name));
    const words = wordsOf(name);
    const start = words.findIndex((word, index) => word !== shared[index] && `${word}s` !== shared[index]);
    return words.slice(start).join(' ');
  }

  #names(): Set<string> {
    return new Set([...this.headers.constantNames(), ...this.#pageMembers.keys()]);
  }

  #family(family: string): string[] {
    this.#families ??= groupBy(this.#names(), familyOf);
    return this.#families.get(family) ?? [];
  }

  /** Whether a word is the name of an API, which prefixes its constants. */
  isFamily(word: string): boolean {
    return this.#family(word.toUpperCase()).some((name) => this.enumOf(name));
  }

  /** The members whose names start alike, if they are of one enum. */
  membersStarting(prefix: string): string[] {
    const names = this.#family(familyOf(prefix)).filter(
      (name) => name.startsWith(prefix) && this.enumOf(name),
    );
    return new Set(names.map((name) => this.enumOf(name))).size === 1 ? names : [];
  }

  /** Searches of a family are slow, and the grammar repeats them for every reading. */
  #once(question: string, answer: () => string | undefined): string | undefined {
    if (!this.#answers.has(question)) this.#answers.set(question, answer());
    return this.#answers.get(question);
  }

  /** The constant that a word of a page means, correcting a slip when exactly one candidate fits. */
  constantNamed(word: string): string | undefined {
    if (this.headers.constant(word) || this.#pageMembers.has(word)) return word;
    const isType = this.headers.get(word) ?? this.#pageEnums.get(word) ?? this.#pageFields.get(word);
    return CONSTANT_SHAPE.test(word) && !isType ? this.#once(word, () => this.#nearest(word)) : undefined;
  }

  #nearest(word: string): string | undefined {
    const family = this.#family(familyOf(word));
    if (family.some((name) => name.startsWith(`${word}_`))) return undefined;
    const letters = (name: string): string => name.replaceAll('_', '');
    const digits = (name: string): string => name.replace(/\D/g, '');
    const near = family.filter(
      (name) => digits(name) === digits(word) && distance(letters(name), letters(word)) <= 1,
    );
    if (near.length > 0) return sole(near.filter((name) => letters(name) === letters(word))) ?? sole(near);
    // The headers may be older than the page.
    return word;
  }

  /** Whether an enum describes objects: a struct has a field for it, or a method returns it. */
  describes(enumName: string): boolean {
    this.#describing ??= new Set(
      this.headers.symbolNames().flatMap((name) => {
        const declaration = this.headers.get(name);
        if (declaration?.kind !== 'struct') return this.headers.signature(name)?.returns ?? [];
        return declaration.fields.flatMap((field) => [field.type, field.name]);
      }),
    );
    return [...this.#describing].some(
      (name) => name === enumName || (name.endsWith('Flags') && isNamedAfter(name, enumName)),
    );
  }

  /** The one enum member of an API that words such as "dynamic" or "constant buffer" name. */
  memberCalled(family: string, words: string): string | undefined {
    const ending = `_${words.replaceAll(' ', '_').toUpperCase()}`;
    const isCalled = (name: string): boolean =>
      this.shortName(name) === words && this.describes(this.enumOf(name) ?? '');
    return this.#once(`${family} called ${words}`, () => sole(this.#ending(family, ending).filter(isCalled)));
  }

  /** The same for words with their category, as in "write access". */
  memberOfCategory(family: string, words: string, category: string): string | undefined {
    const ending = `_${category} ${words}`.replaceAll(' ', '_').toUpperCase();
    return this.#once(`${family} ending ${ending}`, () => sole(this.#ending(family, ending)));
  }

  #ending(family: string, ending: string): string[] {
    const lastWord = (name: string): string => name.slice(name.lastIndexOf('_'));
    this.#byLastWord ??= groupBy(this.#names(), lastWord);
    const candidates = this.#byLastWord.get(lastWord(ending)) ?? [];
    return candidates.filter(
      (name) => name.endsWith(ending) && familyOf(name) === family && this.enumOf(name),
    );
  }
}
