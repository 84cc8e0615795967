import type { Primitive } from '../../model/win32.js';
import type { ValueType } from '../../plan/plan.js';
import type { TsFile } from './file.js';

/** As the caller gives a value, as the wrapper has copied it, as the addon returns it, and as the caller gets it. */
export type Stage = 'given' | 'checked' | 'raw' | 'returned';

function primitiveType(file: TsFile, primitive: Primitive, stage: Stage): string {
  const isGiven = stage === 'given';
  if (primitive === 'bool') return isGiven ? file.runtimeType('Bool') : 'boolean';
  if (primitive === 'int64' || primitive === 'uint64') return isGiven ? file.runtimeType('Int64') : 'bigint';
  if (primitive === 'handle' || primitive === 'module')
    return isGiven ? file.runtimeType('Handle') : 'bigint';
  return primitive === 'guid' ? 'string' : 'number';
}

function plainType(file: TsFile, type: ValueType, stage: Stage): string {
  switch (type.kind) {
    case 'primitive':
      return primitiveType(file, type.primitive, stage);
    case 'enum':
      return file.plan.enums.get(type.name)?.symbol && stage !== 'checked' ? file.type(type.name) : 'number';
    case 'struct': {
      const names = (type.variants ?? [type.name]).map((name) => file.type(name));
      return names
        .map((name) =>
          stage === 'given'
            ? name
            : `${file.runtimeType(stage === 'checked' ? 'Checked' : 'Filled')}<${name}>`,
        )
        .join(' | ');
    }
    case 'object':
      return stage === 'raw'
        ? 'number'
        : stage === 'checked'
          ? file.runtimeType('Reference')
          : file.type(type.name);
    case 'string':
      return 'string';
    case 'bytes':
      return file.runtimeType(stage === 'given' ? 'Bytes' : 'View');
    case 'shape':
      return file.runtimeType('Shape');
    case 'array': {
      const element = tsType(file, type.element, stage);
      const array = /\W/.test(element) ? `(${element})[]` : `${element}[]`;
      return stage === 'given' ? `${type.takesOne ? `${element} | ` : ''}readonly ${array}` : array;
    }
  }
}

export function tsType(file: TsFile, type: ValueType, stage: Stage): string {
  const isNullable = type.nullable && !(stage === 'raw' && type.kind === 'object');
  return `${plainType(file, type, stage)}${isNullable ? ' | null' : ''}`;
}

function plainReader(file: TsFile, type: ValueType): string {
  switch (type.kind) {
    case 'primitive':
      return file.member('types', type.primitive);
    case 'string':
      return `${file.member('types', 'text')}(${type.capacity ?? ''})`;
    case 'bytes':
    case 'shape':
      return file.member('types', 'bytes');
    case 'array':
      return `${readerOf(file, type.element)}.${type.length ? `fixed(${type.length})` : type.takesOne ? 'oneOrMore' : 'array'}`;
    default:
      return file.member('types', type.name);
  }
}

/** The runtime reader that checks and copies a value of the type. */
export function readerOf(file: TsFile, type: ValueType): string {
  return `${plainReader(file, type)}${type.nullable ? '.orNull' : ''}`;
}

/** From what the addon returns to what the caller gets. */
export function adopted(file: TsFile, type: ValueType, raw: string): string {
  if (type.kind === 'array' && type.element.kind === 'object')
    return `${raw}.map((handle) => ${adopted(file, type.element, 'handle')})`;
  return type.kind === 'object' ? `${file.member('types', type.name)}.adopt(${raw})` : raw;
}
