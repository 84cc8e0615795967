import type { Direction } from '../model/ir.js';

/** The annotations of Microsoft's source-code annotation language that speak of direction, null or size. */
export const ANNOTATION_NAME = String.raw`_(?:(?:In|Inout|Out|Outptr|COM_Outptr)(?!_range_|out_range_)|Field_size|Field_z|Reserved)\w*_`;

/** What a header's annotation says of a pointer. */
export interface Annotation {
  direction?: Direction;
  optional: boolean;
  /** Set when the pointer must be null. */
  reserved: boolean;
  /** Missing for one element. Empty factors stand for a size that the annotation cannot express. */
  size?: {
    unit: 'elements' | 'bytes';
    /** Names, numbers and `sizeof(TYPE)`, to be multiplied. */
    factors: string[];
    /** The parameter that receives how much was written. */
    used?: string;
  };
}

const FACTOR = /^(?:\w+|sizeof\(\w+\))$/;

function factorsOf(expression: string): string[] {
  const factors = expression
    .replace(/(?<!sizeof)\((\*?\w+)\)/g, '$1')
    .split('*')
    .filter(Boolean);
  return factors.every((factor) => FACTOR.test(factor)) ? factors : [];
}

/** Reads annotations such as `_Out_writes_bytes_to_(Size,*pUsed)`, written without spaces. */
export function parseAnnotation(text: string): Annotation {
  const names = text.replace(/\(.*\)/, ' ');
  const [, sized = '', list] = /(\w+)\((.*)\)/.exec(text) ?? [];
  const [capacity = '', used] = list?.split(',') ?? [];
  const kind = /\b_(?:COM_)?(Inout|In|Out)/.exec(names)?.[1];
  return {
    direction: kind?.toLowerCase() as Direction | undefined,
    optional: names.includes('_opt_'),
    reserved: names.includes('_Reserved_'),
    size:
      list === undefined
        ? undefined
        : {
            unit: sized.includes('byte') ? 'bytes' : 'elements',
            factors: factorsOf(capacity),
            used: /^\*(\w+)$/.exec(used ?? '')?.[1],
          },
  };
}
