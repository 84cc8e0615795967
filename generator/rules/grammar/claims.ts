import { type Expr, all } from '../expr.js';
import { type Parser, either, phrase, run, series } from './parser.js';

/** One obligation: whenever `when` holds, `require` must. */
export interface Claim {
  when?: Expr;
  require: Expr;
}

export const must =
  phrase`(must|needs to|need to|has to|have to|is required to|are required to|can only|may only|must only) (also|always|first)?`(
    () => false,
  );
export const mustNot = phrase`(must not|can not|may not|must never|can never|do not|does not) also?`(
  () => true,
);
/** Whether what follows is forbidden. */
export const modal = either(must, mustNot);
export const caller =
  phrase`(you|apps|applications|the app|the application|your app|your application|callers|the caller|a application)`(
    () => true,
  );

const QUALIFIER =
  /^(?:if|when|whenever|unless|except|only|but|provided|while|until|before|after|for|on|[(),;])$/;
/** Words that the grammar does not know, and that cannot qualify their neighbours. */
export const unknownWords = run(({ word }) => !QUALIFIER.test(word) && !/^(?:must|can|may)$/.test(word), 16);

/** "must be A and cannot be B". A part that is not understood is left out, which only loses a rule. */
export function obligations<T>(predicate: Parser<T>, deny: (inner: T) => T): Parser<T[]> {
  const one = either(
    phrase`${modal} ${predicate}`((negative, inner) => [negative ? deny(inner) : inner]),
    phrase`${must} ${predicate} and ${predicate}`((_must, first, second) => [first, second]),
    phrase`${modal} ${unknownWords}`((): T[] => []),
  );
  return phrase`${series(one, 'and')}`((lists) => (lists.flat().length > 0 ? lists.flat() : undefined));
}

export function provided(when: Expr | null | undefined, claims: Claim[] | undefined): Claim[] | undefined {
  return when ? claims?.map((claim) => ({ ...claim, when: all(when, claim.when) })) : claims;
}
