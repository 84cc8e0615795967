import { type Claim, provided, unknownWords } from './claims.js';
import { condition, thisMethod } from './conditions.js';
import { aboutFlags } from './flag-claims.js';
import { aboutObjects } from './object-claims.js';
import { type Parser, either, optional, phrase, run } from './parser.js';
import { aboutValues } from './value-claims.js';

const claim = either(aboutValues, aboutFlags, aboutObjects);

const conditionalClaim: Parser<Claim[]> =
  phrase`${claim} ${optional(phrase`,? ${condition}`((expr) => expr))}`((claims, when) =>
    provided(when, claims),
  );

const opener = either(
  phrase`(note that|however|also|in addition|additionally|furthermore|therefore|that is|for instance|as a result|as a consequence) ,?`(
    () => true,
  ),
  phrase`for ${thisMethod} to succeed ,`(() => true),
);

/** Why the rule holds, which does not change what it is. */
const reason =
  phrase`(because|, because|, since|, as|, which means) ${run(({ word }) => !/^(?:unless|except|but|only)$/.test(word))}`(
    () => true,
  );

/** An independent clause that is not understood. Leaving it out loses a rule and adds none. */
const unknownClause = phrase`${unknownWords} ${optional(phrase`must ${unknownWords}`(() => true))}`(
  (): Claim[] => [],
);
const unknownObligation = phrase`${unknownWords} must ${unknownWords}`((): Claim[] => []);

const claims: Parser<Claim[]> = either(
  conditionalClaim,
  phrase`${conditionalClaim} ,? and ${either(conditionalClaim, unknownObligation)}`((first, second) =>
    // A condition at the end may hold for both halves or for one.
    second.some(({ when }) => when) ? undefined : [...first, ...second],
  ),
  phrase`${unknownClause} , and ${conditionalClaim}`((_unknown, second) => second),
);

/** A whole sentence. Nothing is extracted from one that this does not cover to its last word. */
export const statement: Parser<Claim[]> = phrase`${optional(opener)} ${optional(
  phrase`${condition} ,? then?`((expr) => expr),
)} ${claims} ${optional(reason)}`((_opener, when, list) => provided(when, list));
