// The native suites on Wine 10 and on DXVK, with Node 24.

import { expect, test } from 'vitest';
import { groupBy, uniqueBy } from '../../generator/collections.js';
import { windowsNode } from '../../generator/toolchain/run.js';
import { openWineSession } from '../../generator/toolchain/wine-session.js';
import { nativeSuites } from '../support/suites.js';
import { describeResults, withOutcomes } from '../support/windows.js';

const DRIVERS = ['wine10', 'dxvk'];
const NODE = '24';

// Variants that differ only in their Node are one here.
const suites = uniqueBy(nativeSuites(), ({ script, options }) => JSON.stringify([script, options.env]));
const planned = DRIVERS.flatMap((driver) =>
  suites.map((suite) => ({
    ...suite,
    title: suite.title.replace(/, on Node \d+/, ''),
    driver,
    options: { ...suite.options, driver, nodeVersion: NODE },
  })),
);

const sessions = [];
let runs;
try {
  await windowsNode(NODE);
  for (const driver of DRIVERS)
    sessions.push(await openWineSession((step) => console.log(`${driver}: ${step}`), driver));
  runs = await withOutcomes(planned);
} finally {
  for (const session of sessions) await session.close();
}

for (const { driver, title, outcome } of runs) describeResults(`${driver}: ${title}`, outcome);

const cases = runs.flatMap(({ driver, title, outcome }) =>
  outcome.results.map(({ name, unserved }) => ({ driver, name: `${title}: ${name}`, unserved })),
);

// The host's own Wine does not count, since a Debian 13 host has no Wine 8.
test('each test runs on at least one of the drivers', () => {
  const unserved = cases.filter(({ unserved }) => unserved);
  for (const [cause, group] of groupBy(unserved, (each) => `Not run on ${each.driver}: ${each.unserved}`))
    console.log([cause, ...group.map(({ name }) => `  ${name}`)].join('\n'));
  const served = new Set(cases.filter(({ unserved }) => !unserved).map(({ name }) => name));
  expect(unserved.filter(({ name }) => !served.has(name))).toEqual([]);
});
