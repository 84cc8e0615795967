import { FIRST, type Site, siteOfMethod } from '../plan/members.js';
import { type Check, type MethodPlan, type Plan, type ValueType, inputType } from '../plan/plan.js';
import { type Expr, all, apply, field, literal, negate, param, rewrite } from '../rules/expr.js';

/** The checks of the structs inside a value, restated as checks of the call that passes it. */
function checksWithin(value: Expr, type: ValueType, plan: Plan): Check[] {
  if (type.kind === 'array') {
    // The calls that are tried have at most one element.
    const isFilled = all(negate(apply('isNull', value)), apply('lt', literal(0), field(value, 'length')));
    return checksWithin(field(value, FIRST), type.element, plan).map((check) => ({
      ...check,
      when: all(isFilled, check.when),
    }));
  }
  const struct = type.kind === 'struct' ? plan.structs.get(type.name) : undefined;
  if (!struct) return [];
  const rebased = (expr: Expr): Expr => rewrite(expr, (node) => (node.op === 'self' ? value : undefined));
  const own = struct.checks.map((check) => ({
    ...check,
    when: check.when && rebased(check.when),
    require: rebased(check.require),
  }));
  const inner = struct.fields.flatMap((each) => {
    const isOptional = each.field.union !== undefined;
    return checksWithin(
      field(value, each.name),
      { ...each.type, nullable: each.type.nullable ?? isOptional },
      plan,
    );
  });
  const present = type.nullable ? negate(apply('isNull', value)) : undefined;
  return [...inner, ...own].map((check) => ({
    ...check,
    when: present ? all(present, check.when) : check.when,
  }));
}

/** Everything that a call is held to, in the order in which its wrapper checks it. */
export function constraintsOf(method: MethodPlan, plan: Plan): { checks: Check[]; site: Site } {
  const ofStructs = method.params.flatMap((each) => {
    const type = inputType(each);
    return type ? checksWithin(param(each.name), type, plan) : [];
  });
  return { checks: [...ofStructs, ...method.checks], site: siteOfMethod(method) };
}
