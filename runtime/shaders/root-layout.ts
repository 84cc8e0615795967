import type { View } from '../arguments/bytes.js';
import { requireContainer } from './container.js';

/** In the order of their numbers in a serialised root signature. */
const TYPES = [
  'a descriptor table',
  'constants',
  'a constant buffer view',
  'a shader resource view',
  'an unordered access view',
] as const;

export type RootParameterType = (typeof TYPES)[number];

export interface RootParameter {
  type: RootParameterType;
  /** The constants that it has, or the descriptors that its table surely spans. */
  length: number;
  /** Set for a table that may go on to the end of its heap. */
  isUnbounded: boolean;
  hasSamplers: boolean;
}

export interface RootLayout {
  parameters: RootParameter[];
  /** Equal for signatures that take the same arguments. */
  summary: string;
}

/** As the count of a range, no bound; as its offset, the end of the range before. */
const OPEN = 0xffff_ffff;
const SAMPLER_RANGE = 3;

/** Reads a word of the chunk, by its index from a byte. */
type Words = (start: number, index: number) => number;

function tableAt(word: Words, start: number, wordsOfRange: number): Omit<RootParameter, 'type'> {
  const table = { length: 0, isUnbounded: false, hasSamplers: false };
  for (let index = 0, end = 0; index < word(start, 0); index++) {
    const range = word(start, 1) + index * wordsOfRange * 4;
    const [count, offset] = [word(range, 1), word(range, wordsOfRange - 1)];
    end = (offset === OPEN ? end : offset) + (count === OPEN ? 0 : count);
    table.length = Math.max(table.length, end);
    table.isUnbounded ||= count === OPEN;
    table.hasSamplers ||= word(range, 0) === SAMPLER_RANGE;
  }
  return table;
}

/** The parameters of a serialised root signature. */
export function readRootLayout(bytes: View | null, method: string, name: string): RootLayout {
  const chunk = requireContainer(bytes, 'root signature', method, name);
  const damaged = (): RangeError =>
    new RangeError(`${method}: ${name} holds a root signature that is damaged.`);
  const word: Words = (start, index) => {
    if (start + 4 * index + 4 > chunk.byteLength) throw damaged();
    return chunk.getUint32(start + 4 * index, true);
  };
  // Version 1.1 gave ranges a word of flags.
  const wordsOfRange = word(0, 0) === 1 ? 5 : 6;
  const parameters: RootParameter[] = [];
  for (let index = 0; index < word(0, 1); index++) {
    const [type, details] = [TYPES[word(word(0, 2), 3 * index)], word(word(0, 2), 3 * index + 2)];
    if (!type) throw damaged();
    parameters.push(
      type === 'a descriptor table'
        ? { type, ...tableAt(word, details, wordsOfRange) }
        : {
            type,
            length: type === 'constants' ? word(details, 2) : 1,
            isUnbounded: false,
            hasSamplers: false,
          },
    );
  }
  return { parameters, summary: JSON.stringify(parameters) };
}
