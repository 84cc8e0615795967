import type { Builtin } from './builtins.js';

export type Operator =
  | 'not'
  | 'and'
  | 'or'
  | 'choose'
  | 'isNull'
  | 'oneOf'
  | 'has'
  | 'hasOnly'
  | 'lt'
  | 'le'
  | 'between'
  | 'multipleOf'
  | 'add'
  | 'sub'
  | 'mul';

/** A part that a page refers to without naming a parameter. */
export type Role = 'resource' | 'source' | 'destination';

/** A predicate or a quantity. Checks, JSDoc lines, types and tests all come from this one form. */
export type Expr =
  | { op: 'value'; value: number | boolean | null }
  | { op: 'constant' | 'param' | 'item'; name: string }
  /** The object whose method is called, or the struct that a rule is about. */
  | { op: 'self' }
  /** A field of a struct, a fact or property of an object, or the length of an array. */
  | { op: 'field'; name: string; args: [Expr] }
  /** Whether each element of the first argument, as the item `name`, passes the second. */
  | { op: 'every'; name: string; args: [Expr, Expr] }
  /** `element` is the type of the elements of an array result. */
  | { op: 'call'; name: Builtin; args: Expr[]; element?: string }
  | { op: 'shape'; keys: string[]; args: Expr[] }
  | { op: Operator; args: Expr[] }
  | ProseExpr;

/** What prose leaves open. Binding a rule to a method or struct replaces these. */
export type ProseExpr =
  | { op: 'role'; name: Role }
  /** The call or struct carries this constant, in whichever slot takes its enum. */
  | { op: 'uses' | 'usesAlone'; name: string }
  | { op: 'createdWith'; name: string; args: [Expr] }
  /** A phrase such as "multisampled", said of one or two objects. The DSL's terms define it. */
  | { op: 'term'; name: string; args: Expr[] };

export const SELF: Expr = { op: 'self' };

export function literal(value: number | boolean | null): Expr {
  return { op: 'value', value };
}

export function constant(name: string): Expr {
  return { op: 'constant', name };
}

export function param(name: string): Expr {
  return { op: 'param', name };
}

export function field(of: Expr, name: string): Expr {
  return { op: 'field', name, args: [of] };
}

export function apply(op: Operator, ...args: Expr[]): Expr {
  return { op, args };
}

export function argsOf(expr: Expr): Expr[] {
  return 'args' in expr ? expr.args : [];
}

/** The parts of a chain of `and` or of `or`; any other expression is a chain of one. */
export function operands(op: 'and' | 'or', expr: Expr): Expr[] {
  return expr.op === op ? expr.args.flatMap((arg) => operands(op, arg)) : [expr];
}

export function isLiteral(expr: Expr, value: boolean): boolean {
  return expr.op === 'value' && expr.value === value;
}

function chain(op: 'and' | 'or', exprs: (Expr | undefined)[]): Expr {
  const neutral = op === 'and';
  const parts = exprs
    .flatMap((expr) => (expr ? operands(op, expr) : []))
    .filter((part) => !isLiteral(part, neutral));
  if (parts.some((part) => isLiteral(part, !neutral))) return literal(!neutral);
  return parts.length > 1 ? { op, args: parts } : (parts[0] ?? literal(neutral));
}

export function all(...exprs: (Expr | undefined)[]): Expr {
  return chain('and', exprs);
}

export function any(...exprs: (Expr | undefined)[]): Expr {
  return chain('or', exprs);
}

/** The negation, pushed inwards, so that equal meanings get equal forms. */
export function negate(expr: Expr): Expr {
  const [first, second] = argsOf(expr);
  if (expr.op === 'value') return literal(!expr.value);
  if (expr.op === 'and') return any(...expr.args.map(negate));
  if (expr.op === 'or') return all(...expr.args.map(negate));
  if (expr.op === 'not' && first) return first;
  if ((expr.op === 'lt' || expr.op === 'le') && first && second) {
    return apply(expr.op === 'lt' ? 'le' : 'lt', second, first);
  }
  return apply('not', expr);
}

/** A demand and its condition as one predicate. */
export function clauseOf({ when, require }: { when?: Expr; require: Expr }): Expr {
  return any(when && negate(when), require);
}

export function withArgs(expr: Expr, change: (arg: Expr) => Expr): Expr {
  if (!('args' in expr)) return expr;
  const args = expr.args.map(change);
  if (expr.op === 'and' || expr.op === 'or') return chain(expr.op, args);
  return expr.op === 'not' && args[0] ? negate(args[0]) : ({ ...expr, args } as Expr);
}

/** Replaces, from the outside in, each node for which `change` gives another. */
export function rewrite(expr: Expr, change: (node: Expr) => Expr | undefined): Expr {
  return change(expr) ?? withArgs(expr, (arg) => rewrite(arg, change));
}

export function nodesOf(expr: Expr): Expr[] {
  return [expr, ...argsOf(expr).flatMap(nodesOf)];
}

/** The names along a chain of fields, such as `pDesc`, `SampleDesc`, `Count`. */
export function pathOf(expr: Expr): string[] | undefined {
  if (expr.op === 'self') return ['this'];
  if (expr.op === 'param' || expr.op === 'item' || expr.op === 'role') return [expr.name];
  return expr.op === 'field' ? pathOf(expr.args[0])?.concat(expr.name) : undefined;
}

/** The longest paths that an expression reads. */
export function leavesOf(expr: Expr): Expr[] {
  return pathOf(expr) ? [expr] : argsOf(expr).flatMap(leavesOf);
}

const canonicalTexts = new WeakMap<Expr, string>();

/** Text that is equal for expressions that differ only in the order of interchangeable operands. */
export function canonical(expr: Expr): string {
  if (expr.op === 'value') return String(expr.value);
  const known = canonicalTexts.get(expr);
  if (known) return known;
  const parts = argsOf(expr).map(canonical);
  const fixed = { and: 0, or: 0, add: 0, mul: 0, oneOf: 1, hasOnly: 1 }[expr.op as string] ?? parts.length;
  const ordered = [...parts.slice(0, fixed), ...parts.slice(fixed).sort()];
  const text = `${expr.op}(${['name' in expr ? [expr.name] : [], ordered].flat().join()})`;
  canonicalTexts.set(expr, text);
  return text;
}
