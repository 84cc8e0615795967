import { sortedBy, unique } from '../collections.js';
import type { Headers } from '../headers/headers.js';
import { type Members, SHAPE_FIELDS, siteOfMethod } from '../plan/members.js';
import type { ValueType } from '../plan/plan.js';
import type { Planned } from '../plan/make-plan.js';
import { baseType } from './cpp/spelling.js';
import { lines, quote } from './output.js';

/** The names that the DSL's types know. Each maps to the names and types of its parts, if it has any. */
export interface Catalogue {
  Methods: Record<string, Record<string, string>>;
  Members: Record<string, Record<string, string>>;
  Constants: string[];
  Symbols: string[];
  RuleIds: string[];
}

function typeName(type: ValueType): string {
  if (type.kind === 'array') return `${typeName(type.element)}[]`;
  if (type.kind === 'struct' || type.kind === 'object') return type.name;
  return type.kind === 'shape'
    ? 'Shape'
    : type.kind === 'primitive' && type.primitive === 'bool'
      ? 'boolean'
      : 'number';
}

function membersOf(type: ValueType & { name: string }, members: Members): [string, Record<string, string>] {
  return [
    type.name,
    Object.fromEntries(members.of(type).map((member) => [member.name, typeName(member.type)])),
  ];
}

export function catalogueOf({ plan, members, symbols }: Planned, headers: Headers): Catalogue {
  const methods = [...plan.methods.values()].map((method): [string, Record<string, string>] => {
    const { self, params } = siteOfMethod(method);
    const all = method.params.map(({ name, cType, role }) => [
      name,
      params[name] && role.kind !== 'memory' ? typeName(params[name]) : baseType(cType),
    ]);
    return [
      method.name,
      Object.fromEntries([...(self ? [['self', typeName(self)]] : []), ...all]) as Record<string, string>,
    ];
  });
  const types = [
    ...[...plan.interfaces.keys()].map((name) => ({ kind: 'object', name }) as const),
    ...[...plan.structs.keys()].map((name) => ({ kind: 'struct', name }) as const),
    ...plan.derived.flatMap(({ type }) => (type.kind === 'struct' && type.variants ? [type] : [])),
  ];
  return {
    Methods: Object.fromEntries(methods),
    Members: {
      ...Object.fromEntries(types.map((type) => membersOf(type, members))),
      Shape: Object.fromEntries(SHAPE_FIELDS.map((name) => [name, 'number'])),
      Shaped: { shape: 'Shape' },
    },
    Constants: unique([
      ...plan.constants.keys(),
      ...[...plan.enums.values()].flatMap((each) => each.members.map(({ name }) => name)),
    ]),
    Symbols: headers.symbolNames(),
    RuleIds: symbols.flatMap(({ rules }) =>
      rules.filter(({ origin }) => origin === 'extracted').map(({ id }) => id),
    ),
  };
}

function objectType(parts: Record<string, string>): string {
  const members = Object.entries(parts).map(([part, type]) => `${part}: '${type}'`);
  return members.length > 0 ? `{ ${members.join('; ')} }` : 'object';
}

function interfaceOf(name: string, entries: Catalogue[keyof Catalogue]): string {
  const body = Array.isArray(entries)
    ? entries.map((key) => [key, 'true'])
    : Object.entries(entries).map(([key, parts]) => [key, objectType(parts)]);
  return lines(
    `export interface ${name} {`,
    sortedBy(body, ([key = '']) => key).map(
      ([key = '', type]) => `  ${quote(key).replaceAll('"', "'")}: ${type};`,
    ),
    '}',
  );
}

/**
 * The names as types. A package of its own adds them to those of the generator's DSL, for the editor of
 * whoever writes its configuration.
 */
export function emitNames(catalogue: Catalogue, banner: string[], standalone: boolean): string {
  const interfaces = Object.entries(catalogue).map(([name, entries]: [string, Catalogue[keyof Catalogue]]) =>
    interfaceOf(name, entries),
  );
  const augmentation = [
    "declare module 'd3d-bindgen' {",
    '  interface Extensions {',
    '    names: Names;',
    '  }',
    '}',
  ];
  const names = lines(
    'export interface Names {',
    Object.keys(catalogue).map((name) => `  ${name}: ${name};`),
    '}',
  );
  return `${[`// ${banner[0]}`, ...(standalone ? [`import 'd3d-bindgen';\n\n${lines(augmentation)}`] : []), names, ...interfaces].join('\n\n')}\n`;
}
