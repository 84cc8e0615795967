// Phrases of the pages that compare resources or class their formats.

import * as d from 'd3d-bindgen';

const same = (phrase: string, part: 'format' | 'samples' | 'quality' | 'arraySize'): d.Declaration =>
  d.term(`same ${phrase}`, 'Shaped', (first, second) => d.is(first.shape[part], second.shape[part]));

const formats = (phrase: string, test: (format: d.Operand) => d.Operand): d.Declaration =>
  d.term(`${phrase} format`, 'Shaped', ({ shape }) => test(shape.format));

export default d.defineBindings({
  declarations: [
    same('format', 'format'),
    same('sample count', 'samples'),
    same('sample quality', 'quality'),
    same('array size', 'arraySize'),
    formats('typeless', d.isTypelessFormat),
    formats('compressed', d.isCompressedFormat),
    formats('depth', d.isDepthFormat),
  ],
});
