import { groupBy } from '../../collections.js';
import type { Site } from '../../plan/members.js';
import { NUMBER } from '../../plan/plan.js';
import { nodesOf } from '../../rules/expr.js';
import { quote } from '../output.js';
import type { Body } from './body.js';
import { ExpressionWriter } from './expressions.js';
import { Observer } from './observed.js';
import { tsType } from './value-types.js';

/** The code of a method's error, with the causes that can be found for it. They are looked for in a function of their own. */
export function explained(body: Body, error: string): string {
  const { file, method, members, local } = body;
  const { explanations = [], symbol } = method;
  if (explanations.length === 0) return error;
  const site: Site = { ...body.site, items: { answer: NUMBER } };
  const expressions = new ExpressionWriter(file, members, site, local);
  const nodes = explanations.flatMap(({ when, asks }) => [when, ...(asks?.args ?? [])]).flatMap(nodesOf);
  const reads = (name: string): boolean =>
    nodes.some((node) => (node.op === 'self' ? 'self' : node.op === 'param' && node.name) === name);
  const parameters = [
    ...(explanations.some(({ asks }) => asks)
      ? [{ name: 'object', given: 'this', type: symbol.interface }]
      : []),
    ...Object.entries({ self: site.self, ...site.params }).flatMap(([name, type]) => {
      const variable = name === 'self' ? name : local(name);
      return type && reads(name)
        ? [{ name: variable, given: variable, type: tsType(file, type, 'checked') }]
        : [];
    }),
  ];
  const question = ({ asks }: (typeof explanations)[number]): string => {
    if (!asks) return '';
    const asked = `object.${asks.method}`;
    // A checked enum is a plain number, which the public signature does not take.
    const args = asks.args.map(
      (arg, index) => `(${expressions.write(arg)}) as Parameters<typeof ${asked}>[${index}]`,
    );
    return `${asked}(${args.join(', ')})`;
  };
  const blocks = [...groupBy(explanations, (each) => `${each.code} ${question(each)}`).values()].map(
    (group) => {
      const [first] = group;
      const tests = group.map(({ when, says, asks }) => {
        const observer = new Observer(file, members, site, expressions);
        const values = [...(asks?.args ?? []), when].flatMap((expr) => [
          ...observer.compared(expr),
          ...observer.consulted(expr),
        ]);
        const shown = values.filter((value) => !value.startsWith('["answer"'));
        const add = `${file.call('addCause', 'error', quote(says), shown.length > 0 ? [`[${shown.join(', ')}]`] : [])};`;
        return when.op === 'value' ? add : `if (${expressions.write(when)}) ${add}`;
      });
      const asking = first.asks
        ? [`const answer = ${file.call('answerOrZero', `() => ${question(first)}`)};`]
        : [];
      return `if (error.hresult === ${file.constant(first.code)}) {\n${[...asking, ...tests].join('\n')}\n}`;
    },
  );
  const name = `explain${symbol.name}`;
  const errorType = file.runtimeType('HResultError');
  const declared = [`error: ${errorType}`, ...parameters.map((each) => `${each.name}: ${each.type}`)];
  const code = `function ${name}(${declared.join(', ')}): ${errorType} {\n${blocks.join('\n')}\nreturn error;\n}`;
  if (!file.statements.includes(code)) file.statements.push(code);
  return `${name}(${[error, ...parameters.map(({ given }) => given)].join(', ')})`;
}
