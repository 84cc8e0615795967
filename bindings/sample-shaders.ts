import { checksumOf } from '../runtime/shaders/checksum.js';

// Shaders that do nothing, put together word by word, since Wine's compiler knows only some of the stages.

const tag = (text: string): number => Buffer.from(text).readUInt32LE();

/** The bytes of a container whose chunks are given as words. */
export function containerOf(chunks: Record<string, number[]>): number[] {
  const bodies = Object.entries(chunks).map(([name, words]) => [tag(name), 4 * words.length, ...words]);
  const startOf = (index: number): number => 4 * (8 + bodies.length + bodies.slice(0, index).flat().length);
  const summed = [
    1,
    startOf(bodies.length),
    bodies.length,
    ...bodies.map((_, index) => startOf(index)),
    ...bodies.flat(),
  ];
  const bytesOf = (words: number[]): Uint8Array => new Uint8Array(Uint32Array.from(words).buffer);
  return [...bytesOf([tag('DXBC'), ...checksumOf(bytesOf(summed)), ...summed])];
}

/** An instruction has its length in its top byte, and may have a setting from bit 11. */
function instruction(opcode: number, setting = 0, ...operands: number[]): number[] {
  return [((operands.length + 1) << 24) | (setting << 11) | opcode, ...operands];
}

const RETURN = instruction(62);
const THREE_POINTS_IN = instruction(147, 3);
const TRIANGLES = instruction(149, 2);
const NO_SIGNATURE = [0, 8];

function shader(stage: number, model: number, ...declarations: number[][]): number[] {
  const words = [...declarations.flat(), ...RETURN];
  const program = [(stage << 16) | (model << 4), words.length + 2, ...words];
  const patch = stage === 3 || stage === 4 ? { PCSG: NO_SIGNATURE } : undefined;
  return containerOf({
    ISGN: NO_SIGNATURE,
    OSGN: NO_SIGNATURE,
    ...patch,
    [model < 5 ? 'SHDR' : 'SHEX']: program,
  });
}

export const EMPTY_SHADERS = {
  Pixel: shader(0, 4),
  Vertex: shader(1, 4),
  // Points in, points out, at most one.
  Geometry: shader(2, 4, instruction(93, 1), instruction(92, 1), instruction(94, 0, 1)),
  // Three points out too, whole steps, clockwise; then the phase that returns.
  Hull: shader(
    3,
    5,
    instruction(113),
    THREE_POINTS_IN,
    instruction(148, 3),
    TRIANGLES,
    instruction(150, 1),
    instruction(151, 3),
    instruction(115),
  ),
  Domain: shader(4, 5, THREE_POINTS_IN, TRIANGLES),
  // Groups of one thread.
  Compute: shader(5, 5, instruction(155, 0, 1, 1, 1)),
};

/** A vertex shader with an output for stream output to name: SV_Position, as four floats in register 0. */
export const POSITION_SHADER = containerOf({
  ISGN: NO_SIGNATURE,
  OSGN: [1, 8, 32, 0, 1, 3, 0, 0xf, ...['SV_P', 'osit', 'ion\0'].map(tag)],
  SHDR: [(1 << 16) | (4 << 4), 7, ...instruction(103, 0, 0x1020f2, 0, 1), ...RETURN],
});
