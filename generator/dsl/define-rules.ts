import { SELF } from '../rules/expr.js';
import type * as config from './config.js';
import { type Arguments, type Subject, optionalExpr, subject, withOnly } from './define.js';
import type { ConstantName, MethodName, RuleId, SymbolName, TypeName } from './names.js';
import { type Operand, type Term, exprOf, termOf } from './terms.js';

const GUARD_KEYS = ['when', 'require', 'summary', 'remedy'] as const;
const RULE_KEYS = [...GUARD_KEYS, 'cites', 'evidence', 'whileCited', 'guardsMemory'] as const;

/** The sentences of a page that mention all of `mentions`. `a|b` is either, and letter case is ignored. */
export function cite(page: SymbolName, section: string, ...mentions: string[]): config.Citation {
  return { page, section, mentions };
}

export interface GuardBody {
  when?: Operand;
  require: Operand;
  /** The rule in words, where its predicate does not read well. */
  summary?: string;
  /** What the caller can do about it. */
  remedy?: string;
}

export interface RuleBody extends GuardBody {
  cites?: config.Citation | config.Citation[];
  /** Where Windows is seen to hold to the rule, such as a conformance test. It may stand in for `cites`. */
  evidence?: string;
  /** Drops the rule without a word when no page states it any more. */
  whileCited?: boolean;
  /** Switched off, the rule still refuses the call, with a `RangeError`. */
  guardsMemory?: boolean;
}

/** A rule that the grammar cannot extract, or that no page states. Its id is `symbol/name`. */
export function rule<Name extends MethodName | TypeName>(
  symbol: Name,
  name: string,
  describe: (subject: Subject<Name>) => RuleBody,
): config.AuthoredRule {
  const { when, require, cites, ...rest } = withOnly(
    describe(subject()),
    RULE_KEYS,
    `The rule ${symbol}/${name}`,
  );
  if (!cites && !rest.evidence)
    throw new TypeError(
      `The rule ${symbol}/${name} cites no page. Add cites or evidence, or make it a guard.`,
    );
  return {
    kind: 'rule',
    symbol,
    name,
    when: optionalExpr(when),
    require: exprOf(require),
    cites: [cites ?? []].flat(),
    ...rest,
  };
}

/** A check that keeps the driver inside its memory. It throws a `RangeError` and cannot be switched off. */
export function guard<Name extends MethodName | TypeName>(
  symbol: Name,
  name: string,
  describe: (subject: Subject<Name>) => GuardBody,
): config.AuthoredRule {
  const { when, require, ...rest } = withOnly(describe(subject()), GUARD_KEYS, `The guard ${symbol}/${name}`);
  return {
    kind: 'rule',
    symbol,
    name,
    when: optionalExpr(when),
    require: exprOf(require),
    guardsMemory: true,
    ...rest,
  };
}

type IdPattern = RuleId | `${string}*${string}`;

/**
 * Exempts calls from an extracted rule. `resource` is the resource that the rule speaks of, or its
 * description where it is being created. `self` is the object whose method is called, and `args` are
 * the arguments of that method.
 */
export function narrow<Resource extends TypeName, Self extends string, Args = Arguments<never>>(
  id: IdPattern,
  unless: (resource: Term<Resource>, self: Term<Self>, args: Args) => Operand,
  because: string,
): config.Adjustment {
  const exempt = unless(termOf({ op: 'role', name: 'resource' }), termOf(SELF), subject());
  return { kind: 'adjustment', id, unless: exprOf(exempt), because };
}

/** Stops enforcing an extracted rule. It stays in the IR, with the reason. */
export function retire(id: IdPattern, because: string): config.Adjustment {
  return { kind: 'adjustment', id, retire: true, because };
}

/** Gives an extracted rule the advice that its error ends with. */
export function remedy(id: IdPattern, advice: string): config.Adjustment {
  return { kind: 'adjustment', id, remedy: advice };
}

/** Changes to rules that only some versions of a page give. They are not stale where the rule is absent. */
export function wherePresent(...adjustments: config.Adjustment[]): config.Adjustment[] {
  return adjustments.map((adjustment) => ({ ...adjustment, isOptional: true }));
}

/** Accepts a known mistake of a page. The warning that has the words `mentions` becomes a note, which `--strict` allows. */
export function mistake(page: SymbolName, mentions: string, because: string): config.Mistake {
  return { kind: 'mistake', page, mentions, because };
}

export interface Cause {
  /** Another method of the object and its arguments. Its result is the `answer`, or 0 if it fails. */
  asks?: readonly [method: MethodName, ...args: Operand[]];
  /** Without one, the cause is offered as something to check. */
  when?: Operand;
  says: string;
}

/** Causes that are looked for once a method has failed with `code`. Those that apply join the error's message. */
export function explain<Name extends MethodName>(
  method: Name,
  code: ConstantName,
  describe: (args: Arguments<Name>, answer: Term<'number'>) => Cause[],
): config.Explanation[] {
  return describe(subject(), termOf({ op: 'item', name: 'answer' })).map((cause) => {
    const { asks, when = true, says } = withOnly(cause, ['asks', 'when', 'says'], `A cause of ${method}`);
    const [asked, ...args] = asks ?? [];
    return {
      kind: 'explanation',
      method,
      code,
      says,
      when: exprOf(when),
      asks: asked && { method: asked, args: args.map(exprOf) },
    };
  });
}

/** Lists, in the table of rules, a kind of call on which the checks and Windows disagree. */
export function exception(
  symbol: MethodName | TypeName,
  disagreement: Omit<config.Exception, 'kind' | 'symbol'>,
): config.Exception {
  return { kind: 'exception', symbol, ...disagreement };
}

/** Tells `coverage` what became of sentences that are no rule. */
export function account(
  cites: config.Citation,
  status: config.Account['status'],
  because: string,
): config.Account {
  return { kind: 'account', cites, status, because };
}
