// A change of the pages never drops a check in silence.

import { existsSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { Diagnostics } from '../../generator/diagnostics.js';
import { loadPlan } from '../../generator/load-plan.js';
import { inPackage } from '../../generator/paths.js';
import { coverage } from '../../generator/reports/coverage.js';
import { diff, formatDiff } from '../../generator/reports/diff.js';
import { formatCoverage } from '../../generator/reports/ledger.js';
import { formatRuleChanges, ruleChangesSince } from '../../generator/reports/rule-changes.js';
import { builtInPage, write } from '../support/cli.js';
import { entries, page } from '../support/pages.js';
import { extraPages, microsoft, scratch } from '../support/paths.js';

const root = scratch('reports');

describe('diff', () => {
  const poke = (name: string, remarks: string) =>
    page(
      'NF:d3d11.ID3D11DeviceContext.Poke',
      `${entries('param', [`${name} [in]`, 'UINT'])}\n## -remarks\n\n${remarks}`,
    );
  const between = (before: string, after: string) => {
    write(root, { 'old.md': before, 'new.md': after });
    return diff(path.join(root, 'old.md'), path.join(root, 'new.md'), new Diagnostics());
  };
  const STATED = poke('Amount', 'Amount must be a multiple of 16.');

  test('a rewording that loses a rule is breaking, and shows both sentences in their places', () => {
    expect(
      formatDiff(between(STATED, poke('Amount', 'First this.\n\nAmount comes in multiples of 16.'))),
    ).toMatch(
      /rule removed: .*\(breaking\)\n {4}- .*old.md:18: Amount must be a multiple of 16.\n {4}\+ .*new.md:20: Amount comes in[^]*1 check is lost/,
    );
  });

  test.for([
    [
      'a rewording that keeps the rule',
      poke('Amount', 'Amount must be 16-byte aligned.'),
      ['sentence changed'],
    ],
    ['a renamed parameter', poke('HowMuch', 'HowMuch must be a multiple of 16.'), ['parameter changed']],
    [
      'a new exception',
      poke('Amount', 'Amount must be a multiple of 16. Set Amount to 1 for all.'),
      ['rule changed'],
    ],
  ])('%s', ([, after, expected]) => {
    expect(between(STATED, after).changes.map(({ part, change }) => `${part} ${change}`)).toEqual(expected);
  });
});

test('the rules lost and gained are named against the previous output, and a renamed parameter keeps its ids', async () => {
  const [BUFFER, MAP] = ['ns-d3d11-d3d11_buffer_desc.md', 'nf-d3d11-id3d11devicecontext-map.md'];
  const docs = write(path.join(root, 'edited'), {
    [BUFFER]: builtInPage(BUFFER).replace('a multiple of 16', 'a nice round number'),
    [MAP]: builtInPage(MAP)
      .replaceAll('MapType', 'HowToMap')
      .replace('## -remarks', '## -remarks\n\nSubresource must be at most 9.'),
  });
  const { planned } = await loadPlan({ docs: [docs] }, new Diagnostics());
  const changes = ruleChangesSince(inPackage(), planned.symbols);
  expect(changes.map(({ change, id }) => `${change} ${id}`)).toEqual([
    'lost D3D11_BUFFER_DESC/byte-width.constant-buffer.a090',
    expect.stringMatching(/^gained ID3D11DeviceContext.Map\/subresource/),
  ]);
  expect(formatRuleChanges(changes)).toMatch(
    /1 lost, 1 gained[^]*was .*buffer_desc.md:\d+: .*multiple of 16/,
  );
  expect(planned.plan.ruleIds).toContain('ID3D11DeviceContext.Map/deferred.map-type.1bf9');
  expect(ruleChangesSince(docs, planned.symbols)).toEqual([]);
});

test('the ledger gives totals first, tells what could be checked from what could not, and is filtered', async () => {
  const DRAW = 'nf-d3d11-id3d11devicecontext-draw.md';
  const extra = '\n\n## -remarks\n\nVertexCount must rhyme with 3.\n\nYou must wait until the GPU is idle.\n';
  const docs = write(path.join(root, 'ledger'), {
    [DRAW]: builtInPage(DRAW).split('## -remarks')[0] + extra,
  });
  const found = await coverage(
    { docs: [docs], symbol: '*11DeviceContext.Draw', only: ['unchecked', 'uncheckable'] },
    new Diagnostics(),
  );
  expect(formatCoverage(found)).toMatch(
    /^2 normative sentences. Of the 1 that[^]*checkable but not checked: VertexCount must rhyme[^]*beyond any binding: You must wait/,
  );
});

test.skipIf(!extraPages)("Microsoft's pages give no warning, so that --strict passes on them", async () => {
  const diagnostics = new Diagnostics();
  await loadPlan(
    { docs: ['sdk-api', 'sdk-api-pipeline'].map((name) => microsoft(name)).filter(existsSync) },
    diagnostics,
  );
  expect(diagnostics.all.filter(({ severity }) => severity !== 'note')).toEqual([]);
  expect(diagnostics.all.map(({ message }) => message)).toContainEqual(
    expect.stringMatching(/NOOVERWRITE.*Known: /),
  );
});
