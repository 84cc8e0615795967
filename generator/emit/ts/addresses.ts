import type { AddressNode, AddressType, AddressUse } from '../../dsl/config-addresses.js';
import { type Site, siteOfType } from '../../plan/members.js';
import { type EffectPlan, NUMBER, inputType } from '../../plan/plan.js';
import { quote } from '../output.js';
import type { Body } from './body.js';
import type { Steps } from './effects.js';
import { ExpressionWriter } from './expressions.js';
import type { TsFile } from './file.js';

/** The constant that holds the space of an address type, which is declared at its first use in a file. */
function spaceOf(file: TsFile, { type, into, elements, kinds, takesZero }: AddressType): string {
  const members = file.plan.enums.get(kinds ?? '')?.members ?? [];
  const names =
    members.length > 0
      ? [`kinds: { ${members.map(({ name, value }) => `${value}: ${quote(name)}`).join(', ')} }`]
      : [];
  const traits = [
    `into: ${quote(into)}`,
    `elements: ${quote(elements)}`,
    `takesZero: ${takesZero}`,
    ...names,
  ];
  const declaration = `const ${type}_SPACE = ${file.call('addressSpace', quote(type), `{ ${traits.join(', ')} }`)};`;
  if (!file.statements.includes(declaration)) file.statements.push(declaration);
  return `${type}_SPACE`;
}

export function exposing(
  { file, method, expressions }: Body,
  effect: EffectPlan & { kind: 'exposes' },
): Steps {
  const { returns } = method;
  const field =
    typeof returns === 'object' && 'name' in returns
      ? file.plan.structs.get(returns.name)?.fields[0]
      : undefined;
  const extent = (['length', 'stride', 'ofKind', 'weakly'] as const).flatMap((key) => {
    const expr = effect[key];
    return expr
      ? [
          `${key === 'ofKind' ? 'kind' : key}: ${key === 'weakly' ? expressions.write(expr) : expressions.number(expr)}`,
        ]
      : [];
  });
  const space = effect.space ? spaceOf(file, effect.space) : '';
  return {
    after: [`${space}.expose(self, result${field ? `.${field.name}` : ''}, { ${extent.join(', ')} });`],
  };
}

/** Where a value is: its code, its name in messages, and the method or struct whose slot it fills. */
interface Position {
  code: string;
  name: string;
  site: Site;
  owner: string;
  depth: number;
}

function demandOf(
  { file, members, local }: Body,
  { length, kind, alignment }: AddressUse,
  at: Position,
): string[] {
  const site = { ...at.site, items: { index: NUMBER } };
  const writer = new ExpressionWriter(file, members, site, local, at.owner);
  const entries = Object.entries({ length, kind, alignment }).flatMap(([key, expr]) => {
    if (!expr) return [];
    const isList = members.typeOf(expr, site).kind === 'array';
    return [`${key}: ${isList ? `${writer.write(expr)}?.[index]` : writer.number(expr)}`];
  });
  return entries.length > 0 ? [`{ ${entries.join(', ')} }`] : [];
}

function following(body: Body, node: AddressNode, at: Position): string[] {
  const { code, name, depth } = at;
  if (node.nullable) return [`if (${code}) {`, ...following(body, { ...node, nullable: false }, at), '}'];
  if (node.kind === 'struct') {
    const site = siteOfType({ kind: 'struct', name: node.name });
    return Object.entries(node.fields).flatMap(([field, inner]) =>
      following(body, inner, {
        code: `${code}.${field}`,
        name: `${name}.${field}`,
        site,
        owner: code,
        depth,
      }),
    );
  }
  if (node.kind === 'array') {
    const [index, element] = ['index', 'element'].map((word) => (depth > 0 ? `${word}${depth + 1}` : word));
    const inner = { ...at, code: element ?? '', name: `${name}[\${${index}}]`, depth: depth + 1 };
    return [
      `for (const [${index}, ${element}] of ${code}.entries()) {`,
      ...following(body, node.element, inner),
      '}',
    ];
  }
  const address = node.field ? `${code}.${node.field}` : code;
  const args = [
    spaceOf(body.file, node.space),
    address,
    depth > 0 ? `\`${name}\`` : quote(name),
    ...demandOf(body, node.demand, at),
  ];
  return [`addresses.${node.demand.use}(${args.join(', ')});`];
}

function usesOf(node: AddressNode): AddressUse['use'][] {
  if (node.kind === 'address') return [node.demand.use];
  return (node.kind === 'array' ? [node.element] : Object.values(node.fields)).flatMap(usesOf);
}

/** `isRecorded` is set for a command of a list. */
export function followingAll(body: Body, nodes: Record<string, AddressNode>, isRecorded: boolean): Steps {
  const { file, method, local, site } = body;
  const uses = Object.values(nodes).flatMap(usesOf);
  const objects = method.params
    .filter((param) => inputType(param)?.kind === 'object')
    .map(({ name }) => local(name));
  return {
    before: [
      `const addresses = new ${file.runtime('Addresses')}(method, self);`,
      ...Object.entries(nodes).flatMap(([name, node]) =>
        following(body, node, { code: local(name), name, site, owner: 'self', depth: 0 }),
      ),
      ...(uses.includes('copies') ? ['addresses.requireCopyable();'] : []),
    ],
    after: [
      ...(uses.includes('fills') ? [`addresses.noteWritten([${objects.join(', ')}]);`] : []),
      ...(isRecorded ? ['addresses.keepIn(recording);'] : []),
    ],
  };
}
