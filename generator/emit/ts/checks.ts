import { type Members, siteOfMethod, siteOfType } from '../../plan/members.js';
import {
  type MethodPlan,
  type Plan,
  type StructPlan,
  type ValueType,
  checkExprs,
  elementOf,
  inModule,
  inputType,
} from '../../plan/plan.js';
import { nodesOf } from '../../rules/expr.js';
import { quote } from '../output.js';
import { CheckWriter } from './check-writer.js';
import { TsFile, moduleOf } from './file.js';
import { argumentName, paramName } from './identifiers.js';
import { printFunction } from './print.js';
import { tsType } from './value-types.js';

function hasChecks(type: ValueType | undefined, plan: Plan): boolean {
  const element = type && elementOf(type);
  const struct = element?.kind === 'struct' ? plan.structs.get(element.name) : undefined;
  return (
    struct !== undefined &&
    (struct.checks.length > 0 || struct.fields.some((each) => hasChecks(each.type, plan)))
  );
}

function structChecksOf(plan: Plan, struct: string): string {
  return `${moduleOf(plan, struct)}/checks/structs`;
}

/** The statement that checks the structs inside a value, which is at `key` of `place`. */
function checkInside(
  file: TsFile,
  type: ValueType,
  value: string,
  [place, key]: [string, string],
  mayLack = type.nullable,
  index = 'index',
): string {
  const guard = mayLack ? `if (${value}) ` : '';
  if (type.kind === 'array') {
    const inner = checkInside(
      file,
      type.element,
      `${value}[${index}]!`,
      [`new ${file.runtime('Path')}(${place}, ${key})`, index],
      false,
      `${index}Inside`,
    );
    return `${guard}for (let ${index} = 0; ${index} < ${value}.length; ${index}++) ${inner}`;
  }
  const name = 'name' in type ? type.name : '';
  return `${guard}${file.import(`check${name}`, structChecksOf(file.plan, name))}(method, ${place}, ${key}, ${value});`;
}

function checkFunction(
  name: string,
  parameters: { name: string; type: string }[],
  statements: string[],
): string {
  return printFunction({
    name,
    parameters: [{ name: 'method', type: 'string' }, ...parameters],
    returnType: 'void',
    statements,
  });
}

/** The parameters, and `this`, that a method's check function takes. Nothing when it has none. */
export function checkedArguments(method: MethodPlan, plan: Plan): string[] | undefined {
  const structs = method.params.filter((each) => hasChecks(inputType(each), plan)).map(({ name }) => name);
  if (structs.length + method.checks.length === 0) return undefined;
  const read = method.checks
    .flatMap(checkExprs)
    .flatMap(nodesOf)
    .flatMap((node) => (node.op === 'param' ? [node.name] : node.op === 'self' ? ['this'] : []));
  return ['this', ...method.params.map(({ name }) => name)].filter(
    (name) => structs.includes(name) || read.includes(name),
  );
}

export function checksFileOf({ symbol, module }: MethodPlan): string {
  return `${module}/checks/${symbol.interface ?? 'functions'}`;
}

function methodCheck(file: TsFile, method: MethodPlan, names: string[], members: Members): string {
  const site = siteOfMethod(method);
  const typeOf = (name: string): ValueType =>
    (name === 'this' ? site.self : site.params[name]) ?? { kind: 'bytes' };
  const ofStructs = names
    .filter((each) => each !== 'this' && hasChecks(typeOf(each), file.plan))
    .map((each) => checkInside(file, typeOf(each), paramName(each), ['method', quote(each)]));
  return checkFunction(
    `check${method.symbol.name}`,
    names.map((each) => ({ name: argumentName(each), type: tsType(file, typeOf(each), 'checked') })),
    [...ofStructs, ...new CheckWriter(file, members, site, method.checks).statements],
  );
}

function structCheck(file: TsFile, struct: StructPlan, members: Members): string {
  const type = { kind: 'struct', name: struct.name } as const;
  const inner = struct.fields
    .filter((each) => hasChecks(each.type, file.plan))
    .map((each) =>
      checkInside(
        file,
        each.type,
        `self.${each.name}`,
        [`new ${file.runtime('Path')}(place, key)`, quote(each.name)],
        each.type.nullable ?? each.field.union !== undefined,
      ),
    );
  const parameters = [
    { name: 'place', type: file.runtimeType('Place') },
    { name: 'key', type: file.runtimeType('Key') },
    { name: 'self', type: tsType(file, type, 'checked') },
  ];
  return checkFunction(`check${struct.name}`, parameters, [
    ...inner,
    ...new CheckWriter(file, members, siteOfType(type), struct.checks).statements,
  ]);
}

/** One file of checks for each interface of a module, one for its functions, and one for its structs. */
export function checkFiles(module: string, plan: Plan, members: Members): TsFile[] {
  const files = new Map<string, TsFile>();
  const fileNamed = (name: string): TsFile =>
    files.get(name) ?? (files.set(name, new TsFile(name, plan)).get(name) as TsFile);
  for (const method of inModule(plan.methods, module)) {
    const names = checkedArguments(method, plan);
    const file = names && fileNamed(checksFileOf(method));
    if (names) file?.statements.push(methodCheck(file, method, names, members));
  }
  for (const struct of inModule(plan.structs, module)) {
    if (!struct.isInput || !hasChecks({ kind: 'struct', name: struct.name }, plan)) continue;
    const file = fileNamed(structChecksOf(plan, struct.name));
    file.statements.push(structCheck(file, struct, members));
  }
  return [...files.values()];
}
