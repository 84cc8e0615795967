import { readFileSync } from 'node:fs';
import path from 'node:path';
import { type ApiSymbol, type Ir, type Rule, type Sentence, fullName, passagesOf } from '../model/ir.js';
import { IR_FILE } from '../paths.js';
import { canonical, clauseOf, param, rewrite } from '../rules/expr.js';

// Which checks two versions of the pages give, so that none is dropped in silence.

export interface RuleChange {
  id: string;
  change: 'lost' | 'gained' | 'changed';
  /** The sentence that states it, or for a lost rule the one that did. */
  sentence?: Pick<Sentence, 'text' | 'at'>;
  /** For a lost rule that a page still gives, why it is not checked. */
  reason?: string;
}

const MOST_GAINS_LISTED = 20;

/** What a rule demands, with its parameters by position, since a renamed one is the same one. */
function meaningOf({ when, require }: Rule, { params = [] }: ApiSymbol): string {
  const position = (name: string): string => String(params.findIndex((each) => each.name === name));
  return canonical(
    rewrite(clauseOf({ when, require }), (node) =>
      node.op === 'param' ? param(position(node.name)) : undefined,
    ),
  );
}

function sentenceOf({ sources: [source] }: Rule, symbol: ApiSymbol): RuleChange['sentence'] {
  return passagesOf(symbol)
    .flatMap(({ sentences }) => sentences)
    .find(({ at }) => at.file === source?.file && at.line === source.line && at.column === source.column);
}

/** The changes between two versions of one symbol, either of which may be missing. */
export function ruleChangesOf(
  before: ApiSymbol | undefined,
  after: ApiSymbol | undefined,
  counts: (rule: Rule) => boolean = () => true,
): RuleChange[] {
  const [old = [], now = []] = [before, after].map((symbol) =>
    (symbol?.rules ?? [])
      .filter(counts)
      .flatMap((rule) => (symbol ? [{ id: rule.id, meaning: meaningOf(rule, symbol), rule, symbol }] : [])),
  );
  const unmatched = (these: typeof old, those: typeof old): typeof old =>
    these.filter(({ meaning }) => !those.some((other) => other.meaning === meaning));
  const [gone, come] = [unmatched(old, now), unmatched(now, old)];
  const lost = gone.filter(({ id }) => !come.some((other) => other.id === id));
  return [
    ...lost.map(({ id, rule, symbol }): RuleChange => {
      const standing = after?.rules.find((each) => each.id === id);
      return {
        id,
        change: 'lost',
        sentence: sentenceOf(rule, symbol),
        reason: standing?.retired ?? standing?.unchecked,
      };
    }),
    ...come.map(({ id, rule, symbol }): RuleChange => ({
      id,
      change: gone.some((other) => other.id === id) ? 'changed' : 'gained',
      sentence: sentenceOf(rule, symbol),
    })),
  ];
}

/** The changes against the output that a folder holds. None when it holds none that can be read. */
export function ruleChangesSince(root: string, symbols: ApiSymbol[]): RuleChange[] {
  try {
    const previous = (JSON.parse(readFileSync(path.join(root, IR_FILE), 'utf8')) as Ir).symbols;
    const [before, after] = [previous, symbols].map(
      (list) => new Map(list.map((each) => [fullName(each), each])),
    );
    // Older output does not say which of its rules went unchecked.
    const tellsUnchecked = previous.some(({ rules }) => rules.some(({ unchecked }) => unchecked));
    const counts = (rule: Rule): boolean =>
      rule.origin !== 'guard' && !rule.retired && !(tellsUnchecked && rule.unchecked);
    return [...new Set([...previous, ...symbols].map(fullName))].flatMap((name) =>
      ruleChangesOf(before?.get(name), after?.get(name), counts),
    );
  } catch {
    return [];
  }
}

export function formatRuleChanges(changes: RuleChange[]): string {
  const [lost = [], changed = [], gained = []] = ['lost', 'changed', 'gained'].map((kind) =>
    changes.filter(({ change }) => change === kind),
  );
  const rows = [...lost, ...changed, ...gained.slice(0, MOST_GAINS_LISTED)].flatMap(
    ({ id, change, sentence, reason }) => [
      `  ${change}: ${id}${reason ? ` (${reason})` : ''}`,
      ...(sentence
        ? [
            `      ${change === 'lost' ? 'was ' : ''}${sentence.at.file}:${sentence.at.line}: ${sentence.text}`,
          ]
        : []),
    ],
  );
  const more = gained.length - MOST_GAINS_LISTED;
  return [
    `Rules against the previous output: ${lost.length} lost, ${gained.length} gained, ${changed.length} changed.`,
    ...rows,
    ...(more > 0 ? [`  and ${more} more gained, which docs/rules.md lists.`] : []),
  ].join('\n');
}
