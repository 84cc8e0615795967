import { formatOf, hasStencil, isTypelessFormat, sameFamily } from '../layout/formats.js';
import type { Layout } from '../layout/layout.js';
import {
  type ColorSpace,
  HD_VIDEO,
  NO_COLOR,
  SRGB_WHITE_NITS,
  Transfer,
  colorSpaceOf,
  nameOfColorSpace,
  wordsOfColor,
} from './color-spaces.js';
import { ABSENT, type Channel, type Encoding, Numeric, encodingOf, wordsOfEncoding } from './encodings.js';
import { formatNames, nameOfFormat } from './format-names.js';
import type { PictureOptions, PixelFormat } from './options.js';

// Decides what `convert` and its companions mean for one subresource, or why they cannot be served.

export interface Conversion {
  texture: Encoding;
  array: Encoding;
  /** What native code is told. Nothing where a copy does it, which may have to swap red and blue. */
  words: number[] | undefined;
  swapsRedBlue: boolean;
}

/** R8G8B8A8_UNORM, B8G8R8A8_UNORM and R32G32B32A32_FLOAT. */
const ARRAY_FORMATS: Record<PixelFormat, number> = { rgba8: 28, bgra8: 87, rgba32f: 2 };

/** A plane of stencil, which a shader loads as green. */
const STENCIL: Encoding = {
  texelBytes: 1,
  isYuv: false,
  hasChromaPlane: false,
  channels: [ABSENT, { ...ABSENT, numeric: Numeric.Uint, bits: 8 }, ABSENT, ABSENT],
};

const isInteger = ({ numeric }: Channel): boolean => numeric === Numeric.Uint || numeric === Numeric.Sint;

function mapChannels(encoding: Encoding, change: (channel: Channel, index: number) => Channel): Encoding {
  return { ...encoding, channels: encoding.channels.map(change) as Encoding['channels'] };
}

function unconvertible(method: string, format: number): TypeError {
  const start = `${method}: options.convert cannot serve ${nameOfFormat(format)}`;
  if (formatOf(format)?.compressed) return new TypeError(`${start}, which is compressed.`);
  if (!isTypelessFormat(format)) return new TypeError(`${start}.`);
  const views = [...formatNames().keys()].filter((other) => sameFamily(format, other) && encodingOf(other));
  return new TypeError(
    `${start}, which has no type. Set options.viewFormat to one of ${views.map(nameOfFormat).join(', ')}.`,
  );
}

/** Direct3D 12 makes a subresource of each plane. */
function encodingOfPlane(method: string, layout: Layout, format: number, whole: Encoding): Encoding {
  if (whole.isYuv)
    throw new TypeError(
      `${method}: options.convert needs both planes of ${nameOfFormat(format)}, and this subresource is one.`,
    );
  const isDepth = layout.separatePlane === 0;
  const viewsDepth = whole.channels[0] !== ABSENT;
  if (isDepth && viewsDepth) return { ...whole, texelBytes: layout.planes[0].bytes };
  if (!isDepth && !(viewsDepth && isTypelessFormat(format))) return STENCIL;
  throw new TypeError(
    `${method}: ${nameOfFormat(format)} shows nothing of this subresource, which is the ${isDepth ? 'depth' : 'stencil'} plane.`,
  );
}

function encodingOfTexture(method: string, layout: Layout, format: number): Encoding {
  if (!sameFamily(layout.format, format))
    throw new RangeError(
      `${method}: options.viewFormat ${nameOfFormat(format)} is not of the family of ${nameOfFormat(layout.format)}.`,
    );
  const encoding = encodingOf(format);
  if (!encoding) throw unconvertible(method, format);
  return layout.separatePlane === undefined ? encoding : encodingOfPlane(method, layout, format, encoding);
}

function requireColorSpace(
  method: string,
  value: number,
  format: number,
  { isYuv, channels }: Encoding,
): ColorSpace {
  const space = colorSpaceOf(value);
  if (!space) throw new RangeError(`${method}: options.convert cannot serve ${nameOfColorSpace(value)}.`);
  const hasCodes = channels.every(({ numeric }) =>
    [Numeric.Absent, Numeric.Unorm, Numeric.Srgb].includes(numeric),
  );
  if (space.isYuv !== isYuv || channels.some(isInteger) || (space.isStudio && !hasCodes))
    throw new TypeError(
      `${method}: ${nameOfColorSpace(value)} is no colour space for ${nameOfFormat(format)}.`,
    );
  return space;
}

/** Bytes stand for integers as they are, and a missing alpha is still opaque. */
function encodingOfArray(convert: PixelFormat, texture: Encoding): Encoding {
  return mapChannels(encodingOf(ARRAY_FORMATS[convert]) as Encoding, (channel, index) =>
    channel.bits === 8 && isInteger(texture.channels[index] ?? ABSENT)
      ? { ...channel, numeric: Numeric.Uint }
      : channel,
  );
}

function between(texture: Encoding, array: Encoding, color: number[], isWrite: boolean): Conversion {
  const isLike = (channel: Channel, other = ABSENT): boolean =>
    channel.numeric === other.numeric && channel.bits === other.bits;
  const isCopy =
    color.length === NO_COLOR.length &&
    texture.channels.every((channel, index) => isLike(channel, array.channels[index]));
  if (isCopy)
    return {
      texture,
      array,
      words: undefined,
      swapsRedBlue: texture.channels[0].firstBit !== array.channels[0].firstBit,
    };
  const [from, to] = isWrite ? [array, texture] : [texture, array];
  return {
    texture,
    array,
    words: [...wordsOfEncoding(from), ...wordsOfEncoding(to), ...color],
    swapsRedBlue: false,
  };
}

export function conversionForRead(
  method: string,
  layout: Layout,
  convert: PixelFormat,
  options: PictureOptions,
): Conversion {
  const { viewFormat = layout.format, whiteLevel = SRGB_WHITE_NITS, opaque } = options;
  const stored = encodingOfTexture(method, layout, viewFormat);
  const named = options.colorSpace ?? (stored.isYuv ? HD_VIDEO : undefined);
  const space = named === undefined ? undefined : requireColorSpace(method, named, viewFormat, stored);
  // The curve of an _SRGB format is that of the colour space, and must not be undone twice.
  const keepsCurve = space !== undefined && space.transfer !== Transfer.Linear;
  const texture = mapChannels(stored, (channel, index) => {
    if (opaque && index === 3) return ABSENT;
    return keepsCurve && channel.numeric === Numeric.Srgb ? { ...channel, numeric: Numeric.Unorm } : channel;
  });
  const color = space ? wordsOfColor(space, texture, whiteLevel) : NO_COLOR;
  return between(texture, encodingOfArray(convert, texture), color, false);
}

export function conversionForWrite(
  method: string,
  layout: Layout,
  convert: PixelFormat,
  options: PictureOptions,
): Conversion {
  const { viewFormat = layout.format } = options;
  const texture = encodingOfTexture(method, layout, viewFormat);
  if (texture.isYuv)
    throw new TypeError(`${method}: options.convert can read ${nameOfFormat(viewFormat)}, but not write it.`);
  if (hasStencil(viewFormat) && layout.separatePlane === undefined)
    throw new TypeError(
      `${method}: options.convert cannot write one half of ${nameOfFormat(layout.format)} and keep the other.`,
    );
  return between(texture, encodingOfArray(convert, texture), NO_COLOR, true);
}
