import type { Headers } from '../../headers/headers.js';
import { wordsOf } from '../../names.js';
import { parseCType } from '../c-type.js';
import type { StatedSlot } from '../entries.js';
import type { ApiSymbol, Slot } from '../ir.js';
import { isIntegerType } from '../win32.js';
import { annotatedExtent } from './annotated.js';
import { type Extent, type Operand, hasByteElements, isOutput, operandsOf } from './operands.js';
import { StatedSizes } from './stated.js';
import * as words from './words.js';

/** Hears of a pointer to which the page gives one size and the header's annotation another. */
export type OnConflict = (slot: Slot, stated: string, annotated: string) => void;

function describe({ countedBy, times, sizedBy, fixedCount }: Extent): string {
  if (sizedBy) return `${sizedBy} bytes`;
  return `${[countedBy ?? fixedCount ?? 'terminated', times ?? []].flat().join(' × ')} elements`;
}

/** Where a method takes nothing but a struct that holds arrays, "an array of" speaks of the struct's contents. */
function holdsTheArrayItself({ type, slot }: Operand, all: Operand[], headers: Headers): boolean {
  const holdsArrays = headers
    .partsOf(type?.base ?? '')
    .some(({ pointers, sizes }) => pointers + sizes.length > 0);
  return all.length === 1 && slot.direction !== undefined && type?.pointers === 1 && holdsArrays;
}

/** Why a pointer without a size may lead to more than one element, judged by itself. */
function ownDoubt(pointer: Operand, isArray: boolean): string | undefined {
  const { slot, pointee, annotation, type } = pointer;
  const isParameter = slot.direction !== undefined;
  if (pointee === 'bytes')
    return isParameter ? `nothing says how many bytes ${slot.name} points to` : undefined;
  if (pointee === 'text')
    return isOutput(pointer) ? `nothing says how much text ${slot.name} can take` : undefined;
  if (annotation?.size) return `the header gives ${slot.name} a size that cannot be computed`;
  if (annotation?.direction) return undefined;
  if (isArray) return `the page does not say how long the array ${slot.name} is`;
  // Nobody passes one number by a pointer to const, or one byte by any pointer.
  const isBuffer = type?.constant === true || hasByteElements(pointer) || words.saysMemory(slot);
  return pointee === 'number' && isParameter && isBuffer
    ? `nothing says how many values ${slot.name} points to`
    : undefined;
}

/** The size that explains no pointer, and so keeps this one from being taken for one element. */
function strayBeside(pointer: Operand, strays: Operand[], isArray: boolean): Operand | undefined {
  const isKnownSingle = pointer.pointee === 'id' || pointer.annotation?.direction !== undefined;
  if (pointer.pointee === 'text' || pointer.pointee === 'bytes' || (isKnownSingle && !isArray))
    return undefined;
  return strays.find(({ slot }) => pointer.pointee !== 'object' || words.unitOf(slot) === 'elements');
}

function strayDoubt({ slot }: Operand, stray: Operand | undefined): string | undefined {
  return stray && `${stray.slot.name} looks like a size, and nothing says whether it is that of ${slot.name}`;
}

function conflict(pointer: Operand, ofPage: Extent, ofHeader: Extent): boolean {
  const inElements = (extent: Extent): Extent =>
    hasByteElements(pointer)
      ? { ...extent, countedBy: extent.countedBy ?? extent.sizedBy, sizedBy: undefined }
      : extent;
  return describe(inElements(ofPage)) !== describe(inElements(ofHeader));
}

/** Bytes that receive structs hold just one where its pointers need room too, or the page speaks of one. */
function withLayout(extent: Extent, pointer: Operand, isArray: boolean, headers: Headers): Extent {
  if (!extent.sizedBy || pointer.pointee !== 'data' || !isOutput(pointer)) return extent;
  const holdsPointers = headers.partsOf(pointer.type?.base ?? '').some(({ pointers }) => pointers > 0);
  return holdsPointers || !isArray ? { ...extent, array: undefined, variableLength: true } : extent;
}

/**
 * Gives each pointer its size, where there is a witness: the header's annotation, or else words of the page that
 * agree with the signature. A pointer that may lead to more than one element, and has none, gets a doubt.
 */
export function addSizes(
  symbol: ApiSymbol,
  slots: StatedSlot[],
  headers: Headers,
  onConflict?: OnConflict,
): void {
  const all = operandsOf(symbol, slots, headers);
  for (const { slot, type, annotation } of all) {
    if (type?.pointers && (annotation?.reserved === true || words.saysAlwaysNull(slot)))
      Object.assign(slot, { alwaysNull: true, optional: true });
  }
  const pointers = all.filter(({ pointee, slot }) => pointee && pointee !== 'address' && !slot.alwaysNull);
  if (pointers.length === 0) return;
  const stated = new StatedSizes(all);
  const findings = pointers.map((pointer) => {
    const [ofPage, ofHeader] = [stated.extentOf(pointer), annotatedExtent(pointer, all)];
    if (ofPage && ofHeader && conflict(pointer, ofPage, ofHeader))
      onConflict?.(pointer.slot, describe(ofPage), describe(ofHeader));
    const extent = ofHeader ? { ...ofHeader, reportedBy: ofHeader.reportedBy ?? ofPage?.reportedBy } : ofPage;
    return { pointer, extent, isAnnotated: ofHeader !== undefined };
  });

  const used = findings.flatMap(({ extent }) => [
    extent?.countedBy,
    extent?.times,
    extent?.sizedBy,
    extent?.reportedBy,
  ]);
  const strays = stated.sizes.filter(
    ({ slot, pointee }) =>
      !used.includes(slot.name) &&
      (!pointee || slot.direction === 'inout') &&
      (words.isNamedLikeSize(slot) || words.countsElementsOfSomething(slot)),
  );
  for (const { pointer, extent, isAnnotated } of findings) {
    const isArray = stated.isArray(pointer) && !holdsTheArrayItself(pointer, all, headers);
    const rival = isAnnotated ? undefined : strays.find((stray) => stated.competes(stray, pointer));
    if (extent && !rival) Object.assign(pointer.slot, withLayout(extent, pointer, isArray, headers));
    else if (!stated.sizes.includes(pointer) && !used.includes(pointer.slot.name)) {
      const doubt =
        strayDoubt(pointer, rival) ??
        ownDoubt(pointer, isArray) ??
        strayDoubt(pointer, strayBeside(pointer, strays, isArray));
      Object.assign(pointer.slot, doubt && { doubt, array: isArray || undefined });
    }
  }
}

/** The method that gives the size behind a returned pointer: `GetBufferSize` for `GetBufferPointer`. */
export function sizingMethodOf(
  { name, interface: owner, returns, params }: ApiSymbol,
  headers: Headers,
): string | undefined {
  const written = parseCType(returns?.type ?? '');
  const type = written && headers.resolve(written);
  const declaration = headers.get(owner ?? '');
  if (type?.base !== 'void' || type.pointers !== 1 || params?.length || declaration?.kind !== 'interface')
    return undefined;
  const stem = wordsOf(name)
    .join(' ')
    .replace(/ (?:pointer|ptr|data)$/, '');
  return Object.entries(declaration.methods).find(
    ([other, signature]) =>
      wordsOf(other).join(' ') === `${stem} size` &&
      signature.params.length === 0 &&
      isIntegerType(signature.returns),
  )?.[0];
}
