/**
 * The runtime functions that an expression may call. `says` words a call for messages, with `$1` for its
 * first argument, and `denies` words its negation. The answer of one that `changes` depends on more than its
 * arguments.
 */
export const BUILTINS = {
  boxFits: { says: '$3 to lie inside subresource $2, on whole blocks' },
  copyFits: { says: 'the copied region to fit both resources, on whole blocks' },
  copyFills: { says: 'the copied region to be all of subresource $2' },
  rowsApart: { says: 'pitches that keep the rows and slices apart' },
  totalFits: { says: '$1 to take at most $2 bytes in all' },
  isWholeBlocks: { says: '$2 to be a multiple of the bytes of a texel or block' },
  slicesExist: { says: 'the mips and slices of the view to exist' },
  elementsExist: { says: 'the elements of the view to lie inside the buffer' },
  hostBytes: { says: 'the bytes that the pitches span' },
  packedBytes: { says: 'the size of subresource $2' },
  sameExtent: { says: '$1 and $2 to be equal in size' },
  sizeFitsFormat: { says: 'a width and height that are multiples of the block size of the format' },
  formatsCompatible: { says: '$1 and $2 to be of one format family' },
  isDepthFormat: { says: '$1 to be a depth format', denies: '$1 not to be a depth format' },
  sameFamily: { says: '$1 and $2 to differ only in how their bits are read' },
  isCompressedFormat: { says: '$1 to be block-compressed', denies: '$1 not to be block-compressed' },
  isTypelessFormat: { says: '$1 to be typeless', denies: '$1 not to be typeless' },
  hasStencil: {
    says: '$1 to be of a depth-stencil family',
    denies: '$1 not to be of a depth-stencil family',
  },
  hasPlanes: { says: '$1 to be a format of several planes', denies: '$1 to be a format of one plane' },
  isKnownFormat: { says: '$1 to be a format with a known layout' },
  isAnswered: { says: '$1 to be known', denies: '$1 to be unknown' },
  isMapped: { says: '$1 to be mapped', denies: '$1 not to be mapped', changes: true },
  isMappedWithoutPointer: { says: '$1 to be mapped without a pointer', changes: true },
  mappedAmongHeld: { says: 'the mapped resources that $1 uses', changes: true },
  sameObject: { says: '$1 and $2 to be one object', denies: '$1 and $2 to be different objects' },
  wasMapped: { says: '$1 to have been mapped before', changes: true },
} as const satisfies Record<string, { says: string; denies?: string; changes?: true }>;

export type Builtin = keyof typeof BUILTINS;
