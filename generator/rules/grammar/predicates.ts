import { type Expr, all, any, apply, field, negate } from '../expr.js';
import { attributeOf, attribute as shapePart } from './attributes.js';
import type { Value } from './inputs.js';
import { objectVerb, state } from './objects.js';
import { type Parser, either, phrase, run, series, token } from './parser.js';
import { object, value } from './referents.js';
import type { Scope } from './scope.js';
import { type Group, spread } from './subjects.js';
import { type Trait, countedPart } from './traits.js';
import { type Test, denied, isAnyOf, joined, test, valueVerb } from './values.js';
import { isFunctionWord, not } from './words.js';

// What a clause says of its subject. The same predicates serve in obligations, conditions and failures.

export type Predicate = (subject: Group, negative: boolean, scope: Scope) => Expr | undefined;

type Relation = (first: Value, second: Value, scope: Scope) => Expr | undefined;

export function negatedIf(negative: boolean, expr: Expr): Expr {
  return negative ? negate(expr) : expr;
}

const ofObjects =
  (trait: Trait): Test =>
  ({ expr, isObject }) =>
    isObject ? trait(expr) : undefined;

const ofEach =
  (inner: Test): Predicate =>
  (subject, negative, scope) =>
    spread(subject, negative ? denied(inner) : inner, scope);

/** "Cannot both be" denies the conjunction, and not each part. */
const ofAllAtOnce =
  (inner: Test): Predicate =>
  (subject, negative, scope) => {
    const expr = spread(subject, inner, scope);
    return expr && negatedIf(negative, expr);
  };

const ofBoth =
  (relation: Relation): Predicate =>
  ({ values: [first, second, third], of }, negative, scope) => {
    const expr = first && second && !third && of === 'each' ? relation(first, second, scope) : undefined;
    return expr && negatedIf(negative, expr);
  };

const respect = either(
  phrase`${run((each) => /^\w+$/.test(each.word) && !isFunctionWord(each), 3)}`((tokens, scope) =>
    tokens
      .map(({ word }) => word.replace(/^[a-z\d]+_/, ''))
      .filter((word) => !scope.vocabulary.isFamily(word))
      .join(' ')
      .replace(/(?: values?|s)$/, ''),
  ),
);

/** A comparison of two objects is a term: `same type`, `compatible format`, `different resource`. */
function compared(how: string, what: string): Relation {
  return (first, second) => {
    if (!first.isObject || !second.isObject) return undefined;
    const term = (name: string): Expr => ({ op: 'term', name, args: [first.expr, second.expr] });
    const isIdentity = /^(?:resource|subresource|texture|buffer|surface|object)$/.test(what);
    if (how === 'compatible') return what === 'format' ? term('compatible format') : undefined;
    if (!isIdentity) return negatedIf(how === 'different', term(`same ${what}`));
    const distinct = term(`different ${what === 'subresource' ? what : 'resource'}`);
    return negatedIf(how === 'same', distinct);
  };
}

const HOW = new Map(
  Object.entries({
    same: 'same',
    identical: 'same',
    matching: 'same',
    equal: 'same',
    different: 'different',
    compatible: 'compatible',
  }),
);
const how = token(({ word }) => HOW.get(word));

const areEqual: Relation = (first, second, scope) =>
  second.isObject || second.array || second.type?.pointers ? undefined : isAnyOf([second.expr])(first, scope);
const differ: Relation = (first, second, scope) => {
  const equal = areEqual(first, second, scope);
  return equal ? negate(equal) : compared('different', 'resource')(first, second, scope);
};

const inRespects: Parser<Relation> = either(
  phrase`(the|a|of the|of a|of)? ${how} ${series(respect, 'and')} (of resource|of the same resource)?`(
    (way, list): Relation =>
      (first, second, scope) => {
        const exprs = list.map((what) => compared(way, what)(first, second, scope));
        return exprs.includes(undefined) ? undefined : all(...exprs);
      },
  ),
);

const against =
  (relation: Relation, other: Value): Test =>
  (subject, scope) =>
    relation(subject, other, scope);
const comparedWith = phrase`${inRespects} (as|than|from|to|with) ${value}`(against);

const attribute: Parser<Test> = either(
  test,
  phrase`${state}`(ofObjects),
  comparedWith,
  phrase`(different|distinct) (from|than) ${value}`(
    (other): Test =>
      (subject, scope) =>
        subject.isObject ? differ(subject, other, scope) : undefined,
  ),
);

/** What follows "is" or "must be". */
export const complement: Parser<Predicate> = either(
  phrase`${attribute}`(ofEach),
  phrase`${state} ,? and ${state}`((first, second) => ofEach(joined(all, [first, second].map(ofObjects)))),
  phrase`${inRespects}`(ofBoth),
  phrase`(equal|the same|identical)`(() =>
    ofBoth(
      (first, second, scope) =>
        areEqual(first, second, scope) ??
        (scope.sentenceSays('identical') ? undefined : compared('same', 'resource')(first, second, scope)),
    ),
  ),
  phrase`(different|distinct)`(() => ofBoth(differ)),
  phrase`both ${attribute}`(ofAllAtOnce),
);

/** A verb other than "be", with what follows it. */
const verb: Parser<Predicate> = either(
  phrase`${valueVerb}`(ofEach),
  phrase`${objectVerb}`((trait) => ofEach(ofObjects(trait))),
  phrase`(have|has|use|uses|point to|points to|refer to|refers to) ${comparedWith}`(ofEach),
  phrase`(have|has|use|uses|point to|points to|refer to|refers to) ${inRespects}`(ofBoth),
  phrase`(have|has) ${token(({ word }) => /^(?:fewer|more)$/.exec(word)?.[0])} ${countedPart} than ${value}`(
    (way, part, other) =>
      ofEach((subject) => {
        const [less = subject.expr, more = subject.expr] = (
          way === 'fewer' ? [subject, other] : [other, subject]
        ).map(({ expr }) => field(field(expr, 'shape'), part));
        return subject.isObject && other.isObject ? apply('lt', less, more) : undefined;
      }),
  ),
  phrase`(have|has|be created with|have been created with) (a|the)? ${shapePart} (of|that is|set to)? ${test}`(
    (name, inner) =>
      ofEach((subject, scope) => {
        const part = subject.isObject ? attributeOf(subject.expr, name, scope) : undefined;
        return part && inner(part, scope);
      }),
  ),
  phrase`(match|matches|equal|equals|be the same as|be equal to) that of ${object}`((other) =>
    ofEach((subject, scope) => {
      const part = attributeOf(other, subject.of ? subject.name : subject.name.toLowerCase(), scope);
      return part && (subject.of ?? /^(?:format|width|height)$/i.test(subject.name))
        ? areEqual(subject, part, scope)
        : undefined;
    }),
  ),
  phrase`(match|agree)`(() => ofBoth(areEqual)),
  phrase`differ`(() => ofBoth(differ)),
  phrase`differ in ${series(respect, 'and|or')}`((list) =>
    ofBoth((first, second, scope) => {
      const exprs = list.map((what) => compared('different', what)(first, second, scope));
      // "Differ in A and B" may mean both, which is the lesser claim.
      return exprs.includes(undefined) ? undefined : (scope.sentenceSays('and') ? all : any)(...exprs);
    }),
  ),
);

/** What follows "must". */
export const infinitive: Parser<Predicate> = either(
  phrase`(be|have been) ${complement}`((inner) => inner),
  phrase`both be ${attribute}`(ofAllAtOnce),
  verb,
);

/** What is stated as a fact: "is not null", "exceeds 8", "<= 8". */
export const finite: Parser<(subject: Group, scope: Scope) => Expr | undefined> = either(
  phrase`(is|are|was|were) also? ${not} ${complement}`(stated),
  phrase`(has|have) ${not} been ${complement}`(stated),
  phrase`(does|do|did) ${not} ${verb}`(stated),
  phrase`${verb}`((inner) => stated(false, inner)),
  (input, start) =>
    /^[=!<>]/.test(input.tokens[start]?.word ?? '')
      ? test(input, start).map(({ value: inner, end }) => ({ value: stated(false, ofEach(inner)), end }))
      : [],
);

function stated(negative: boolean, inner: Predicate): (subject: Group, scope: Scope) => Expr | undefined {
  return (subject, scope) => inner(subject, negative, scope);
}
