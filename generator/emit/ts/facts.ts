import type { DebugLog, FactArgument } from '../../dsl/config.js';
import { type Members, siteOfType } from '../../plan/members.js';
import { type DerivedPlan, type MethodPlan, type Plan, inModule, visibleParams } from '../../plan/plan.js';
import { quote } from '../output.js';
import { ExpressionWriter, derivedName } from './expressions.js';
import { TsFile, moduleOf } from './file.js';
import { paramName } from './identifiers.js';
import { tsType } from './value-types.js';

// What the runtime can find out about the objects and structs of a module.

/** The facts by which the runtime itself follows one object to another. */
const LINKS = ['device', 'resource'];

function typeOf(file: TsFile, { symbol }: MethodPlan): string {
  return file.member('types', symbol.interface ?? '');
}

/** A call of the generated method, whatever has been patched since. */
function privateCall(file: TsFile, method: MethodPlan, on: string, ...args: string[]): string {
  return `${typeOf(file, method)}.borrow(${on}).${method.symbol.name}(${args.join(', ')})`;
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
      ? `${file.member('facts', derivedName(shape), shape.owner.name)}(${answer})`
      : fact.type.kind === 'object'
        ? file.call('keptBy', 'self', answer)
        : answer;
    return file.call('ask', 'self', typeOf(file, method), `(object) => ${value}`);
  });
  const asked = attempts.join(' ?? ');
  if (!fact.optional) return asked;
  const zero =
    fact.type.kind === 'struct'
      ? `${file.runtime('zeroed')}<${tsType(file, fact.type, 'checked')}>()`
      : fact.type.kind === 'object'
        ? 'null'
        : '0';
  return `${file.call('unlessRefused', `() => ${asked}`)} ?? ${zero}`;
}

function declarationOf(file: TsFile, derived: DerivedPlan, members: Members): string {
  const { owner, name, value } = derived;
  const type = tsType(file, derived.type, 'checked');
  const code = value
    ? new ExpressionWriter(file, members, siteOfType(owner), paramName).write(value)
    : askingCode(file, derived, members);
  return owner.kind === 'object'
    ? `export const ${derivedName(derived)} = new ${file.runtime('Fact')}<${type}>(${quote(name)}, (self) => ${code});`
    : `export function ${derivedName(derived)}(self: ${tsType(file, owner, 'checked')}): ${type} {\nreturn ${code};\n}`;
}

function timelineOf(file: TsFile, { create, signal, reached }: Plan['timelines'][number]): string {
  const zeros = visibleParams(create).map(({ role }) =>
    role.kind === 'interfaceId' ? `${typeOf(file, reached)}.class` : '0',
  );
  return `{
createFence: (queue) => ${file.call('keptBy', 'queue', privateCall(file, create, 'queue.device!', ...zeros))},
signal: (queue, fence, value) => ${privateCall(file, signal, 'queue', `${typeOf(file, reached)}.borrow(fence)`, 'value')},
reached: (fence) => ${privateCall(file, reached, 'fence')},
}`;
}

function debugMessagesOf(file: TsFile, { total, length, message, text }: DebugLog): string {
  const call = (method: string, args = ''): string => `queue.${method.split('.')[1]}(${args})`;
  const log = `{ total: Number(${call(total)}), length: Number(${call(length)}), textAt: (index) => ${call(message, 'index')}.${text} }`;
  const queue = file.member('types', message.split('.')[0] ?? '');
  const asked = file.call('ask', 'device', queue, `(queue) => ${file.call('newMessages', 'device', log)}`);
  return `(device) => ${file.call('unlessRefused', `() => ${asked}`)}`;
}

/** Each as the interface, the name of the trait, and its code, which is written only for the module's own. */
function traitsOf(file: TsFile, members: Members): [owner: string, name: string, code: () => string][] {
  const { derived, removals, timelines, withheld, interfaces } = file.plan;
  type Trait = ReturnType<typeof traitsOf>[number];
  return [
    ...derived
      .filter(
        ({ name, type, owner }) => LINKS.includes(name) && type.kind === 'object' && owner.kind === 'object',
      )
      .map((fact): Trait => [fact.owner.name, fact.name, () => derivedName(fact)]),
    ...removals.map(({ reason, codes }): Trait => [
      reason.symbol.interface ?? '',
      'removal',
      () =>
        `{ codes: [${codes.map((code) => file.constant(code)).join(', ')}], reasonOf: (device) => ${file.call('ask', 'device', typeOf(file, reason), `(object) => object.${reason.symbol.name}()`)} ?? 0 }`,
    ]),
    ...timelines.map((each): Trait => [
      each.signal.symbol.interface ?? '',
      'timeline',
      () => timelineOf(file, each),
    ]),
    ...file.plan.debugLogs.map((log): Trait => [
      log.device,
      'debugMessages',
      () => debugMessagesOf(file, log),
    ]),
    ...withheld.map(({ type, when, reason }): Trait => {
      const writer = new ExpressionWriter(
        file,
        members,
        siteOfType({ kind: 'object', name: type }),
        paramName,
      );
      return [type, 'withheld', () => `(self) => (${writer.write(when)}) ? ${quote(reason)} : null`];
    }),
    ...inModule(interfaces, file.module).flatMap(({ name, contents }): Trait[] =>
      contents ? [[name, 'contents', () => `(blob) => ${privateCall(file, contents, 'blob')}`]] : [],
    ),
  ];
}

export function factsFile(module: string, plan: Plan, members: Members): TsFile {
  const file = new TsFile(`${module}/facts`, plan);
  const isOwn = (name: string): boolean => moduleOf(plan, name) === module;
  file.statements.push(
    ...plan.derived
      .filter(({ owner }) => isOwn(owner.name))
      .map((each) => declarationOf(file, each, members)),
    ...traitsOf(file, members)
      .filter(([owner]) => isOwn(owner))
      .map(([owner, name, code]) => `${file.member('types', owner)}.traits.${name} = ${code()};`),
  );
  return file;
}
