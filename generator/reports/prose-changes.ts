import { distance } from 'fastest-levenshtein';
import { type ApiSymbol, type Sentence, passagesOf } from '../model/ir.js';
import { isNormative } from '../rules/normative.js';
import type { Change } from './diff.js';
import { ruleChangesOf } from './rule-changes.js';

/** The share of its letters that a sentence may change, and still be the same one reworded. */
const MOST_REWORDING = 0.6;

/** The words of a text, without the spacing and punctuation that markup changes. */
export const wordsIn = (text: string): string => (text.toLowerCase().match(/[\p{L}\d_]+/gu) ?? []).join('');

export interface Quote {
  text: string;
  file: string;
  line: number;
}

const quoteOf = (sentence: Pick<Sentence, 'text' | 'at'> | undefined): Quote | undefined =>
  sentence && { text: sentence.text, file: sentence.at.file, line: sentence.at.line };

interface Placed {
  sentence: Sentence;
  /** Its words, with parameters by position. */
  words: string;
  passage: string;
}

function sentencesOf(symbol: ApiSymbol): Placed[] {
  const names = (symbol.params ?? []).map(({ name }) => name);
  const byPosition = (text: string): string =>
    text.replace(/\w+/g, (word) =>
      names.includes(word) && /[A-Z]/.test(word) ? `_${names.indexOf(word)}` : word,
    );
  return passagesOf(symbol).flatMap(({ part, label = '', sentences }) =>
    sentences.map((sentence) => ({
      sentence,
      words: wordsIn(byPosition(sentence.text)),
      passage: `${part} ${byPosition(label)}`,
    })),
  );
}

/** Each sentence that is gone with the new one that is most like it, or the only new one in its place. */
function rewordings(gone: Placed[], come: Placed[]): Map<Sentence, Sentence> {
  const isAlone = (one: Placed, among: Placed[]): boolean =>
    among.filter(({ passage }) => passage === one.passage).length === 1;
  const candidates = gone.flatMap((old) =>
    come.flatMap((now) => {
      const gap = distance(old.words, now.words) / Math.max(old.words.length, now.words.length, 1);
      const tookItsPlace = old.passage === now.passage && isAlone(old, gone) && isAlone(now, come);
      return gap <= MOST_REWORDING || tookItsPlace ? [{ old: old.sentence, now: now.sentence, gap }] : [];
    }),
  );
  const pairs = new Map<Sentence, Sentence>();
  for (const { old, now } of candidates.sort((a, b) => a.gap - b.gap))
    if (!pairs.has(old) && ![...pairs.values()].includes(now)) pairs.set(old, now);
  return pairs;
}

/** The rules and normative sentences that differ between two versions of a page. */
export function proseChanges(before: ApiSymbol, after: ApiSymbol): Omit<Change, 'symbol'>[] {
  const [old, now] = [sentencesOf(before), sentencesOf(after)];
  const missing = (these: Placed[], those: Placed[]): Placed[] =>
    these.filter(
      (one) =>
        !those.some(
          ({ words, sentence }) =>
            words === one.words || wordsIn(sentence.text) === wordsIn(one.sentence.text),
        ),
    );
  const [gone, come] = [missing(old, now), missing(now, old)];
  const pairs = rewordings(gone, come);
  const successors = new Map<unknown, Sentence>(pairs);
  const predecessors = new Map<unknown, Sentence>([...pairs].map(([was, is]) => [is, was]));
  const rules = ruleChangesOf(before, after).map(({ id, change, sentence }): Omit<Change, 'symbol'> => {
    const isLost = change === 'lost';
    // A sentence may stand unchanged, and lose its rule to a new neighbour.
    const other = isLost
      ? (successors.get(sentence) ?? now.find((each) => each.sentence.text === sentence?.text)?.sentence)
      : predecessors.get(sentence);
    return {
      part: 'rule',
      change: isLost ? 'removed' : change === 'gained' ? 'added' : change,
      name: id,
      detail: sentence?.text,
      before: quoteOf(isLost ? sentence : other),
      after: quoteOf(isLost ? other : sentence),
      breaking: true,
    };
  });
  const versions = [
    ...gone.map(({ sentence }) => [sentence, pairs.get(sentence)]),
    ...come
      .filter(({ sentence }) => !predecessors.has(sentence))
      .map(({ sentence }) => [undefined, sentence]),
  ];
  const sentences = versions
    .filter((pair) => pair.some((sentence) => sentence && isNormative(sentence.text)))
    .map(([was, is]): Omit<Change, 'symbol'> => ({
      part: 'sentence',
      change: was && is ? 'changed' : is ? 'added' : 'removed',
      name: (was ?? is)?.text ?? '',
      before: quoteOf(was),
      after: quoteOf(is),
      breaking: false,
    }));
  return [...rules, ...sentences];
}
