import type { Planned } from '../plan/make-plan.js';
import type { Sources } from '../plan/value-types.js';
import { CallSearch, type Witnesses } from './search.js';
import { type Call, World } from './world.js';

export interface TestPlan {
  world: World;
  rules: Witnesses[];
  /** One valid call for each method that has one. */
  calls: Call[];
}

/** Finds a call that breaks each rule and one that keeps it. A rule without them is reported. */
export function planTests(sources: Sources, planned: Planned): TestPlan {
  const world = new World(sources, planned);
  const searches = [...planned.plan.methods.values()].map((method) => new CallSearch(method, world, planned));
  const found = new Map<string, Witnesses | undefined>();
  for (const search of searches) {
    for (const check of search.checks.filter(({ rule }) => rule.origin !== 'guard')) {
      found.set(check.rule.id, found.get(check.rule.id) ?? search.witnesses(check));
    }
  }
  for (const { rule } of searches.flatMap(({ checks }) => checks)) {
    if (rule.origin === 'guard' || found.get(rule.id)) continue;
    const advice = 'Declare a sample or an example for its method in a --config file.';
    sources.diagnostics.report(
      'note',
      `The rule ${rule.id} is checked but has no generated test. ${advice}`,
      rule.sources[0],
    );
  }
  const rules = [...found.values()].filter((witnesses) => witnesses !== undefined);
  return { world, rules, calls: searches.flatMap(({ seeds }) => seeds.slice(0, 1)) };
}
