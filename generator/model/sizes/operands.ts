import { type Annotation, parseAnnotation } from '../../headers/annotations.js';
import type { Headers } from '../../headers/headers.js';
import { type CType, isInterfaceName, parseCType } from '../c-type.js';
import type { StatedSlot } from '../entries.js';
import { type ApiSymbol, type Slot, fullName } from '../ir.js';
import { isIntegerType, primitiveOf } from '../win32.js';

/** What a pointer leads to. An object is a pointer too, and counts here only behind a second one. */
export type Pointee = 'bytes' | 'text' | 'number' | 'object' | 'id' | 'address' | 'data';

/** A parameter or field, with what its page and its header say of it. */
export interface Operand {
  slot: StatedSlot;
  /** After typedefs. */
  type?: CType;
  /** Missing for what is no pointer, or has its length in its type. */
  pointee?: Pointee;
  nameInHeader?: string;
  annotation?: Annotation;
}

/** The fields of a slot that tell the memory behind it. */
export type Extent = Pick<
  Slot,
  | 'array'
  | 'countedBy'
  | 'times'
  | 'sizedBy'
  | 'fixedCount'
  | 'reportedBy'
  | 'terminated'
  | 'variableLength'
  | 'doubt'
>;

function pointeeOf({ name }: Slot, type: CType | undefined): Pointee | undefined {
  if (!type) return /^p+[A-Z]/.test(name) ? 'data' : undefined;
  const isObject = isInterfaceName(type.base);
  if (type.sizes.length > 0 || type.pointers <= Number(isObject)) return undefined;
  if (isObject) return 'object';
  if (type.base === 'void') return type.pointers === 1 ? 'bytes' : 'address';
  const primitive = type.pointers === 1 ? primitiveOf(type.base) : undefined;
  if (!primitive) return 'data';
  return primitive.endsWith('char') ? 'text' : primitive === 'guid' ? 'id' : 'number';
}

/** The header's declaration of each slot, where the header has the symbol as the page lists it. */
function declarationsOf(
  symbol: ApiSymbol,
  slots: Slot[],
  headers: Headers,
): ((string | undefined)[] | undefined)[] {
  const declaration = headers.get(symbol.name);
  if (symbol.kind === 'struct' && declaration?.kind === 'struct') {
    return slots
      .map((slot) => declaration.fields.find(({ name }) => name === slot.name))
      .map((field) => field && [field.type, field.name, field.annotation]);
  }
  const params = headers.signature(fullName(symbol))?.params;
  return params?.length === slots.length ? params : [];
}

export function operandsOf(symbol: ApiSymbol, slots: StatedSlot[], headers: Headers): Operand[] {
  const declarations = declarationsOf(symbol, slots, headers);
  return slots.map((slot, index) => {
    const [declared, nameInHeader, annotation] = declarations[index] ?? [];
    // A page may give the length of an array that the header declares as a pointer.
    const written = parseCType((slot.type?.includes('[') ? slot.type : (declared ?? slot.type)) ?? '');
    const type = written && headers.resolve(written);
    return {
      slot,
      type,
      pointee: pointeeOf(slot, type),
      nameInHeader,
      annotation: annotation ? parseAnnotation(annotation) : undefined,
    };
  });
}

export function holdsInteger({ type }: Operand): boolean {
  return (
    !type || (isIntegerType(type.base) && type.sizes.length === 0 && type.pointers <= Number(!type.constant))
  );
}

export function isOutput({ slot, type }: Operand): boolean {
  return !type?.constant && (slot.direction === 'out' || slot.direction === 'inout');
}

/** Whether each element is one byte, so that bytes and elements are the same. */
export function hasByteElements({ pointee, type }: Operand): boolean {
  const primitive = primitiveOf(type?.base ?? '');
  return (
    pointee === 'bytes' ||
    (type?.pointers === 1 && (primitive === 'char' || primitive?.endsWith('int8') === true))
  );
}

/** The extent of a pointer whose size `size` holds, in `unit`. */
export function extentBy(pointer: Operand, size: Operand, unit: 'bytes' | 'elements'): Extent {
  const isTyped = pointer.pointee !== 'bytes' && !(pointer.pointee === 'text' && hasByteElements(pointer));
  return { array: true, [unit === 'bytes' && isTyped ? 'sizedBy' : 'countedBy']: size.slot.name };
}
