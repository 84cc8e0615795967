import { formatOf } from '../layout/formats.js';
import { formatNames } from './format-names.js';

/** As in native/conversion.h. */
export const enum Numeric {
  Absent,
  Unorm,
  Snorm,
  Uint,
  Sint,
  Float,
  Srgb,
  SharedExponent,
  XrBias,
}

export interface Channel {
  numeric: Numeric;
  firstBit: number;
  bits: number;
  /** Two neighbours in a row have one sample between them. */
  isShared: boolean;
}

/** How texels lie in memory. */
export interface Encoding {
  texelBytes: number;
  isYuv: boolean;
  hasChromaPlane: boolean;
  /** Red, green, blue and alpha, or Y, Cb, Cr and alpha. */
  channels: [Channel, Channel, Channel, Channel];
}

export const ABSENT: Channel = { numeric: Numeric.Absent, firstBit: 0, bits: 0, isShared: false };

const NUMERICS: Record<string, Numeric | undefined> = {
  UNORM_SRGB: Numeric.Srgb,
  UNORM: Numeric.Unorm,
  SNORM: Numeric.Snorm,
  UINT: Numeric.Uint,
  SINT: Numeric.Sint,
  FLOAT: Numeric.Float,
  SHAREDEXP: Numeric.SharedExponent,
  XR_BIAS: Numeric.XrBias,
};

/** The formats whose names do not list their fields from the lowest bit up. A slash starts the second plane. */
const SPELT_OUT: Record<string, string | undefined> = {
  R8G8_B8G8_UNORM: 'R8G8B8X8_UNORM',
  G8R8_G8B8_UNORM: 'G8R8X8B8_UNORM',
  AYUV: 'V8U8Y8A8_UNORM',
  Y410: 'U10Y10V10A2_UNORM',
  Y416: 'U16Y16V16A16_UNORM',
  NV12: 'Y8/U8V8_UNORM',
  P010: 'X6Y10/X6U10X6V10_UNORM',
  P016: 'Y16/U16V16_UNORM',
  YUY2: 'Y8U8X8V8_UNORM',
  Y210: 'X6Y10X6U10X22V10_UNORM',
  Y216: 'Y16U16X16V16_UNORM',
};

/** A shader gets depth as red. Stencil, padding and a shared exponent are no channels. */
const LETTERS = ['RDY', 'GU', 'BV', 'A'];
const FIELD = /(\/?)([RGBADSXEYUV])(\d+)(?=[A-Z\d/]*_(UNORM_SRGB|XR_BIAS|[A-Z]+))/g;

function parse(format: number): Encoding | undefined {
  const name = formatNames().get(format) ?? '';
  const spelling = SPELT_OUT[name] ?? name;
  const storage = formatOf(format);
  if (!storage || storage.compressed || storage.block.across > 2) return undefined;
  const channels: Encoding['channels'] = [ABSENT, ABSENT, ABSENT, ABSENT];
  let next = 0;
  for (const [, slash, letter = '', size, type = ''] of spelling.matchAll(FIELD)) {
    const [firstBit, bits, numeric] = [slash ? 0 : next, Number(size), NUMERICS[type]];
    const index = LETTERS.findIndex((letters) => letters.includes(letter));
    next = firstBit + bits;
    if (index < 0 || numeric === undefined) continue;
    const isShared = storage.block.across === 2 && !'GY'.includes(letter);
    channels[index] = {
      numeric: index === 3 && numeric === Numeric.Srgb ? Numeric.Unorm : numeric,
      firstBit,
      bits,
      isShared,
    };
  }
  if (channels.every((channel) => channel === ABSENT)) return undefined;
  const [{ bytes, across }, chroma] = storage.planes;
  return {
    texelBytes: bytes / across,
    isYuv: spelling.includes('V'),
    hasChromaPlane: chroma !== undefined,
    channels,
  };
}

const encodings = new Map<number, Encoding | undefined>();

/** Nothing for a format that is compressed or typeless, or that needs a palette. */
export function encodingOf(format: number): Encoding | undefined {
  if (!encodings.has(format)) encodings.set(format, parse(format));
  return encodings.get(format);
}

/** In the order of `readEncoding` in native/picture_plan.cc. */
export function wordsOfEncoding({ texelBytes, hasChromaPlane, channels }: Encoding): number[] {
  const words = [texelBytes, Number(hasChromaPlane)];
  for (const { numeric, firstBit, bits, isShared } of channels)
    words.push(numeric, firstBit, bits, Number(isShared));
  return words;
}
