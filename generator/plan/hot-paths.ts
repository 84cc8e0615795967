import { BUILTINS } from '../rules/builtins.js';
import { type Expr, SELF, canonical, isLiteral, literal, nodesOf, param, rewrite } from '../rules/expr.js';
import {
  type Check,
  type MappingPlan,
  type MethodPlan,
  type ParamPlan,
  breachOf,
  checkExprs,
  inputType,
  nativeParams,
} from './plan.js';

// Memory is mapped many times a frame, so a method that maps gets a cheaper way to the driver than others.

/** The integers that a `Target` of runtime/mapping/targets.ts is kept by, besides its subresource. */
const MOST_KEYS = 3;

function isWord(plan: ParamPlan): boolean {
  const type = inputType(plan);
  if (!type || type.nullable) return false;
  return type.kind === 'enum' || (type.kind === 'primitive' && /^u?int(?:8|16|32)$/.test(type.primitive));
}

function isPlace({ resource, subresource }: MappingPlan, { name }: ParamPlan): boolean {
  return [resource, subresource].some((expr) => expr.op === 'param' && expr.name === name);
}

/** The first integers among the parameters, which tell calls on one subresource apart. */
function keysOf(method: MethodPlan, mapping: MappingPlan): ParamPlan[] {
  return nativeParams(method)
    .filter((each) => isWord(each) && !isPlace(mapping, each))
    .slice(0, MOST_KEYS);
}

/** How parameters reach the addon: through shared memory, after the object's handle, or as arguments. */
export function crossingOf(method: MethodPlan): { shared: ParamPlan[]; passed: ParamPlan[] } {
  const { acquires } = method;
  const params = nativeParams(method);
  if (!acquires) return { shared: [], passed: params };
  const keys = keysOf(method, acquires);
  const shared = params.filter(
    (each) =>
      keys.includes(each) ||
      (isPlace(acquires, each) && (isWord(each) || inputType(each)?.kind === 'object')),
  );
  return { shared, passed: params.filter((each) => !shared.includes(each)) };
}

/** The expressions from which a mapping's target is made. */
export function targetExprs(method: MethodPlan, mapping: MappingPlan): Expr[] {
  const { resource, subresource, scope, shape, readable, writable, viewsWrite, alignment } = mapping;
  const pointer = mapping.pointerless ? param(mapping.data[0] ?? '') : undefined;
  const shared = crossingOf(method).shared.map(({ name }) => param(name));
  return [
    SELF,
    ...shared,
    resource,
    subresource,
    pointer,
    scope,
    shape,
    readable,
    writable,
    viewsWrite,
    alignment,
  ].filter((expr) => expr !== undefined);
}

/** The parameters, and `this`, that expressions read. */
export function namesIn(exprs: Expr[]): string[] {
  return exprs
    .flatMap(nodesOf)
    .flatMap((node) => (node.op === 'param' ? [node.name] : node.op === 'self' ? ['this'] : []));
}

function mayChange(exprs: Expr[]): boolean {
  return exprs.flatMap(nodesOf).some((node) => node.op === 'call' && 'changes' in BUILTINS[node.name]);
}

export interface Memo {
  /** The checks whose verdict is the same whenever the arguments are. */
  lasting: Check[];
  /** The integers that tell such calls apart, besides the objects, the subresource and the pointer. */
  keys: ParamPlan[];
  /** Whether the other checks are sure to pass while the resource has no mapping and the call no scope. */
  othersPassWhenIdle: boolean;
}

function passesWhenIdle(check: Check, { resource, scope }: MappingPlan): boolean {
  const [condition, , otherwise] = scope?.op === 'choose' ? scope.args : [];
  const hasScope = otherwise?.op === 'value' && otherwise.value === null ? condition : undefined;
  const isSame = (first?: Expr, second?: Expr): boolean =>
    first !== undefined && second !== undefined && canonical(first) === canonical(second);
  const isFalse = (node: Expr): boolean =>
    isSame(node, hasScope) ||
    (node.op === 'call' && node.name === 'isMapped' && isSame(node.args[0], resource));
  const breaks = rewrite(breachOf(check), (node) => (isFalse(node) ? literal(false) : undefined));
  return isLiteral(breaks, false);
}

/** What a resource can keep from one Map for the next. Nothing when the target itself may differ. */
export function memoOf(method: MethodPlan, mapping: MappingPlan): Memo | undefined {
  const keys = keysOf(method, mapping);
  const isKnown = (plan: ParamPlan): boolean =>
    keys.includes(plan) || isPlace(mapping, plan) || plan.role.kind === 'memory';
  const lasts = (exprs: Expr[]): boolean =>
    method.params.filter(({ name }) => namesIn(exprs).includes(name)).every(isKnown) && !mayChange(exprs);
  if (!lasts(targetExprs(method, mapping))) return undefined;
  const lasting = method.checks.filter((check) => lasts(checkExprs(check)));
  const othersPassWhenIdle = method.checks.every(
    (check) => lasting.includes(check) || passesWhenIdle(check, mapping),
  );
  return { lasting, keys, othersPassWhenIdle };
}

/** Whether a one-step `write` may skip its checks when its arguments are those of the one before it. */
export function repeatsWrites(method: MethodPlan, mapping: MappingPlan): boolean {
  const { subresource, write = {}, writeOptions } = mapping;
  const isKnown = (plan: ParamPlan): boolean => isPlace(mapping, plan) !== Object.hasOwn(write, plan.name);
  return (
    ['param', 'value'].includes(subresource.op) &&
    nativeParams(method).every(isKnown) &&
    crossingOf(method).passed.length === 0 &&
    writeOptions.length <= 1 &&
    !mayChange([...targetExprs(method, mapping), ...Object.values(write)]) &&
    method.checks.every((check) => !mayChange(checkExprs(check)) || passesWhenIdle(check, mapping))
  );
}
