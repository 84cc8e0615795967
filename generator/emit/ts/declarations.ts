import { StructureKind, VariableDeclarationKind } from 'ts-morph';
import { sortedBy, uniqueBy } from '../../collections.js';
import type { EnumPlan, ModulePlan, Plan } from '../../plan/plan.js';
import { quote } from '../output.js';
import { doc, summaryOf, symbolDoc } from './docs.js';
import { TsFile, homeOf } from './file.js';
import { tsType } from './value-types.js';

export function inModule<T extends { name: string; module: string }>(
  items: Map<string, T>,
  module: string,
): T[] {
  return sortedBy(
    [...items.values()].filter((item) => item.module === module),
    ({ name }) => name,
  );
}

function numeral(value: number, asBits: boolean): string {
  return asBits && value > 9 ? `0x${value.toString(16)}` : String(value);
}

function addConstant(file: TsFile, name: string, initializer: string, description = ''): void {
  const declarations = [{ name, initializer }];
  file.statements.push({
    kind: StructureKind.VariableStatement,
    isExported: true,
    declarationKind: VariableDeclarationKind.Const,
    declarations,
    docs: doc(description),
  });
}

function addEnum(file: TsFile, { name, symbol, flags, members }: EnumPlan): void {
  const union =
    uniqueBy(members, ({ value }) => String(value))
      .map((member) => `typeof ${member.name}`)
      .join(' | ') || 'never';
  const type = !symbol ? 'number' : flags ? `${file.runtimeType('Flags')}<${quote(name)}>` : union;
  file.statements.push('\n', {
    kind: StructureKind.TypeAlias,
    name,
    isExported: true,
    type,
    docs: symbolDoc(symbol),
  });
  for (const member of members) {
    const value = numeral(member.value, flags || member.value > 0xfff);
    const text = symbol?.members?.find((each) => each.name === member.name)?.text ?? [];
    addConstant(
      file,
      member.name,
      symbol ? `${value} as ${file.runtimeType('Member')}<${quote(name)}, ${value}>` : value,
      summaryOf(text),
    );
  }
}

export function constantsFile(module: string, plan: Plan): TsFile {
  const file = new TsFile(`${module}/constants`, plan);
  for (const { name, value, isStatus } of inModule(plan.constants, module))
    addConstant(file, name, numeral(value, isStatus || value > 0xfffff));
  for (const each of inModule(plan.enums, module)) addEnum(file, each);
  return file;
}

export function structsFile(module: string, plan: Plan): TsFile {
  const file = new TsFile(`${module}/structs`, plan);
  for (const { name, symbol, fields } of inModule(plan.structs, module)) {
    const properties = fields
      .filter(({ isCount }) => !isCount)
      .map((each) => ({
        name: each.name,
        hasQuestionToken: true,
        type: tsType(file, each.type, 'given'),
        docs: doc(summaryOf(each.field.text)),
      }));
    file.statements.push({
      kind: StructureKind.Interface,
      name,
      isExported: true,
      docs: symbolDoc(symbol),
      properties,
    });
  }
  return file;
}

/** The names that exist at run time for a type or macro. */
export function valuesOf(plan: Plan, name: string): string[] {
  return plan.structs.has(name) ? [] : (plan.enums.get(name)?.members.map((member) => member.name) ?? [name]);
}

/** A module's entry point: its own files, and what its signatures use from elsewhere. */
export function indexFile(module: ModulePlan, ownFiles: TsFile[], plan: Plan): TsFile {
  const file = new TsFile(`${module.name}/index`, plan);
  const reexport = (from: string, names?: string[]): string =>
    `export ${names ? `{ ${names.join(', ')} }` : '*'} from ${quote(file.specifier(from))};`;
  const homes = sortedBy(new Set(module.borrowed.map((name) => homeOf(plan, name))), (home) => home);
  const borrowedFrom = (home: string): string[] =>
    module.borrowed
      .filter((name) => homeOf(plan, name) === home)
      .flatMap((name) => [
        ...(plan.structs.has(name) || plan.enums.has(name) ? [`type ${name}`] : []),
        ...valuesOf(plan, name),
      ]);
  file.statements.push(
    ...['facts', 'statuses'].map((table) => `import ${quote(file.specifier(table))};`),
    '\n',
    reexport('../../runtime/index'),
    ...ownFiles.map(({ path }) => reexport(path.replace(/^generated\/ts\/|\.ts$/g, ''))),
    ...homes.map((home) => reexport(home, borrowedFrom(home))),
  );
  return file;
}
