import { type Expr, all, negate } from '../expr.js';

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

/** A claim that holds outside some cases. There is none if one of them was not understood. */
export function outside(cases: (Expr | undefined)[], claim: Claim): Claim | undefined {
  return cases.reduce<Claim | undefined>(
    (left, when) => left && when && provided(negate(when), [left])?.[0],
    claim,
  );
}
