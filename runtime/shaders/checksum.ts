// The checksum of a shader container is MD5 with another last block, which no MD5 library can be made to use.

const BLOCK = 64;
const SHIFTS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];

type Digest = [number, number, number, number];

let sines: Int32Array | undefined;

function mix(digest: Digest, bytes: DataView, start: number): void {
  sines ??= Int32Array.from({ length: 64 }, (_, step) => Math.abs(Math.sin(step + 1)) * 2 ** 32);
  let [a, b, c, d] = digest;
  for (let step = 0; step < 64; step++) {
    const round = step >> 4;
    const blend =
      round === 0
        ? (b & c) | (~b & d)
        : round === 1
          ? (d & b) | (~d & c)
          : round === 2
            ? b ^ c ^ d
            : c ^ (b | ~d);
    const word =
      (round === 0 ? step : round === 1 ? 5 * step + 1 : round === 2 ? 3 * step + 5 : 7 * step) & 15;
    const sum = (a + blend + (sines[step] ?? 0) + bytes.getInt32(start + word * 4, true)) | 0;
    const shift = SHIFTS[round * 4 + (step & 3)] ?? 0;
    a = d;
    d = c;
    c = b;
    b = (b + ((sum << shift) | (sum >>> (32 - shift)))) | 0;
  }
  [a, b, c, d].forEach((value, index) => (digest[index] = ((digest[index] ?? 0) + value) >>> 0));
}

/** The last block starts with the length in bits. The bytes left over follow it if they fit, and else get a block before. */
function endingOf(leftOver: Uint8Array, length: number): DataView {
  const fits = leftOver.length < BLOCK - 8;
  const ending = new Uint8Array(fits ? BLOCK : 2 * BLOCK);
  ending.set([...leftOver, 0x80], fits ? 4 : 0);
  const view = new DataView(ending.buffer);
  const bits = (length * 8) >>> 0;
  view.setUint32(ending.length - BLOCK, bits, true);
  view.setUint32(ending.length - 4, (bits >>> 2) | 1, true);
  return view;
}

export function checksumOf(bytes: Uint8Array): Digest {
  const digest: Digest = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
  const whole = bytes.length - (bytes.length % BLOCK);
  const parts = [
    new DataView(bytes.buffer, bytes.byteOffset, whole),
    endingOf(bytes.subarray(whole), bytes.length),
  ];
  for (const part of parts)
    for (let start = 0; start < part.byteLength; start += BLOCK) mix(digest, part, start);
  return digest;
}
