import { type Expr, field } from '../expr.js';
import { type Value, stemsOf } from './inputs.js';
import { either, phrase, run } from './parser.js';
import type { Scope } from './scope.js';
import { textOf } from './words.js';

// The parts of a resource's shape, by the words for them.

const ATTRIBUTES = new Map(
  Object.entries({
    format: 'format',
    width: 'width',
    height: 'height',
    depth: 'depth',
    size: 'size',
    'array size': 'arraySize',
    arraysize: 'arraySize',
    miplevels: 'mipLevels',
    'number of samples': 'samples',
    'sample count': 'samples',
    'multisample count': 'samples',
    'sample quality': 'quality',
    'mip count': 'mipLevels',
    'mip level count': 'mipLevels',
    'number of mip levels': 'mipLevels',
    'number of mipmap levels': 'mipLevels',
    'number of subresources': 'subresources',
  }),
);

export const attribute = either(
  phrase`${run(({ word }) => /^[a-z]+$/.test(word), 4)}`(
    (tokens) => ATTRIBUTES.get(textOf(tokens)) ?? ATTRIBUTES.get(textOf(tokens).replace(/s$/, '')),
  ),
);

export function attributeOf(of: Expr, name: string, scope: Scope): Value | undefined {
  const isBuffer = scope.sentenceSays('buffer') || ('name' in of && stemsOf(of.name).includes('buffer'));
  // Only a buffer has one size, and the shape is that of the whole resource.
  if (
    (name === 'size' && !isBuffer) ||
    (/^(?:width|height|depth|size)$/.test(name) && scope.sentenceSays('subresource'))
  )
    return undefined;
  return { expr: field(field(of, 'shape'), name === 'size' ? 'width' : name), name, of };
}
