import { groupBy } from '../collections.js';
import type { Diagnostics, Position } from '../diagnostics.js';
import { type InputOptions, loadPlan } from '../load-plan.js';
import { type ApiSymbol, type Passage, type Rule, type Sentence, fullName, passagesOf } from '../model/ir.js';
import { citedSentences } from '../plan/citations.js';
import { checksOf } from '../plan/plan.js';
import type { Planned } from '../plan/make-plan.js';
import type { Sources } from '../plan/value-types.js';
import { isAdvice, isNormative } from '../rules/normative.js';
import { isCheckable } from './checkable.js';
import { type LedgerFilter, isWanted } from './ledger.js';

const STATUSES = ['extracted', 'authored', 'enforced by type', 'advisory', 'not enforced'] as const;
export type SentenceStatus = (typeof STATUSES)[number];

export interface CoveredSentence extends Position {
  symbol: string;
  text: string;
  status: SentenceStatus;
  /** Why it is not enforced: it could be and is not, the bindings hold it to be wrong, or no binding could. */
  because?: 'unchecked' | 'overruled' | 'uncheckable';
  /** The rules that enforce it. */
  rules: string[];
  /** Why it is no rule, where that is known. */
  reason?: string;
}

export interface Coverage {
  version: 1;
  sentences: CoveredSentence[];
  totals: Record<SentenceStatus, number>;
}

type Verdict = Pick<CoveredSentence, 'status' | 'because' | 'rules' | 'reason'>;

const keyOf = ({ file, line, column }: Position): string => `${file}:${line}:${column}`;

function byDefault(sentence: Sentence, passage: Passage, symbol: ApiSymbol): Verdict {
  const { text } = sentence;
  if (isAdvice(text)) return { status: 'advisory', rules: [] };
  const param = symbol.params?.find(({ name }) => passage.part === 'slot' && name === passage.label);
  if (
    param &&
    (param.direction === 'out' || !param.optional) &&
    /\b(?:not|can't|cannot) be null\b/i.test(text)
  ) {
    return { status: 'enforced by type', rules: [], reason: 'The wrapper never passes null here.' };
  }
  return {
    status: 'not enforced',
    because: isCheckable(sentence, passage, symbol) ? 'unchecked' : 'uncheckable',
    rules: [],
  };
}

function verdictOfRules(rules: Rule[], enforced: Set<Rule>, { unchecked }: Planned): Verdict | undefined {
  const active = rules.filter((rule) => enforced.has(rule));
  if (active.length > 0)
    return {
      status: active.some(({ origin }) => origin === 'extracted') ? 'extracted' : 'authored',
      rules: active.map(({ id }) => id),
    };
  const [first] = rules;
  if (!first) return undefined;
  const fate = unchecked.get(first.id);
  if (fate?.byType) return { status: 'enforced by type', rules: [], reason: 'No argument can break it.' };
  return {
    status: 'not enforced',
    because: first.retired ? 'overruled' : 'unchecked',
    rules: [],
    reason:
      first.retired ?? `It was understood as ${first.id}, but ${first.unchecked ?? 'its site is not bound'}.`,
  };
}

function coverageOf({ config, library }: Sources, planned: Planned, filter: LedgerFilter): Coverage {
  const { plan, symbols } = planned;
  const enforced = new Set(checksOf(plan).map(({ rule }) => rule));
  const stated = groupBy(
    symbols.flatMap(({ rules }) => rules.flatMap((rule) => rule.sources.map((at) => ({ rule, at })))),
    ({ at }) => keyOf(at),
  );
  const accounts = new Map(
    config.all('account').flatMap(({ cites, status, because }) =>
      citedSentences(cites, library).map(
        ({ at }) =>
          [
            keyOf(at),
            {
              status,
              because: status === 'not enforced' ? 'overruled' : undefined,
              rules: [],
              reason: because,
            },
          ] as const,
      ),
    ),
  );
  const sentences = symbols.flatMap((symbol) =>
    passagesOf(symbol).flatMap((passage) =>
      passage.sentences.flatMap((sentence): CoveredSentence[] => {
        const { text, at } = sentence;
        const rules = stated.get(keyOf(at))?.map(({ rule }) => rule) ?? [];
        if (!isNormative(text) && !rules.some(({ origin }) => origin === 'extracted')) return [];
        const ruled = verdictOfRules(rules, enforced, planned);
        const accounted = accounts.get(keyOf(at));
        const verdict =
          (ruled?.rules.length ? ruled : accounted && { ...accounted, rules: [] }) ??
          ruled ??
          byDefault(sentence, passage, symbol);
        return [{ ...at, symbol: fullName(symbol), text, ...verdict }].filter((each) =>
          isWanted(each, filter),
        );
      }),
    ),
  );
  const totals = Object.fromEntries(
    STATUSES.map((status) => [status, sentences.filter((each) => each.status === status).length]),
  );
  return { version: 1, sentences, totals: totals as Coverage['totals'] };
}

/** Every normative sentence of the bound pages, and what enforces it. Nothing after an error. */
export async function coverage(
  options: InputOptions & LedgerFilter,
  diagnostics: Diagnostics,
): Promise<Coverage | undefined> {
  const { sources, planned } = await loadPlan(options, diagnostics);
  return diagnostics.failed ? undefined : coverageOf(sources, planned, options);
}
