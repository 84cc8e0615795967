import { type ApiSymbol, type Direction, type Param, fullName, textOf } from '../model/ir.js';
import { isIntegerType } from '../model/win32.js';
import { wordsOf } from '../names.js';
import { type Expr, apply, literal, param } from '../rules/expr.js';
import { contentsMethodOf } from './blobs.js';
import type { ParamPlan, Role, ValueType } from './plan.js';
import { SlotType, type Sources, slotNamed } from './value-types.js';

/** The declared direction, unless the type rules it out. Pages mark many getters' outputs `[in]`. */
function directionOf(type: SlotType, { direction, text }: Param): Direction {
  const isPassedByValue = type.indirection === 0 && type.c.sizes.length === 0;
  if (isPassedByValue || type.c.constant || type.c.constantPointers) return 'in';
  const isGetter = wordsOf(type.owner.name).includes('get');
  // Where a header has no annotation, a page may mark a getter's struct as going both ways.
  const takesInput = /\b(?:input|before|caller|initiali[sz]e\w*|set)\b/i.test(textOf(text));
  if (isGetter && direction === 'inout' && type.isStruct && !takesInput) return 'out';
  const isSingleObject = type.isObject && !type.isArray;
  return direction === 'in' && (isGetter || isSingleObject || type.indirection > 1) ? 'out' : direction;
}

function slotAmong(all: SlotType[], name: string | undefined): SlotType | undefined {
  return all.find(({ slot }) => slot.name === name);
}

/** Whether the method can be asked how much memory it needs, before it is given any. */
function canBeAsked(type: SlotType, all: SlotType[]): boolean {
  const reported = slotAmong(all, type.stated.reportedBy)?.slot;
  const words = reported ? `${wordsOf(reported.name).join(' ')} ${textOf(reported.text)}` : '';
  // A method that has no status, and takes no null, can only fill what it is given.
  const canDecline = type.slot.optional || type.owner.returns?.type !== 'void';
  return (
    (canDecline && Boolean(slotAmong(all, type.countedBy)?.indirection)) ||
    /\b(?:required|needed|needs)\b/i.test(words)
  );
}

function factorsOf(count: string, times?: string | number): Expr[] {
  return [
    param(count),
    ...(times === undefined ? [] : [typeof times === 'number' ? literal(times) : param(times)]),
  ];
}

function listRole(type: SlotType, all: SlotType[], filled: ValueType): Role {
  const { times, reportedBy, fixedCount } = type.stated;
  const count = slotAmong(all, type.countedBy);
  if (!count && !fixedCount)
    throw type.needsSize(
      `the page does not say how much memory ${type.slot.name} needs`,
      "countedBy('COUNT')",
    );
  const asks = canBeAsked(type, all);
  if (times && (asks || (typeof times === 'string' && slotAmong(all, times)?.indirection !== 0)))
    throw type.refusal(`the length of ${type.slot.name} is a product that the method itself reports`);
  return {
    kind: 'list',
    type: filled,
    capacity: count ? factorsOf(count.slot.name, times) : [literal(fixedCount ?? 0)],
    count: count?.slot.name,
    reported: reportedBy ?? (count?.indirection ? count.slot.name : undefined),
    asks,
    inBytes: type.inBytes,
  };
}

function queriedRole(type: SlotType, all: SlotType[]): Role {
  const { slot, owner, c } = type;
  const id = all.slice(0, all.indexOf(type)).findLast((other) => other.c.base === 'REFIID');
  if (id && c.pointers === 2 && !type.isArray)
    return { kind: 'output', type: { kind: 'object', name: 'IUnknown' }, id: id.slot.name };
  const fix = `mapping('${owner.interface}.${owner.name}', (args) => ({ release: 'INTERFACE.METHOD', shape: SHAPE, data: args.${slot.name} }))`;
  throw type.refusal(`${slot.name} receives an address, and nothing says how much memory is behind it`, fix);
}

function outputRole({ library }: Sources, type: SlotType, all: SlotType[]): Role {
  const { slot, owner, c } = type;
  if (c.base === 'void') return queriedRole(type, all);
  if (type.indirection === 0) return { kind: 'output', type: type.fixed };
  if (type.isText) return listRole(type, all, type.text);
  // The method keeps a constant text, while another would have to be freed.
  if (type.indirection === 2 && type.isCharacters && c.constant && !type.isArray)
    return { kind: 'output', type: type.text };
  if (type.indirection > 1) throw type.refusal(`${slot.name} receives text or memory of unknown length`);
  if (type.stated.variableLength) return listRole(type, all, type.base);
  const explains =
    type.isObject && /error/i.test(slot.name) && contentsMethodOf(c.base, library) !== undefined;
  const asksForState = owner.returns?.type === 'void' || wordsOf(owner.name).includes('get');
  const mayBeEmpty = explains || (type.isObject && asksForState && (slot.optional || type.isArray));
  const element = { ...type.base, nullable: mayBeEmpty || undefined };
  return type.isArray
    ? listRole(type, all, { kind: 'array', element, length: type.stated.fixedCount })
    : { kind: 'output', type: element, explains };
}

/** The length that other parameters or a constant demand of an input, where it is not simply theirs to follow. */
function demandedLength({ size, stated }: SlotType): Expr | undefined {
  if (size?.kind === 'bytes') return size.least;
  if (size?.kind === 'elements') return size.count;
  return stated.countedBy && stated.times
    ? apply('mul', ...factorsOf(stated.countedBy, stated.times))
    : undefined;
}

function bytesRole({ config }: Sources, type: SlotType, all: SlotType[]): Role {
  const { slot, owner, c, stated } = type;
  if (!c.constant && canBeAsked(type, all)) return listRole(type, all, { kind: 'bytes' });
  const least = demandedLength(type) ?? (stated.fixedCount ? literal(stated.fixedCount) : undefined);
  if (!least && slotAmong(all, type.countedBy)?.indirection !== 0)
    throw type.needsSize(
      `nothing says how many bytes ${slot.name} points to`,
      "countedBy('SIZE') or bytes(LEAST)",
    );
  const takesText = config
    .all('text')
    .some(({ method, param: name }) => method === fullName(owner) && name === slot.name);
  return { kind: 'input', type: { ...type.input, ...(takesText && { takesText }) }, least };
}

function roleOf(sources: Sources, type: SlotType, all: SlotType[]): Role {
  const { slot, size, owner } = type;
  const direction = directionOf(type, slot as Param);
  if (type.stated.alwaysNull) return { kind: 'null' };
  if (type.c.base === 'REFIID' && all.some(({ c }) => c.base === 'void' && c.pointers === 2))
    return { kind: 'interfaceId' };
  if (size?.kind === 'selectedBy') {
    return { kind: 'selected', selector: slotNamed(sources, owner, size.selector).name, cases: size.cases };
  }
  type.requireWitness();
  if (type.isBytes) return bytesRole(sources, type, all);
  const isMoreThanOne = type.isArray || type.isText || type.stated.variableLength;
  if (
    direction === 'out' ||
    (direction === 'inout' && (isMoreThanOne || type.isObject || type.indirection > 1))
  )
    return outputRole(sources, type, all);
  if (type.stated.variableLength) throw type.refusal(`${slot.name} is a struct with more data behind it`);
  if (direction === 'inout') return { kind: 'inout', type: { ...type.input, nullable: undefined } };
  return {
    kind: 'input',
    type: type.input,
    length: demandedLength(type),
    fieldBytes: size?.kind === 'elements' ? size.fields : undefined,
  };
}

/** The role of a parameter that only serves others, if it is one. */
function servingRole(
  sources: Sources,
  plan: ParamPlan,
  plans: ParamPlan[],
  types: SlotType[],
): Role | undefined {
  const selected = types.find(
    ({ size, owner }) => size?.kind === 'selectedBy' && slotNamed(sources, owner, size.size) === plan.param,
  );
  if (selected) return { kind: 'sizeOfSelected', of: selected.slot.name };
  const served = types.filter(
    (type, index) =>
      type.countedBy === plan.name && !type.stated.times && plans[index]?.role.kind === 'input',
  );
  const own = slotAmong(types, plan.name);
  const isManaged = plans.some(
    ({ role }) =>
      role.kind === 'list' && (role.count === plan.name ? role.asks : role.reported === plan.name),
  );
  if (own && (isManaged || served.length > 0) && !isIntegerType(own.c.base))
    throw own.refusal(`${plan.name} gives a size, but is no integer`);
  if (own && served.length > 0 && (own.indirection > 0 || isManaged))
    throw own.refusal(`${plan.name} counts an input, but is no plain integer`);
  if (isManaged) return { kind: 'listCount' };
  const isCapacity = plans.some(({ role }) => role.kind === 'list' && role.count === plan.name);
  if (isCapacity && own?.indirection) return { kind: 'inout', type: own.base };
  const [first, ...others] = served;
  if (!first) return undefined;
  if (others.length > 0 && served.some((type) => type.inBytes || type.isBytes || type.isText))
    throw first.refusal(`${plan.name} gives the bytes of several inputs`);
  // The first array is the one that the count is about. A later one may be null only where its text or a patch says so.
  const mayLack = others.filter(
    ({ slot }) => slot.optional && (slot.dispensable ?? /\bnull/i.test(textOf(slot.text))),
  );
  const namesOf = (slots: SlotType[]): string[] => slots.map(({ slot }) => slot.name);
  return {
    kind: 'count',
    of: namesOf(served),
    mayLack: namesOf(mayLack),
    inBytes: first.inBytes && !first.isBytes,
  };
}

/** Classifies each parameter once. `fixed` has the roles that a mapping gives. */
export function planParams(
  sources: Sources,
  symbol: ApiSymbol,
  fixed: Record<string, 'memory' | 'range'>,
): ParamPlan[] {
  const types = (symbol.params ?? []).map((each) => new SlotType(sources, symbol, each));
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
