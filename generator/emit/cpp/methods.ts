import { parseCType } from '../../model/c-type.js';
import {
  type MethodPlan,
  type ParamPlan,
  type ValueType,
  elementOf,
  isOutput,
  nativeParams,
} from '../../plan/plan.js';
import { lines } from '../output.js';
import { assertion, baseType, cppName, variableType } from './spelling.js';

export function signatureAssertion({ name, symbol, params, cReturnType }: MethodPlan): string {
  const signature = `${cReturnType}(${params.map(({ cType }) => cType).join(', ')})`;
  const condition = symbol.interface
    ? `isMethod<${signature}, ::${symbol.interface}>(&::${symbol.interface}::${symbol.name})`
    : `std::is_convertible_v<decltype(&::${name}), std::add_pointer_t<${signature}>>`;
  return assertion(condition, symbol.at, name);
}

/** The code that reads a parameter from the call. */
function argumentOf(method: MethodPlan, param: ParamPlan, cType = variableType(param.cType)): string {
  return `call.argument<${cType}>(${nativeParams(method).indexOf(param) + (method.symbol.interface ? 1 : 0)})`;
}

function storageOf(param: ParamPlan, type: ValueType): string {
  const element = elementOf(type);
  return element.kind === 'object' ? `Com<::${element.name}>` : baseType(param.cType);
}

function declaration(method: MethodPlan, param: ParamPlan): string | undefined {
  const { role } = param;
  const name = cppName(param.name);
  switch (role.kind) {
    case 'output': {
      if (role.count) return `std::vector<${storageOf(param, role.type)}> ${name}(${cppName(role.count)});`;
      const sizes = (parseCType(param.cType)?.sizes ?? []).map((size) => `[${size}]`).join('');
      return `${storageOf(param, role.type)} ${name}${sizes}{};`;
    }
    case 'list':
      return `std::vector<${storageOf(param, role.type)}> ${name};`;
    case 'listCount':
      return `${baseType(param.cType)} ${name} = 0;`;
    case 'selected':
    case 'sizeOfSelected':
      return undefined;
    default:
      return `const auto ${name} = ${argumentOf(method, param)};`;
  }
}

function passed({ name, cType, role }: ParamPlan): string {
  const variable = cppName(name);
  switch (role.kind) {
    case 'output':
      if (role.type.kind === 'object') return `${variable}.${role.id ? 'putVoid' : 'put'}()`;
      return role.count ? `elementsOf(${variable})` : cType.includes('[') ? variable : `&${variable}`;
    case 'list':
      return `elementsOf(${variable})`;
    case 'listCount':
    case 'selected':
      return `&${variable}`;
    case 'sizeOfSelected':
      return `sizeof ${cppName(role.of)}`;
    default:
      return variable;
  }
}

function returned(value: string, type: ValueType | undefined): string {
  return type?.kind === 'primitive' && type.primitive === 'bool' ? `${value} != 0` : value;
}

function calleeOf({ symbol, dll, name }: MethodPlan): string {
  if (symbol.interface) return `self->${symbol.name}`;
  return dll ? `call.import<decltype(::${name})>("${dll}", "${name}")` : `::${name}`;
}

/** A list is asked for twice: for its length, and then for its elements. */
function sizingCall(method: MethodPlan): string[] {
  const lists = method.params.flatMap(({ name, role }) =>
    role.kind === 'list' ? [{ name: cppName(name), count: cppName(role.count) }] : [],
  );
  const args = method.params.map((param) => (param.role.kind === 'list' ? 'nullptr' : passed(param)));
  return lists.length > 0
    ? [
        `${calleeOf(method)}(${args.join(', ')});`,
        ...lists.map(({ name, count }) => `${name}.resize(${count});`),
      ]
    : [];
}

function callAndReturn(method: MethodPlan): string[] {
  const { returns, params } = method;
  const call = `${calleeOf(method)}(${params.map(passed).join(', ')})`;
  const outputs = params
    .filter(isOutput)
    .map(({ name, role }) =>
      returned(`${role.kind === 'inout' ? '*' : ''}${cppName(name)}`, 'type' in role ? role.type : undefined),
    );
  const trims = params.flatMap(({ name, role }) =>
    role.kind === 'list'
      ? [`${cppName(name)}.resize(std::min<size_t>(${cppName(name)}.size(), ${cppName(role.count)}));`]
      : [],
  );
  const giving = (values: string[]): string =>
    `return call.${['nothing', 'result'][values.length] ?? 'results'}(${values.join(', ')});`;
  if (returns === 'nothing') return [`${call};`, ...trims, giving(outputs)];
  if (returns === 'status') {
    return outputs.length > 0
      ? [`const HRESULT status = ${call};`, ...trims, `return call.outcome(status, ${outputs.join(', ')});`]
      : [giving([`Status{${call}}`])];
  }
  const store =
    returns.kind === 'object'
      ? [`Com<::${returns.name}> result;`, `*result.put() = ${call};`]
      : [`const auto result = ${call};`];
  return [...store, ...trims, giving([returned('result', returns), ...outputs])];
}

/** One call, compiled for each struct that the selector can choose. */
function selectingCall(
  method: MethodPlan,
  param: ParamPlan,
  { selector, cases }: { selector: string; cases: Record<string, string> },
): string[] {
  return [
    `const auto invoke = [&](auto ${cppName(param.name)}) {`,
    ...callAndReturn(method),
    '};',
    `switch (${cppName(selector)}) {`,
    ...Object.entries(cases).map(
      ([constant, struct]) => `case ${constant}: return invoke(${argumentOf(method, param, struct)});`,
    ),
    `default: call.fail("no struct is known for this ${selector}");`,
    '}',
  ];
}

export function methodFunction(method: MethodPlan): string {
  const { symbol, params } = method;
  const selected = params.find(({ role }) => role.kind === 'selected');
  // Inputs come first, since the size of an output may be one of them.
  const ordered = [...params.filter((param) => !isOutput(param)), ...params.filter(isOutput)];
  return lines(
    signatureAssertion(method),
    `inline Napi::Value ${symbol.name}(Call& call) {`,
    symbol.interface && `auto* self = call.self<::${symbol.interface}>();`,
    ordered.flatMap((param) => declaration(method, param) ?? []),
    sizingCall(method),
    selected?.role.kind === 'selected'
      ? selectingCall(method, selected, selected.role)
      : callAndReturn(method),
    '}',
  );
}
