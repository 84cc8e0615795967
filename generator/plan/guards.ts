import type { Rule } from '../model/ir.js';
import { type Expr, all, any, canonical, isLiteral, literal, negate, operands } from '../rules/expr.js';
import type { Check, MethodPlan, Plan, StructPlan } from './plan.js';

// There is one kind of check. A guard is a check that no page states; where a page does, its rule takes the
// guard's place and becomes mandatory, so that nothing is evaluated twice.

/** Adds a guard that follows from a declaration. */
export function addGuard(
  method: MethodPlan,
  name: string,
  { when: given, require, text, remedy }: Omit<Check, 'rule'> & { remedy: string },
): void {
  const when = given && !isLiteral(given, true) ? given : undefined;
  const { url, rules } = method.symbol;
  const id = `${method.name}/${name}`;
  if (rules.some((rule) => rule.id === id)) return;
  const rule: Rule = { id, origin: 'guard', when, require, sources: [], url, remedy, guardsMemory: true };
  rules.push(rule);
  method.checks.push({ rule, when, require, text });
}

/** A second Map could move the memory from under the views of the first. */
function guardAgainstNesting(method: MethodPlan): void {
  if (!method.acquires || method.acquires.nested) return;
  const { resource, subresource, scope = literal(null) } = method.acquires;
  addGuard(method, 'mapped-once', {
    require: negate({ op: 'call', name: 'isMapped', args: [resource, subresource, scope] }),
    text: 'the subresource is mapped already',
    remedy: 'Unmap it first.',
  });
}

function demandOf({ when }: Check, part: Expr): string {
  return canonical(any(when && negate(when), part));
}

function demandsOf(check: Check): string[] {
  return operands('and', check.require).map((part) => demandOf(check, part));
}

function merge(owner: MethodPlan | StructPlan): void {
  const isGuard = ({ rule }: Check): boolean => rule.origin === 'guard';
  const guarded = new Set(owner.checks.filter(isGuard).flatMap(demandsOf));
  const settled = new Set<string>();
  owner.checks = owner.checks.flatMap((check) => {
    const { rule } = check;
    // A rule of an enum is checked elsewhere too, where it may guard nothing.
    if (rule.id.startsWith(`${owner.name}/`) && demandsOf(check).every((demand) => guarded.has(demand)))
      rule.guardsMemory = true;
    const open = operands('and', check.require).filter(
      (part) => !settled.has(demandOf(check, part)) && !settled.has(canonical(part)),
    );
    if (rule.guardsMemory) for (const demand of demandsOf(check)) settled.add(demand);
    if (!isGuard(check)) return [check];
    return open.length > 0 ? [{ ...check, require: all(...open) }] : [];
  });
  const isChecked = (rule: Rule): boolean => owner.checks.some((check) => check.rule === rule);
  owner.symbol.rules = owner.symbol.rules.filter((rule) => rule.origin !== 'guard' || isChecked(rule));
}

export function mergeGuards({ methods, structs }: Plan): void {
  for (const method of methods.values()) guardAgainstNesting(method);
  for (const owner of [...methods.values(), ...structs.values()]) merge(owner);
}
