import { sole } from '../../collections.js';
import { type CType, isInterfaceName, parseCType } from '../../model/c-type.js';
import { type ApiSymbol, type Slot, fullName, slotsOf } from '../../model/ir.js';
import { keyOf, looseName, wordsOf } from '../../names.js';
import { type Expr, SELF, field, param } from '../expr.js';
import type { Vocabulary } from '../vocabulary.js';

/** Something that a sentence speaks of: an argument, a field, an object, or a quantity made of them. */
export interface Value {
  expr: Expr;
  name: string;
  type?: CType;
  array?: boolean;
  isObject?: boolean;
  /** The struct that has it as a field. */
  struct?: string;
  /** The object that has it as an attribute. */
  of?: Expr;
}

const MOST_STEPS = 3;
const ABBREVIATIONS = new Map(
  Object.entries({ dst: 'destination', dest: 'destination', src: 'source', num: 'number', count: 'number' }),
);

/** A word as it is compared between names and prose. */
export function stem(word: string): string {
  return ABBREVIATIONS.get(word) ?? word.replace(/ies$/, 'y').replace(/(?<!s)s$/, '');
}

const stems = new Map<string, string[]>();

export function stemsOf(name: string): string[] {
  if (!stems.has(name)) stems.set(name, wordsOf(keyOf(name)).map(stem));
  return stems.get(name) ?? [];
}

function valueOf(expr: Expr, slot: Pick<Slot, 'name' | 'type' | 'array'>, struct?: string): Value {
  const type = slot.type === undefined ? undefined : parseCType(slot.type);
  const array = slot.array === true || (type?.sizes.length ?? 0) > 0;
  return { expr, name: slot.name, type, array, isObject: isInterfaceName(type?.base ?? ''), struct };
}

/** What the caller supplies to a method or in a struct. Nothing else can break a rule. */
export class Inputs {
  readonly direct: Value[];
  readonly #slots: Slot[];
  #nested?: Value[];

  constructor(
    symbol: ApiSymbol,
    private readonly vocabulary: Vocabulary,
  ) {
    this.#slots = symbol.params?.filter(({ direction }) => direction !== 'out') ?? slotsOf(symbol);
    // Many pages give no types, which the header then does.
    const declared = (name: string): string | undefined =>
      vocabulary.fieldsOf(symbol.name).find((each) => each.name === name)?.type ??
      vocabulary.headers.signature(fullName(symbol))?.params.find((each) => each[1] === name)?.[0];
    this.direct = this.#slots.map((slot) => {
      const typed = {
        ...slot,
        type: slot.type && !slot.typeInferred ? slot.type : (declared(slot.name) ?? slot.type),
      };
      return symbol.kind === 'struct'
        ? valueOf(field(SELF, slot.name), typed, symbol.name)
        : valueOf(param(slot.name), typed);
    });
  }

  #fieldsOf({ expr, type, array }: Value): Value[] {
    const fields = type && !array && type.pointers <= 1 ? this.vocabulary.fieldsOf(type.base) : [];
    return fields.map((each) => valueOf(field(expr, each.name), each, type?.base));
  }

  /** The fields of the structs among the inputs, and of those that they hold by value. */
  get nested(): Value[] {
    const inside = (value: Value, steps: number): Value[] =>
      this.#fieldsOf(value).flatMap((each) => [
        each,
        ...(steps > 1 && !each.type?.pointers ? inside(each, steps - 1) : []),
      ]);
    return (this.#nested ??= this.direct.flatMap((value) => inside(value, MOST_STEPS)));
  }

  #directly(name: string): Value | undefined {
    const exact = this.direct.find((each) => each.name === name);
    if (exact || !/[A-Z]/.test(name)) return exact;
    const isCalled = (slot: Slot): boolean =>
      slot.aliases?.includes(name) === true ||
      (/[a-z][A-Z]/.test(name) && looseName(slot.name) === looseName(name));
    return this.direct[this.#slots.findIndex(isCalled)];
  }

  /** An input by its name, its path or `STRUCT::Field`, or the only field of that name. */
  named(path: string): Value | undefined {
    const [first = '', ...steps] = path.split(/\.|::/);
    const root =
      this.#directly(first) ??
      (/[A-Z]/.test(first) ? sole(this.nested.filter(({ name }) => name === first)) : undefined);
    const start = root ?? (steps[0] ? this.fieldOf(first, steps.shift() ?? '') : undefined);
    return steps.reduce((value, step) => value && this.member(value, step), start);
  }

  member(owner: Value, name: string): Value | undefined {
    const fields = this.#fieldsOf(owner);
    if (fields.length > 0) return fields.find((each) => each.name === name);
    // The fields of a struct that no header declares are taken on trust. A constant is never one.
    const isField = !owner.array && !owner.isObject && /[a-z]|^.$/.test(name);
    return isField ? { expr: field(owner.expr, name), name } : undefined;
  }

  /** A field of the struct that the page is about, or that exactly one input holds. */
  fieldOf(struct: string, name: string): Value | undefined {
    const own = this.direct.find((each) => each.struct === struct && each.name === name);
    const holder = sole([...this.direct, ...this.nested].filter((each) => each.type?.base === struct));
    return own ?? (holder && this.member(holder, name));
  }

  /** The one struct among the inputs whose type some words are in: "resource" for a `RESOURCE_DESC`. */
  describing(words: string): Value | undefined {
    const isNamed = ({ type, isObject }: Value): boolean =>
      !isObject && words.split(' ').every((word) => wordsOf(type?.base ?? '').includes(word));
    return sole(this.direct.filter((input) => isNamed(input) && this.#fieldsOf(input).length > 0));
  }

  /** The one input whose name is made of some words, in any order: "number of views" is `NumViews`. */
  called(words: string[], among = this.direct): Value | undefined {
    const wanted = words.map(stem);
    const having = among.filter(({ name }) => wanted.every((word) => stemsOf(name).includes(word)));
    const exact = having.filter(({ name }) => stemsOf(name).length === wanted.length);
    const endingAlike = having.filter(
      ({ name, isObject }) =>
        stemsOf(name).at(-1) === wanted.at(-1) && (isObject === true || wanted.length > 1),
    );
    return sole(exact.length > 0 ? exact : endingAlike);
  }
}
