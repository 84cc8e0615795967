import { sole } from '../../collections.js';
import { isInterfaceName } from '../../model/c-type.js';
import { typeOf } from '../../model/inference.js';
import { type ApiSymbol, type Passage, type Slot, slotsOf } from '../../model/ir.js';
import { wordsOf } from '../../names.js';
import { type Expr, SELF, apply, constant, field, param } from '../expr.js';
import { type Vocabulary, familyOf } from '../vocabulary.js';
import type { Token } from './tokens.js';

/** An argument or field that a sentence speaks of. */
export interface Value {
  expr: Expr;
  slot: Slot;
}

/** What the words of one passage can refer to. */
export class Scope {
  /** The prefix of the constants of the page's API. */
  readonly family: string;
  /** Misspelt constants met so far, with their corrections. */
  readonly corrections = new Map<string, string>();
  /** The words being read. */
  tokens: Token[] = [];

  constructor(
    readonly symbol: ApiSymbol,
    readonly passage: Passage,
    readonly vocabulary: Vocabulary,
  ) {
    const isType = symbol.kind === 'enum' || symbol.kind === 'struct';
    const fromHeader = /^[a-z\d]*?(?:[a-z]{3}|\d\d|\d$)/.exec(symbol.header.replace(/[_.].*/, ''))?.[0] ?? '';
    this.family = isType ? familyOf(symbol.name) : fromHeader.toUpperCase();
  }

  sentenceSays(word: string): boolean {
    return this.tokens.some((token) => token.word === word);
  }

  /** The enum member whose text is being read. */
  get ownConstant(): string | undefined {
    return this.passage.part === 'member' ? this.passage.label : undefined;
  }

  /** The parameter or field whose text is being read. */
  get ownValue(): Value | undefined {
    return this.passage.part === 'slot' ? this.value(this.passage.label ?? '') : undefined;
  }

  /** Only what the caller supplies can break a rule. */
  get #inputs(): Slot[] {
    return this.symbol.params?.filter(({ direction }) => direction !== 'out') ?? slotsOf(this.symbol);
  }

  value(path: string): Value | undefined {
    const [name = '', ...fields] = path.split('.');
    const slot =
      this.#inputs.find((each) => each.name === name) ??
      this.#inputs.find((each) => each.aliases?.includes(name) && /[A-Z]/.test(name));
    if (!slot) return undefined;
    const root = this.symbol.kind === 'struct' ? field(SELF, slot.name) : param(slot.name);
    return {
      expr: fields.reduce(field, root),
      slot: fields.length > 0 ? { ...slot, type: undefined } : slot,
    };
  }

  /** A field of the struct that the page is about, or that exactly one parameter points to. */
  fieldOf(struct: string, name: string): Value | undefined {
    if (struct === this.symbol.name) return this.value(name);
    const slot = sole(this.#inputs.filter((each) => typeOf(each)?.base === struct && !each.array));
    const declaration = this.vocabulary.headers.get(struct);
    const isField = declaration?.kind !== 'struct' || declaration.fields.some((each) => each.name === name);
    return slot && isField ? this.value(`${slot.name}.${name}`) : undefined;
  }

  isObject({ slot }: Value): boolean {
    return isInterfaceName(typeOf(slot)?.base ?? '');
  }

  /** Whether a noun such as "context" means the object whose method the page describes. */
  isSelf(noun: string): boolean {
    return wordsOf(this.symbol.interface ?? '')
      .join(' ')
      .endsWith(noun);
  }

  constant(word: string): string | undefined {
    const name = this.vocabulary.constantNamed(word);
    if (name && name !== word) this.corrections.set(word, name);
    return name;
  }

  /** A member named by its last words, as in `..._UNKNOWN`, among the enums of `slots`. */
  constantEnding(ending: string, slots = this.#inputs): string | undefined {
    const members = slots.flatMap((slot) => this.vocabulary.membersOf(typeOf(slot)?.base ?? ''));
    return sole(members.filter((name) => name.endsWith(`_${ending}`)));
  }

  /** The one input whose type is the constant's enum. */
  carrierOf(name: string): Value | undefined {
    const enumName = this.vocabulary.enumOf(name);
    const slot = sole(
      this.#inputs.filter((each) => enumName && typeOf(each)?.base === enumName && !each.array),
    );
    return slot && this.value(slot.name);
  }

  carries({ expr }: Value, name: string): Expr {
    const isFlag = this.vocabulary.isFlags(this.vocabulary.enumOf(name) ?? '');
    return apply(isFlag ? 'has' : 'oneOf', expr, constant(name));
  }

  uses(name: string): Expr {
    const carrier = this.carrierOf(name);
    return carrier ? this.carries(carrier, name) : { op: 'uses', name };
  }
}
