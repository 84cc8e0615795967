import { mapValues } from '../collections.js';
import type * as config from './config-addresses.js';
import { optionalExpr, subject } from './define.js';
import type { SymbolName } from './names.js';
import { type Operand, type Term, termOf } from './terms.js';

/**
 * A type whose values lead into objects. Wherever one goes in, it must lie on an element of a live object that a
 * call `exposes`, and a recording keeps that object alive. `trust` lifts the check for one method.
 */
export function addressType(
  type: SymbolName,
  {
    takesZero = false,
    ...names
  }: { into: string; elements: string; kinds?: SymbolName; takesZero?: boolean },
): config.AddressType {
  return { kind: 'addressType', type, takesZero, ...names };
}

export interface AddressUse {
  /** The default is `follows`. */
  use?: config.AddressUse['use'];
  /** The elements that must lie there, 1 by default. For an array of addresses it may be an array too. */
  length?: Operand;
  /** The kind of object that it must lead into. */
  kind?: Operand;
  /** In bytes, from the start of that object. */
  alignment?: Operand;
}

/**
 * What a method or a struct needs of its addresses beyond that. It binds nothing, and applies once the symbol is
 * bound. `index` is the place of an address in its array.
 */
export function pointsTo<Slot extends string>(
  symbol: SymbolName,
  describe: (subject: Record<Slot, Term>, index: Term<'number'>) => Record<string, AddressUse>,
): config.PointsTo {
  const slots = mapValues(describe(subject(), termOf({ op: 'item', name: 'index' })), (slot) => ({
    use: slot.use ?? 'follows',
    length: optionalExpr(slot.length),
    kind: optionalExpr(slot.kind),
    alignment: optionalExpr(slot.alignment),
  }));
  return { kind: 'pointsTo', symbol, slots };
}
