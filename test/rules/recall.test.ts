// How many of the checkable sentences of Microsoft's pages become rules.

import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Diagnostics } from '../../generator/diagnostics.js';
import { builtInHeaders } from '../../generator/headers/cache.js';
import { passagesOf } from '../../generator/model/ir.js';
import { readIr } from '../../generator/model/read-ir.js';
import { inPackage } from '../../generator/paths.js';
import { read } from '../support/cli.js';
import { extraPages, microsoft } from '../support/paths.js';

const pages = read(inPackage('test', 'rules', 'checkable-sentences.tsv'))
  .split(/\r?\n/)
  .filter((line) => /^\w/.test(line))
  .map((line) => line.split('\t'));

const hasPages = extraPages && pages.every(([file]) => existsSync(microsoft(file)));

test.skipIf(!hasPages)('the grammar reads 70% of the labelled sentences, also of those kept aside', () => {
  const { symbols } = readIr(
    pages.map(([file]) => microsoft(file)),
    builtInHeaders(),
    new Diagnostics(),
  );
  const labels = pages.flatMap(([, hashes], index) => {
    const sources = symbols[index].rules.flatMap((rule) => rule.sources);
    const found = passagesOf(symbols[index])
      .flatMap(({ sentences }) => sentences.filter(({ at }) => sources.includes(at)))
      .map(({ text }) => createHash('sha256').update(text).digest('hex').slice(0, 12));
    return hashes
      .split(' ')
      .map((hash) => ({ isAside: hash.endsWith('*'), isRead: found.includes(hash.slice(0, 12)) }));
  });
  for (const part of [true, false].map((aside) => labels.filter(({ isAside }) => isAside === aside)))
    expect(part.filter(({ isRead }) => isRead).length / part.length).toBeGreaterThanOrEqual(0.7);
});
