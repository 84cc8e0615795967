import { wordsOf } from '../../names.js';
import { type Expr, SELF, all, any, negate } from '../expr.js';
import { assignment, ofKind, usage, usedConstants } from './actions.js';
import type { Value } from './inputs.js';
import { kind } from './objects.js';
import { type Parser, either, optional, phrase, run, saying, series, token } from './parser.js';
import { complement, finite, negatedIf } from './predicates.js';
import { asObject, impliedResource, object, value } from './referents.js';
import { each, pair, spread, subjects } from './subjects.js';
import { isNull } from './tests.js';
import { maker, model, properties } from './traits.js';
import { caller, constantName, copula, isContentWord, not, thisMethod, unknownWords } from './words.js';

// Clauses that state a fact about the call, and the conditions made of them.

/** That one of some constants is used, if the words of the category fit them. */
type Category = (names: string[]) => Expr | undefined;

/** Words for the enum of a constant, when they name no input: "the usage", "the view format". */
export const category: Parser<Category> = either(
  phrase`${optional(saying`(the|its|its specified|the type of|the type of the)`)} ${run((part) => isContentWord(part) || part.word === 'usage', 3)}`(
    (article, tokens, scope) => {
      // On an enum's page, a bare "Layout" is a field of the description that takes the enum.
      if (!article && !scope.ownConstant) return undefined;
      const isInput = tokens.at(-1)?.word !== 'flag' && scope.described(tokens.map(({ word }) => word));
      const naming = tokens.filter(({ text }) => !/^(?:[A-Z]{3}|view|flag)$/.test(text));
      const fits = (name: string): boolean =>
        naming.every(({ word }) => wordsOf(scope.vocabulary.enumOf(name) ?? '').includes(word));
      if (isInput || naming.length === 0) return undefined;
      return (names: string[]) =>
        names.every(fits) ? any(...names.map((name) => scope.uses(name))) : undefined;
    },
  ),
);

export const constantOptions = either(
  phrase`(set to)? either? ${series(constantName, 'or')}`((names) => names),
);

const action = either(assignment, usage);

export const fact: Parser<Expr> = either(
  phrase`${pair} ${finite}`((subject, said, scope) => said(subject, scope)),
  phrase`${subjects} ${finite} ,? and ${finite}`((subject, first, second, scope) => {
    const [one, other] = [first(subject, scope), second(subject, scope)];
    return one && other && subject.values.length === 1 ? all(one, other) : undefined;
  }),
  phrase`${caller} (attempt to|attempts to|try to|tries to)? ${action}`((_you, done) => done(false)),
  phrase`${caller} (do not|does not) ${action}`((_you, done) => done(true)),
  phrase`(using|specifying|used with|combined with|you create a resource with|you create a resource together with) ${usedConstants}`(
    (used) => used,
  ),
  phrase`${usedConstants} ${copula} also? ${not} (set|specified|used|present|enabled)`(
    (used, _is, negative) => negatedIf(negative, used),
  ),
  phrase`${constantName} is (combined|used|specified|set) (with|together with) ${usedConstants}`(
    (name, others, scope) => all(scope.uses(name), others),
  ),
  phrase`either? ${series(constantName, 'or')} ${copula} ${not} (set|specified|included|present|passed) (in|for|to|on|as) ${subjects}`(
    (names, _is, negative, { values, of }, scope) => {
      const holds = values.map((subject) => any(...names.map((name) => scope.carries(subject, name))));
      const isPlain = values.every(({ isObject, type }) => !isObject && !type?.pointers) && of !== 'none';
      return isPlain ? negatedIf(negative, (of === 'some' ? any : all)(...holds)) : undefined;
    },
  ),
  phrase`${category} is ${not} ${constantOptions}`((among, negative, names) => {
    const expr = among(names);
    return expr && negatedIf(negative, expr);
  }),
  phrase`${caller} (use|used|specify|specified|pass|passed) ${properties} to create ${object}`(
    (_you, trait, made) => (made.op === 'role' ? undefined : trait(made)),
  ),
  phrase`${caller} (call|called|use|used) ${maker} to create ${object}`((_you, trait, made) => trait(made)),
  phrase`a resource ${finite}`((said, scope) => said(each(asObject(impliedResource(scope))), scope)),
  phrase`${thisMethod} is (called|used) (on|with|for|in|from) ${ofKind}`((_method, expr) => expr),
  phrase`calling ${thisMethod} (on|with|for) ${ofKind}`((_method, expr) => expr),
  phrase`(creating|you create|called on|it is called on|used with|used on) ${ofKind}`((expr) => expr),
);

export const facts: Parser<Expr> = either(
  phrase`${series(fact, 'and|and if|but')}`((list) => all(...list)),
  phrase`${series(fact, 'or|or if|or when')}`((list) => any(...list)),
);

const shortConstant = token(({ text }, scope) =>
  /^[A-Z\d]{4,}$/.test(text) ? scope.constantEnding(text) : undefined,
);

export const condition: Parser<Expr> = either(
  phrase`(if|when|whenever|while|in the case where|in the case that|in cases where) ${facts}`((expr) => expr),
  phrase`(if|when) ${not} ${complement}`(
    (negative, said, scope) => scope.ownValue && said(each(scope.ownValue), negative, scope),
  ),
  phrase`(unless|except if|except when) ${facts}`(negate),
  phrase`(for|on|with|in|in the case of) ${ofKind}`((expr) => expr),
  phrase`except (for|on|with) ${either(ofKind, usedConstants)}`(negate),
  phrase`(for|with) ${usedConstants}`((used) => used),
  phrase`(for|in|with) the ${model}`((trait, scope) => (scope.isSelf('chain') ? trait(SELF) : undefined)),
  phrase`for ${shortConstant}`((name, scope) => scope.uses(name)),
);

/** A pointer that the bindings supply, or that the page copied from another method. */
const output = token(({ text }, { inputs }) =>
  /^p+[A-Z]/.test(text) && !inputs.named(text) ? null : undefined,
);

/** A condition of which an alternative is not understood. It covers fewer cases, so it must not be negated. */
const partly: Parser<Expr> = either(
  phrase`(if|when) either? ${series(either<Value | null>(value, output), 'or')} (is|are) null`(
    (list, scope) => {
      const values = list.filter((input) => input !== null);
      return values.length > 0 && values.length < list.length
        ? spread({ values, of: 'some' }, isNull, scope)
        : undefined;
    },
  ),
  phrase`(if|when) ${fact} ,? or (if|when)? ${unknownWords}`((expr, rest) => {
    const words = rest.map(({ word }) => word);
    return words.some((word) => /^(?:is|are|has|have)$/.test(word)) && !words.includes('and')
      ? expr
      : undefined;
  }),
);

export const trigger: Parser<Expr> = (input, start) => {
  const whole = condition(input, start);
  return [
    ...whole,
    ...partly(input, start).filter(({ end }) => !whole.some((reading) => reading.end === end)),
  ];
};

/** A heading such as "Buffers", which limits the sentences under it. */
export const headingCondition: Parser<Expr> = phrase`${kind}`(({ trait }, scope) =>
  trait(impliedResource(scope)),
);

/** The first cell of a table's row, which limits the sentences beside it. */
export const rowCondition: Parser<Expr> = either(
  condition,
  facts,
  ofKind,
  phrase`${constantName}`((name, scope) => {
    const own = scope.ownValue;
    return own && !own.isObject && !own.type?.pointers ? scope.carries(own, name) : scope.uses(name);
  }),
);
