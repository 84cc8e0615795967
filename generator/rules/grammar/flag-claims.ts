import { type Expr, any, negate, operands } from '../expr.js';
import { ofKind, usedConstants } from './actions.js';
import { type Claim, requiring } from './claims.js';
import { facts } from './conditions.js';
import { type Parser, either, optional, phrase, run, saying, series } from './parser.js';
import { negatedIf } from './predicates.js';
import { impliedResource, value } from './referents.js';
import type { Scope } from './scope.js';
import { caller, constantName, modal, mustNot, unknownWords } from './words.js';

// What a flag may or must be used with.

/** A flag, or the flag whose text this is when the subject is left out. */
const flag: Parser<string> = either(
  constantName,
  phrase`it?`((scope) =>
    scope.sentenceSays('it') &&
    scope.previous !== scope.definition &&
    !scope.previous?.startsWith('This flag ')
      ? undefined
      : scope.ownConstant,
  ),
);
const enumType =
  phrase`(the following|these|any of the following|one of the following) ${optional(run(({ word }) => /^\w+$/.test(word), 2))} (values|flags) :?`(
    () => true,
  );

const companion: Parser<Expr> = either(
  ofKind,
  phrase`multisampling`((scope): Expr => ({
    op: 'term',
    name: 'multisampled',
    args: [impliedResource(scope)],
  })),
  phrase`a? (heap|heaps|swap chain|swap chains) (that has|that have|with|created with|that you create with) ${usedConstants}`(
    (used) => used,
  ),
);

/** What a flag is used "with" or "on": other flags, or a kind of object. */
const company: Parser<Expr> = either(
  phrase`(with|together with|along with|in combination with|in conjunction with|at the same time as|simultaneously with) ${optional(enumType)} ${usedConstants}`(
    (_lead, used) => used,
  ),
  phrase`(on|with|for|in conjunction with|to create|when creating) ${companion}`((expr) => expr),
  phrase`(if|when) ${facts}`((expr) => expr),
);

const listed = either<Expr | null>(
  phrase`${constantName}`((name, scope) => scope.uses(name)),
  phrase`(with|used with|usage with|use with)? ${companion}`((expr) => expr),
);

/** A few words before a comma. Among things that are each ruled out, leaving one out only loses a rule. */
const passedOver: Parser<null> = (input, start) =>
  unknownWords(input, start)
    .filter(({ end }) => input.tokens[end]?.word === ',' && end - start <= 3)
    .map(({ end }) => ({ value: null, end }));

const ruledOut: Parser<Expr> = either(
  company,
  phrase`with ${series(either(listed, passedOver), 'or|nor')}`((list) =>
    any(...list.map((expr) => expr ?? undefined)),
  ),
  // "With A and B" may mean both at once. A longer list, or one of flags that it excludes, means each.
  phrase`with ${series(constantName, 'and')}`((names, scope) =>
    names.length > 2 || scope.sentenceSays('exclusive') || scope.sentenceSays('incompatible')
      ? any(...names.map((name) => scope.uses(name)))
      : undefined,
  ),
);

/** After words that exclude, "A and B" rules out each. */
const noneOf = (listed: Expr): Expr => negate(any(...operands('and', listed)));

const restatement = phrase`: ${run(({ word }) => !/^(?:if|when|unless|except)$/.test(word))}`(() => true);

const prohibition = either(
  phrase`${caller} ${mustNot}`(() => true),
  saying`(do not|never)`,
);

const flags = either<string | string[]>(
  flag,
  phrase`${series(constantName, 'and')}`((names) => (names.length > 1 ? names : undefined)),
);

const pairing = (names: string | string[], required: Expr, scope: Scope): Claim[] =>
  [names].flat().map((name) => ({ when: scope.uses(name), require: required }));

function excludeEachOther(names: string[], scope: Scope): Claim[] {
  return names.flatMap((name, index) =>
    names.slice(index + 1).flatMap((other) => pairing(name, negate(scope.uses(other)), scope)),
  );
}

/** A member that is merely out of date may work, and a call cannot avoid 0, or a value that has another name too. */
function isBarred(name: string, { vocabulary, symbol, passage }: Scope): boolean {
  const valueOf = (member: string): number | undefined => vocabulary.headers.constant(member)?.value;
  const alike = vocabulary.membersOf(symbol.name).filter((member) => valueOf(member) === valueOf(name));
  return (
    !passage.sentences.some(({ text }) => /deprecated|obsolete/i.test(text)) &&
    alike.length === 1 &&
    valueOf(name) !== 0
  );
}

const standsAlone = either(
  phrase`${mustNot} be (used|combined) with any other ${optional(unknownWords)} (flag|flags)`(() => true),
  phrase`${mustNot} be (used|combined) with other flags`(() => true),
  saying`(is|is a state which is|is a flag that is) mutually exclusive with (all|any)? other (flag|flags|states)`,
  saying`must be (used|specified|set) (alone|by itself|on its own)`,
);

export const aboutFlags: Parser<Claim[]> = either(
  phrase`${flags} ${mustNot} be (used|combined|specified|set) ${ruledOut}`((name, _not, other, scope) =>
    pairing(name, negate(other), scope),
  ),
  phrase`${flags} (is|are)? (not supported|not valid|not allowed|not permitted|not compatible|incompatible|invalid|mutually exclusive) ${ruledOut}`(
    (name, other, scope) => pairing(name, negate(other), scope),
  ),
  phrase`${flags} (is|are) mutually exclusive (to|of) ${usedConstants}`((name, others, scope) =>
    pairing(name, noneOf(others), scope),
  ),
  phrase`${prohibition} (use|combine|specify|set) ${constantName} ${ruledOut}`((_not, name, other, scope) =>
    pairing(name, negate(other), scope),
  ),
  phrase`${flags} (is only|are only|only) (valid|supported|allowed) ${company}`(pairing),
  phrase`${flags} (is|are)? (valid|supported|allowed) only ${company}`(pairing),
  phrase`${flags} (can only be|may only be) (used|specified|set) ${company}`(pairing),
  phrase`${flag} must always? be (used|combined|specified|set) ${company}`((name, other, scope) =>
    // "Must be set for cube maps" demands the flag, whereas "must be used with" demands its company.
    ['if', 'when', 'for', 'on', 'to'].some((word) => scope.sentenceSays(word)) && !scope.sentenceSays('with')
      ? [{ when: other, require: scope.uses(name) }]
      : pairing(name, other, scope),
  ),
  // A flag that can only be "combined" with another can still stand alone.
  phrase`${flags} (can be|may be) (used|specified|set) only ${company}`(pairing),
  phrase`${flag} also? requires (the use of|that you specify|that you also specify)? ${usedConstants} (to be set|to be specified)?`(
    pairing,
  ),
  phrase`${series(constantName, 'and')} are (mutually exclusive|incompatible) (flags|values|options)? ${optional(restatement)}`(
    (names, _again, scope) => excludeEachOther(names, scope),
  ),
  phrase`${constantName} and ${constantName} ${mustNot} (be combined|both be set|both be specified|be used together|be set together|be specified together|be set at the same time|be used at the same time)`(
    (first, second, _not, scope) => excludeEachOther([first, second], scope),
  ),
  phrase`(only one|at most one) of ${series(constantName, 'and|or')} (can|may) be (set|specified|used) (at a time)?`(
    excludeEachOther,
  ),
  phrase`(at least one of|one of|either) ${series(constantName, 'and|or')} must be (set|specified)`(
    (names, scope) => requiring(any(...names.map((name) => scope.uses(name)))),
  ),
  phrase`${flag} ${standsAlone}`((name, _alone, scope) => pairing(name, { op: 'usesAlone', name }, scope)),
  phrase`${flag} (is compatible|can be combined|can be used) with (all|any|all the) other (flag|flags) ,? (except|except for) ${usedConstants}`(
    (name, others, scope) => pairing(name, noneOf(others), scope),
  ),
  phrase`${flag} must be accompanied by ${usedConstants}`(pairing),
  phrase`${series(constantName, 'and')} (is|are) (invalid|not allowed|not permitted|not valid) (flags|values)?`(
    (names, scope) =>
      scope.ownConstant && !names.includes(scope.ownConstant)
        ? requiring(negate(any(...names.map((name) => scope.uses(name)))))
        : undefined,
  ),
  phrase`do not use`((scope) =>
    scope.ownConstant && scope.tokens.length === 3 && isBarred(scope.ownConstant, scope)
      ? requiring(negate(scope.uses(scope.ownConstant)))
      : undefined,
  ),
  phrase`${constantName} ${modal} be (set|specified)`((name, negative, scope) =>
    scope.symbol.kind === 'enum' && !scope.sentenceSays('also')
      ? undefined
      : requiring(negatedIf(negative, scope.uses(name))),
  ),
  phrase`${constantName} ${modal} be (set|specified|included) (in|for) ${value}`(
    (name, negative, subject, scope) =>
      subject.isObject ? undefined : requiring(negatedIf(negative, scope.carries(subject, name))),
  ),
  phrase`${constantName} (is|are) (not allowed|not valid|not permitted|not supported|invalid)`(
    (name, scope) => {
      const carrier = scope.ownValue && scope.carrierOf(name);
      return carrier === scope.ownValue
        ? requiring(carrier && negate(scope.carries(carrier, name)))
        : undefined;
    },
  ),
);
