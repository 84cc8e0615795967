import type { Position } from '../diagnostics.js';
import type { PageKind } from '../read/page.js';
import type { Expr } from '../rules/expr.js';

export const IR_VERSION = 1;

export interface Ir {
  version: typeof IR_VERSION;
  symbols: ApiSymbol[];
}

export interface ApiSymbol {
  kind: PageKind;
  name: string;
  /** The interface that a method belongs to. */
  interface?: string;
  header: string;
  library?: string;
  dll?: string;
  url: string;
  at: Position;
  description: Sentence[];
  /** The interface that this one inherits from. */
  base?: string;
  params?: Param[];
  returns?: {
    type?: string;
    typeInferred?: boolean;
    /** The method of the same interface that gives the bytes behind a returned pointer. */
    sizedBy?: string;
    text: Sentence[];
    at: Position;
  };
  codes?: ReturnCode[];
  fields?: Field[];
  members?: EnumMember[];
  /** Whether an enum's members are bits to combine. */
  flags?: boolean;
  /** Set when the symbol has no page, and comes from the header. */
  synthesized?: boolean;
  /** How C++ spells a struct that is declared in place, without a name: `decltype(OUTER::Field)`. */
  spelling?: string;
  remarks: Section[];
  rules: Rule[];
}

/** What parameters and struct fields have in common. */
export interface Slot {
  name: string;
  /** The C type. Missing when neither the page nor a header gives it. */
  type?: string;
  /** Set when the type was taken from prose, which is a hint and not a statement. */
  typeInferred?: boolean;
  optional: boolean;
  /** Set when the pointer leads to several elements. */
  array?: boolean;
  /**
   * The parameter or field that holds the number of elements, or of bytes for `void*`. Where that is a pointer,
   * the call takes the capacity from it and writes back the size that it needs or has used.
   */
  countedBy?: string;
  /** A second parameter or field, or a constant, by which `countedBy` is multiplied. */
  times?: string | number;
  /** Like `countedBy`, but it holds the bytes behind a typed pointer. A slot never has both. */
  sizedBy?: string;
  /** The constant number of elements behind a pointer. */
  fixedCount?: number;
  /** An output that receives the size needed or used, in the unit of `countedBy` or `sizedBy`. */
  reportedBy?: string;
  /** Set when the array has no count, and ends with an entry of zeros. */
  terminated?: boolean;
  /** Set when null is the only value that can be passed. */
  alwaysNull?: boolean;
  /** Set on an array that may be null while another on the same count has elements. */
  dispensable?: boolean;
  /** Set when the `sizedBy` bytes hold one struct, followed by the data that its pointers lead to. */
  variableLength?: boolean;
  /** Why the memory behind the pointer is not known, as a clause. It cannot be bound until the DSL gives its size. */
  doubt?: string;
  /** The enum whose constants an integer holds. */
  constants?: string;
  /** Other names of the slot: the header's, or the one in the text of an unnamed parameter. */
  aliases?: string[];
  text: Sentence[];
  at: Position;
}

export type Direction = 'in' | 'out' | 'inout';

export interface Param extends Slot {
  direction: Direction;
}

export interface Field extends Slot {
  /** Fields with the same number share storage. */
  union?: number;
  /** Fields of one union with the same number lie side by side, in an anonymous struct. */
  arm?: number;
  /** The width of a bit field. */
  bits?: number;
}

export interface EnumMember {
  name: string;
  value?: number;
  text: Sentence[];
  at: Position;
}

export interface ReturnCode {
  name: string;
  condition?: string;
  at: Position;
}

export interface Section {
  heading?: string;
  sentences: Sentence[];
  samples: { code: string; at: Position }[];
}

export interface Sentence {
  text: string;
  /** The API symbols that the sentence names or links to. */
  symbols: string[];
  at: Position;
  note?: true;
  /** Set when the sentence follows another in its paragraph. */
  continues?: true;
  /** For a list item, the sentences that introduce its list, outermost first. */
  leadIns?: string[];
  /** For a lead-in, the text of each item of its list. */
  items?: string[];
  /** For a table cell, the text of the first cell of its row. */
  row?: string;
}

export interface Rule {
  id: string;
  /** A guard protects memory. It cites no sentence and cannot be switched off. */
  origin: 'extracted' | 'authored' | 'guard';
  when?: Expr;
  require: Expr;
  /** The sentences that state the rule. */
  sources: Position[];
  url: string;
  /** The rule in words, where its predicate does not read well. */
  summary?: string;
  remedy?: string;
  /** Set when breaking the rule could corrupt memory, so that switching it off still refuses the call. */
  guardsMemory?: boolean;
  /** Why the DSL narrowed the rule. */
  narrowed?: string;
  /** Why the DSL retired the rule, which is then not enforced. */
  retired?: string;
  /** Why no call of a package checks the rule, although it is not retired. */
  unchecked?: string;
}

export function fullName(symbol: Pick<ApiSymbol, 'name' | 'interface'>): string {
  return symbol.interface ? `${symbol.interface}.${symbol.name}` : symbol.name;
}

export function slotsOf(symbol: ApiSymbol): Slot[] {
  return symbol.params ?? symbol.fields ?? [];
}

export function textOf(sentences: Sentence[]): string {
  return sentences.map(({ text }) => text).join(' ');
}

/** A run of sentences, with the part of the page that they belong to. */
export interface Passage {
  part: 'description' | 'slot' | 'member' | 'returns' | 'remarks';
  /** The parameter, field or enum member described, or the heading in the remarks. */
  label?: string;
  sentences: Sentence[];
}

export function passagesOf(symbol: ApiSymbol): Passage[] {
  return [
    { part: 'description', sentences: symbol.description },
    ...slotsOf(symbol).map(({ name, text }): Passage => ({ part: 'slot', label: name, sentences: text })),
    ...(symbol.members ?? []).map(({ name, text }): Passage => ({
      part: 'member',
      label: name,
      sentences: text,
    })),
    { part: 'returns', sentences: symbol.returns?.text ?? [] },
    ...symbol.remarks.map(({ heading, sentences }): Passage => ({
      part: 'remarks',
      label: heading,
      sentences,
    })),
  ];
}
