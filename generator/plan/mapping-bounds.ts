import { unique } from '../collections.js';
import type { Diagnostics } from '../diagnostics.js';
import { type Expr, argsOf, nodesOf } from '../rules/expr.js';
import { type Plan, inputType, paramNamed } from './plan.js';

function paramsIn(expr: Expr): string[] {
  return unique(nodesOf(expr).flatMap((node) => (node.op === 'param' ? [node.name] : [])));
}

/** The parameters that a requirement keeps from growing: those on the small side of a comparison, or in a fit. */
function boundedBy(expr: Expr): string[] {
  const args = argsOf(expr);
  switch (expr.op) {
    case 'lt':
    case 'le':
    case 'between':
      return args.slice(0, 1).flatMap(paramsIn);
    case 'not':
      return args.flatMap((inner) =>
        inner.op === 'lt' || inner.op === 'le' ? inner.args.slice(1).flatMap(paramsIn) : [],
      );
    case 'oneOf':
    case 'call':
      return paramsIn(expr);
    default:
      return args.flatMap(boundedBy);
  }
}

/** A mapping that takes its extent from an argument reaches as far as the caller says, unless a check limits that. */
export function warnOfUnboundedMappings(plan: Plan, diagnostics: Diagnostics): void {
  for (const method of plan.methods.values()) {
    if (!method.acquires) continue;
    const bounded = method.checks.flatMap(({ require }) => boundedBy(require));
    const isFree = (name: string): boolean =>
      !bounded.includes(name) && inputType(paramNamed(method, name))?.kind !== 'object';
    for (const name of paramsIn(method.acquires.shape).filter(isFree)) {
      diagnostics.report(
        'warning',
        `The extent of ${method.name} comes from ${name}, which nothing bounds, so a mapping can reach beyond its ` +
          `memory. Add a guard that holds ${name} against the size of the object.`,
        method.acquires.at,
      );
    }
  }
}
