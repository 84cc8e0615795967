import { type Expr, all, any, nodesOf, rewrite } from '../expr.js';
import { namedValue } from './named.js';
import { kind } from './objects.js';
import { type Parser, either, phrase, series } from './parser.js';
import { negatedIf } from './predicates.js';
import { describedBy, object, side } from './referents.js';
import type { Scope } from './scope.js';
import { type Group, each, spread, subjects } from './subjects.js';
import { properties } from './traits.js';
import { type Test, denied, test } from './values.js';
import { constantName, contentWords, methodVerb, starredConstants, thisMethod } from './words.js';

// What the caller does: "set X to 0", "call this method on a bundle".

/** That the action is done, or with `negative`, that it is not. */
export type Action = (negative: boolean) => Expr;

const doing =
  (expr: Expr): Action =>
  (negative) =>
    negatedIf(negative, expr);

export const usedConstants: Parser<Expr> = either(
  phrase`both? ${series(constantName, 'and')}`((names, scope) =>
    all(...names.map((name) => scope.uses(name))),
  ),
  phrase`either? ${series(constantName, 'or|nor')}`((names, scope) =>
    any(...names.map((name) => scope.uses(name))),
  ),
  phrase`${starredConstants}`((names, scope) => any(...names.map((name) => scope.uses(name)))),
);

/** To pass a flag is to include it, whatever else is passed. */
function asPassed(inner: Test): Test {
  return (subject, scope) => {
    const expr = inner(subject, scope);
    return (
      expr &&
      rewrite(expr, (node) => {
        const options = node.op === 'oneOf' ? node.args.slice(1) : [];
        const flags = options.flatMap((option) =>
          option.op === 'constant' && scope.isFlagOf(subject, option.name) && !option.name.endsWith('_NONE')
            ? [scope.carries(subject, option.name)]
            : [],
        );
        return flags.length > 0 && flags.length === options.length ? any(...flags) : undefined;
      })
    );
  };
}

function assigned(group: Group, inner: Test, scope: Scope): Action | undefined {
  const [done, undone] = [inner, denied(inner)].map((said) => spread(group, said, scope));
  if (!done || !undone) return undefined;
  return group.of === 'each' ? (negative) => (negative ? undone : done) : doing(done);
}

/** Not to do several things at once leaves each of them open. */
function together(actions: Action[]): Action {
  return actions.length === 1 && actions[0]
    ? actions[0]
    : doing(all(...actions.map((action) => action(false))));
}

export const setting = either(phrase`${subjects} (to|as)? ${test}`(assigned));
/** "A Count of 0", "a Count value of 0". */
export const valued = either(
  phrase`a ${namedValue} value? (of|that is)? ${test}`((named, inner, scope) =>
    assigned(each(named), inner, scope),
  ),
  phrase`a ${contentWords} of ${test}`((words, inner, scope) => {
    const named = scope.inputs.named(words) ? undefined : describedBy(words.split(' '), scope);
    return named && named === scope.ownValue ? assigned(each(named), inner, scope) : undefined;
  }),
  phrase`a ${test} ${namedValue} (pointer|value|parameter)?`((inner, named, scope) =>
    assigned(each(named), inner, scope),
  ),
);
const passing = either(
  valued,
  phrase`${test} (to|for|in|as|into) ${subjects}`((inner, group, scope) =>
    assigned(group, asPassed(inner), scope),
  ),
);

/** Giving a value to an argument. */
export const assignment: Parser<Action> = either(
  phrase`(set|sets|setting|specify|specifies|specifying|initialize) ${series(setting, 'and')}`(together),
  phrase`(pass|passes|passing|specify|specifies|specifying|use|uses|using|supply|provide|set|include) ${series(passing, 'and')}`(
    together,
  ),
  phrase`set to ${test}`((inner, scope) => scope.ownValue && assigned(each(scope.ownValue), inner, scope)),
  phrase`(pass|passing|specify|specifying) ${test}`((inner, scope) => {
    const action = scope.ownValue && assigned(each(scope.ownValue), inner, scope);
    // A constant may belong in another argument, which the next reading finds.
    const isConstant = action && nodesOf(action(false)).some(({ op }) => op === 'constant');
    return isConstant ? undefined : action;
  }),
  phrase`(use|uses|using|specify|specifies|specifying|set|sets|setting|pass|passes|passing) ${usedConstants}`(
    doing,
  ),
  phrase`(combine|combines|combining) ${constantName} (with|and) ${usedConstants}`((name, others, scope) =>
    doing(all(scope.uses(name), others)),
  ),
  phrase`(create|creates|creating) ${object} (with|using|by using) ${properties}`((made, trait) =>
    doing(trait(made)),
  ),
);

export const ofKind = either(phrase`${kind}`(({ trait, subject }) => trait(subject)));

export const sides: Parser<Expr[]> = either(
  phrase`(either|both)? ${series(
    phrase`(a|the)? ${side}`((which) => which),
    'or|and|nor',
  )}`((list) => list),
);

/** Making the call on, or with, a kind of object. That you "must" do so does not say that you may do nothing else. */
export const usage: Parser<Action> = either(
  phrase`(call|calls|calling|use|uses|using) ${thisMethod} (on|with|for|in|from|inside|within) ${ofKind}`(
    (_method, expr) => doing(expr),
  ),
  phrase`(call|use) ${thisMethod} to ${contentWords} ${ofKind}`((_method, verb, expr) =>
    verb.includes(' ') ? undefined : doing(expr),
  ),
  phrase`(pass|passing) ${ofKind} to ${thisMethod}`(doing),
  phrase`${methodVerb} ${ofKind}`((_verb, expr) => doing(expr)),
  phrase`(call|calls|calling) ${thisMethod} with ${series(either(setting, passing), 'and')}`(
    (_method, list) => together(list),
  ),
  phrase`(use|uses|using|pass|specify) ${kind} as ${sides}`(({ trait }, list) =>
    doing(any(...list.map(trait))),
  ),
  phrase`(bind|pass|specify|set) ${kind} (here|to this parameter|for this parameter)?`(({ trait }, scope) =>
    scope.ownValue?.isObject ? doing(trait(scope.ownValue.expr)) : undefined,
  ),
);
