import { groupBy } from '../collections.js';
import type { Diagnostics } from '../diagnostics.js';
import { type ApiSymbol, type Rule, fullName, passagesOf } from '../model/ir.js';
import { withExceptions } from './exceptions.js';
import { type Expr, all, canonical, negate, nodesOf, param, rewrite } from './expr.js';
import type { Claim } from './grammar/claims.js';
import { headingCondition } from './grammar/conditions.js';
import { Inputs } from './grammar/inputs.js';
import { Scope } from './grammar/scope.js';
import { ruleId } from './identity.js';
import { type Clause, claimsOfClause, mayStateRule, paragraphsOf } from './paragraph.js';
import { readCondition } from './reading.js';
import { whileInUse, whileNotSwitchedOff } from './unused.js';
import type { Vocabulary } from './vocabulary.js';

const NEUTRAL_HEADING =
  /^(?:remarks|restrictions|requirements|limitations|(?:runtime )?validation|debug layer|notes?)$/i;

/** A heading that is not understood may limit its section, so only claims with their own condition stand. */
function underHeading(claims: Claim[], scope: Scope): Claim[] {
  const { part, label } = scope.passage;
  if (part !== 'remarks' || !label || scope.ownConstant) return claims;
  if (NEUTRAL_HEADING.test(label) || scope.inputs.named(label)) return claims;
  const when = readCondition(headingCondition, label, scope);
  if (when) return claims.map((claim) => ({ ...claim, when: all(when, claim.when) }));
  return /\bexample|level|\b\d/i.test(label) ? [] : claims.filter((claim) => claim.when);
}

/** What the text of an enum member says holds where that member is used. */
function underOwnConstant(claim: Claim, scope: Scope): Claim {
  const own = scope.ownConstant;
  const nodes = [claim.when ?? [], claim.require].flat().flatMap(nodesOf);
  if (!own || nodes.some((node) => 'name' in node && node.name === own)) return claim;
  return { ...claim, when: all(scope.uses(own), claim.when) };
}

/** A rule of an enum holds wherever its constants are taken, so it must depend on one of the enum's own. */
function staysWithItsEnum({ when, require }: Claim, { symbol }: Scope): boolean {
  const names = [when ?? [], require]
    .flat()
    .flatMap(nodesOf)
    .flatMap((node) => ('name' in node ? [node.name] : []));
  return symbol.members?.some(({ name }) => names.includes(name)) ?? true;
}

/** A flag that cannot go with itself is a slip of the page. */
function excludesItself({ when, require }: Claim): boolean {
  return when !== undefined && canonical(when) === canonical(negate(require));
}

/** The name by which ids know a parameter, which a page may have changed since. */
export type KnownNames = (name: string) => string;

function rulesOfClause(paragraph: Clause[], clause: Clause, scope: Scope, names: KnownNames): Rule[] {
  const { symbol, vocabulary } = scope;
  const stated = claimsOfClause(paragraph, paragraph.indexOf(clause), scope);
  if (stated.length === 0) return [];
  const known = (expr: Expr): Expr =>
    rewrite(expr, (node) => (node.op === 'param' ? param(names(node.name)) : undefined));
  const neighbours = paragraph.filter((other) => other !== clause).map(({ text }) => text);
  return whileInUse(underHeading(stated, scope), clause.text, scope).flatMap((each): Rule[] => {
    const claim = underOwnConstant(each, scope);
    if (!staysWithItsEnum(claim, scope) || excludesItself(claim)) return [];
    const narrowed = withExceptions(claim, clause.sentence, neighbours, scope);
    const left = narrowed && whileNotSwitchedOff(narrowed, scope);
    // An exception leaves the id as it is: the rule is the same one.
    const id = ruleId(fullName(symbol), claim.when && known(claim.when), known(claim.require), vocabulary);
    return left
      ? [
          {
            id,
            origin: 'extracted',
            when: left.when,
            require: left.require,
            sources: [clause.sentence.at],
            url: symbol.url,
          },
        ]
      : [];
  });
}

/** The rules that a symbol's page states in a form that the grammar fully understands. */
export function extractRules(
  symbol: ApiSymbol,
  vocabulary: Vocabulary,
  diagnostics: Diagnostics,
  names: KnownNames = (name) => name,
): Rule[] {
  const found: Rule[] = [];
  let inputs: Inputs | undefined;
  for (const passage of passagesOf(symbol)) {
    for (const paragraph of paragraphsOf(passage.sentences)) {
      paragraph.forEach((clause, index) => {
        const previous = paragraph[index - 1];
        if (!mayStateRule(clause, previous)) return;
        const scope = new Scope(
          symbol,
          passage,
          vocabulary,
          (inputs ??= new Inputs(symbol, vocabulary)),
          previous?.text,
        );
        const rules = rulesOfClause(paragraph, clause, scope, names);
        for (const [written, meant] of rules.length > 0 ? scope.corrections : []) {
          diagnostics.report(
            'warning',
            `${written} is not a constant; it is read as ${meant}.`,
            clause.sentence.at,
          );
        }
        found.push(...rules);
      });
    }
  }
  return [...groupBy(found, ({ id }) => id).values()].map((same) => ({
    ...same[0],
    sources: [...new Set(same.flatMap(({ sources }) => sources))],
  }));
}
