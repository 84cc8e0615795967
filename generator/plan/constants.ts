import { matchesGlob } from '../../runtime/glob.js';
import { didYouMean } from '../names.js';
import { type Expr, nodesOf } from '../rules/expr.js';
import type { Collector } from './collector.js';
import type { Evaluator } from './evaluate.js';
import { COMMON_MODULE, type Plan, checkExprs, checksOf } from './plan.js';
import type { Sources } from './value-types.js';

/** Every expression of the plan that may name a constant. */
function expressionsOf(plan: Plan): Expr[] {
  const found: Expr[] = [];
  const visit = (value: unknown): void => {
    if (typeof value !== 'object' || value === null) return;
    if ('op' in value) found.push(value as Expr);
    else Object.values(value).forEach(visit);
  };
  visit(checksOf(plan).map(checkExprs));
  for (const { acquires, params, effects, explanations } of plan.methods.values())
    visit([acquires, effects, explanations, params.map(({ role }) => role)]);
  visit([plan.derived.map(({ value }) => value), plan.withheld]);
  return found;
}

/** Adds the constants that the bindings list, and those that the plan's expressions use. */
export function addConstants(
  { config, library, diagnostics }: Sources,
  plan: Plan,
  collector: Collector,
  evaluator: Evaluator,
): void {
  const macros = library.headers.constantNames().filter((name) => !library.headers.constant(name)?.enum);
  for (const { module = COMMON_MODULE, constants, at } of config.parts) {
    for (const pattern of constants) {
      // The member of an enum brings all of that.
      const names = library.headers.constant(pattern)
        ? [pattern]
        : macros.filter((name) => matchesGlob(pattern, name));
      if (names.length === 0)
        diagnostics.report(
          'error',
          `No macro of the headers matches ${pattern}.${didYouMean(pattern, macros)}`,
          at,
        );
      for (const name of names) collector.addConstant(name, module);
    }
  }
  const used = [
    ...expressionsOf(plan)
      .flatMap(nodesOf)
      .flatMap((node) => (node.op === 'constant' ? [node.name] : [])),
    ...[...plan.methods.values()].flatMap(({ expected, acquires }) =>
      [...(expected === 'all' ? [] : expected), acquires?.busy?.code ?? []].flat(),
    ),
    ...[...plan.methods.values()].flatMap(({ effects }) =>
      effects.flatMap((each) => (each.kind === 'lends' && each.unless) || []),
    ),
    ...plan.removals.flatMap(({ codes }) => codes),
  ];
  for (const name of new Set(used)) {
    if (evaluator.constantValue(name) !== undefined) collector.addConstant(name);
    else
      diagnostics.report(
        'error',
        `The bindings use ${name}, which is no constant.${didYouMean(name, library.headers.constantNames())}`,
      );
  }
}
