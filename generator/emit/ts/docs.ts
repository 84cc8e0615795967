import type { ApiSymbol, Sentence } from '../../model/ir.js';
import type { Check } from '../../plan/plan.js';
import type { Docs } from './print.js';

const WIDTH = 100;
const SENTENCES_SHOWN = 3;

/** Text from a page must not end the comment or start a tag. */
function inert(text: string): string {
  return text
    .replace(/\*(?=\/)|\/(?=\*)/g, '$&\\')
    .replaceAll('@', '\\@')
    .replace(/[\s\u0085]+/g, ' ');
}

function wrap(text: string): string {
  return text.replace(new RegExp(`(.{1,${WIDTH}})(?: |$)`, 'g'), '$1\n').trimEnd();
}

export function summaryOf(sentences: Sentence[]): string {
  const prose = sentences.filter(({ note, leadIns, row }) => !note && !leadIns && row === undefined);
  return prose
    .slice(0, SENTENCES_SHOWN)
    .map(({ text }) => text)
    .join(' ');
}

/** A JSDoc comment. Each tag is its name and its text. */
export function doc(description: string, tags: [name: string, text: string][] = []): Docs {
  const body = [
    wrap(inert(description)),
    ...tags.map(([name, text]) => wrap(`@${name} ${inert(text)}`)),
  ].filter(Boolean);
  return body.length > 0 ? [{ description: body.join('\n') }] : [];
}

export function ruleTags(checks: Check[]): [string, string][] {
  return checks.map(({ rule, text }) => {
    const exception = rule.narrowed ? ` Exception: ${rule.narrowed}` : '';
    return [
      'throws',
      rule.origin === 'guard' ? `RangeError: ${text}.` : `PreconditionError ${rule.id}: ${text}.${exception}`,
    ];
  });
}

export function symbolDoc(symbol: ApiSymbol | undefined, tags: [string, string][] = []): Docs {
  return symbol ? doc(summaryOf(symbol.description), [...tags, ['see', symbol.url]]) : [];
}
