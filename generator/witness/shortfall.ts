import { UNKNOWN } from '../plan/evaluate.js';
import { type Expr, argsOf } from '../rules/expr.js';

/** How far a call is from giving a predicate the wanted value. */
export interface Shortfall {
  /** 0 when it has that value. Otherwise about the number of tests that have still to come out right. */
  gap: number;
  /** The tests that decided it. Only a change to what they read can help. */
  culprits: Expr[];
  /** Set when the predicate has no value at all. */
  unknown?: boolean;
}

const MET: Shortfall = { gap: 0, culprits: [] };

/** Evaluates no test that the predicate itself would skip. */
export function shortfall(expr: Expr, wanted: boolean, evaluate: (test: Expr) => unknown): Shortfall {
  const parts = argsOf(expr);
  if (expr.op === 'not') return shortfall(parts[0] ?? expr, !wanted, evaluate);
  if (expr.op === 'choose') {
    const [test = expr, ifTrue = expr, ifFalse = expr] = parts;
    const chosen = evaluate(test);
    if (chosen === UNKNOWN) return { gap: 1, culprits: [test], unknown: true };
    const branch = shortfall(chosen ? ifTrue : ifFalse, wanted, evaluate);
    return branch.gap === 0 ? MET : { ...branch, culprits: [...branch.culprits, test] };
  }
  if (expr.op !== 'and' && expr.op !== 'or') {
    const value = evaluate(expr);
    const unknown = value === UNKNOWN;
    return !unknown && Boolean(value) === wanted ? MET : { gap: 1, culprits: [expr], unknown };
  }
  const needsAll = (expr.op === 'and') === wanted;
  const culprits: Expr[] = [];
  let gap = parts.length === 0 ? 1 : Infinity;
  for (const [index, part] of parts.entries()) {
    const found = shortfall(part, wanted, evaluate);
    if (needsAll) {
      if (found.gap > 0) return { ...found, gap: found.gap + parts.length - 1 - index };
      continue;
    }
    if (found.gap === 0) return MET;
    gap = Math.min(gap, found.gap);
    culprits.push(...found.culprits);
    if (found.unknown) return { gap, culprits, unknown: true };
  }
  return needsAll ? MET : { gap, culprits };
}
