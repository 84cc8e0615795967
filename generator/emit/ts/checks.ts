import { type FunctionDeclarationStructure, StructureKind } from 'ts-morph';
import { namesIn, targetExprs } from '../../plan/hot-paths.js';
import { type Members, siteOfMethod, siteOfType } from '../../plan/members.js';
import {
  type MethodPlan,
  type Plan,
  type StructPlan,
  type ValueType,
  checkExprs,
  elementOf,
  inputType,
} from '../../plan/plan.js';
import { quote } from '../output.js';
import { CheckWriter } from './check-writer.js';
import { TsFile } from './file.js';
import { argumentName, paramName } from './identifiers.js';
import { targetSteps } from './targets.js';
import { tsType } from './value-types.js';

const STRUCT_CHECKS = 'checks/structs';

function hasChecks(type: ValueType | undefined, plan: Plan): boolean {
  const element = type && elementOf(type);
  const struct = element?.kind === 'struct' ? plan.structs.get(element.name) : undefined;
  return (
    struct !== undefined &&
    (struct.checks.length > 0 || struct.fields.some((each) => hasChecks(each.type, plan)))
  );
}

/** The statement that checks the structs inside a value. `name` is the code for its name in messages. */
function checkInside(
  file: TsFile,
  type: ValueType,
  value: string,
  name: string,
  mayLack = type.nullable,
): string {
  if (type.kind === 'array') {
    const inner = checkInside(
      file,
      type.element,
      'element',
      `\`\${${name}}[\${index}]\``.replace(/\$\{"(\w+)"\}/, '$1'),
    );
    return `${value}${mayLack ? '?' : ''}.forEach((element, index) => { ${inner} });`;
  }
  const check = file.import(`check${'name' in type ? type.name : ''}`, STRUCT_CHECKS);
  return `${mayLack ? `if (${value}) ` : ''}${check}(method, ${name}, ${value});`;
}

function checkFunction(
  name: string,
  parameters: { name: string; type: string }[],
  statements: string[],
): FunctionDeclarationStructure {
  return {
    kind: StructureKind.Function,
    name,
    isExported: true,
    parameters: [{ name: 'method', type: 'string' }, ...parameters],
    returnType: 'void',
    statements,
  };
}

/** The parameters, and `this`, that a method's check function takes. Nothing when it has none. */
export function checkedArguments(method: MethodPlan, plan: Plan): string[] | undefined {
  const structs = method.params.filter((each) => hasChecks(inputType(each), plan)).map(({ name }) => name);
  const exprs = [
    ...method.checks.flatMap(checkExprs),
    ...(method.acquires ? targetExprs(method, method.acquires) : []),
  ];
  if (structs.length + exprs.length === 0) return undefined;
  const names = [...structs, ...namesIn(exprs)];
  return ['this', ...method.params.map(({ name }) => name)].filter((name) => names.includes(name));
}

export function checksFileOf({ symbol, module }: MethodPlan): string {
  return `checks/${symbol.interface ?? module}`;
}

function methodChecks(
  file: TsFile,
  method: MethodPlan,
  names: string[],
  members: Members,
): FunctionDeclarationStructure[] {
  const site = siteOfMethod(method);
  const typeOf = (name: string): ValueType =>
    (name === 'this' ? site.self : site.params[name]) ?? { kind: 'bytes' };
  const functionOf = (name: string, taken: string[], statements: string[]): FunctionDeclarationStructure =>
    checkFunction(
      name,
      taken.map((each) => ({ name: argumentName(each), type: tsType(file, typeOf(each), 'checked') })),
      statements,
    );
  const name = `check${method.symbol.name}`;
  const ofStructs = names
    .filter((each) => each !== 'this' && hasChecks(typeOf(each), file.plan))
    .map((each) => checkInside(file, typeOf(each), paramName(each), quote(each)));
  if (!method.acquires)
    return [
      functionOf(name, names, [
        ...ofStructs,
        ...new CheckWriter(file, members, site, method.checks).statements,
      ]),
    ];

  const { maker, finding } = targetSteps({ file, members, method, mapping: method.acquires }, names);
  const returnType = file.runtimeType('Target');
  return [
    { ...functionOf(maker.name, maker.takes, maker.statements), returnType, isExported: false },
    { ...functionOf(name, names, [...ofStructs, ...finding]), returnType },
  ];
}

function structCheck(file: TsFile, struct: StructPlan, members: Members): FunctionDeclarationStructure {
  const type = { kind: 'struct', name: struct.name } as const;
  const inner = struct.fields
    .filter((each) => hasChecks(each.type, file.plan))
    .map((each) =>
      checkInside(
        file,
        each.type,
        `self.${each.name}`,
        `\`\${name}.${each.name}\``,
        each.type.nullable ?? each.field.union !== undefined,
      ),
    );
  const parameters = [
    { name: 'name', type: 'string' },
    { name: 'self', type: tsType(file, type, 'checked') },
  ];
  return checkFunction(`check${struct.name}`, parameters, [
    ...inner,
    ...new CheckWriter(file, members, siteOfType(type), struct.checks).statements,
  ]);
}

/** One file of checks for each interface, one for each module's functions, and one for structs. */
export function checkFiles(plan: Plan, members: Members): TsFile[] {
  const files = new Map<string, TsFile>();
  const fileNamed = (name: string): TsFile =>
    files.get(name) ?? (files.set(name, new TsFile(name, plan)).get(name) as TsFile);
  for (const method of plan.methods.values()) {
    const names = checkedArguments(method, plan);
    const file = names && fileNamed(checksFileOf(method));
    if (names) file?.statements.push(...methodChecks(file, method, names, members));
  }
  for (const struct of plan.structs.values()) {
    if (!struct.isInput || !hasChecks({ kind: 'struct', name: struct.name }, plan)) continue;
    const file = fileNamed(STRUCT_CHECKS);
    file.statements.push(structCheck(file, struct, members));
  }
  return [...files.values()];
}
