// What the fuzzer knows of a package: the types of its methods, and calls to start from.

import type { FuzzMethod, FuzzTable, FuzzType, Seed } from '../../../runtime/testing/fuzz-table.js';
import { sortedBy, uniqueBy } from '../../collections.js';
import { ModelObject } from '../../plan/evaluate.js';
import {
  type MethodPlan,
  type ParamPlan,
  type Plan,
  type ValueType,
  inputType,
  visibleParams,
} from '../../plan/plan.js';
import type { TestPlan } from '../../witness/test-plan.js';
import type { Call } from '../../witness/world.js';

const MOST_SEEDS = 10;

function fuzzType(type: ValueType): FuzzType {
  const { kind, nullable } = type;
  if (type.kind === 'array') return { kind, nullable, element: fuzzType(type.element), length: type.length };
  if (type.kind === 'primitive') return { kind: type.primitive, nullable };
  return { kind, nullable, name: 'name' in type ? type.name : undefined };
}

function typeOfParam(param: ParamPlan): FuzzType {
  const type = inputType(param);
  const { role } = param;
  if (type) return fuzzType(type);
  return role.kind === 'selected'
    ? { kind: 'selected', structs: Object.values(role.cases) }
    : { kind: role.kind };
}

function seedOf({ method, self, params }: Call): Seed {
  const args = visibleParams(method).map((param) =>
    param.role.kind === 'selected' ? null : params[param.name],
  );
  return { on: (self as ModelObject | undefined)?.sample, args };
}

/** Names samples, and leaves out the fields that are null, as a caller would. */
function compact(this: unknown, _key: string, value: unknown): unknown {
  if (value instanceof ModelObject) return `@${value.sample}`;
  if (typeof value === 'symbol') return true;
  return value === null && !Array.isArray(this) ? undefined : value;
}

const json = (value: unknown): string => JSON.stringify(value, compact);

function methodEntry(method: MethodPlan, calls: Call[]): FuzzMethod {
  const params = visibleParams(method);
  const fixed = calls.flatMap((call) => call.fixed ?? []);
  const seeds = fixed.length > 0 ? calls.filter((call) => call.fixed) : calls;
  return {
    params: params.map((each) => ({
      name: each.name,
      type: typeOfParam(each),
      fixed: fixed.includes(each.name) || undefined,
    })),
    creates:
      method.params.some(({ role }) => role.kind === 'output' && role.type.kind === 'object') || undefined,
    seeds: uniqueBy(seeds.map(seedOf), json).slice(0, MOST_SEEDS),
  };
}

export function fuzzTable(plan: Plan, { world, calls, rules, guards }: TestPlan): string {
  const valid = [...calls, ...[...guards, ...rules].map(({ satisfies }) => satisfies), ...world.calls];
  const sections: { [Section in keyof FuzzTable]: [string, FuzzTable[Section][string]][] } = {
    methods: [...plan.methods.values()].map((method) => [
      method.name,
      methodEntry(
        method,
        valid.filter((call) => call.method === method),
      ),
    ]),
    structs: [...plan.structs.values()]
      .filter(({ isInput }) => isInput)
      .map(({ name, fields }) => [
        name,
        fields
          .filter(({ isCount }) => !isCount)
          .map((each) => ({ name: each.name, type: fuzzType(each.type), union: each.field.union })),
      ]),
    enums: [...plan.enums.values()].map(({ name, flags, members }) => [
      name,
      { flags, values: members.map(({ value }) => value) },
    ]),
  };
  // One entry a line, so that a change to a page is a small diff.
  const printed = Object.entries<[string, unknown][]>(sections).map(([section, entries]) => {
    const rows = sortedBy(entries, ([name]) => name).map(([name, entry]) => `"${name}":${json(entry)}`);
    return `"${section}":{\n${rows.join(',\n')}\n}`;
  });
  return `{${printed.join(',\n')}}\n`;
}
