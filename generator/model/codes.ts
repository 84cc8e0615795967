import { groupBy } from '../collections.js';
import type { ReturnCode, Sentence } from './ir.js';

const CODE = /^(?:[SE]_[A-Z_]+|WAIT_[A-Z]+|\w*(?:_ERROR|ERR|_STATUS)_\w+|\w+_OK)$/;

export function isStatusName(name: string): boolean {
  return CODE.test(name);
}

const STATES_A_RESULT = /\b(?:returns?|returned|fails?|failed)\b/i;

/** The words around a code that say when it comes. */
function conditionOf(code: string, { text, items }: Sentence): string | undefined {
  const start = text.indexOf(code);
  const after = text.slice(start + code.length).split(/;|, or (?=[A-Z]+_)/)[0] ?? '';
  const leading =
    /^(?:For example, )?(?:If|When) (.*?),(?= (?:then |so )?(?:[\w:]+ ){0,3}(?:returns|will|fails|is|[A-Z]+_))/i;
  const condition =
    /^(?: is (?:also )?returned)?,? (?:if|when) (.*)/.exec(after)?.[1] ??
    leading.exec(text.slice(0, start + code.length))?.[1] ??
    (start === 0 ? /^\s*[-–—:]\s*(.*)/.exec(after)?.[1] : undefined) ??
    (start === 0 && items?.length ? items.join(' Or: ') : undefined) ??
    /^ indicates that (.*)/.exec(after)?.[1];
  return condition?.replace(/\.$/, '');
}

function codesIn(sentence: Sentence, next: Sentence | undefined): ReturnCode[] {
  return sentence.symbols.filter(isStatusName).map((name) => {
    // In a table, the cell after the code holds its condition.
    const cell = sentence.text === name && next?.row === name ? next : undefined;
    const condition = cell
      ? ((cell.symbols.includes(name) ? conditionOf(name, cell) : undefined) ?? cell.text.replace(/\.$/, ''))
      : conditionOf(name, sentence);
    return { name, condition, at: sentence.at };
  });
}

/** The codes that a page documents, in its Return value section and in its remarks. */
export function readCodes(returns: Sentence[], remarks: Sentence[], method: string): ReturnCode[] {
  const isAboutThisMethod = ({ text, row, symbols }: Sentence): boolean =>
    text === row ||
    (STATES_A_RESULT.test(text) && symbols.every((name) => !name.includes('.') || name.endsWith(method)));
  const found = [
    ...returns.flatMap((sentence, index) => codesIn(sentence, returns[index + 1])),
    ...remarks.flatMap((sentence, index) =>
      isAboutThisMethod(sentence) ? codesIn(sentence, remarks[index + 1]) : [],
    ),
  ];
  return [...groupBy(found, ({ name }) => name).values()].map(
    (mentions) => mentions.find(({ condition }) => condition) ?? mentions[0],
  );
}
