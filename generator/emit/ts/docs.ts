import { groupBy, listed, unique } from '../../collections.js';
import type { ApiSymbol, Sentence } from '../../model/ir.js';
import type { Check } from '../../plan/plan.js';

const WIDTH = 100;
const SENTENCES_SHOWN = 3;
const CREATED_WITH = 'a resource created with ';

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

/** The text of a JSDoc comment. Each tag is its name and its text. */
export function doc(description: string, tags: [name: string, text: string][] = []): string {
  return [wrap(inert(description)), ...tags.map(([name, text]) => wrap(`@${name} ${inert(text)}`))]
    .filter(Boolean)
    .join('\n');
}

/** Rules that start alike, as those of one constant do, make one line. */
function ruleLines(checks: Check[]): string[] {
  const parts = checks.map(({ rule, text }) => {
    const [, start = '', demand = text] = /^(.*? needs )(.*)$/.exec(text) ?? [];
    return { start, demand, isNarrowed: rule.narrowed !== undefined };
  });
  return [...groupBy(parts, ({ start, demand }) => start || demand).values()].flatMap((group) => {
    const [{ start }] = group;
    const demands = unique(
      group.map(({ demand, isNarrowed }) => `${demand}${isNarrowed ? ' (with exceptions)' : ''}`),
    );
    if (start.startsWith('the call')) return demands.map((demand) => `needs ${demand}`);
    const made = demands.filter((demand) => demand.startsWith(CREATED_WITH) && !/ or |\(/.test(demand));
    const flags = made.map((demand) => demand.slice(CREATED_WITH.length));
    const creation = flags.length > 0 ? [`${CREATED_WITH}${listed(flags, 'and')}`] : [];
    return `${start}${[...creation, ...demands.filter((demand) => !made.includes(demand))].join('; ')}`;
  });
}

export function ruleTags(checks: Check[]): [string, string][] {
  const guards = checks.filter(({ rule }) => rule.origin === 'guard');
  const rules = checks.filter(({ rule }) => rule.origin !== 'guard');
  return [
    ...ruleLines(rules).map((line): [string, string] => ['throws', `PreconditionError ${line}`]),
    ...ruleLines(guards).map((line): [string, string] => ['throws', `RangeError ${line}`]),
  ];
}

/** One tag for each class of error, with its causes as a list. */
function throwsTags(causes: string[]): string[] {
  return [...groupBy(causes, (cause) => cause.split(' ')[0] ?? '')].map(([error, group]) => {
    const items = group.map((cause) => inert(cause.slice(error.length + 1)).replace(/\.$/, ''));
    return items.length === 1
      ? wrap(`@throws ${error}${/^\w+:/.test(items.join()) ? '' : ':'} ${items.join()}.`)
      : [`@throws ${error}:`, ...items.map((item) => wrap(`- ${item}`).replaceAll('\n', '\n  '))].join('\n');
  });
}

export function symbolDoc(symbol: ApiSymbol | undefined, tags: [string, string][] = []): string {
  if (!symbol) return '';
  const others = tags.filter(([name]) => name !== 'throws');
  const causes = tags.filter(([name]) => name === 'throws').map(([, text]) => text);
  return [doc(summaryOf(symbol.description), others), ...throwsTags(causes), `@see ${inert(symbol.url)}`]
    .filter(Boolean)
    .join('\n');
}
