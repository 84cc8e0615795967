import { parseCType } from '../../model/c-type.js';
import type { EnumPlan, FieldPlan, Plan, StructPlan } from '../../plan/plan.js';
import { lines } from '../output.js';
import { assertion, memberOf, wayOf } from './spelling.js';

export function enumAssertions({ symbol, members }: EnumPlan): string[] {
  if (!symbol) return [];
  return members
    .filter(({ inHeader }) => inHeader)
    .map(({ name, value }) =>
      assertion(`static_cast<uint32_t>(${name}) == ${value >>> 0}u`, symbol.at, name),
    );
}

function visit({ name, type, isPointer, countedBy, inBytes, field }: FieldPlan): string {
  const member = `value.${name}`;
  if (field.bits) return `field.bits(${member}, [&](auto bits) { ${member} = bits; });`;
  if (countedBy && type.kind === 'bytes') return `field.countedBytes(${member}, value.${countedBy});`;
  if (countedBy)
    return `field.counted(${member}, value.${countedBy}${inBytes ? `, sizeof *${member}` : ''});`;
  const way = isPointer ? wayOf(type) : undefined;
  return `field${way ? `.${way}` : ''}(${member});`;
}

/** Names for the structs that a header declares in place. */
export function structAlias({ name, symbol }: StructPlan): string[] {
  return symbol.spelling ? [`using ${name} = ${symbol.spelling};`] : [];
}

export function structFields(
  { name, symbol, fields, unions, isInput, isOutput }: StructPlan,
  plan: Plan,
): string {
  const assertions = fields
    .filter(({ cType }) => parseCType(cType))
    .map((each) =>
      assertion(
        `std::is_same_v<decltype(${name}::${each.name}), ${each.cType}>`,
        symbol.at,
        `${name}.${each.name}`,
      ),
    );
  if (!isInput && !isOutput) return lines(assertions);
  const visits = fields
    .filter(({ isCount }) => !isCount)
    .map((each) => {
      const union = unions.find(({ members }) => members.includes(each.name));
      const { field, cases } = union?.tag ?? {};
      const tests = [cases?.[each.name] ?? []]
        .flat()
        .map((constant) => `value.${field} == ${memberOf(constant, plan)}`);
      const isInUse = tests.join(' || ') || String(!cases);
      return union ? `if (field.holds(${isInUse})) ${visit(each)}` : visit(each);
    });
  return lines(
    assertions,
    'template <>',
    `struct Fields<${name}> {`,
    'template <class Visitor>',
    `static void visit(Visitor& field, ${name}& value) {`,
    visits,
    '}',
    '};',
  );
}
