import type { Builtin } from '../rules/builtins.js';
import type { Members } from './names.js';
import { type Operand, type Quantity, type Term, type Truth, exprOf, termOf } from './terms.js';

// The terms that the runtime answers: extents, formats and the state of mappings.

function call<Type extends string>(name: Builtin, operands: Operand[]): Term<Type> {
  return termOf({ op: 'call', name, args: operands.map(exprOf) });
}

/** What decides the size of a resource. Left-out sizes are 1. */
export interface ShapeFields {
  /** 0 for a buffer, whose width is in bytes; 1, 2 or 3 for a texture. */
  dimension: Operand;
  width: Operand;
  height?: Operand;
  depth?: Operand;
  arraySize?: Operand;
  /** 0 is the full chain. */
  mipLevels?: Operand;
  /** A DXGI format. */
  format?: Operand;
  /** In place of `format`, for an API whose formats are not DXGI's. 0 stands for a format that cannot be mapped. */
  bytesPerTexel?: Operand;
  samples?: Operand;
  quality?: Operand;
  /** Whether each plane of a planar or depth-stencil format is a subresource of its own. */
  separatePlanes?: Operand;
  /** The multiple to which rows are padded, for an API whose Map reports no pitch. */
  pitchAlignment?: Operand;
}

export function shapeOf(fields: ShapeFields): Term<'Shape'> {
  return termOf({
    op: 'shape',
    keys: Object.keys(fields),
    args: (Object.values(fields) as Operand[]).map(exprOf),
  });
}

type Shape = Term<'Shape'>;

/** Whether a box, or null for all, lies inside a subresource and on whole blocks. An empty box does. */
export const boxFits = (shape: Shape, subresource: Operand, box: Operand): Truth =>
  call('boxFits', [shape, subresource, box]);
/** Where a copy lands. */
export interface CopyDestination {
  shape: Shape;
  subresource: Operand;
  x: Operand;
  y: Operand;
  z: Operand;
}

/** What a copy takes: a box of a subresource, or null for all of it. */
export interface CopySource {
  shape: Shape;
  subresource: Operand;
  box: Operand;
}

function ofCopy(name: Builtin, to: CopyDestination, from: CopySource): Truth {
  return call(name, [to.shape, to.subresource, to.x, to.y, to.z, from.shape, from.subresource, from.box]);
}

/** Whether a box of the source, placed at an offset in the destination, lies inside both. */
export const copyFits = (to: CopyDestination, from: CopySource): Truth => ofCopy('copyFits', to, from);
/** Whether a copy leaves no texel of the destination subresource unwritten, or is empty. */
export const copyFills = (to: CopyDestination, from: CopySource): Truth => ofCopy('copyFills', to, from);
/** Whether no two rows of a box share a byte at the given pitches. A null depth pitch is no gap. */
export const rowsApart = (from: CopySource, rowPitch: Operand, depthPitch: Operand): Truth =>
  call('rowsApart', [from.shape, from.subresource, from.box, rowPitch, depthPitch]);
/** Whether all the subresources together, with the padding that drivers add, take at most so many bytes. */
export const totalFits = (shape: Shape, bytes: Operand): Truth => call('totalFits', [shape, bytes]);
/** Whether so many bytes are whole texels or blocks of a shape. */
export const isWholeBlocks = (shape: Shape, bytes: Operand): Truth => call('isWholeBlocks', [shape, bytes]);
/**
 * The bytes of memory that a box of a subresource spans at the given pitches, at which its rows may overlap.
 * A null depth pitch is no gap.
 */
export const hostBytes = (
  shape: Shape,
  subresource: Operand,
  box: Operand,
  rowPitch: Operand,
  depthPitch: Operand,
): Quantity => call('hostBytes', [shape, subresource, box, rowPitch, depthPitch]);
/** Whether a texture has a run of mips, and one of array or depth slices. A count of 0xFFFFFFFF is the rest. */
export const slicesExist = (
  shape: Shape,
  mip: Operand,
  mips: Operand,
  slice: Operand,
  slices: Operand,
): Truth => call('slicesExist', [shape, mip, mips, slice, slices]);
/** Whether a buffer holds a run of elements of a format, which is not empty. */
export const elementsExist = (shape: Shape, format: Operand, first: Operand, count: Operand): Truth =>
  call('elementsExist', [shape, format, first, count]);
export const packedBytes = (shape: Shape, subresource: Operand): Quantity =>
  call('packedBytes', [shape, subresource]);
/** Whether two resources have as many blocks each way, mips and slices. */
export const sameExtent = (first: Shape, second: Shape): Truth => call('sameExtent', [first, second]);
export const sizeFitsFormat = (shape: Shape): Truth => call('sizeFitsFormat', [shape]);
/** Whether a copy can go between two formats: they are of one family, or it can reinterpret the bits. */
export const formatsCompatible = (first: Operand, second: Operand): Truth =>
  call('formatsCompatible', [first, second]);
export const sameFamily = (first: Operand, second: Operand): Truth => call('sameFamily', [first, second]);
export const isCompressedFormat = (format: Operand): Truth => call('isCompressedFormat', [format]);
export const isTypelessFormat = (format: Operand): Truth => call('isTypelessFormat', [format]);
/** Whether a format is of a family that holds depth and stencil together. */
export const hasStencil = (format: Operand): Truth => call('hasStencil', [format]);
/** Whether a format is planar, or holds depth and stencil. */
export const hasPlanes = (format: Operand): Truth => call('hasPlanes', [format]);
export const isDepthFormat = (format: Operand): Truth => call('isDepthFormat', [format]);
export const isKnownFormat = (format: Operand): Truth => call('isKnownFormat', [format]);
/** Whether the object gave an optional fact that is a struct. */
export const isAnswered = (fact: Operand): Truth => call('isAnswered', [fact]);
export const sameObject = (first: Operand, second: Operand): Truth => call('sameObject', [first, second]);
/** Whether a subresource, or any when that is null, is mapped. `scope` is as the mapping declares it. */
export const isMapped = (resource: Operand, subresource: Operand = null, scope: Operand = null): Truth =>
  call('isMapped', [resource, subresource, scope]);
export const isMappedWithoutPointer = (resource: Operand, subresource: Operand): Truth =>
  call('isMappedWithoutPointer', [resource, subresource]);
/** Whether a subresource has been mapped in a scope since the scope's mappings were last ended. */
export const wasMapped = (resource: Operand, subresource: Operand, scope: Operand): Truth =>
  call('wasMapped', [resource, subresource, scope]);
/** The mapped resources among those that are bound to an object or recorded in it. */
export const mappedAmongHeld = <Type extends keyof Members>(holder: Operand, type: Type): Term<`${Type}[]`> =>
  termOf({ op: 'call', name: 'mappedAmongHeld', args: [exprOf(holder)], element: type });
