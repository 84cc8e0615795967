import { mapValues } from '../collections.js';
import type * as config from './config.js';
import { type SlotName, type Subject, subject } from './define.js';
import type { ConstantName, MethodName, SymbolName, TypeName } from './names.js';
import { type Operand, type Term, exprOf, termOf } from './terms.js';

/** Says how much memory stands behind the pointers of a method or struct. */
export function sizes<Name extends MethodName | TypeName>(
  symbol: Name,
  describe: (subject: Subject<Name>) => Partial<Record<SlotName<Name>, config.Size>>,
): config.Sizes {
  return { kind: 'sizes', symbol, sizes: describe(subject()) as Record<string, config.Size> };
}

/** A buffer of at least this many bytes. */
export const bytes = (least: Operand): config.Size => ({ kind: 'bytes', least: exprOf(least) });
/** An array or buffer whose length another parameter holds. That parameter leaves the signature. */
export const countedBy = (count: string): config.Size => ({ kind: 'countedBy', count });
/** One element, whatever the page suggests. */
export const single = (): config.Size => ({ kind: 'single' });

/** An array of exactly `count` elements. `fields` gives the least bytes behind their `void*` fields. */
export function elements<Element extends TypeName>(
  count: Operand,
  fields?: (element: Term<Element>, index: Term<'number'>) => Partial<Record<SlotName<Element>, Operand>>,
): config.Size {
  const given =
    fields?.(termOf({ op: 'item', name: 'element' }), termOf({ op: 'item', name: 'index' })) ?? {};
  return {
    kind: 'elements',
    count: exprOf(count),
    fields: mapValues(given as Record<string, Operand>, exprOf),
  };
}

/** A struct that goes in and comes back, of a type that an enum argument selects. */
export function selectedBy(
  selector: string,
  size: string,
  cases: Partial<Record<ConstantName, SymbolName>>,
): config.Size {
  return { kind: 'selectedBy', selector, size, cases };
}

/** Which constants of the field `tag` select each member of a union, where their names do not tell. */
export function unionTag<Struct extends TypeName>(
  struct: Struct,
  tag: SlotName<Struct>,
  cases: Partial<Record<SlotName<Struct>, ConstantName | ConstantName[]>>,
): config.UnionTag {
  return { kind: 'unionTag', struct, tag, cases: cases as config.UnionTag['cases'] };
}

/** Corrects a real error of a page. A patch that changes nothing is reported. */
export function patch<Name extends MethodName | TypeName>(
  symbol: Name,
  slot: SlotName<Name>,
  change: config.Patch['change'],
  because: string,
): config.Patch {
  return { kind: 'patch', symbol, slot, change, because };
}

/** Gives enum members that some compiler's headers lack or get wrong. With `header`, they may lack the whole enum. */
export function correctEnum(
  name: string,
  change: Pick<config.Correction, 'header' | 'members'>,
  because: string,
): config.Correction {
  return { kind: 'correction', name, ...change, because };
}
