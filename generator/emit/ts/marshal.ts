import type { Primitive } from '../../model/win32.js';
import { capitalise } from '../../names.js';
import { type Plan, type ValueType, partsOf } from '../../plan/plan.js';
import { type TsFile, moduleOf } from './file.js';
import { calling } from './print.js';

// The code that reads a value from the caller, puts it into the block, or takes one from there.

const WIDE: Primitive[] = ['int64', 'uint64', 'handle', 'module'];

export function structFunction(file: TsFile, verb: 'read' | 'put' | 'take', struct: string): string {
  return file.import(verb + struct, `${moduleOf(file.plan, struct)}/crossing`);
}

function readingArray(
  file: TsFile,
  { element, takesOne }: ValueType & { kind: 'array' },
): [callee: string, ...more: string[]] {
  if (takesOne) return [file.runtime('readOneOrMore'), readerOf(file, element)];
  if (element.kind === 'object' && element.nullable)
    return [`${file.member('types', element.name)}.readSlots`];
  const isUint32 = element.kind === 'primitive' && element.primitive === 'uint32';
  return isUint32 ? [file.runtime('readUint32s')] : [file.runtime('readArray'), readerOf(file, element)];
}

/** The function that reads a type, and what it takes after the value, the place and the key. */
function reading(file: TsFile, type: ValueType): [callee: string, ...more: string[]] {
  switch (type.kind) {
    case 'primitive': {
      const { primitive, bits } = type;
      if (!bits || primitive === 'bool') return [file.runtime(`read${capitalise(primitive)}`)];
      const least = primitive.startsWith('u') ? 0 : -(2 ** (bits - 1));
      return [file.runtime('readInteger'), String(least), String(least + 2 ** Math.min(bits, 53) - 1)];
    }
    case 'enum':
    case 'object':
      return [
        `${file.member('types', type.name)}.read${type.kind === 'object' && type.nullable ? 'OrNull' : ''}`,
      ];
    case 'struct':
      return [structFunction(file, 'read', type.name)];
    case 'string':
      return [file.runtime('readText'), ...(type.capacity ? [String(type.capacity)] : [])];
    case 'array':
      return [...readingArray(file, type), ...(type.length ? [String(type.length)] : [])];
    case 'bytes':
      return [file.runtime(type.isFilled ? 'readBytes' : type.takesText ? 'readDataOrText' : 'readData')];
    case 'shape':
      throw new Error('A shape does not cross');
  }
}

export function readCode(file: TsFile, type: ValueType, value: string, place: string, key: string): string {
  const [callee, ...more] = reading(file, type);
  const code = calling(callee, value, place, key, more);
  return type.nullable && type.kind !== 'object' ? `${value} == null ? null : ${code}` : code;
}

/** `code` as a function of `parameters`, without an arrow where it only passes them on. */
function asFunction(parameters: string, code: string): string {
  const callee = code.slice(0, -parameters.length);
  return code.endsWith(parameters) && /^[\w.]+$/.test(callee) ? callee : `${parameters} => ${code}`;
}

function readerOf(file: TsFile, type: ValueType): string {
  return asFunction('(value, place, key)', readCode(file, type, 'value', 'place', 'key'));
}

function putterOf(file: TsFile, type: ValueType): string {
  return asFunction('(value)', putCode(file, type, 'value'));
}

/** Whether a value crosses as the number that it is. */
function isWord(type: ValueType): boolean {
  const isPlain = type.kind === 'primitive' && ![...WIDE, 'bool', 'guid'].includes(type.primitive);
  return !type.nullable && (isPlain || type.kind === 'enum');
}

export function putCode(file: TsFile, type: ValueType, value: string): string {
  if (type.kind === 'array') {
    if (type.element.kind === 'object') return file.call('putObjects', value);
    return isWord(type.element)
      ? file.call('putNumbers', value)
      : file.call('putArray', value, putterOf(file, type.element));
  }
  if (type.kind === 'object') return file.call('putObject', value);
  if (type.kind === 'string' || type.kind === 'bytes') return file.call('putAttached', value);
  if (type.nullable) return putIfGiven(file, { ...type, nullable: false }, value);
  if (type.kind === 'struct') return calling(structFunction(file, 'put', type.name), value);
  const primitive = type.kind === 'primitive' ? type.primitive : 'uint32';
  const special = { bool: 'putBool', guid: 'putAttached' }[primitive as string];
  return file.call(special ?? (WIDE.includes(primitive) ? 'putInt64' : 'put'), value);
}

export function putIfGiven(file: TsFile, type: ValueType, value: string): string {
  return file.call('putOptional', value, putterOf(file, type));
}

function takePrimitive(primitive: Primitive): string {
  if (WIDE.includes(primitive)) return primitive === 'int64' ? 'takeInt64' : 'takeUint64';
  const special = { bool: 'takeBool', guid: 'takeText', float: 'takeFloat' }[primitive as string];
  return special ?? (primitive.startsWith('u') ? 'takeUint' : 'takeInt');
}

export function takeCode(file: TsFile, type: ValueType): string {
  switch (type.kind) {
    case 'array':
      return file.call('takeArray', asFunction('()', takeCode(file, type.element)));
    case 'object':
      return `${file.member('types', type.name)}.take()`;
    case 'string':
      return file.call('takeText');
    case 'bytes':
    case 'shape':
      return file.call('takeBytes');
    default:
      break;
  }
  if (type.nullable)
    return `${file.call('takeBool')} ? ${takeCode(file, { ...type, nullable: false })} : null`;
  if (type.kind === 'struct') return calling(structFunction(file, 'take', type.name));
  if (type.kind === 'primitive') return file.call(takePrimitive(type.primitive));
  const { members = [], symbol, flags } = file.plan.enums.get(type.name) ?? {};
  const taken = file.call(!flags && members.some(({ value }) => value < 0) ? 'takeInt' : 'takeUint');
  return symbol && !flags ? `${taken} as ${file.type(type.name)}` : taken;
}

/** Whether a value has strings or typed arrays, which cross beside the block. */
export function hasAttachments(type: ValueType, plan: Plan): boolean {
  return partsOf(type, plan).some(
    (part) =>
      part.kind === 'string' ||
      part.kind === 'bytes' ||
      (part.kind === 'primitive' && part.primitive === 'guid'),
  );
}

/** How many words a value takes, where that is fixed and they are all that there is to it. */
export function plainWordsOf(type: ValueType, plan: Plan): number | undefined {
  const parts = partsOf(type, plan);
  const isPlain = (part: ValueType): boolean =>
    !part.nullable &&
    (part.kind === 'struct'
      ? plan.structs.get(part.name)?.unions.length === 0
      : part.kind === 'enum' || part.kind === 'primitive');
  return parts.every(isPlain) && !hasAttachments(type, plan)
    ? parts.filter(({ kind }) => kind !== 'struct').length
    : undefined;
}
