import { ModelObject } from '../plan/evaluate.js';
import type { Planned } from '../plan/make-plan.js';
import type { Site } from '../plan/members.js';
import { type Check, type MethodPlan, inputType } from '../plan/plan.js';
import type { Expr } from '../rules/expr.js';
import type { Candidates } from './candidates.js';
import { constraintsOf } from './constraints.js';
import { type Appraisal, UNUSABLE, repair } from './repair.js';
import { shortfall } from './shortfall.js';
import { type Variable, Variables } from './variables.js';
import { Verdict } from './verdict.js';
import type { Call, World } from './world.js';

export interface Witnesses {
  check: Check;
  breaks: Call;
  /** Rules that no call can keep while it breaks this one. */
  alsoBreaks: string[];
  satisfies: Call;
}

// The faults of a call, from the gravest. Each kind is mended before the next is looked at.
const OFF_TARGET = 100 * UNUSABLE;
const MALFORMED = 50 * UNUSABLE;
const STOPPED = UNUSABLE;
const ALSO_BREAKS = 2;
const MIXED = 1;

function objectsIn(value: unknown, found: ModelObject[] = []): ModelObject[] {
  if (value instanceof ModelObject) found.push(value);
  else if (typeof value === 'object' && value !== null)
    for (const part of Object.values(value)) objectsIn(part, found);
  return found;
}

function dimensionsIn(call: Call): number[] {
  return objectsIn(call.params).flatMap(
    ({ facts }) => (facts.get('shape') as { dimension: number } | undefined)?.dimension ?? [],
  );
}

/** Looks for calls to one method that keep or break its rules. */
export class CallSearch {
  readonly checks: Check[];
  readonly #site: Site;
  readonly #variables: Variables;
  readonly #verdicts = new Map<Check, Verdict>();
  /** The samples' own calls of the method. */
  readonly #examples: Call[];
  #seeds?: Call[];

  constructor(
    readonly method: MethodPlan,
    private readonly world: World,
    private readonly planned: Planned,
    candidates: Candidates,
  ) {
    ({ checks: this.checks, site: this.#site } = constraintsOf(method, planned.plan));
    this.#variables = new Variables(method, this.#site, planned, candidates);
    this.#examples = world.calls.filter((call) => call.method === method);
  }

  /** Valid calls: the samples' own, or else the first that can be put together. */
  get seeds(): Call[] {
    if (this.#seeds) return this.#seeds;
    const appraise = (call: Call): Appraisal => this.#asValid(call);
    const known = this.#examples.filter((call) => appraise(call).cost < UNUSABLE);
    if (known.length > 0) return (this.#seeds = known);
    const found = this.#repair(this.#examples.length > 0 ? this.#examples : this.#blanks(), appraise);
    return (this.#seeds = found ? [found] : []);
  }

  witnesses(check: Check): Witnesses | undefined {
    const { seeds } = this;
    const earlier = this.checks.slice(0, this.checks.indexOf(check));
    const breaks = this.#repair(
      // The later samples and examples are the more unusual, and so the nearer to a guard.
      check.rule.origin === 'guard' ? seeds.toReversed() : seeds,
      (call) =>
        this.#offTarget(this.#verdict(check).breach, call) ??
        this.#malformed(call) ??
        this.#keeping(earlier, call, ({ rule }) => !rule.guardsMemory),
    );
    if (!breaks) return undefined;
    const alsoBreaks = earlier
      .filter((other) => this.#verdict(other).on(breaks).gap > 0)
      .map(({ rule }) => rule.id);
    const applying = this.#repair(seeds, (call) => this.#offTarget(check.when, call) ?? this.#asValid(call));
    return { check, breaks, alsoBreaks, satisfies: applying ?? seeds[0] ?? breaks };
  }

  /** Calls with zeros for arguments, one on each object that has the method. */
  #blanks(): Call[] {
    const { method, world } = this;
    const params = Object.fromEntries(method.params.map((each) => [each.name, world.argument(each)]));
    const owner = method.symbol.interface;
    return (owner ? world.objectsOf(owner) : [undefined]).map((self) =>
      world.withCounts({ method, self, params }),
    );
  }

  #repair(seeds: Call[], appraise: (call: Call) => Appraisal): Call | undefined {
    return repair(seeds, appraise, (call) => this.world.withCounts(call));
  }

  #evaluate(expr: Expr, call: Call): unknown {
    return this.planned.evaluator.run(expr, this.#site, call);
  }

  #verdict(check: Check): Verdict {
    const known = this.#verdicts.get(check);
    if (known) return known;
    const verdict = new Verdict(check, (test, call) => this.#evaluate(test, call));
    this.#verdicts.set(check, verdict);
    return verdict;
  }

  #blaming(culprits: Expr[]): Variable[] {
    return culprits.flatMap((test) => this.#variables.readBy(test));
  }

  #offTarget(target: Expr | undefined, call: Call): Appraisal | undefined {
    const found = target && shortfall(target, true, (test) => this.#evaluate(test, call));
    return found?.gap
      ? { cost: OFF_TARGET + found.gap, blame: () => this.#blaming(found.culprits) }
      : undefined;
  }

  /** Whether the call gets as far as the rules: it lacks nothing, and its objects share a device. */
  #malformed(call: Call): Appraisal | undefined {
    const faulty = this.method.params.filter((each) => {
      const value = call.params[each.name];
      const isMissing = Array.isArray(value) ? value.includes(undefined) : value === undefined;
      return isMissing || !this.world.hasSoundUnions(inputType(each), value);
    });
    const objects = objectsIn([call.self, call.params]);
    const devices = objects.flatMap((each) => this.world.deviceOf(each) ?? []);
    const faults = faulty.length + devices.filter((device) => device !== devices[0]).length / 2;
    if (faults === 0) return undefined;
    const blame = (): Variable[] =>
      faulty[0] ? [this.#variables.ofParam(faulty[0])] : this.#variables.objects;
    return { cost: MALFORMED + faults, blame };
  }

  /** The cost of breaking any of `checks`. A test can switch off those that are `optional`. */
  #keeping(checks: Check[], call: Call, optional: (check: Check) => boolean): Appraisal {
    const culprits: Expr[] = [];
    let cost = 0;
    for (const [index, check] of checks.entries()) {
      const found = this.#verdict(check).on(call);
      if (found.gap === 0) continue;
      if (found.unknown === true || !optional(check)) {
        const left = checks.length - index + found.gap / (found.gap + 1);
        return { cost: STOPPED + left, blame: () => this.#blaming(found.culprits) };
      }
      cost += ALSO_BREAKS;
      culprits.push(...found.culprits);
    }
    if (cost > 0 || !this.#mixesKinds(call))
      return { cost: Math.min(cost, UNUSABLE - 1), blame: () => this.#blaming(culprits) };
    return { cost: MIXED, blame: () => this.#variables.objects };
  }

  /** Pages seldom say that a buffer cannot stand for a texture, and a driver may abort on one. */
  #mixesKinds(call: Call): boolean {
    return (
      this.#examples.length === 0 && new Set([call, this.#seeds?.[0] ?? call].flatMap(dimensionsIn)).size > 1
    );
  }

  #wrongLength(call: Call): Appraisal | undefined {
    for (const param of this.method.params) {
      const { name, role } = param;
      const array = call.params[name];
      if (role.kind !== 'input' || !role.length || !Array.isArray(array)) continue;
      const length = this.#evaluate(role.length, call);
      if (array.length === length) continue;
      const lengths = typeof length === 'number' ? [length] : [];
      const blame = (): Variable[] => [
        this.#variables.ofLength(param, lengths),
        this.#variables.ofParam(param),
      ];
      return { cost: STOPPED, blame };
    }
    return undefined;
  }

  #asValid(call: Call): Appraisal {
    const found = this.#malformed(call) ?? this.#keeping(this.checks, call, () => false);
    return (found.cost < UNUSABLE ? this.#wrongLength(call) : undefined) ?? found;
  }
}
