import { ModelObject, UNKNOWN } from '../plan/evaluate.js';
import type { Site } from '../plan/members.js';
import { type Check, type MethodPlan, checkExprs, inputType } from '../plan/plan.js';
import type { Planned } from '../plan/make-plan.js';
import { constraintsOf } from './constraints.js';
import { type Variable, Variables, withValue } from './variables.js';
import type { Call, World } from './world.js';

export interface Witnesses {
  id: string;
  breaks: Call;
  /** Rules that no call can keep while it breaks this one. */
  alsoBreaks: string[];
  satisfies: Call;
}

/** Bounds the calls that are tried for one purpose. */
const MOST_TRIES = 6000;
const MOST_CHANGES = 4;

/** The calls that differ from `call` in exactly `changes` variables. */
function* variations(call: Call, variables: Variable[], changes: number): Generator<Call, void, void> {
  if (changes === 0) return yield call;
  for (const [index, { path, candidates }] of variables.entries()) {
    for (const value of candidates)
      yield* variations(withValue(call, path, value), variables.slice(index + 1), changes - 1);
  }
}

function dimensionsIn({ params }: Call): number[] {
  const objects = Object.values(params)
    .flat()
    .filter((value) => value instanceof ModelObject);
  return objects.flatMap(
    ({ facts }) => (facts.get('shape') as { dimension: number } | undefined)?.dimension ?? [],
  );
}

/**
 * Puts off the calls that mix kinds of resource, among themselves or with `model`. Pages seldom say that a
 * buffer cannot stand for a texture, and a driver may abort on one.
 */
function* alikeFirst(calls: Iterable<Call>, model?: Call): Generator<Call> {
  const mixed: Call[] = [];
  for (const call of calls) {
    if (new Set([call, model ?? call].flatMap(dimensionsIn)).size <= 1) yield call;
    else if (mixed.push(call) === MOST_TRIES) break;
  }
  yield* mixed;
}

/** Looks for calls to one method that keep or break its rules. */
export class CallSearch {
  readonly checks: Check[];
  readonly #site: Site;
  readonly #variables: Variables;
  #seeds?: Call[];

  constructor(
    private readonly method: MethodPlan,
    private readonly world: World,
    private readonly planned: Planned,
  ) {
    ({ checks: this.checks, site: this.#site } = constraintsOf(method, planned.plan));
    this.#variables = new Variables(world, planned);
  }

  /** Valid calls: the samples' own, or else the first that can be put together. */
  get seeds(): Call[] {
    if (this.#seeds) return this.#seeds;
    const { method, world } = this;
    const known = world.calls.filter((call) => call.method === method && this.#isValid(call));
    if (known.length > 0) return (this.#seeds = known);
    const blank: Call = {
      method,
      params: Object.fromEntries(method.params.map((each) => [each.name, world.argument(each)])),
    };
    const variables = this.#variables.ofMethod(method, this.#site);
    const found = this.#first(alikeFirst(variations(blank, variables, variables.length)), (call) =>
      this.#isValid(call),
    );
    return (this.#seeds = found ? [found] : []);
  }

  witnesses(check: Check): Witnesses | undefined {
    const variables = this.#variables.ofRule(checkExprs(check), this.#site, this.method);
    let best: { call: Call; others: string[] } | undefined;
    this.#first(this.#around(variables), (call) => {
      if (this.#verdict(check, call) !== 'broken' || !this.#isWellFormed(call)) return false;
      const earlier = this.checks
        .slice(0, this.checks.indexOf(check))
        .filter((other) => this.#verdict(other, call) !== 'kept');
      const stopsAnyway = earlier.some(
        (other) => other.rule.guardsMemory ?? this.#verdict(other, call) === 'unknown',
      );
      if (!stopsAnyway && earlier.length < (best?.others.length ?? Infinity))
        best = { call, others: earlier.map(({ rule }) => rule.id) };
      return best?.others.length === 0;
    });
    const applies = (call: Call): boolean => !check.when || this.#evaluate(check.when, call) === true;
    const satisfies =
      this.#first(
        this.#around(variables),
        (call) => applies(call) && this.#verdict(check, call) === 'kept' && this.#isValid(call),
      ) ?? this.seeds[0];
    return best && satisfies && { id: check.rule.id, breaks: best.call, alsoBreaks: best.others, satisfies };
  }

  #around(variables: Variable[]): Iterable<Call> {
    const calls = this.#nearSeeds(variables);
    return this.world.calls.some(({ method }) => method === this.method)
      ? calls
      : alikeFirst(calls, this.seeds[0]);
  }

  *#nearSeeds(variables: Variable[]): Generator<Call> {
    for (let changes = 0; changes <= Math.min(variables.length, MOST_CHANGES); changes++) {
      for (const seed of this.seeds) yield* variations(seed, variables, changes);
    }
  }

  #first(calls: Iterable<Call>, accept: (call: Call) => boolean): Call | undefined {
    let tries = 0;
    for (const candidate of calls) {
      const call = this.world.withCounts(candidate);
      if (accept(call)) return call;
      if (++tries === MOST_TRIES) break;
    }
    return undefined;
  }

  #evaluate(expr: Check['require'], call: Call): unknown {
    return this.planned.evaluator.run(expr, this.#site, call);
  }

  #verdict({ when, require }: Check, call: Call): 'kept' | 'broken' | 'unknown' {
    const applies = when ? this.#evaluate(when, call) : true;
    const holds = applies === UNKNOWN ? UNKNOWN : !applies || this.#evaluate(require, call);
    return holds === UNKNOWN ? 'unknown' : holds ? 'kept' : 'broken';
  }

  /** Whether the call gets as far as the rules: it lacks nothing, and its objects share a device. */
  #isWellFormed({ self, params }: Call): boolean {
    const values = [self, ...Object.values(params).flat()];
    const devices = values.flatMap((value) =>
      value instanceof ModelObject ? [(value.facts.get('device') as ModelObject | undefined) ?? value] : [],
    );
    const areUnionsSound = this.method.params.every((each) =>
      this.world.hasSoundUnions(inputType(each), params[each.name]),
    );
    return (
      areUnionsSound &&
      !values.slice(this.#site.self ? 0 : 1).includes(undefined) &&
      devices.every(({ identity }) => identity === devices[0]?.identity)
    );
  }

  #isValid(call: Call): boolean {
    const hasLengths = this.method.params.every(({ name, role }) => {
      const array = call.params[name];
      return (
        role.kind !== 'input' ||
        !role.length ||
        !Array.isArray(array) ||
        array.length === this.#evaluate(role.length, call)
      );
    });
    return (
      this.#isWellFormed(call) &&
      hasLengths &&
      this.checks.every((check) => this.#verdict(check, call) === 'kept')
    );
  }
}
