import { BUILTINS } from '../rules/builtins.js';
import { type Expr, canonical, isLiteral, literal, nodesOf, rewrite } from '../rules/expr.js';
import {
  type Check,
  type MappingPlan,
  type MethodPlan,
  breachOf,
  checkExprs,
  inputType,
  nativeParams,
} from './plan.js';

function mayChange(exprs: Expr[]): boolean {
  return exprs.flatMap(nodesOf).some((node) => node.op === 'call' && 'changes' in BUILTINS[node.name]);
}

/** Whether a check is sure to pass while the resource has no mapping and the call no scope. */
function passesWhenIdle(check: Check, { resource, scope }: MappingPlan): boolean {
  const [condition, , otherwise] = scope?.op === 'choose' ? scope.args : [];
  const hasScope = otherwise?.op === 'value' && otherwise.value === null ? condition : undefined;
  const isSame = (first?: Expr, second?: Expr): boolean =>
    first !== undefined && second !== undefined && canonical(first) === canonical(second);
  const isFalse = (node: Expr): boolean =>
    isSame(node, hasScope) ||
    (node.op === 'call' && node.name === 'isMapped' && isSame(node.args[0], resource));
  return isLiteral(
    rewrite(breachOf(check), (node) => (isFalse(node) ? literal(false) : undefined)),
    false,
  );
}

/** Whether a one-step `write` may skip its checks when its arguments are those of the one before it. */
export function repeatsWrites(method: MethodPlan, mapping: MappingPlan): boolean {
  const { resource, subresource, scope, shape, readable, writable, write = {}, writeOptions } = mapping;
  const isPlace = (name: string): boolean =>
    [resource, subresource].some((expr) => expr.op === 'param' && expr.name === name);
  const isKnown = nativeParams(method).every((each) => {
    const type = inputType(each);
    const isWord =
      type?.kind === 'enum' || (type?.kind === 'primitive' && /^u?int(?:8|16|32)$/.test(type.primitive));
    return (
      (isWord || (type?.kind === 'object' && isPlace(each.name))) &&
      !type.nullable &&
      isPlace(each.name) !== Object.hasOwn(write, each.name)
    );
  });
  return (
    isKnown &&
    ['param', 'value'].includes(subresource.op) &&
    writeOptions.length <= 1 &&
    !mayChange([shape, readable, writable, scope ?? literal(null), ...Object.values(write)]) &&
    method.checks.every((check) => !mayChange(checkExprs(check)) || passesWhenIdle(check, mapping))
  );
}
