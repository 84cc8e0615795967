// What programs rely on. A line may be added with `npm run accept-api`; taking one away breaks a user.

import { expect, test } from 'vitest';
import { inPackage } from '../../generator/paths.js';
import { read, succeed } from '../support/cli.js';
import { MODULES, publicTypes } from '../support/public-types.js';

const matches = (lines: Iterable<string>, name: string) =>
  expect(`${[...lines].join('\n')}\n`).toMatchFileSnapshot(`${name}.txt`);

test.for(MODULES)('the types of %s', (name) =>
  matches(publicTypes(inPackage('generated', 'entry', `${name}.d.mts`)), name),
);

test('the types of the generator and its DSL', () =>
  matches(publicTypes(inPackage('dist', 'generator-types', 'generator', 'index.d.ts')), 'generator'));

test('the commands and their flags', async () => {
  const help = async (...command: string[]) => (await succeed(...command, '--help')).stdout;
  const commands = [
    ...(await help())
      .split('Commands:')[1]
      .split('\n\n')[0]
      .matchAll(/^ {2}(?!help)(\w+)/gm),
  ].map(([, name]) => name);
  const lines = [];
  for (const command of commands) {
    const text = await help(command);
    lines.push(
      /^Usage: (.*)/.exec(text)[1],
      ...[...text.matchAll(/^ {2}(?:-\w, )?(--\S+(?: <\w+>)?)/gm)].map(([, flag]) => `  ${flag}`),
    );
  }
  await matches(lines, 'cli');
});

test('the ids of rules, of which none may go', async () => {
  const { configureRules } = await import('d3d-bindgen/d3d12');
  const earlier = read(inPackage('test', 'api', 'rule-ids.txt'))
    .trim()
    .split('\n');
  // Any module takes them all. To drop a rule, keep its id with `formerRules`.
  configureRules('throw', earlier);
  const { symbols } = JSON.parse(read(inPackage('generated', 'ir.json')));
  const current = symbols.flatMap(({ rules }) =>
    rules.filter(({ origin }) => origin !== 'guard').map(({ id }) => id),
  );
  await matches(new Set([...earlier, ...current].sort()), 'rule-ids');
});

test('the fields of the IR', () => {
  const fieldsOf = (value: unknown, path: string): string[] => {
    if (Array.isArray(value)) return value.flatMap((element) => fieldsOf(element, `${path}[]`));
    if (typeof value !== 'object' || value === null) return [`${path}: ${typeof value}`];
    const owner = 'op' in value ? `expression ${value.op}` : path;
    const own = Object.entries(value).flatMap(([key, inner]) => fieldsOf(inner, `${owner}.${key}`));
    return 'op' in value ? [`${path}: expression`, ...own] : own;
  };
  return matches(new Set(fieldsOf(JSON.parse(read(inPackage('generated', 'ir.json'))), 'ir').sort()), 'ir');
});
