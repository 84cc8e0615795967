import { parseCType } from '../../model/c-type.js';
import type { EnumPlan, FieldPlan, StructPlan } from '../../plan/plan.js';
import { lines } from '../output.js';
import { assertion } from './spelling.js';

export function enumAssertions({ symbol, members }: EnumPlan): string[] {
  return members
    .filter(({ inHeader }) => inHeader && symbol)
    .flatMap(({ name, value }) =>
      symbol ? assertion(`static_cast<uint32_t>(${name}) == ${value >>> 0}u`, symbol.at, name) : [],
    );
}

function visit({ name, type, countedBy }: FieldPlan): string {
  if (countedBy) return `field.counted("${name}", value.${name}, value.${countedBy});`;
  const isBoolean = type.kind === 'primitive' && type.primitive === 'bool';
  return `field("${name}", ${isBoolean ? `asBoolean(value.${name})` : `value.${name}`});`;
}

export function structFields({ name, symbol, fields, unions, isInput, isOutput }: StructPlan): string {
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
      const tag = unions.find(({ members }) => members.includes(each.name))?.tag;
      return tag ? `if (value.${tag.field} == ${tag.cases[each.name]}) ${visit(each)}` : visit(each);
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
