import { sortedBy } from '../collections.js';
import { type Rule, fullName } from '../model/ir.js';
import { checkedRules } from '../plan/plan.js';
import type { Planned } from '../plan/make-plan.js';
import { lines } from './output.js';

function cell(text: string): string {
  return text.replace(/[|<`\\]/g, '\\$&');
}

/** The reference of all rules. */
export function emitRulesDoc({ plan, symbols, config }: Planned, banner: string[]): string {
  const sites = [...plan.methods.values(), ...plan.structs.values()].filter(
    ({ checks }) => checks.length > 0,
  );
  const enforced = checkedRules(plan);
  const count = (origin: string): number => enforced.filter((rule) => rule.origin === origin).length;
  const changed = symbols
    .flatMap(({ rules }) => rules)
    .filter(({ narrowed, retired }) => narrowed ?? retired);
  const evidence = new Map(config.all('rule').map((rule) => [`${rule.symbol}/${rule.name}`, rule.evidence]));
  const originOf = ({ id, origin, url }: Rule): string =>
    [`[${origin}](${url})`, evidence.get(id)].filter(Boolean).join(', from ');
  const sections = sortedBy(sites, ({ symbol }) => fullName(symbol)).map(({ name, checks }) =>
    lines(
      `## ${name}\n`,
      '| Rule | Origin | Id |\n| --- | --- | --- |',
      checks.map(
        ({ rule, text }) =>
          `| ${cell(text)} | ${originOf(rule)} | ${rule.origin === 'guard' ? '' : `\`${rule.id}\``} |`,
      ),
    ),
  );
  const blocks = [
    `<!-- ${banner[0]} -->`,
    '# Rules',
    `The bindings check ${count('extracted')} rules extracted from the pages, ${count('authored')} authored in the DSL, and ${count('guard')} guards.
A broken rule throws \`PreconditionError\` before the driver is called. A guard protects memory: it throws
\`RangeError\` and is always on. A rule of a struct holds wherever the struct is passed.`,
    `\`configureRules(mode)\` sets all rules of the thread to \`'throw'\`, \`'warn'\` or \`'off'\`, and
\`configureRules(mode, id)\` sets one or an array of them. \`'warn'\` emits one process warning for each rule and method.
A rule that also protects memory still refuses the call when it is off, with a \`RangeError\`.`,
    '## Where a page is stricter than Direct3D',
    lines(
      '| Id | Change | Reason |\n| --- | --- | --- |',
      sortedBy(changed, ({ id }) => id).map(
        ({ id, narrowed, retired }) =>
          `| \`${id}\` | ${retired ? 'retired' : 'narrowed'} | ${cell(retired ?? narrowed ?? '')} |`,
      ),
    ),
    '## Where the checks differ from Windows',
    `Apart from these, the checks are meant to refuse no call that Windows carries out, and a call that Windows rejects or
drops is meant to end in an error, theirs or the driver's. What Windows does is taken from its pages and from conformance
tests that were validated on it.`,
    lines(
      '| Symbol | Call | The checks | Reason |\n| --- | --- | --- | --- |',
      sortedBy(config.all('exception'), ({ symbol }) => symbol).map(
        ({ symbol, call, is, because }) =>
          `| \`${symbol}\` | ${cell(call)} | ${is === 'refused' ? 'refuse it' : 'let it pass'} | ${cell(because)} |`,
      ),
    ),
    ...sections,
  ];
  return `${blocks.join('\n\n')}\n`;
}
