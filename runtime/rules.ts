import { type Observed, type RuleValues, describe, valuesOf } from './observed.js';

export { type Observed, type RuleValues, dimensionNames, widened } from './observed.js';

export type RuleMode = 'throw' | 'warn' | 'off';

export interface RuleInfo {
  id: string;
  url: string;
  remedy: string;
  /** Set when the call must not reach the driver whatever the mode. */
  guardsMemory?: boolean;
  /** Set for a check that no page states, and that has no mode. */
  isGuard?: boolean;
}

function withRemedy(problem: string, { remedy }: RuleInfo): string {
  return remedy ? `${problem} ${remedy}` : problem;
}

/** A call broke a documented rule, and was stopped before it reached the driver. */
export class PreconditionError extends Error {
  override name = 'PreconditionError';
  /** The rule's id, as `configureRules` takes it. */
  readonly rule: string;
  /** The page that states the rule. */
  readonly url: string;
  /** What to do about it, or nothing where the rule says it all. */
  readonly remedy: string;

  constructor(
    problem: string,
    rule: RuleInfo,
    /** The arguments and properties that the rule looked at. */
    readonly values: RuleValues,
  ) {
    super(`${withRemedy(problem, rule)}\n${rule.url}`);
    this.rule = rule.id;
    this.url = rule.url;
    this.remedy = rule.remedy;
  }
}

const modes = new Map<string, RuleMode>();
const warned = new Set<string>();
let defaultMode: RuleMode = 'throw';
let knownIds = (): string[] => [];

/** The ids that `configureRules` takes: those of every module, loaded or not, and those that are no longer in use. */
export function defineRuleIds(ids: () => string[]): void {
  knownIds = ids;
}

/** The rules of a module by id. The table is made when the first of them is broken. */
export function ruleTable<Id extends string>(
  table: () => Record<Id, Omit<RuleInfo, 'id'>>,
): (id: Id) => RuleInfo {
  let rules: Record<Id, Omit<RuleInfo, 'id'>> | undefined;
  return (id) => ({ id, ...(rules ??= table())[id] });
}

/** Whether a call that has passed is known to break no rule. */
export function allRulesThrow(): boolean {
  return defaultMode === 'throw' && modes.size === 0;
}

/**
 * Sets what a broken rule does in this thread: for the given ids, or for all rules, which also forgets
 * earlier settings by id. Memory-safety checks stay on in every mode.
 */
export function configureRules(mode: RuleMode, ids?: string | readonly string[]): void {
  if (!['throw', 'warn', 'off'].includes(mode)) {
    throw new TypeError(`configureRules: mode must be 'throw', 'warn' or 'off', not ${String(mode)}.`);
  }
  const chosen = ids === undefined ? [] : [ids].flat();
  const known = chosen.length > 0 ? knownIds() : [];
  const unknown = chosen.findIndex((id) => !known.includes(id));
  if (unknown >= 0)
    throw new RangeError(`configureRules: there is no rule with the id ${String(chosen[unknown])}.`);
  if (ids === undefined) {
    defaultMode = mode;
    modes.clear();
  }
  for (const id of chosen) modes.set(id, mode);
  warned.clear();
}

/**
 * Reports a broken rule as its mode says. The `offending` values contradict it, the `consulted` ones bear on it,
 * and those of the `context` are in the error's values but not its message.
 */
export function broken(
  method: string,
  rule: RuleInfo,
  text: string,
  offending: Observed[] = [],
  consulted: Observed[] = [],
  context: Observed[] = [],
): void {
  const mode = rule.isGuard ? 'off' : (modes.get(rule.id) ?? defaultMode);
  if (!rule.guardsMemory && (mode === 'off' || (mode === 'warn' && warned.has(method + rule.id)))) return;
  const [but, given] = [describe(offending), describe(consulted)];
  const problem = `${method}: ${text}${but && `, but ${but}`}${given && ` (${given})`}.`;
  if (mode !== 'throw' && rule.guardsMemory) throw new RangeError(withRemedy(problem, rule));
  const error = new PreconditionError(problem, rule, valuesOf([...context, ...offending, ...consulted]));
  if (mode === 'throw') throw error;
  warned.add(method + rule.id);
  process.emitWarning(error);
}
