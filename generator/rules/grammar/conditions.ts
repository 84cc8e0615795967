import { type Expr, all, any, negate } from '../expr.js';
import { impliedResource, kind, object, state } from './objects.js';
import { type Parser, either, optional, phrase, series, token } from './parser.js';
import { constantName, test, value } from './values.js';

/** The method that the page describes. */
export const thisMethod = either(
  phrase`(this method|this function|this api|the method|the api)`(() => true),
  phrase`the? ${token(({ text }, scope) => text.split('::').at(-1) === scope.symbol.name || undefined)} (method|function)?`(
    () => true,
  ),
);

export const not = phrase`${optional(phrase`not`(() => true))}`((found) => found !== null);

export function negatedIf(negative: boolean, expr: Expr): Expr {
  return negative ? negate(expr) : expr;
}

export const usedConstants: Parser<Expr> = either(
  phrase`both? ${series(constantName, 'and')}`((names, scope) =>
    all(...names.map((name) => scope.uses(name))),
  ),
  phrase`either? ${series(constantName, 'or')}`((names, scope) =>
    any(...names.map((name) => scope.uses(name))),
  ),
);

const ofKind = phrase`${kind}`(({ trait, subject }) => trait(subject));

const fact: Parser<Expr> = either(
  phrase`${value} (is|==|equals) ${not} ${test}`((subject, negative, inner, scope) => {
    const expr = inner(subject, scope);
    return expr && negatedIf(negative, expr);
  }),
  phrase`${value} != ${test}`((subject, inner, scope) => {
    const expr = inner(subject, scope);
    return expr && negate(expr);
  }),
  phrase`you set ${value} to ${test}`((subject, inner, scope) => inner(subject, scope)),
  phrase`you (pass|specify) ${test} (to|for|in|as) ${value}`((inner, subject, scope) =>
    inner(subject, scope),
  ),
  phrase`${value} (specifies|includes|contains|has) ${constantName} set?`((subject, name, scope) =>
    scope.carries(subject, name),
  ),
  phrase`(you use|you specify|you set|you pass|using|specifying) ${usedConstants}`((used) => used),
  phrase`(you create a resource with|you create a resource together with) ${usedConstants}`((used) => used),
  phrase`${usedConstants} (is|are) ${not} (set|specified|used)`(negatedAfter),
  phrase`the (usage|usage flag|bind flag) is ${not} ${usedConstants}`(negatedIf),
  phrase`${object} (is|was) ${not} ${state}`((subject, negative, trait) =>
    negatedIf(negative, trait(subject)),
  ),
  phrase`(you call|calling|you use) ${thisMethod} (on|with|for) ${ofKind}`((_method, expr) => expr),
  phrase`${thisMethod} is (called|used) (on|with|for) ${ofKind}`((_method, expr) => expr),
  phrase`(creating|you create|called on) ${ofKind}`((expr) => expr),
);

function negatedAfter(expr: Expr, negative: boolean): Expr {
  return negatedIf(negative, expr);
}

export const facts: Parser<Expr> = either(
  phrase`${series(fact, 'and')}`((list) => all(...list)),
  phrase`${series(fact, 'or')}`((list) => any(...list)),
);

const shortConstant = token(({ text }, scope) =>
  /^[A-Z\d]{4,}$/.test(text) ? scope.constantEnding(text) : undefined,
);

export const condition: Parser<Expr> = either(
  phrase`(if|when|whenever) ${facts}`((expr) => expr),
  phrase`unless ${facts}`(negate),
  phrase`(for|on|with) ${ofKind}`((expr) => expr),
  phrase`(for|with) ${usedConstants}`((used) => used),
  phrase`for ${shortConstant}`((name, scope) => scope.uses(name)),
);

/** A heading such as "Buffers", which limits the sentences under it. */
export const headingCondition: Parser<Expr> = phrase`${kind}`(({ trait }, scope) =>
  trait(impliedResource(scope)),
);
