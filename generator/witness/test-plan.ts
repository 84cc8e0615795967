import { unique } from '../collections.js';
import type { DriverLimit } from '../dsl/config.js';
import { Evaluator } from '../plan/evaluate.js';
import type { Planned } from '../plan/make-plan.js';
import type { MethodPlan } from '../plan/plan.js';
import type { Sources } from '../plan/value-types.js';
import { Candidates } from './candidates.js';
import { FinalMembers } from './final-members.js';
import { guessSamples } from './guessed-samples.js';
import { CallSearch, type Witnesses } from './search.js';
import { type Call, World } from './world.js';

export interface TestPlan {
  world: World;
  rules: Witnesses[];
  guards: Witnesses[];
  /** The ids of the guards for which no call was found. */
  untestedGuards: string[];
  /** One valid call for each method that has one. */
  calls: Call[];
  limits: DriverLimit[];
}

/** Finds a call that breaks each rule and guard, and one that keeps it. One without them is reported. */
export function planTests(sources: Sources, finished: Planned): TestPlan {
  const members = new FinalMembers(finished.plan, (name) => sources.library.headers.constant(name)?.enum);
  const planned = {
    ...finished,
    members,
    evaluator: new Evaluator(members, finished.evaluator.constantValue),
  };
  const world = new World(sources, planned);
  const candidates = new Candidates(world, planned.plan);
  const searchOf = (method: MethodPlan): CallSearch => new CallSearch(method, world, planned, candidates);
  guessSamples(world, planned, (method) => searchOf(method).seeds[0]);
  const searches = [...planned.plan.methods.values()].map(searchOf);
  const found = new Map<string, Witnesses | undefined>();
  for (const search of searches) {
    for (const check of search.checks)
      found.set(check.rule.id, found.get(check.rule.id) ?? search.witnesses(check));
  }
  const untested = searches.flatMap(({ method, checks }) =>
    checks.flatMap(({ rule }) => (found.get(rule.id) ? [] : [{ rule, method }])),
  );
  for (const { rule, method } of untested) {
    // A guard that follows from a declaration may lie behind others that no call gets past.
    if (rule.origin === 'guard' && !method.added) continue;
    const kind = rule.origin === 'guard' ? 'guard' : 'rule';
    const advice = 'Declare a sample or an example for its method in a --config file.';
    sources.diagnostics.report(
      'note',
      `The ${kind} ${rule.id} is checked but has no generated test. ${advice}`,
      rule.sources[0],
    );
  }
  const witnessed = [...found.values()].filter((witnesses) => witnesses !== undefined);
  return {
    world,
    rules: witnessed.filter(({ check }) => check.rule.origin !== 'guard'),
    guards: witnessed.filter(({ check }) => check.rule.origin === 'guard'),
    untestedGuards: unique(untested.flatMap(({ rule }) => (rule.origin === 'guard' ? [rule.id] : []))),
    calls: searches.flatMap(({ seeds }) => seeds.slice(0, 1)),
    limits: sources.config.all('driverLimit'),
  };
}
