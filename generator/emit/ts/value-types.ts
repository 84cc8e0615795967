import type { Primitive } from '../../model/win32.js';
import type { ValueType } from '../../plan/plan.js';
import type { TsFile } from './file.js';

/** As the caller gives a value, as the wrapper has copied it, and as the caller gets it. */
export type Stage = 'given' | 'checked' | 'returned';

function primitiveType(file: TsFile, primitive: Primitive, stage: Stage): string {
  const isGiven = stage === 'given';
  if (primitive === 'bool') return isGiven ? file.runtimeType('Bool') : 'boolean';
  if (primitive === 'int64' || primitive === 'uint64')
    return stage === 'returned' ? 'bigint' : file.runtimeType('Int64');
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
      return stage === 'checked' ? file.runtimeType('Reference') : file.type(type.name);
    case 'string':
      return 'string';
    case 'bytes':
      if (stage === 'returned') return 'Uint8Array';
      return stage === 'given'
        ? `${file.runtimeType('Bytes')}${type.takesText ? ' | string' : ''}`
        : file.runtimeType('View');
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
  return `${plainType(file, type, stage)}${type.nullable ? ' | null' : ''}`;
}
