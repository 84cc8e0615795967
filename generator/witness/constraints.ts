import { FIRST, type Site, siteOfMethod } from '../project/members.js';
import { type Check, type MethodPlan, type Project, type ValueType, inputType } from '../project/plan.js';
import { type Expr, all, apply, field, literal, negate, param, rewrite } from '../rules/expr.js';

/** The checks of the structs inside a value, restated as checks of the call that passes it. */
function checksWithin(value: Expr, type: ValueType, project: Project): Check[] {
  if (type.kind === 'array') {
    // The calls that are tried have at most one element.
    const isFilled = all(negate(apply('isNull', value)), apply('lt', literal(0), field(value, 'length')));
    return checksWithin(field(value, FIRST), type.element, project).map((check) => ({
      ...check,
      when: all(isFilled, check.when),
    }));
  }
  const struct = type.kind === 'struct' ? project.structs.get(type.name) : undefined;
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
      project,
    );
  });
  const present = type.nullable ? negate(apply('isNull', value)) : undefined;
  return [...inner, ...own].map((check) => ({
    ...check,
    when: present ? all(present, check.when) : check.when,
  }));
}

/** Everything that a call is held to, in the order in which its wrapper checks it. */
export function constraintsOf(method: MethodPlan, project: Project): { checks: Check[]; site: Site } {
  const ofStructs = method.params.flatMap((each) => {
    const type = inputType(each);
    return type ? checksWithin(param(each.name), type, project) : [];
  });
  return { checks: [...ofStructs, ...method.checks], site: siteOfMethod(method) };
}
