import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseAnyBlocks, parseBlocks } from '../../generator/read/blocks.js';
import { parsePlainMarkdown } from '../../generator/read/plain-markdown.js';

const TAME = [
  'word',
  'A_B',
  ' ',
  ' ',
  '\n',
  '\n  ',
  '\n\n',
  '.',
  '<b>bold</b>',
  '<a href="x">link</a>',
  '`T*`',
];
const TRICKY =
  '<i> </i> <b> </b> * ** *one* **two** [in] [a](b.md) [**a**](b) ( ) [ ] _ ! : - 1. ` " #'.split(' ');

test('the quick reader of plain paragraphs agrees with the Markdown and HTML parsers', () => {
  const piece = fc.oneof({ arbitrary: fc.constantFrom(...TAME), weight: 3 }, fc.constantFrom(...TRICKY));
  const origin = { file: 'page.md', line: 5, column: 1 };
  const texts = fc.sample(fc.array(piece, { minLength: 1, maxLength: 9 }), { seed: 1, numRuns: 1500 });
  const plain = texts.map((pieces) => pieces.join('').split('\n')).filter(parsePlainMarkdown);
  expect(plain.length).toBeGreaterThan(500);
  for (const lines of plain)
    expect(parseBlocks(lines, origin), JSON.stringify(lines)).toEqual(parseAnyBlocks(lines, origin));
});
