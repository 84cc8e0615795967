/**
 * The runtime functions that an expression may call. `says` words a call for messages, with `$1` for its
 * first argument, and `denies` words its negation.
 */
export const BUILTINS = {
  boxFits: { from: 'geometry', says: '$3 to lie inside subresource $2, on whole blocks' },
  copyFits: { from: 'geometry', says: 'the copied region to fit both resources, on whole blocks' },
  hostBytes: { from: 'geometry', says: 'the bytes that the pitches span' },
  packedBytes: { from: 'geometry', says: 'the size of subresource $2' },
  pitchesFit: { from: 'geometry', says: 'pitches no smaller than a row and a slice' },
  sameExtent: { from: 'geometry', says: '$1 and $2 to be equal in size' },
  sizeFitsFormat: { from: 'geometry', says: 'a width and height that are multiples of the block size of the format' },
  formatsCompatible: { from: 'formats', says: '$1 and $2 to be of one format family' },
  isDepthFormat: { from: 'formats', says: '$1 to be a depth format', denies: '$1 not to be a depth format' },
  isKnownFormat: { from: 'formats', says: '$1 to be a format with a known layout' },
  isMapped: { from: 'tracking', says: '$1 to be mapped', denies: '$1 not to be mapped' },
  isMappedWithoutPointer: { from: 'tracking', says: '$1 to be mapped without a pointer' },
  mappedAmongHeld: { from: 'tracking', says: 'the mapped resources that $1 uses' },
  sameObject: { from: 'tracking', says: '$1 and $2 to be one object', denies: '$1 and $2 to be different objects' },
  wasMapped: { from: 'tracking', says: '$1 to have been mapped before' },
} as const satisfies Record<string, { from: string; says: string; denies?: string }>;

export type Builtin = keyof typeof BUILTINS;
