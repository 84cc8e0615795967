import { groupBy, sortedBy, uniqueBy } from '../../collections.js';
import { type EnumPlan, type Plan, inModule } from '../../plan/plan.js';
import { lines, quote } from '../output.js';
import { doc, summaryOf, symbolDoc } from './docs.js';
import { TsFile, homeOf } from './file.js';
import { documented, printParameter } from './print.js';
import { tsType } from './value-types.js';

function numeral(value: number, asBits: boolean): string {
  return asBits && value > 9 ? `0x${value.toString(16)}` : String(value);
}

function constant(name: string, value: string, description = ''): string {
  return documented(doc(description), `export const ${name} = ${value};`);
}

function enumDeclaration(file: TsFile, { name, symbol, flags, members }: EnumPlan): string {
  const union =
    uniqueBy(members, ({ value }) => String(value))
      .map((member) => `typeof ${member.name}`)
      .join(' | ') || 'never';
  const type = !symbol ? 'number' : flags ? `${file.runtimeType('Flags')}<${quote(name)}>` : union;
  const constants = members.map((member) => {
    const value = numeral(member.value, flags || member.value > 0xfff);
    const text = symbol?.members?.find((each) => each.name === member.name)?.text ?? [];
    return constant(
      member.name,
      symbol ? `${value} as ${file.runtimeType('Member')}<${quote(name)}, ${value}>` : value,
      summaryOf(text),
    );
  });
  return lines(documented(symbolDoc(symbol), `export type ${name} = ${type};`), constants);
}

export function constantsFile(module: string, plan: Plan): TsFile {
  const file = new TsFile(`${module}/constants`, plan);
  const macros = inModule(plan.constants, module).map(({ name, value, isStatus }) =>
    constant(name, numeral(value, isStatus || value > 0xfffff)),
  );
  if (macros.length > 0) file.statements.push(lines(macros));
  file.statements.push(...inModule(plan.enums, module).map((each) => enumDeclaration(file, each)));
  return file;
}

export function structsFile(module: string, plan: Plan): TsFile {
  const file = new TsFile(`${module}/structs`, plan);
  for (const { name, symbol, fields } of inModule(plan.structs, module)) {
    const properties = fields
      .filter(({ isCount }) => !isCount)
      .map((each) => {
        const property = printParameter({
          name: each.name,
          isOptional: true,
          type: tsType(file, each.type, 'given'),
        });
        return documented(doc(summaryOf(each.field.text)), `${property};`);
      });
    file.statements.push(documented(symbolDoc(symbol), lines(`export interface ${name} {`, properties, '}')));
  }
  return file;
}

/** The names that exist at run time for a type or macro. */
export function valuesOf(plan: Plan, name: string): string[] {
  return plan.structs.has(name) ? [] : (plan.enums.get(name)?.members.map((member) => member.name) ?? [name]);
}

/** What a module's index exports: all of some files, and what its signatures use from elsewhere. */
export function reexports(file: TsFile, borrowed: string[], whole: string[]): string[] {
  const { plan } = file;
  const reexport = (from: string, names?: string[]): string =>
    `export ${names ? `{ ${names.join(', ')} }` : '*'} from ${quote(file.specifier(from))};`;
  const namesOf = (name: string): string[] => [
    ...(plan.structs.has(name) || plan.enums.has(name) ? [`type ${name}`] : []),
    ...valuesOf(plan, name),
  ];
  const homes = sortedBy(
    groupBy(borrowed, (name) => homeOf(plan, name)),
    ([home]) => home,
  );
  return [
    ...whole.map((name) => reexport(name)),
    ...homes.map(([home, names]) => reexport(home, names.flatMap(namesOf))),
  ];
}
