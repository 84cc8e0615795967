import { sole } from '../../collections.js';
import { type ApiSymbol, type Passage, slotsOf } from '../../model/ir.js';
import { isIntegerType } from '../../model/win32.js';
import { wordsOf } from '../../names.js';
import { type Expr, SELF, apply, constant } from '../expr.js';
import { type Vocabulary, familyOf } from '../vocabulary.js';
import { type Inputs, type Value, stem, stemsOf } from './inputs.js';
import type { Token } from './tokens.js';

/** The opening words of a slot's text, as far as they name the slot itself. */
const OPENING =
  /^(?:(?:specifies|an?|the|optional|pointer to|array of) )*(.*?)(?: (?:of|in|into|to|for|from|that|which|at|on|with|used|between)\b|[,.(;]|$)/i;

/** No argument holds one of these, so "fails with" one is no condition. */
const RESULT_CODE = /^[ES]_|^[A-Z\d]+_ERROR_|^[A-Z\d]+ERR_/;

/** What the words of one sentence can refer to. */
export class Scope {
  /** The prefix of the constants of the page's API. */
  readonly family: string;
  /** The parameter or field whose text is being read. */
  readonly ownValue?: Value;
  /** The enum member whose text, or section of the remarks, is being read. */
  readonly ownConstant?: string;
  /** Misspelt constants met so far, with their corrections. */
  readonly corrections = new Map<string, string>();
  /** The words being read. */
  tokens: Token[] = [];

  constructor(
    readonly symbol: ApiSymbol,
    readonly passage: Passage,
    readonly vocabulary: Vocabulary,
    readonly inputs: Inputs,
    /** The sentence before, in the same paragraph. */
    readonly previous?: string,
  ) {
    const isType = symbol.kind === 'enum' || symbol.kind === 'struct';
    const fromHeader = /^[a-z\d]*?(?:[a-z]{3}|\d\d|\d$)/.exec(symbol.header.replace(/[_.].*/, ''))?.[0] ?? '';
    this.family = isType ? familyOf(symbol.name) : fromHeader.toUpperCase();
    if (passage.part === 'slot') this.ownValue = inputs.direct.find(({ name }) => name === passage.label);
    this.ownConstant = passage.part === 'member' ? passage.label : this.#memberOfSection();
  }

  /** A section such as "Tiled heaps" is about a member if it names no other, and its heading is that name. */
  #memberOfSection(): string | undefined {
    const { part, label, sentences } = this.passage;
    if (part !== 'remarks' || !label || !this.symbol.members) return undefined;
    const named = sole(
      this.symbol.members.filter(({ name }) => sentences.some(({ symbols }) => symbols.includes(name))),
    );
    const word = named && this.vocabulary.shortName(named.name).split(' ').at(-1);
    return word && label.toLowerCase().startsWith(word) ? named.name : undefined;
  }

  sentenceSays(word: string): boolean {
    return this.tokens.some((token) => token.word === word);
  }

  /** The first sentence of the passage, which says what a slot is. */
  get definition(): string {
    return this.passage.sentences.find(({ text }) => !text.startsWith('SAL:'))?.text ?? '';
  }

  /** The input that plain words such as "the offset" mean. In a slot's text, that slot comes first. */
  described(words: string[]): Value | undefined {
    const own = this.ownValue;
    const named = this.inputs.called(words);
    if (!own || (named && stemsOf(named.name).length === words.length)) return named;
    const opening = wordsOf(OPENING.exec(this.definition)?.[1] ?? '').map(stem);
    const known = [...stemsOf(own.name), ...opening];
    const head = stem((words[0] === 'number' ? words[0] : words.at(-1)) ?? '');
    const heads = [
      opening.at(-1),
      stemsOf(own.name).at(-1),
      stemsOf(own.name).find((word) => word === 'number'),
    ];
    const mentioned = head === 'number' ? [...known, ...wordsOf(this.definition).map(stem)] : known;
    return heads.includes(head) && words.every((word) => mentioned.includes(stem(word))) ? own : named;
  }

  /** The one number that a phrase's last word is in the name of, if the page says the other words of it. */
  loosely(words: string[]): Value | undefined {
    const head = stem(words.at(-1) ?? '');
    const found = sole(
      this.inputs.direct.filter(({ name, type }) => !type?.pointers && stemsOf(name).includes(head)),
    );
    const slot = slotsOf(this.symbol).find(({ name }) => name === found?.name);
    const known = [slot?.name, slot?.text[0]?.text, this.symbol.name].flatMap((text) =>
      wordsOf(text ?? '').map(stem),
    );
    return words.length > 1 && words.every((word) => known.includes(stem(word))) ? found : undefined;
  }

  /** The one object whose first sentence ends by calling it so: "the protected surface". */
  introducedAs(words: string): Value | undefined {
    const ending = new RegExp(`\\b(?:the|an?) ${words}\\.$`, 'i');
    const slot = sole(
      slotsOf(this.symbol).filter(({ text }) => ending.test(text[0]?.text.replaceAll('-', ' ') ?? '')),
    );
    return this.inputs.direct.find(({ name, isObject }) => isObject && name === slot?.name);
  }

  /** The last word of the interface whose method the page describes: "context", "list". */
  get selfNoun(): string {
    return this.#selfWords.split(' ').at(-1) ?? '';
  }

  get #selfWords(): string {
    return wordsOf((this.symbol.interface ?? '').replace(/\d+(?:Ex)?$/, '')).join(' ');
  }

  /** Whether a noun such as "context" means the object whose method the page describes. */
  isSelf(noun: string): boolean {
    return this.#selfWords.replaceAll(' ', '').endsWith(noun.replaceAll(' ', ''));
  }

  constant(word: string): string | undefined {
    if (RESULT_CODE.test(word)) return undefined;
    const member = this.symbol.members?.filter(({ name }) => word.includes('_') && name.endsWith(`_${word}`));
    if (member?.length === 1) return member[0]?.name;
    const own = this.ownValue;
    const isShortFlag =
      own && /^(?!NULL$)[A-Z][A-Z_]{3,}$/.test(word) && this.vocabulary.isFlags(own.type?.base ?? '');
    const name =
      (isShortFlag ? this.constantEnding(word, [own]) : undefined) ?? this.vocabulary.constantNamed(word);
    if (!name || this.inputs.direct.some(({ type }) => type?.base === word)) return undefined;
    if (!name.endsWith(word)) this.corrections.set(word, name);
    return name;
  }

  /** A member named by its last words, as in `..._UNKNOWN`, among the enums of `values`. */
  constantEnding(ending: string, values = this.inputs.direct): string | undefined {
    const members = values.flatMap(({ type }) => this.vocabulary.membersOf(type?.base ?? ''));
    return sole(members.filter((name) => name.endsWith(`_${ending}`)));
  }

  /** The one input whose type is the constant's enum. */
  carrierOf(name: string): Value | undefined {
    const enumName = this.vocabulary.enumOf(name);
    return sole(
      this.inputs.direct.filter(({ type, array }) => enumName && type?.base === enumName && !array),
    );
  }

  /** Whether a constant is one bit among others in a value. Of a macro, only the value's name and type tell. */
  isFlagOf({ name, type }: Value, constantName: string): boolean {
    const enumName = this.vocabulary.enumOf(constantName);
    if (enumName) return this.vocabulary.isFlags(enumName);
    return (
      /(?:flags?\d?|usage|mask|options)$/i.test(name) &&
      (!type || isIntegerType(type.base) || /USAGE$/.test(type.base))
    );
  }

  carries(value: Value, name: string): Expr {
    return apply(this.isFlagOf(value, name) ? 'has' : 'oneOf', value.expr, constant(name));
  }

  uses(name: string): Expr {
    const carrier = this.carrierOf(name);
    if (carrier) return this.carries(carrier, name);
    const isOwnType = this.vocabulary.enumOf(name)?.toLowerCase().endsWith(`_${this.selfNoun}_type`);
    return isOwnType ? { op: 'createdWith', name, args: [SELF] } : { op: 'uses', name };
  }
}
