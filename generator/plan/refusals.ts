import { groupBy, sortedBy, unique } from '../collections.js';
import { leavesOf } from '../rules/expr.js';
import type { Evaluator } from './evaluate.js';
import { siteOfMethod } from './members.js';
import { type Check, type MethodPlan, type Plan, type Refusal, type ValueType, checkExprs } from './plan.js';

/** A constant by name, or whether a pointer is given. */
type Literal = string | boolean;

function literalsOf(type: ValueType | undefined, plan: Plan): Literal[] | undefined {
  if (type?.kind === 'enum')
    return plan.enums.get(type.name)?.symbol && plan.enums.get(type.name)?.members.map(({ name }) => name);
  const isPointer = type?.kind === 'primitive' ? type.primitive === 'module' : type?.nullable;
  return isPointer ? [false, true] : undefined;
}

/** The literal arguments that break a rule, if it is about one or two arguments and nothing else. */
function refusalOf(check: Check, method: MethodPlan, plan: Plan, evaluator: Evaluator): Refusal | undefined {
  const { when, require, text } = check;
  const site = siteOfMethod(method);
  const used = unique(
    checkExprs(check)
      .flatMap(leavesOf)
      .map((leaf) => (leaf.op === 'param' ? leaf.name : '')),
  );
  const params = method.params
    .filter(({ name, role }) => used.includes(name) && role.kind === 'input')
    .map(({ name }) => name);
  const options = params.flatMap((name) => [literalsOf(site.params[name], plan) ?? []]);
  if (params.length !== used.length || params.length > 2 || options.some(({ length }) => length === 0))
    return undefined;
  const valueOf = (literal: Literal): unknown =>
    typeof literal === 'string' ? evaluator.constantValue(literal) : literal || null;
  const breaks = (...literals: Literal[]): boolean => {
    const values = {
      params: Object.fromEntries(params.map((name, index) => [name, valueOf(literals[index] ?? false)])),
    };
    return (
      (!when || evaluator.run(when, site, values) === true) && evaluator.run(require, site, values) === false
    );
  };
  const [firsts = [], seconds] = options;
  if (!seconds)
    return firsts.some((first) => breaks(first))
      ? { params, text, broken: [[firsts.filter((first) => breaks(first))]] }
      : undefined;
  const rows = firsts
    .map((first) => ({ first, clashes: seconds.filter((second) => breaks(first, second)) }))
    .filter(({ clashes }) => clashes.length > 0);
  const broken = [...groupBy(rows, ({ clashes }) => clashes.join()).values()].map((same) => [
    same.map(({ first }) => first),
    same[0].clashes,
  ]);
  return broken.length > 0 ? { params, text, broken } : undefined;
}

export function planRefusals(plan: Plan, evaluator: Evaluator, exempt: string[]): void {
  for (const method of plan.methods.values()) {
    const checks = sortedBy(method.checks, ({ rule }) => rule.id).filter(
      ({ rule }) => !exempt.includes(rule.id),
    );
    method.refusals = checks.flatMap((check) => refusalOf(check, method, plan, evaluator) ?? []);
  }
}
