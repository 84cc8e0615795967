import type { FactArgument } from '../../dsl/config.js';
import { groupBy, sortedBy } from '../../collections.js';
import { crossingOf } from '../../plan/hot-paths.js';
import { type Members, siteOfType } from '../../plan/members.js';
import {
  type DerivedPlan,
  type MethodPlan,
  type Plan,
  type StructPlan,
  checkedRules,
  elementOf,
  inputType,
  isOutput,
} from '../../plan/plan.js';
import { quote } from '../output.js';
import { ExpressionWriter, derivedName } from './expressions.js';
import { TsFile, homeOf } from './file.js';
import { flatName, paramName } from './identifiers.js';
import { readerOf, tsType } from './value-types.js';

// The files that wrappers look things up in.

/** A type by way of its file, since the table's own constant has taken its name. */
function imported(file: TsFile, name: string): string {
  return `import(${quote(file.specifier(homeOf(file.plan, name)))}).${name}`;
}

function structReader(file: TsFile, { name, fields, unions }: StructPlan): string {
  const readers = fields
    .filter(({ isCount }) => !isCount)
    .map((each) => `${each.name}: ${readerOf(file, each.type)}`);
  const unionOptions = unions.map(({ members, tag }) => {
    const cases = Object.entries(tag?.cases ?? {}).map(
      ([member, constant]) => `[${file.constant(constant)}]: ${quote(member)}`,
    );
    return `{ members: ${JSON.stringify(members)}${tag ? `, tag: { field: ${quote(tag.field)}, cases: { ${cases.join(', ')} } }` : ''} }`;
  });
  const counted = groupBy(
    fields.filter(({ countedBy }) => countedBy),
    ({ countedBy = '' }) => countedBy,
  );
  const sameLength = [...counted.values()]
    .filter(({ length }) => length > 1)
    .map((group) => group.map((each) => each.name));
  const options = [
    unions.length > 0 && `unions: [${unionOptions.join(', ')}]`,
    sameLength.length > 0 && `sameLength: ${JSON.stringify(sameLength)}`,
  ].filter(Boolean);
  const args = [
    quote(name),
    `{\n${readers.join(', ')} }`,
    ...(options.length > 0 ? [`{ ${options.join(', ')} }`] : []),
  ];
  return `export const ${name} = new ${file.runtime('StructReader')}<${imported(file, name)}>(${args.join(', ')});\n`;
}

/** A reader for each type. Each stands after those that it uses. */
export function typesFile(plan: Plan, members: Members): TsFile {
  const file = new TsFile('types', plan);
  file.statements.push(`export * from ${quote(file.specifier('../../runtime/primitives'))};\n`);
  for (const { name, base } of sortedBy(plan.interfaces.values(), (each) =>
    members.lineage(each.name).reverse().join(' '),
  )) {
    // Under the class's own name, the bundler would rename the class, and stack traces would show that.
    const local = file.member('types', name);
    const args = [quote(name), ...(base ? [file.member('types', base)] : [])];
    file.statements.push(
      `const ${local} = new ${file.runtime('InterfaceType')}<${imported(file, name)}>(${args.join(', ')});`,
      `export { ${local} as ${name} };`,
    );
  }
  for (const { name, flags, members: constants } of sortedBy(plan.enums.values(), (each) => each.name)) {
    const values = constants.map((member) => file.constant(member.name)).join(', ');
    file.statements.push(
      `\nexport const ${name} = new ${file.runtime(flags ? 'FlagsReader' : 'EnumReader')}(${quote(name)}, { ${values} });`,
    );
  }
  const done = new Set<string>();
  const addStruct = (struct: StructPlan | undefined): void => {
    if (!struct?.isInput || done.has(struct.name)) return;
    done.add(struct.name);
    for (const { type } of struct.fields)
      addStruct(plan.structs.get((elementOf(type) as { name?: string }).name ?? ''));
    file.statements.push(`\n${structReader(file, struct)}`);
  };
  sortedBy(plan.structs.values(), ({ name }) => name).forEach(addStruct);
  return file;
}

function argumentCode(file: TsFile, value: FactArgument): string {
  if (typeof value === 'number') return String(value);
  if (typeof value === 'string')
    return file.plan.interfaces.has(value) ? `${file.member('types', value)}.class` : file.constant(value);
  const fields = Object.entries(value).map(([name, field]) => `${name}: ${argumentCode(file, field)}`);
  return `{ ${fields.join(', ')} }`;
}

function askingCode(file: TsFile, fact: DerivedPlan, members: Members): string {
  const attempts = (fact.sources ?? []).map(({ method, args, pick, shaped }) => {
    const values = args.map((value) => argumentCode(file, value));
    const answer = `object.${method.symbol.name}(${values.join(', ')})${pick ? `.${pick}` : ''}`;
    const shape = shaped && members.find({ kind: 'struct', name: shaped }, 'shape')?.derived;
    const value = shape
      ? `${derivedName(shape)}(${answer})`
      : fact.type.kind === 'object'
        ? `${file.runtime('keptBy')}(self, ${answer})`
        : answer;
    return `${file.runtime('ask')}(self, ${file.member('types', method.symbol.interface ?? '')}, (object) => ${value})`;
  });
  const asked = attempts.join(' ?? ');
  if (!fact.optional) return asked;
  const zero =
    fact.type.kind === 'struct'
      ? `${file.runtime('zeroed')}<${tsType(file, fact.type, 'checked')}>()`
      : fact.type.kind === 'object'
        ? 'null'
        : '0';
  return `${file.runtime('unlessRefused')}(() => ${asked}) ?? ${zero}`;
}

export function factsFile(plan: Plan, members: Members): TsFile {
  const file = new TsFile('facts', plan);
  for (const derived of plan.derived) {
    const { owner, name, value } = derived;
    const type = tsType(file, derived.type, 'checked');
    const code = value
      ? new ExpressionWriter(file, members, siteOfType(owner), paramName).write(value)
      : askingCode(file, derived, members);
    file.statements.push(
      owner.kind === 'object'
        ? `export const ${derivedName(derived)} = new ${file.runtime('Fact')}<${type}>(${quote(name)}, (self) => ${code});\n`
        : `export function ${derivedName(derived)}(self: ${tsType(file, owner, 'checked')}): ${type} {\nreturn ${code};\n}\n`,
    );
  }
  for (const fact of plan.derived.filter(({ name, type }) => name === 'device' && type.kind === 'object')) {
    file.statements.push(`${file.member('types', fact.owner.name)}.traits.device = ${derivedName(fact)};`);
  }
  for (const { reason, codes } of plan.removals) {
    const device = file.member('types', reason.symbol.interface ?? '');
    const reasonOf = `(device) => ${file.runtime('ask')}(device, ${device}, (object) => object.${reason.symbol.name}()) ?? 0`;
    file.statements.push(
      `${device}.traits.removal = { codes: [${codes.map((code) => file.constant(code)).join(', ')}], reasonOf: ${reasonOf} };`,
    );
  }
  return file;
}

export function rulesFile(plan: Plan): TsFile {
  const file = new TsFile('rules', plan);
  const entries = sortedBy(checkedRules(plan), ({ id }) => id).map(
    ({ id, url, remedy = '', guardsMemory, origin }) => {
      const marks = `${guardsMemory ? ', guardsMemory: true' : ''}${origin === 'guard' ? ', isGuard: true' : ''}`;
      return `${quote(id)}: {\nurl: ${quote(url)}, remedy: ${quote(remedy)}${marks} }`;
    },
  );
  file.statements.push(`export const rules = ${file.runtime('defineRules')}({\n${entries.join(',\n')} });`);
  return file;
}

export function statusesFile(plan: Plan): TsFile {
  const file = new TsFile('statuses', plan);
  const names = [...plan.constants.values()]
    .filter(({ isStatus }) => isStatus)
    .map(({ name }) => file.constant(name));
  file.statements.push(`${file.runtime('defineStatuses')}({ ${names.join(', ')} });`);
  return file;
}

function nativeSignatures(file: TsFile, method: MethodPlan): string[] {
  const params = crossingOf(method).passed.map((param) => {
    const type = inputType(param);
    const crossing =
      type?.kind === 'object'
        ? `number${type.nullable ? ' | null' : ''}`
        : type && tsType(file, type, 'checked');
    return `${paramName(param.name)}: ${crossing ?? { count: 'number', interfaceId: 'string' }[param.role.kind as string] ?? 'unknown'}`;
  });
  const name = flatName(method.name);
  if (method.releases) return [];
  if (method.acquires)
    return [
      `${name}(${params.join(', ')}): void;`,
      `${name}AndCopy(${[...params, `host: ${file.runtimeType('View')}`].join(', ')}): void;`,
    ];
  const args = [...(method.symbol.interface ? ['self: number'] : []), ...params];
  const { returns } = method;
  const results = [
    ...(returns === 'nothing' ? [] : [returns === 'status' ? 'number' : tsType(file, returns, 'raw')]),
    ...method.params
      .filter(isOutput)
      .map(({ role }) => ('type' in role ? tsType(file, role.type, 'raw') : 'object')),
  ];
  return [
    `${name}(${args.join(', ')}): ${results.length > 1 ? `[${results.join(', ')}]` : (results[0] ?? 'void')};`,
  ];
}

/** The generated functions of the addon, as TypeScript sees them. */
export function addonFile(plan: Plan): TsFile {
  const file = new TsFile('addon', plan);
  const signatures = sortedBy(plan.methods.values(), ({ name }) => name).flatMap((method) =>
    nativeSignatures(file, method),
  );
  file.statements.push(
    `export interface Native {\n${signatures.join('\n')}\n}\n`,
    `export const native = ${file.runtime('addon')} as unknown as () => Native;`,
  );
  return file;
}
