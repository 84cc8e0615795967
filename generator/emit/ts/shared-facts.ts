import { uniqueBy } from '../../collections.js';
import { capitalise } from '../../names.js';
import type { Members, Site } from '../../plan/members.js';
import { type Expr, argsOf, canonical, nodesOf } from '../../rules/expr.js';

const SHORT_CIRCUITING = ['and', 'or', 'choose', 'every'];

/** The nodes that are evaluated whatever the values are. */
function certainNodes(expr: Expr): Expr[] {
  const args = argsOf(expr);
  return [expr, ...(SHORT_CIRCUITING.includes(expr.op) ? args.slice(0, 1) : args).flatMap(certainNodes)];
}

export interface SharedFact {
  expr: Expr;
  /** The constant that holds it. */
  name: string;
}

/** The facts of a function's arguments that its tests need anyway and more than once, and so are fetched first. */
export function sharedFacts(tests: Expr[], site: Site, members: Members): SharedFact[] {
  const uses = tests
    .flatMap(nodesOf)
    .filter(({ op }) => op === 'field')
    .map(canonical);
  return uniqueBy(tests.flatMap(certainNodes), canonical).flatMap((expr) => {
    if (expr.op !== 'field' || uses.indexOf(canonical(expr)) === uses.lastIndexOf(canonical(expr))) return [];
    const [owner] = expr.args;
    const ownerName = owner.op === 'self' ? 'self' : owner.op === 'param' ? owner.name : undefined;
    const name = `${ownerName}${capitalise(expr.name)}`;
    return ownerName && members.read(expr, site).derived && !Object.hasOwn(site.params, name)
      ? [{ expr, name }]
      : [];
  });
}
