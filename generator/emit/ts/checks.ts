import { type FunctionDeclarationStructure, StructureKind } from 'ts-morph';
import { uniqueBy } from '../../collections.js';
import { type Members, type Site, siteOfMethod, siteOfType } from '../../project/members.js';
import {
  type Check,
  type MethodPlan,
  type Project,
  type StructPlan,
  type ValueType,
  elementOf,
  inputType,
} from '../../project/plan.js';
import { spokenPath } from '../../project/wording.js';
import {
  type Expr,
  all,
  argsOf,
  canonical,
  field,
  leavesOf,
  negate,
  nodesOf,
  pathOf,
} from '../../rules/expr.js';
import { quote } from '../output.js';
import { ExpressionWriter } from './expressions.js';
import { TsFile } from './file.js';
import { paramName } from './identifiers.js';
import { sharedFacts } from './shared-facts.js';
import { tsType } from './value-types.js';

const STRUCT_CHECKS = 'checks/structs';
/** What is worth showing of a shape that did not fit. */
const SHOWN_OF_SHAPE = ['width', 'height', 'format'];

function hasChecks(type: ValueType | undefined, project: Project): boolean {
  const element = type && elementOf(type);
  const struct = element?.kind === 'struct' ? project.structs.get(element.name) : undefined;
  return (
    struct !== undefined &&
    (struct.checks.length > 0 || struct.fields.some((each) => hasChecks(each.type, project)))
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

/** The values of an expression that a message can show, as `Observed` tuples. */
function observed(
  expr: Expr | undefined,
  site: Site,
  members: Members,
  writer: ExpressionWriter,
  file: TsFile,
  seen: Set<string>,
): string[] {
  // What stands behind a choice or in a loop may not exist when the message is made.
  const reachable = (node: Expr): Expr[] => {
    if (pathOf(node))
      return members.typeOf(node, site).kind === 'shape'
        ? SHOWN_OF_SHAPE.map((name) => field(node, name))
        : [node];
    return node.op === 'every' || node.op === 'choose' ? [] : argsOf(node).flatMap(reachable);
  };
  return uniqueBy(expr ? reachable(expr) : [], canonical).flatMap((leaf) => {
    const type = members.typeOf(leaf, site);
    if ((type.kind !== 'primitive' && type.kind !== 'enum') || seen.has(canonical(leaf)) || type.nullable)
      return [];
    seen.add(canonical(leaf));
    const [argument, property] = spokenPath(leaf);
    const subject =
      argument !== 'this' ? quote(argument) : site.self?.kind === 'struct' ? 'name' : quote('the object');
    return [
      `[${subject}, ${quote(property)}, ${writer.write(leaf)}${type.kind === 'enum' ? `, ${file.member('types', type.name)}` : ''}]`,
    ];
  });
}

function checkStatements(file: TsFile, checks: Check[], site: Site, members: Members): string[] {
  const writer = new ExpressionWriter(file, members, site, paramName);
  const breaks = ({ when, require }: Check): Expr => all(when, negate(require));
  const constants = sharedFacts(checks.map(breaks), site, members).map(({ name, expr }) =>
    writer.keep(name, expr),
  );
  const tests = checks.map((check) => {
    const { rule, when, require, text } = check;
    const seen = new Set<string>();
    const lists = [require, when].map(
      (expr) => `[${observed(expr, site, members, writer, file, seen).join(', ')}]`,
    );
    const details = lists
      .join(', ')
      .replace(/(?:, \[\])$/, '')
      .replace(/^\[\]$/, '');
    const info = `${file.import('rules', 'rules')}[${quote(rule.id)}]`;
    return `if (${writer.write(breaks(check))}) {\n${file.runtime('broken')}(${['method', info, quote(text), details].filter(Boolean).join(', ')});\n}`;
  });
  return [...constants, ...tests];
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

/** The parameters, and `self`, that a method's check function takes. Nothing when it has none. */
export function checkedArguments(method: MethodPlan, project: Project): string[] | undefined {
  const structs = method.params.filter((each) => hasChecks(inputType(each), project)).map(({ name }) => name);
  if (structs.length + method.checks.length === 0) return undefined;
  const read = method.checks
    .flatMap(({ when, require }) => [when ?? require, require])
    .flatMap(leavesOf)
    .flatMap(nodesOf)
    .map((leaf) => pathOf(leaf)?.[0]);
  return ['this', ...method.params.map(({ name }) => name)].filter(
    (name) => read.includes(name) || structs.includes(name),
  );
}

export function checksFileOf({ symbol, module }: MethodPlan): string {
  return `checks/${symbol.interface ?? module}`;
}

function methodCheck(
  file: TsFile,
  method: MethodPlan,
  names: string[],
  members: Members,
): FunctionDeclarationStructure {
  const site = siteOfMethod(method);
  const typeOf = (name: string): ValueType =>
    (name === 'this' ? site.self : site.params[name]) ?? { kind: 'bytes' };
  const parameters = names.map((name) => ({
    name: name === 'this' ? 'self' : paramName(name),
    type: tsType(file, typeOf(name), 'checked'),
  }));
  const inner = names.filter((name) => name !== 'this' && hasChecks(typeOf(name), file.project));
  const statements = inner.map((name) => checkInside(file, typeOf(name), paramName(name), quote(name)));
  return checkFunction(`check${method.symbol.name}`, parameters, [
    ...statements,
    ...checkStatements(file, method.checks, site, members),
  ]);
}

function structCheck(file: TsFile, struct: StructPlan, members: Members): FunctionDeclarationStructure {
  const type = { kind: 'struct', name: struct.name } as const;
  const inner = struct.fields
    .filter((each) => hasChecks(each.type, file.project))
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
    ...checkStatements(file, struct.checks, siteOfType(type), members),
  ]);
}

/** One file of checks for each interface, one for each module's functions, and one for structs. */
export function checkFiles(project: Project, members: Members): TsFile[] {
  const files = new Map<string, TsFile>();
  const fileNamed = (name: string): TsFile =>
    files.get(name) ?? (files.set(name, new TsFile(name, project)).get(name) as TsFile);
  for (const method of project.methods.values()) {
    const names = checkedArguments(method, project);
    const file = names && fileNamed(checksFileOf(method));
    if (names) file?.statements.push(methodCheck(file, method, names, members));
  }
  for (const struct of project.structs.values()) {
    if (!struct.isInput || !hasChecks({ kind: 'struct', name: struct.name }, project)) continue;
    const file = fileNamed(STRUCT_CHECKS);
    file.statements.push(structCheck(file, struct, members));
  }
  return [...files.values()];
}
