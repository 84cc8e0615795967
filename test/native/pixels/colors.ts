// Colour spaces against the code values of the standards' colour bars, and the vector kernels against the reference.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as dxgi from 'd3d-bindgen/dxgi';
import { assertClose, converted, mapped, spaceNamed } from './support.js';
import { CONVERTIBLE } from './values.js';

/** White, yellow, cyan, green, magenta, red and blue. */
const BARS = ['111', '110', '011', '010', '101', '100', '001'];
const bars = (level) => BARS.flatMap((bar) => [...[...bar].map((bit) => bit * level), 255]);
const triples = (text) => text.split(' ').map((triple) => triple.split(',').map(Number));

const BT601 = triples('235,128,128 210,16,146 170,166,16 145,54,34 106,202,222 81,90,240 41,240,110');
const JPEG = triples('255,128,128 226,0,149 179,171,0 150,44,21 105,212,235 76,85,255 29,255,107');
const BT709_AT_75 = triples('180,128,128 168,44,136 145,147,44 133,63,52 63,193,204 51,109,212 28,212,120');
const BT709_TEN_BITS_AT_75 = triples(
  '721,512,512 674,176,543 581,589,176 534,253,207 251,771,817 204,435,848 111,848,481',
);
const BT2020_TEN_BITS = triples(
  '940,512,512 888,64,548 710,637,64 658,189,100 346,835,924 294,387,960 116,960,476',
);
/** The R'G'B' of the BT.709 bars in BT.2111's signal for PQ. Their white is 58%, about 201 nits. */
const BT2111 = triples('572,572,572 568,571,381 484,566,571 474,564,368 536,361,564 530,350,256 317,236,562');

const planar = (codes) => [
  ...Array(2)
    .fill(codes.flatMap(([y]) => [y, y]))
    .flat(),
  ...codes.flatMap(([, u, v]) => [u, v]),
];
const paired = (codes) => codes.flatMap(([y, u, v]) => [y, u, y, v]);
const atTop = (codes) => Uint16Array.from(codes, (code) => code << 6);
const packed10 = (a, b, c) => a | (b << 10) | (c << 20) | (3 << 30);

/** For each format: the texels that a bar has each way, and how to store the codes. */
const STORED = {
  NV12: [2, 2, (codes) => Uint8Array.from(planar(codes))],
  YUY2: [2, 1, (codes) => Uint8Array.from(paired(codes))],
  AYUV: [1, 1, (codes) => Uint8Array.from(codes.flatMap(([y, u, v]) => [v, u, y, 255]))],
  P010: [2, 2, (codes) => atTop(planar(codes))],
  P016: [2, 2, (codes) => atTop(planar(codes))],
  Y210: [2, 1, (codes) => atTop(paired(codes))],
  Y216: [2, 1, (codes) => atTop(paired(codes))],
  Y410: [1, 1, (codes) => Uint32Array.from(codes, ([y, u, v]) => packed10(u, y, v))],
  Y416: [1, 1, (codes) => atTop(codes.flatMap(([y, u, v]) => [u, y, v, 1023]))],
  R10G10B10A2_UNORM: [1, 1, (codes) => Uint32Array.from(codes, (code) => packed10(...code))],
};

function assertBars(names, codes, space, level, tolerance, whiteLevel) {
  for (const name of names) {
    const [across, down, store] = STORED[name];
    const options = { convert: 'rgba8', colorSpace: space && spaceNamed(space), whiteLevel };
    const texels = converted(name, 7 * across, down, store(codes), options);
    const firstOfEach = BARS.flatMap((_, bar) => texels.slice(4 * across * bar).slice(0, 4));
    assertClose(firstOfEach, bars(level), tolerance, `${name} in ${space}`);
  }
}

test("colour spaces: the standards' bars come out as their colours", () => {
  const [eightBits, tenBits] = [
    ['NV12', 'YUY2', 'AYUV'],
    ['P010', 'P016', 'Y210', 'Y216', 'Y410', 'Y416'],
  ];
  assertBars(eightBits, BT601, 'YCBCR_STUDIO_G22_LEFT_P601', 255, 1);
  assertBars(eightBits, JPEG, 'YCBCR_FULL_G22_NONE_P709_X601', 255, 1);
  assertBars(eightBits, BT709_AT_75, undefined, 191, 1);
  assertBars(tenBits, BT709_TEN_BITS_AT_75, undefined, 191, 1);
  assertBars(tenBits, BT2020_TEN_BITS, 'YCBCR_STUDIO_G22_LEFT_P2020', 255, 1);
  // A step of the signal is many of sRGB's where a channel cancels to black.
  assertBars(
    ['R10G10B10A2_UNORM'],
    BT2111,
    'RGB_STUDIO_G2084_NONE_P2020',
    255,
    (level) => (level ? 1 : 20),
    201,
  );
});

test('colour spaces: whiteLevel is the brightness that becomes white', () => {
  const scRgb = Float32Array.of(0.18, 1, 2.5, 0.5, -1, NaN, Infinity, 1);
  const linear = (convert, whiteLevel) =>
    converted('R32G32B32A32_FLOAT', 2, 1, scRgb, { convert, whiteLevel, colorSpace: 1 });
  assert.deepEqual(linear('rgba8'), [118, 255, 255, 128, 0, 0, 255, 255]);
  assert.deepEqual(linear('rgba8', 400).slice(0, 4), [53, 124, 188, 128]);
  assertClose(linear('rgba32f'), [0.4614, 1, 1.4905, 0.5, -1, NaN, Infinity, 1], 1e-4);

  // The full-range codes of 100 and 1000 nits.
  const greys = Uint32Array.from([520, 769], (code) => packed10(code, code, code));
  const hdr10 = (whiteLevel) =>
    converted('R10G10B10A2_UNORM', 2, 1, greys, { convert: 'rgba8', colorSpace: 12, whiteLevel });
  assert.deepEqual(hdr10(200), [188, 188, 188, 255, 255, 255, 255, 255]);
  assert.deepEqual(hdr10(2000), [63, 63, 63, 255, 187, 187, 187, 255]);
});

test('colour spaces: an _SRGB format that is named as sRGB keeps its bytes', () => {
  for (const colorSpace of [0, 1])
    assert.deepEqual(
      converted('B8G8R8A8_UNORM_SRGB', 1, 1, Uint8Array.of(1, 128, 254, 77), {
        convert: 'rgba8',
        colorSpace,
      }),
      [254, 128, 1, 77],
    );
});

const SPACES = Object.keys(dxgi).flatMap(
  (key) => /^DXGI_COLOR_SPACE_((?:RGB|YCBCR)(?!.*HLG).*)/.exec(key)?.[1] ?? [],
);
const toByte = (value) => (value > 0 ? Math.min(255, Math.floor(value * 255 + 0.5)) : 0);

/** Floats come from the reference, or else shader.ts holds them to a shader. Bytes come from a kernel where there is one. */
function assertLikeReference(memory, options, tolerance, message) {
  const reference = Array.from(memory.read(null, { ...options, convert: 'rgba32f' }), toByte);
  assertClose(memory.read(null, { ...options, convert: 'rgba8' }), reference, tolerance, message);
  const swapped = reference.map((_, index) => reference[index % 2 === 0 ? index ^ 2 : index]);
  assertClose(memory.read(null, { ...options, convert: 'bgra8' }), swapped, tolerance, message);
}

test('kernels: every format and colour space gives the bytes of the reference', () => {
  for (const name of CONVERTIBLE.filter((each) => !/INT/.test(each) || /^D/.test(each))) {
    const isYuv = !name.includes('_');
    using memory = mapped(name, 102, 8);
    if (!isYuv) assertLikeReference(memory, {}, /SRGB|32|24|XR/.test(name) ? 1 : 0, name);
    assertLikeReference(memory, { opaque: true }, 1, name);
    if (!isYuv && !/^(R10G10B10A2|B8G8R8A8|R16G16B16A16|B5G6R5|R8G8_B8G8)_UNORM$|A(16|32)_FLOAT/.test(name))
      continue;
    for (const space of SPACES.filter((each) =>
      each.startsWith(isYuv ? 'YCBCR' : name.endsWith('FLOAT') ? 'RGB_FULL' : 'RGB'),
    ))
      assertLikeReference(
        memory,
        { colorSpace: spaceNamed(space), whiteLevel: 300 },
        1,
        `${name} in ${space}`,
      );
  }
});

test('kernels: every half float, and every code of ten bits', () => {
  {
    using halves = mapped(
      'R16G16B16A16_FLOAT',
      256,
      256,
      Uint16Array.from({ length: 2 ** 18 }, (_, index) => (index >> 2) + 0x1357 * (index & 3)),
    );
    assertLikeReference(halves, {}, 0, 'as they are');
    assertLikeReference(halves, { colorSpace: 1, whiteLevel: 203 }, 1, 'as scRGB');
  }
  using tens = mapped(
    'R10G10B10A2_UNORM',
    1024,
    1,
    Uint32Array.from({ length: 1024 }, (_, code) => code * 0x40100401),
  );
  assertLikeReference(tens, {}, 0, 'ten bits');
});

test('kernels: sRGB bytes on an HDR desktop come back unchanged', () => {
  const halfOf = (value) => {
    const exponent = Math.max(-14, Math.floor(Math.log2(value)));
    return (exponent + 14) * 1024 + Math.round(value * 2 ** (10 - exponent));
  };
  const bytes = Array.from({ length: 1024 }, (_, index) => (index % 4 === 3 ? 255 : index >> 2));
  const linear = bytes.map((byte) =>
    byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
  );
  for (const whiteLevel of [80, 140, 240, 480]) {
    const halves = Uint16Array.from(linear, (value) => halfOf((value * whiteLevel) / 80));
    assert.deepEqual(
      converted('R16G16B16A16_FLOAT', 256, 1, halves, { convert: 'rgba8', colorSpace: 1, whiteLevel }),
      bytes,
    );
  }
});
