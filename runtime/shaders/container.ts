import { type View, copyOfBytes } from '../arguments/bytes.js';
import { checksumOf } from './checksum.js';

// Shaders and root signatures come in a container of named chunks. Drivers trust its offsets.

/** In the order of their numbers in a program's first word. */
const STAGES = ['pixel', 'vertex', 'geometry', 'hull', 'domain', 'compute'] as const;

const CHUNKS_OF = {
  'input signature': ['ISGN', 'ISG1'],
  'output signature': ['OSGN', 'OSG5', 'OSG1'],
  'root signature': ['RTS0'],
};
const PROGRAM_CHUNKS = ['SHDR', 'SHEX', 'DXIL'];

/** What a call needs to find in a container. */
export type Content = `${(typeof STAGES)[number]} shader` | keyof typeof CHUNKS_OF;

const [CHECKSUM, SUMMED, SIZE, CHUNK_COUNT, OFFSETS] = [4, 20, 24, 28, 32];
/** The words that fill the checksum of DXIL that has not been signed. Whether that may run is for the runtime to say. */
const UNSIGNED = [0, 0x01010101, 0x02020202];

type Chunks = Map<string, DataView>;
type Refuse = (fault: string) => RangeError;

function tagAt(bytes: Uint8Array, start: number): string {
  return String.fromCharCode(...bytes.subarray(start, start + 4));
}

function chunksOf(bytes: Uint8Array, refuse: Refuse): Chunks {
  if (tagAt(bytes, 0) !== 'DXBC') throw refuse('is not compiled: it does not start with "DXBC"');
  if (bytes.length < OFFSETS) throw refuse(`is cut short: it holds only ${bytes.length} bytes`);
  const view = new DataView(bytes.buffer);
  const word = (start: number): number => view.getUint32(start, true);
  if (word(SIZE) !== bytes.length)
    throw refuse(`holds ${bytes.length} bytes, but its header says ${word(SIZE)}`);
  const tableEnd = OFFSETS + 4 * word(CHUNK_COUNT);
  if (tableEnd > bytes.length) throw refuse(`is damaged: it has no room for ${word(CHUNK_COUNT)} chunks`);
  const chunks: Chunks = new Map();
  for (let entry = OFFSETS; entry < tableEnd; entry += 4) {
    const start = word(entry) + 8;
    if (start - 8 < tableEnd || start > bytes.length || start + word(start - 4) > bytes.length)
      throw refuse(`is damaged: chunk ${(entry - OFFSETS) / 4} does not lie inside it`);
    chunks.set(tagAt(bytes, start - 8), new DataView(bytes.buffer, start, word(start - 4)));
  }
  const stated = [0, 4, 8, 12].map((offset) => word(CHECKSUM + offset));
  const isUnsigned = chunks.has('DXIL') && UNSIGNED.some((filler) => stated.every((each) => each === filler));
  if (!isUnsigned && checksumOf(bytes.subarray(SUMMED)).some((each, index) => each !== stated[index]))
    throw refuse('is damaged: its checksum does not match');
  return chunks;
}

function chunkAmong(chunks: Chunks, tags: string[]): DataView | undefined {
  return tags.map((tag) => chunks.get(tag)).find(Boolean);
}

function programOf(chunks: Chunks, wanted: Content, refuse: Refuse): DataView | undefined {
  const program = chunkAmong(chunks, PROGRAM_CHUNKS);
  if (!program) return undefined;
  if (program.byteLength < 8 || program.getUint32(4, true) * 4 > program.byteLength)
    throw refuse('is damaged: its program is longer than its chunk');
  const stage = STAGES[program.getUint16(2, true)];
  if (`${stage} shader` !== wanted)
    throw refuse(`must be a ${wanted}, but is ${stage ? `a ${stage} shader` : 'a program of another kind'}`);
  return program;
}

/** Checks a container, and gives a copy of the chunk that the call is after. */
export function requireContainer(
  bytes: View | null,
  wanted: Content,
  method: string,
  name: string,
): DataView {
  const refuse: Refuse = (fault) => new RangeError(`${method}: ${name} ${fault}.`);
  if (bytes === null) throw refuse(`is missing, but the call needs a ${wanted}`);
  const chunks = chunksOf(copyOfBytes(bytes, method, name), refuse);
  const tags = (CHUNKS_OF as Partial<Record<Content, string[]>>)[wanted];
  const chunk = tags ? chunkAmong(chunks, tags) : programOf(chunks, wanted, refuse);
  if (!chunk) throw refuse(`holds no ${wanted}`);
  return chunk;
}
