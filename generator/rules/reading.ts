import { sole, uniqueBy } from '../collections.js';
import { type Expr, canonical, clauseOf, isLiteral, nodesOf, operands, rewrite } from './expr.js';
import type { Claim } from './grammar/claims.js';
import { condition } from './grammar/conditions.js';
import { type Parser, readWhole } from './grammar/parser.js';
import type { Scope } from './grammar/scope.js';
import { statement } from './grammar/statement.js';
import { EACH } from './grammar/subjects.js';
import { tokenise, withoutAsides } from './grammar/tokens.js';
import { FAILURE } from './normative.js';

// From the text of one clause to its one meaning, or to none.

const MAX_TOKENS = 90;
const CONSEQUENCE =
  /(?:[,;]? (?:or else|otherwise)|[,;] else|[,;]? or(?= (?:the|this|it|behavior|results?|an error|E_\w+)\b)),? (?!if\b)(.*)$/;
/** "Only narrow (A) and wide (B) ones": in a closed list, the constants are the values. */
const GLOSSED_OPTION = /(?<=\bonly\b.*)\b[\w-]+ \(([A-Z][A-Z\d]*_[A-Z\d_]+)\)/g;
/** Plain words, followed by what they mean: "in system memory (POOL)", "for a cube map (that is, X is 6)". */
const GLOSSED_PLACE =
  /\b(in|with) (?:an? |the )?(?:CPU )?(?:[a-z][\w-]* ){1,3}\((?:see )?([A-Z][A-Z\d]*_[A-Z\d_]+)\)/;
const GLOSSED_INPUT = /\b(?:both of )?the (?:[a-z]+ ){1,3}\((p*[A-Z]\w*[a-z]\w*(?: and \w+)?)\)/gi;
const GLOSSED_CASE = /\bfor an? [^,()]+ \((?:that is, |i\.e\.,? )?([^()]*?) (?:is )?(set to [^()]*)\)/i;
const LIMIT_AS_ASIDE = / \(((?:up to|between|in the range) [^()]*)\)\.?$/;

/** What is said of the elements of an array holds for every one of them. */
function overElements(claim: Claim): Claim {
  const each = nodesOf(claim.require).find((node) => node.op === 'field' && node.name === EACH);
  if (each?.op !== 'field') return claim;
  const item: Expr = { op: 'item', name: 'element' };
  const test = rewrite(claim.require, (node) => (canonical(node) === canonical(each) ? item : undefined));
  return { ...claim, require: { op: 'every', name: item.name, args: [each.args[0], test] } };
}

/** One claim for each thing that is required. */
function split({ when, require }: Claim): Claim[] {
  if (when && isLiteral(when, false)) return [];
  return operands('and', require)
    .filter((part) => part.op !== 'value')
    .map((part) => overElements({ when: when && !isLiteral(when, true) ? when : undefined, require: part }));
}

/** The fullest reading of a text, unless two equally full ones disagree. */
export function readClaims(parser: Parser<Claim[]>, text: string, scope: Scope): Claim[] {
  const tokens = tokenise(text);
  const readings =
    tokens.length > MAX_TOKENS ? [] : readWhole(parser, tokens, scope).map((claims) => claims.flatMap(split));
  const most = Math.max(...readings.map(({ length }) => length));
  const fullest = readings.filter(({ length }) => length === most);
  return sole(uniqueBy(fullest, (claims) => claims.map(clauseOf).map(canonical).sort().join())) ?? [];
}

export function readCondition(parser: Parser<Expr>, text: string, scope: Scope): Expr | undefined {
  const tokens = tokenise(withoutAsides(text).main);
  const found =
    tokens.length > MAX_TOKENS ? undefined : sole(uniqueBy(readWhole(parser, tokens, scope), canonical));
  return found?.op === 'value' ? undefined : found;
}

/** The condition that a sentence opens with, and what follows it. */
export function openingCondition(text: string, scope: Scope): { when: Expr; rest: string } | undefined {
  const { main } = withoutAsides(text);
  const commas = [...main.matchAll(/, /g)].map(({ index }) => index).reverse();
  for (const comma of commas) {
    const rest = main.slice(comma + 2);
    const when = /^(?:and|or|but)\b/.test(rest)
      ? undefined
      : readCondition(condition, main.slice(0, comma), scope);
    if (when) return { when, rest };
  }
  return undefined;
}

/** "..., otherwise the call fails" makes an obligation of what precedes it, and adds nothing else. */
function withoutConsequence(text: string): string {
  const consequence = CONSEQUENCE.exec(text);
  const tail = consequence?.[1] ?? '';
  const isFailure = FAILURE.test(tail) && !/\b(?:if|when|unless|must)\b/.test(tail);
  return isFailure
    ? text
        .slice(0, consequence?.index)
        .replace(/\bcan be\b/i, 'must be')
        .replace(/^(?=set |pass |specify )/i, 'You must ')
    : text;
}

/** A text with what its parentheses say in place of the words that they explain. */
function withGlosses(text: string): string {
  return text
    .replace(GLOSSED_PLACE, '$1 $2')
    .replace(GLOSSED_OPTION, '$1')
    .replace(GLOSSED_INPUT, '$1')
    .replace(LIMIT_AS_ASIDE, ', $1')
    .replace(GLOSSED_CASE, 'when $1 is $2');
}

/** The claims of a clause taken alone. */
export function claimsIn(text: string, scope: Scope, parser = statement): Claim[] {
  const { main, asides } = withoutAsides(text);
  const read = (clause: string): Claim[] => readClaims(parser, withoutConsequence(clause), scope);
  const plainly = read(main);
  const glossed = plainly.length === 0 && text.includes('(') ? withGlosses(text) : text;
  // An aside without a subject is about the slot only in the sentence that says what the slot is.
  const ownAsides = asides
    .filter((aside) => !/^(?:must|can)/i.test(aside) || scope.definition.includes(text))
    .map((aside) => aside.replace(/^it\b/, 'this'));
  return [
    ...(glossed === text ? plainly : read(withoutAsides(glossed).main)),
    ...ownAsides.flatMap((aside) => readClaims(statement, aside, scope)),
  ];
}
