import { rmSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { makeOnce } from '../../generator/toolchain/stamps.js';
import { write } from '../support/cli.js';
import { scratch } from '../support/paths.js';

const PRODUCT = { name: 'thing', sources: ['src'], outputs: () => ['dist/thing'] };

/** Whether the second of two builds does anything, when `change` comes between them. */
async function isMadeAgain(change: (root: string) => unknown, during?: (root: string) => unknown) {
  const root = write(scratch('stamps'), { 'src/a': 'one\n', 'src/b': 'two\n' });
  let builds = 0;
  const build = () =>
    makeOnce(root, PRODUCT, async () => {
      write(root, { 'dist/thing': `build ${++builds}` });
      during?.(root);
    });
  await build();
  await change(root);
  await build();
  return builds === 2;
}

test.for([
  ['the same sources, written again', false, (root) => write(root, { 'src/a': 'one\n' })],
  ['other line ends', false, (root) => write(root, { 'src/a': 'one\r\n' })],
  ['an edited source', true, (root) => write(root, { 'src/a': 'three\n' })],
  ['a new source', true, (root) => write(root, { 'src/deep/c': '' })],
  ['a deleted source', true, (root) => rmSync(path.join(root, 'src/b'))],
  ['an edited product', true, (root) => write(root, { 'dist/thing': 'edited' })],
  ['a deleted product', true, (root) => rmSync(path.join(root, 'dist/thing'))],
  ['a damaged stamp', true, (root) => write(root, { 'dist/stamps/thing.json': '{' })],
])('after %s, a product is made again: %s', async ([, expected, change]) => {
  expect(await isMadeAgain(change)).toBe(expected);
});

test('a source that was edited during the build is not taken for built', async () => {
  const edit = (root) => write(root, { 'src/a': 'late' });
  expect(await isMadeAgain(() => undefined, edit)).toBe(true);
});
