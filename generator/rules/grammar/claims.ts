import { type Expr, all } from '../expr.js';

/** One obligation: whenever `when` holds, `require` must. */
export interface Claim {
  when?: Expr;
  require: Expr;
}

export function requiring(require: Expr | undefined): Claim[] | undefined {
  return require && [{ require }];
}

export function provided(when: Expr | null | undefined, claims: Claim[] | undefined): Claim[] | undefined {
  return when ? claims?.map((claim) => ({ ...claim, when: all(when, claim.when) })) : claims;
}
