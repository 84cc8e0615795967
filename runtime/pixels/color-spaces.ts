import type { Encoding } from './encodings.js';

/** As in native/conversion.h. */
export const enum Transfer {
  None,
  Linear,
  Srgb,
  Gamma24,
  Pq,
}

/** By DXGI_COLOR_SPACE_TYPE value, without the `DXGI_COLOR_SPACE_`. Each name spells out its meaning. */
export const COLOR_SPACE_NAMES = [
  'RGB_FULL_G22_NONE_P709',
  'RGB_FULL_G10_NONE_P709',
  'RGB_STUDIO_G22_NONE_P709',
  'RGB_STUDIO_G22_NONE_P2020',
  'RESERVED',
  'YCBCR_FULL_G22_NONE_P709_X601',
  'YCBCR_STUDIO_G22_LEFT_P601',
  'YCBCR_FULL_G22_LEFT_P601',
  'YCBCR_STUDIO_G22_LEFT_P709',
  'YCBCR_FULL_G22_LEFT_P709',
  'YCBCR_STUDIO_G22_LEFT_P2020',
  'YCBCR_FULL_G22_LEFT_P2020',
  'RGB_FULL_G2084_NONE_P2020',
  'YCBCR_STUDIO_G2084_LEFT_P2020',
  'RGB_STUDIO_G2084_NONE_P2020',
  'YCBCR_STUDIO_G22_TOPLEFT_P2020',
  'YCBCR_STUDIO_G2084_TOPLEFT_P2020',
  'RGB_FULL_G22_NONE_P2020',
  'YCBCR_STUDIO_GHLG_TOPLEFT_P2020',
  'YCBCR_FULL_GHLG_TOPLEFT_P2020',
  'RGB_STUDIO_G24_NONE_P709',
  'RGB_STUDIO_G24_NONE_P2020',
  'YCBCR_STUDIO_G24_LEFT_P709',
  'YCBCR_STUDIO_G24_LEFT_P2020',
  'YCBCR_STUDIO_G24_TOPLEFT_P2020',
];

export const HD_VIDEO = COLOR_SPACE_NAMES.indexOf('YCBCR_STUDIO_G22_LEFT_P709');
export const SRGB_WHITE_NITS = 80;

type Matrix = number[][];

export interface ColorSpace {
  isYuv: boolean;
  isStudio: boolean;
  transfer: Transfer;
  /** For HDR, the brightness of a linear 1. */
  nits: number | undefined;
  /** The shares of red and blue in Y. */
  weights: [red: number, blue: number];
  isWide: boolean;
}

/** Like Windows, this takes G22 for the curve of sRGB. */
const CURVES: Record<string, [Transfer, nits?: number] | undefined> = {
  G10: [Transfer.Linear, SRGB_WHITE_NITS],
  G22: [Transfer.Srgb],
  G24: [Transfer.Gamma24],
  G2084: [Transfer.Pq, 10_000],
};

const IDENTITY: Matrix = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** From the primaries of BT.2020 to those of BT.709, in linear light. */
const FROM_WIDE: Matrix = [
  [1.660491, -0.587641, -0.07285],
  [-0.12455, 1.1329, -0.00835],
  [-0.018151, -0.100579, 1.11873],
];

export function nameOfColorSpace(value: number): string {
  const name = COLOR_SPACE_NAMES[value];
  return name ? `DXGI_COLOR_SPACE_${name}` : `the colour space ${value}`;
}

/** Nothing for one that cannot be converted. */
export function colorSpaceOf(value: number): ColorSpace | undefined {
  const name = COLOR_SPACE_NAMES[value] ?? '';
  const [channels, range, curve = ''] = name.split('_');
  const [transfer, nits] = CURVES[curve] ?? [];
  if (transfer === undefined) return undefined;
  const isWide = name.endsWith('2020');
  const weights: ColorSpace['weights'] = isWide
    ? [0.2627, 0.0593]
    : name.endsWith('601')
      ? [0.299, 0.114]
      : [0.2126, 0.0722];
  return { isYuv: channels === 'YCBCR', isStudio: range === 'STUDIO', transfer, nits, weights, isWide };
}

/** How a UNORM value becomes a signal from 0 to 1, or for chroma from -½ to ½. */
function rangeOf(bits: number, isChroma: boolean, isStudio: boolean): { scale: number; offset: number } {
  const [most, step] = [2 ** bits - 1, 2 ** (bits - 8)];
  const zero = (isChroma ? 128 : isStudio ? 16 : 0) * step;
  const span = isStudio ? (isChroma ? 224 : 219) * step : most;
  return bits === 0 ? { scale: 0, offset: 0 } : { scale: most / span, offset: -zero / span };
}

function fromYuv([red, blue]: ColorSpace['weights']): Matrix {
  const green = 1 - red - blue;
  return [
    [1, 0, 2 * (1 - red)],
    [1, (-2 * blue * (1 - blue)) / green, (-2 * red * (1 - red)) / green],
    [1, 2 * (1 - blue), 0],
  ];
}

/** The three rows of four that give full-range R'G'B'. */
function signalMatrix({ isYuv, isStudio, weights }: ColorSpace, { channels }: Encoding): number[] {
  const ranges = channels.slice(0, 3).map(({ bits }, index) => rangeOf(bits, isYuv && index > 0, isStudio));
  return (isYuv ? fromYuv(weights) : IDENTITY).flatMap((row) => [
    ...ranges.map(({ scale }, index) => scale * (row[index] ?? 0)),
    ranges.reduce((sum, { offset }, index) => sum + offset * (row[index] ?? 0), 0),
  ]);
}

/** What leaves the values as they are. */
export const NO_COLOR = [0, Transfer.None];

/** The way to sRGB, in the order of `readColor` in native/picture_plan.cc. */
export function wordsOfColor(space: ColorSpace, source: Encoding, whiteLevel: number): number[] {
  const { isYuv, isStudio, transfer, nits = whiteLevel, isWide } = space;
  const matrix = isYuv || isStudio ? [1, ...signalMatrix(space, source)] : [0];
  if (transfer === Transfer.Srgb && !isWide) return [...matrix, Transfer.None];
  return [
    ...matrix,
    transfer,
    ...(isWide ? FROM_WIDE : IDENTITY).flat().map((value) => (value * nits) / whiteLevel),
  ];
}
