import { parseCType } from '../../model/c-type.js';
import {
  type ListRole,
  type MethodPlan,
  type ParamPlan,
  type Plan,
  type ValueType,
  elementOf,
  inputType,
  isOutput,
  nativeParams,
  paramNamed,
  passedView,
} from '../../plan/plan.js';
import { canonical } from '../../rules/expr.js';
import { lines } from '../output.js';
import { assertion, baseType, cppName, memberOf, variableType, wayOf } from './spelling.js';

export function signatureAssertion({ name, symbol, params, cReturnType }: MethodPlan): string {
  const signature = `${cReturnType}(${params.map(({ cType }) => cType).join(', ')})`;
  const condition = symbol.interface
    ? `isMethod<${signature}, ::${symbol.interface}>(&::${symbol.interface}::${symbol.name})`
    : `std::is_convertible_v<decltype(&::${name}), std::add_pointer_t<${signature}>>`;
  return assertion(condition, symbol.at, name);
}

/** The code that reads a parameter from the call. */
export function argumentOf(method: MethodPlan, param: ParamPlan): string {
  const { role } = param;
  const cType = variableType(param.cType);
  if (role.kind === 'count') {
    const counted = variableType(paramNamed(method, role.of[0] ?? '').cType);
    return `call.count<${cType}>(${role.inBytes ? `sizeof(Pointee<${counted}>)` : ''})`;
  }
  const type = inputType(param);
  if (!type) return 'call.in.interfaceId()';
  // A spare element keeps an empty array from being a null pointer, which the method does not take.
  const way = type.kind === 'array' && !type.nullable ? 'terminated' : (wayOf(type) ?? 'read');
  return `call.${param === passedView(method) ? 'argument' : way}<${cType}>()`;
}

/** What an out parameter points to, however its type is spelt. */
function targetOf({ cType }: ParamPlan, type: ValueType): string {
  const element = elementOf(type);
  if (element.kind === 'object') return `Com<::${element.name}>`;
  const written = parseCType(cType);
  const isPlain = written && written.pointers + written.sizes.length > 0 && written.pointers < 2;
  return isPlain ? written.base : `Pointee<${cType}>`;
}

function capacityOf(method: MethodPlan, { capacity }: ListRole): string {
  const factors = capacity.map((factor) =>
    factor.op === 'param' ? given(paramNamed(method, factor.name)) : canonical(factor),
  );
  return factors.length > 1
    ? factors.map((factor) => `static_cast<size_t>(${factor})`).join(' * ')
    : factors.join();
}

function outputDeclaration(method: MethodPlan, param: ParamPlan): string[] {
  const { role, cType } = param;
  const name = cppName(param.name);
  switch (role.kind) {
    case 'output': {
      const sizes = (parseCType(cType)?.sizes ?? []).map((size) => `[${size}]`).join('');
      return [`${targetOf(param, role.type)} ${name}${sizes}{};`];
    }
    case 'list': {
      const filled = `Filled<${role.type.kind === 'bytes' ? 'uint8_t' : targetOf(param, role.type)}> ${name}`;
      if (role.asks) return [`${filled}(call.in, 0);`];
      if (!role.inBytes) return [`${filled}(call.in, ${capacityOf(method, role)});`];
      return [`${filled}(call.in, 0);`, `${name}.resizeToBytes(${capacityOf(method, role)});`];
    }
    case 'listCount':
      return [`${baseType(cType)} ${name} = 0;`];
    default:
      return [];
  }
}

function passed({ name, cType, role }: ParamPlan): string {
  const variable = cppName(name);
  switch (role.kind) {
    case 'output':
      if (role.type.kind === 'object') return `${variable}.${role.id ? 'putVoid' : 'put'}()`;
      return cType.includes('[') ? variable : `&${variable}`;
    case 'list':
      return `${variable}.as<${variableType(cType)}>()`;
    case 'listCount':
      return cType.includes('*') ? `&${variable}` : variable;
    case 'selected':
      return `&${variable}`;
    case 'sizeOfSelected':
      return `sizeof ${cppName(role.of)}`;
    case 'null':
      return 'nullptr';
    default:
      return variable;
  }
}

function given({ name, role }: ParamPlan): string {
  const variable = cppName(name);
  if (role.kind === 'inout') return `*${variable}`;
  if (role.kind !== 'list') return variable;
  if (role.type.kind === 'bytes') return `bytesAt(${variable}.begin(), ${variable}.size())`;
  return role.type.kind === 'struct' ? `*${variable}.begin()` : variable;
}

function callOf({ symbol, dll, name }: MethodPlan, args: string[]): string {
  const imported = dll ? `call.import<decltype(::${name})>("${dll}", "${name}")` : `::${name}`;
  return `${symbol.interface ? `self->${symbol.name}` : imported}(${args.join(', ')})`;
}

function listsOf({ params }: MethodPlan): (ListRole & { name: string })[] {
  return params.flatMap(({ name, role }) => (role.kind === 'list' ? [{ ...role, name: cppName(name) }] : []));
}

/**
 * Asks for the sizes of lists. A method that takes the capacity by pointer is asked with null, and one that takes
 * it by value with no room.
 */
function sizingCall(method: MethodPlan): string[] {
  const asked = listsOf(method).filter(({ asks }) => asks);
  if (asked.length === 0) return [];
  const wantsNull = ({ role }: ParamPlan): boolean =>
    role.kind === 'list' && role.asks && role.count === role.reported;
  return [
    `${callOf(
      method,
      method.params.map((param) => (wantsNull(param) ? 'nullptr' : passed(param))),
    )};`,
    ...asked.flatMap(({ name, count: capacity = '', reported = capacity, inBytes }) => [
      ...(reported === capacity ? [] : [`${cppName(capacity)} = ${cppName(reported)};`]),
      `${name}.resize${inBytes ? 'ToBytes' : ''}(${cppName(capacity)});`,
    ]),
  ];
}

function resultOf({ returns, resultSizedBy }: MethodPlan, call: string): string {
  if (resultSizedBy) return `const Bytes result = bytesAt(${call}, self->${resultSizedBy}());`;
  return typeof returns === 'object' && returns.kind === 'object'
    ? `const Com<::${returns.name}> result(${call});`
    : `const auto result = ${call};`;
}

function callAndGive(method: MethodPlan): string[] {
  const { returns, params } = method;
  const call = callOf(method, params.map(passed));
  const outputs = params.filter(isOutput).map(given);
  const trims = listsOf(method).flatMap(({ name, reported, inBytes, type }) =>
    reported && type.kind !== 'struct'
      ? [`${name}.trim${inBytes ? 'ToBytes' : ''}(${given(paramNamed(method, reported))});`]
      : [],
  );
  const giving = (...values: string[]): string => `call.give(${values.join(', ')});`;
  if (returns === 'nothing')
    return [`${call};`, ...trims, ...(outputs.length > 0 ? [giving(...outputs)] : [])];
  if (returns !== 'status') return [resultOf(method, call), ...trims, giving('result', ...outputs)];
  if (outputs.length === 0) return [giving(call)];
  const explaining = params.filter(({ role }) => role.kind === 'output' && role.explains).map(given);
  return [
    `const HRESULT status = ${call};`,
    ...(explaining.length > 0 ? [`if (FAILED(status)) return ${giving('status', ...explaining)}`] : []),
    ...trims,
    `call.answer(status, ${outputs.join(', ')});`,
  ];
}

/** One call, compiled for each struct that the selector can choose. */
function selectingCall(
  method: MethodPlan,
  param: ParamPlan,
  { selector, cases }: { selector: string; cases: Record<string, string> },
  plan: Plan,
): string[] {
  return [
    `const auto invoke = [&](auto ${cppName(param.name)}) {`,
    ...callAndGive(method),
    '};',
    `switch (static_cast<int>(${cppName(selector)})) {`,
    ...Object.entries(cases).map(
      ([constant, struct]) => `case ${memberOf(constant, plan)}: return invoke(call.read<${struct}>());`,
    ),
    `default: fail("no struct is known for this ${selector}");`,
    '}',
  ];
}

export function methodFunction(method: MethodPlan, plan: Plan): string {
  const { symbol, params } = method;
  const selected = params.find(({ role }) => role.kind === 'selected');
  const inputs = nativeParams(method).filter((param) => param !== selected);
  return lines(
    signatureAssertion(method),
    `inline void ${symbol.name}(${symbol.interface ? '' : '[[maybe_unused]] '}Call& call) {`,
    symbol.interface && `auto* self = call.self<::${symbol.interface}>();`,
    inputs.map((param) => `const auto ${cppName(param.name)} = ${argumentOf(method, param)};`),
    params.flatMap((param) => outputDeclaration(method, param)),
    sizingCall(method),
    selected?.role.kind === 'selected'
      ? selectingCall(method, selected, selected.role, plan)
      : callAndGive(method),
    '}',
  );
}
