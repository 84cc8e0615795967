import type { ApiSymbol } from '../model/ir.js';
import { type Expr, SELF, field, param, rewrite } from '../rules/expr.js';
import type { Members, Site } from './members.js';
import { type Sources, slotNamed } from './value-types.js';

/** An expression of the DSL with its names as the page has them now. */
export function withPageNames(expr: Expr, symbol: ApiSymbol, sources: Sources): Expr {
  return rewrite(expr, (node) => {
    if (node.op !== 'param') return undefined;
    return symbol.params ? param(slotNamed(sources, symbol, node.name).name) : field(SELF, node.name);
  });
}

/** A function that does the same, and throws if the expression reads anything that the site lacks. */
export function bindingAt(
  site: Site,
  symbol: ApiSymbol,
  sources: Sources,
  members: Members,
): (expr: Expr) => Expr {
  return (expr) => {
    const named = withPageNames(expr, symbol, sources);
    members.verify(named, site);
    return named;
  };
}
