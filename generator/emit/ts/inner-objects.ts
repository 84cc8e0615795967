import { type Plan, type ValueType, partsOf } from '../../plan/plan.js';

/** A value in generated code, and its name in messages as the text of a template. */
export interface Spot {
  code: string;
  name: string;
}

/** The statements that visit each object of a checked value, however deep it lies. The object may be null. */
export function forEachObject(
  plan: Plan,
  type: ValueType,
  { code, name }: Spot,
  visit: (object: Spot, type: string) => string,
  index = 'index',
): string[] {
  if (type.kind === 'object') return [visit({ code, name }, type.name)];
  if (!partsOf(type, plan).some(({ kind }) => kind === 'object')) return [];
  const where = (test: string, statements: string[]): string[] =>
    statements.length > 0 ? [`${test} {\n${statements.join('\n')}\n}`] : [];
  if (type.nullable)
    return where(
      `if (${code})`,
      forEachObject(plan, { ...type, nullable: false }, { code, name }, visit, index),
    );
  if (type.kind === 'array') {
    const element = { code: `${code}[${index}]!`, name: `${name}[\${${index}}]` };
    return where(
      `for (let ${index} = 0; ${index} < ${code}.length; ${index}++)`,
      forEachObject(plan, type.element, element, visit, `${index}Inside`),
    );
  }
  const fields = type.kind === 'struct' ? (plan.structs.get(type.name)?.fields ?? []) : [];
  return fields.flatMap((each) => {
    const field = { code: `${code}.${each.name}`, name: `${name}.${each.name}` };
    const isInUnion = each.field.union !== undefined;
    const statements = forEachObject(
      plan,
      isInUnion ? { ...each.type, nullable: false } : each.type,
      field,
      visit,
      index,
    );
    return isInUnion ? where(`if (${field.code})`, statements) : statements;
  });
}
