import { capitalise, keyOf } from '../../names.js';
import {
  type MappingPlan,
  type MethodPlan,
  type ParamPlan,
  inputType,
  isOutput,
  visibleParams,
} from '../../plan/plan.js';
import { quote } from '../output.js';
import type { TsFile } from './file.js';
import { paramName } from './identifiers.js';
import type { Parameter, Signature } from './print.js';
import { tsType } from './value-types.js';

export function givenType(file: TsFile, param: ParamPlan): string {
  const type = inputType(param);
  if (param.role.kind === 'interfaceId') return `${file.runtimeType('InterfaceClass')}<T>`;
  if (!type) return ['memory', 'null'].includes(param.role.kind) ? 'null' : 'object';
  const isNumbers = type.kind === 'array' && tsType(file, type.element, 'given') === 'number';
  return isNumbers ? `ArrayLike<number>${type.nullable ? ' | null' : ''}` : tsType(file, type, 'given');
}

function outputType(file: TsFile, { role }: ParamPlan): string {
  if (role.kind === 'output' && role.id) return 'T';
  return 'type' in role ? tsType(file, role.type, 'returned') : 'object';
}

/** What a method gives, by key. A single value is returned by itself. */
export function resultKeys(method: MethodPlan): string[] {
  const outputs = method.params.filter(isOutput).map(({ name }) => keyOf(name));
  const { returns, reportsStatus } = method;
  const own =
    typeof returns === 'object'
      ? ['result']
      : returns === 'status' && (reportsStatus || outputs.length === 0)
        ? ['status']
        : [];
  return [...own, ...outputs];
}

function returnType(file: TsFile, method: MethodPlan, outputOf = outputType): string {
  const { returns, expected } = method;
  const outputs = method.params.filter(isOutput).map((each) => outputOf(file, each));
  const keys = resultKeys(method);
  const own =
    typeof returns === 'object'
      ? tsType(file, returns, 'returned')
      : keys.length > outputs.length && file.runtimeType('Status');
  const types = own ? [own, ...outputs] : outputs;
  const value =
    keys.length > 1
      ? `{ ${keys.map((key, index) => `${key}: ${types[index]}`).join('; ')} }`
      : (types[0] ?? 'void');
  return outputs.length > 0 && expected.length > 0 ? `${value} | null` : value;
}

function plainSignature(file: TsFile, method: MethodPlan): Signature {
  const params = visibleParams(method);
  const mayOmit = (param: ParamPlan): boolean =>
    inputType(param)?.nullable === true || ['memory', 'selected', 'null'].includes(param.role.kind);
  const firstOptional = params.findLastIndex((param) => !mayOmit(param)) + 1;
  const takesClass = params.some(({ role }) => role.kind === 'interfaceId');
  return {
    typeParameters: takesClass ? [{ name: 'T', constraint: file.runtimeType('ComObject') }] : [],
    parameters: params.map((param, index) => ({
      name: paramName(param.name),
      type: givenType(file, param),
      isOptional: index >= firstOptional,
    })),
    returnType: method.acquires
      ? `${file.runtimeType('PointerlessMapping')} | null`
      : returnType(file, method),
  };
}

function changing(signature: Signature, name: string, change: Partial<Parameter>): Signature {
  return {
    ...signature,
    parameters: signature.parameters.map((each) =>
      each.name === paramName(name) ? { ...each, ...change } : each,
    ),
  };
}

function typeParameterOf(name: string): string {
  return `T${capitalise(keyOf(name))}`;
}

/** Lets the signature see the literal type of an argument. */
function capturing(signature: Signature, name: string): Signature {
  const parameter = signature.parameters.find((each) => each.name === paramName(name));
  const captured = typeParameterOf(name);
  if (!parameter || signature.typeParameters?.some((each) => each.name === captured)) return signature;
  const typeParameters = [
    ...(signature.typeParameters ?? []),
    { name: captured, isConst: true, constraint: parameter.type },
  ];
  return changing({ ...signature, typeParameters }, name, { type: captured });
}

function constantTypes(file: TsFile, names: string[]): string {
  return names.map((name) => `typeof ${file.constant(name)}`).join(' | ') || 'never';
}

/** Makes literal arguments that break a rule a compile error. */
function refusing(file: TsFile, signature: Signature, method: MethodPlan): Signature {
  return method.refusals.reduce((refined, { params, broken, text }) => {
    const captured = params.reduce(capturing, refined);
    const last = params.at(-1) ?? '';
    const patternOf = (value: string | boolean): string =>
      typeof value === 'string' ? constantTypes(file, [value]) : value ? 'object | bigint' : 'null';
    const patterns = broken
      .map((values) => `[${values.map((options) => options.map(patternOf).join(' | ')).join(', ')}]`)
      .join(' | ');
    const refusal = `${file.runtimeType('Refuse')}<[${params.map(typeParameterOf).join(', ')}], ${patterns}, ${quote(text)}>`;
    return changing(captured, last, {
      type: `${captured.parameters.find(({ name }) => name === paramName(last))?.type} & ${refusal}`,
    });
  }, signature);
}

function mappingSignatures(
  file: TsFile,
  method: MethodPlan,
  mapping: MappingPlan,
  plain: Signature,
): Signature[] {
  const { access, busy, busyParam, readable, writable, pointerless, writeOnlyWhen } = mapping;
  const captured = refusing(
    file,
    [access?.param ?? [], busyParam ?? []].flat().reduce(capturing, plain),
    method,
  );
  const orBusy = busyParam
    ? ` | ${file.runtimeType('BusyIf')}<${typeParameterOf(busyParam)}, 0>`
    : busy
      ? ' | null'
      : '';
  const isNever = (expr: MappingPlan['readable']): boolean => expr.op === 'value' && !expr.value;
  const memory = access
    ? `${file.runtimeType('MappingFor')}<${typeParameterOf(access.param)}, ${constantTypes(file, access.readOnly)}, ${constantTypes(file, access.writeOnly)}>`
    : file.runtimeType(
        isNever(writable) ? 'ReadableMapping' : isNever(readable) ? 'WriteOnlyMapping' : 'ReadWriteMapping',
      );
  const withPointer = {
    ...captured,
    parameters: captured.parameters.slice(0, pointerless ? -1 : undefined),
    returnType: memory + orBusy,
  };
  const required = captured.parameters.map((each) => ({ ...each, isOptional: false }));
  return [
    ...(writeOnlyWhen
      ? [
          {
            ...withPointer,
            parameters: [{ name: 'this', type: file.runtimeType('WriteOnly') }, ...withPointer.parameters],
            returnType: file.runtimeType('WriteOnlyMapping') + orBusy,
          },
        ]
      : []),
    withPointer,
    ...(pointerless
      ? [{ ...captured, parameters: required, returnType: file.runtimeType('PointerlessMapping') + orBusy }]
      : []),
  ];
}

function selectedSignatures(file: TsFile, method: MethodPlan, plain: Signature): Signature[] {
  return method.params.flatMap(({ name, role }) => {
    if (role.kind !== 'selected') return [];
    return Object.entries(role.cases).map(([constant, struct]) => {
      const selecting = changing(plain, role.selector, { type: constantTypes(file, [constant]) });
      return {
        ...changing(selecting, name, { type: file.type(struct) }),
        returnType: returnType(file, method, (_file, output) =>
          output.name === name
            ? tsType(file, { kind: 'struct', name: struct }, 'returned')
            : outputType(file, output),
        ),
      };
    });
  });
}

function writeOnlySignature(
  file: TsFile,
  { param, anyOf }: NonNullable<MethodPlan['makesWriteOnly']>,
  signature: Signature,
): Signature {
  const given = signature.parameters.find(({ name }) => name === paramName(param))?.type;
  const marks = anyOf.map(
    (fields) =>
      `{ ${Object.entries(fields)
        .map(([name, value = '']) => `${name}: ${constantTypes(file, [value])}`)
        .join('; ')} }`,
  );
  return {
    ...changing(signature, param, { type: `${given} & (${marks.join(' | ')})` }),
    returnType: `${signature.returnType} & ${file.runtimeType('WriteOnly')}`,
  };
}

/** The signature of a method's body, and the more exact ones that callers see, if any. */
export function signaturesOf(
  file: TsFile,
  method: MethodPlan,
): { implementation: Signature; overloads: Signature[] } {
  const implementation = plainSignature(file, method);
  if (method.acquires)
    return { implementation, overloads: mappingSignatures(file, method, method.acquires, implementation) };
  const general = refusing(file, implementation, method);
  const special = [
    ...selectedSignatures(file, method, general),
    ...(method.makesWriteOnly ? [writeOnlySignature(file, method.makesWriteOnly, general)] : []),
  ];
  return {
    implementation,
    overloads: special.length + method.refusals.length > 0 ? [...special, general] : [],
  };
}
