import { type ApiSymbol, type Direction, type Param, textOf } from '../model/ir.js';
import { isIntegerType } from '../model/win32.js';
import { wordsOf } from '../names.js';
import type { ParamPlan, Role } from './plan.js';
import { SlotType, type Sources, slotNamed } from './value-types.js';

/** The declared direction, unless the type rules it out. Pages mark many getters' outputs `[in]`. */
function directionOf(type: SlotType, { direction }: Param): Direction {
  const isPassedByValue = type.indirection === 0 && type.c.sizes.length === 0;
  if (isPassedByValue || type.c.constant || type.c.constantPointers) return 'in';
  const isGetter = wordsOf(type.owner.name).includes('get');
  const isSingleObject = type.isObject && !type.isArray;
  return direction === 'in' && (isGetter || isSingleObject || type.indirection > 1) ? 'out' : direction;
}

function outputRole(type: SlotType, all: SlotType[]): Role {
  const { slot, owner, c } = type;
  if (c.base === 'void') {
    const id = all.slice(0, all.indexOf(type)).findLast((other) => other.c.base === 'REFIID');
    if (!id || c.pointers !== 2) {
      const fix = `mapping('${owner.interface}.${owner.name}', (args) => ({ release: 'INTERFACE.METHOD', shape: SHAPE, data: args.${slot.name} }))`;
      throw type.refusal(
        `${slot.name} receives an address, and nothing says how much memory is behind it`,
        fix,
      );
    }
    return { kind: 'output', type: { kind: 'object', name: 'IUnknown' }, id: id.slot.name };
  }
  if (type.indirection === 0) return { kind: 'output', type: type.fixed };
  if (type.indirection > 1 || type.isText)
    throw type.refusal(`${slot.name} receives text or memory of unknown length`);
  const asksForState = owner.returns?.type === 'void' || wordsOf(owner.name).includes('get');
  const mayBeEmpty = type.isObject && asksForState && (slot.optional || type.isArray);
  const element = { ...type.base, nullable: mayBeEmpty || undefined };
  if (!type.isArray) return { kind: 'output', type: element };
  const count = all.find((other) => other.slot.name === type.countedBy);
  if (!count)
    throw type.needsSize(`the page does not say how long the array ${slot.name} is`, "countedBy('COUNT')");
  return {
    kind: count.indirection > 0 ? 'list' : 'output',
    type: { kind: 'array', element },
    count: count.slot.name,
  };
}

function roleOf(sources: Sources, type: SlotType, all: SlotType[]): Role {
  const { slot, size, owner } = type;
  const direction = directionOf(type, slot as Param);
  if (type.c.base === 'REFIID' && all.some(({ c }) => c.base === 'void' && c.pointers === 2))
    return { kind: 'interfaceId' };
  if (size?.kind === 'selectedBy') {
    return { kind: 'selected', selector: slotNamed(sources, owner, size.selector).name, cases: size.cases };
  }
  if (type.isBytes) {
    const count = all.find((other) => other.slot.name === type.countedBy);
    if (size?.kind === 'bytes' || count?.indirection === 0)
      return { kind: 'input', type: type.input, least: size?.kind === 'bytes' ? size.least : undefined };
    throw type.needsSize(
      `nothing says how many bytes ${slot.name} points to`,
      "countedBy('SIZE') or bytes(LEAST)",
    );
  }
  if (
    direction === 'out' ||
    (direction === 'inout' && (type.isArray || type.isObject || type.indirection > 1))
  )
    return outputRole(type, all);
  if (direction === 'inout') return { kind: 'inout', type: { ...type.input, nullable: undefined } };
  const sized = size?.kind === 'elements' ? { length: size.count, fieldBytes: size.fields } : {};
  return { kind: 'input', type: type.input, ...sized };
}

/** The role of a parameter that only serves others, if it is one. */
function servingRole(
  sources: Sources,
  plan: ParamPlan,
  plans: ParamPlan[],
  types: SlotType[],
): Role | undefined {
  const served = plans.filter((_other, index) => types[index]?.countedBy === plan.name);
  const selected = types.find(
    ({ size, owner }) => size?.kind === 'selectedBy' && slotNamed(sources, owner, size.size) === plan.param,
  );
  if (selected) return { kind: 'sizeOfSelected', of: selected.slot.name };
  if (served.some(({ role }) => role.kind === 'list')) return { kind: 'listCount' };
  const inputs = served.filter(({ role }) => role.kind === 'input');
  if (inputs.length === 0) return undefined;
  const own = types[plans.indexOf(plan)];
  if (own && (own.indirection > 0 || !isIntegerType(own.c.base)))
    throw own.refusal(`${plan.name} counts an input, but is no plain integer`);
  // The first array is the one that the count is about. A later one may be null only where its text says so.
  const mayLack = inputs.slice(1).filter(({ param }) => param.optional && /\bnull/i.test(textOf(param.text)));
  return { kind: 'count', of: inputs.map(({ name }) => name), mayLack: mayLack.map(({ name }) => name) };
}

/** Classifies each parameter once. `fixed` has the roles that a mapping gives. */
export function planParams(
  sources: Sources,
  symbol: ApiSymbol,
  fixed: Record<string, 'memory' | 'range'>,
): ParamPlan[] {
  const types = (symbol.params ?? []).map((param) => new SlotType(sources, symbol, param));
  const plans = types.map((type): ParamPlan => {
    const { name, type: cType = '' } = type.slot;
    const given = Object.hasOwn(fixed, name) ? fixed[name] : undefined;
    const role: Role =
      given === 'memory'
        ? { kind: given }
        : given
          ? { kind: given, type: type.input }
          : roleOf(sources, type, types);
    return { name, param: type.slot as Param, cType, role };
  });
  return plans.map((plan) => ({ ...plan, role: servingRole(sources, plan, plans, types) ?? plan.role }));
}
