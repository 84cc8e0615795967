/**
 * The runtime functions that an expression may call. `says` words a call for messages, with `$1` for its
 * first argument, and `denies` words its negation. The answer of one that `changes` depends on more than its
 * arguments.
 */
export const BUILTINS = {
  boxFits: { says: '$3 to lie inside subresource $2, on whole blocks' },
  copyFits: { says: 'the copied region to fit both resources, on whole blocks' },
  hostBytes: { says: 'the bytes that the pitches span' },
  packedBytes: { says: 'the size of subresource $2' },
  sameExtent: { says: '$1 and $2 to be equal in size' },
  sizeFitsFormat: { says: 'a width and height that are multiples of the block size of the format' },
  formatsCompatible: { says: '$1 and $2 to be of one format family' },
  isDepthFormat: { says: '$1 to be a depth format', denies: '$1 not to be a depth format' },
  isKnownFormat: { says: '$1 to be a format with a known layout' },
  isMapped: { says: '$1 to be mapped', denies: '$1 not to be mapped', changes: true },
  isMappedWithoutPointer: { says: '$1 to be mapped without a pointer', changes: true },
  mappedAmongHeld: { says: 'the mapped resources that $1 uses', changes: true },
  sameObject: { says: '$1 and $2 to be one object', denies: '$1 and $2 to be different objects' },
  wasMapped: { says: '$1 to have been mapped before', changes: true },
} as const satisfies Record<string, { says: string; denies?: string; changes?: true }>;

export type Builtin = keyof typeof BUILTINS;
