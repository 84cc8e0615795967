import { matchesGlob } from '../../runtime/glob.js';
import type { Coverage, CoveredSentence } from './coverage.js';

// The ledger as people read it: totals first, and the sentences that are not enforced sorted by why.

export const GROUPS = {
  unchecked: 'checkable but not checked',
  extracted: 'extracted',
  authored: 'authored',
  type: 'enforced by type',
  overruled: 'overruled',
  uncheckable: 'beyond any binding',
  advisory: 'advisory',
} as const;
export type Group = keyof typeof GROUPS;

function groupOf({ status, because }: CoveredSentence): Group {
  return (
    because ?? (status === 'enforced by type' ? 'type' : status === 'not enforced' ? 'unchecked' : status)
  );
}

export interface LedgerFilter {
  only?: Group[];
  /** A pattern in which `*` stands for anything. An interface stands for its methods too. */
  symbol?: string;
}

export function isWanted(sentence: CoveredSentence, { only, symbol }: LedgerFilter): boolean {
  const isOfSymbol =
    symbol === undefined || [symbol, `${symbol}.*`].some((pattern) => matchesGlob(pattern, sentence.symbol));
  return isOfSymbol && (only?.includes(groupOf(sentence)) ?? true);
}

export function formatCoverage({ sentences }: Coverage, listsSentences = true): string {
  const groups = Object.entries(GROUPS)
    .map(([group, label]) => ({ group, label, members: sentences.filter((each) => groupOf(each) === group) }))
    .filter(({ members }) => members.length > 0);
  const count = (...names: Group[]): number =>
    sentences.filter((each) => names.includes(groupOf(each))).length;
  const checked = count('extracted', 'authored', 'type');
  const rows = groups.flatMap(({ label, members }) => [
    '',
    ...members.map(({ file, line, column, text, rules, reason }) => {
      const detail = rules.join(', ') || reason;
      return `${file}:${line}:${column}: ${label}: ${text}${detail ? `\n    ${detail}` : ''}`;
    }),
  ]);
  return [
    `${sentences.length} normative sentences. Of the ${checked + count('unchecked')} that a binding could check, ${checked} are enforced.`,
    ...groups.map(({ label, members }) => `${String(members.length).padStart(6)} ${label}`),
    ...(listsSentences ? rows : []),
  ].join('\n');
}
