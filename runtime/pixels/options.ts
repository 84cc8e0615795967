import { outOfRange, wrongType } from '../arguments/faults.js';
import { readBool, readUint32 } from '../arguments/scalars.js';
import type { CopyOptions } from '../mapping/copy-options.js';

/** The formats that your own array can have. Each has four channels. */
export type PixelFormat = 'rgba8' | 'bgra8' | 'rgba32f';

export const PICTURE_KEYS = [
  'convert',
  'viewFormat',
  'colorSpace',
  'whiteLevel',
  'opaque',
  'rotate',
] as const;

export type PictureOptions = Pick<CopyOptions, (typeof PICTURE_KEYS)[number]>;

const FORMATS = ['rgba8', 'bgra8', 'rgba32f'];
const TURNS = [0, 90, 180, 270];

function checkOption(
  method: string,
  key: string,
  value: unknown,
  type: string,
  expected: string,
  isValid: boolean,
): void {
  if (value === undefined || isValid) return;
  throw (typeof value === type ? outOfRange : wrongType)(method, `options.${key}`, expected, value);
}

export function readWhiteLevel(method: string, nits: number | undefined): number | undefined {
  checkOption(
    method,
    'whiteLevel',
    nits,
    'number',
    'from 1 to 10000 nits',
    typeof nits === 'number' && nits >= 1 && nits <= 10_000,
  );
  return nits;
}

/** Checks these options, and stores them in `copy`. Tells whether there are any. */
export function readPictureOptions(given: PictureOptions, method: string, copy: PictureOptions): boolean {
  const { convert, viewFormat, colorSpace, whiteLevel, opaque, rotate } = given;
  const hasNoColor = colorSpace === undefined && whiteLevel === undefined && opaque === undefined;
  copy.convert = convert;
  copy.rotate = rotate;
  // Without those two, nothing looks at the others.
  if (hasNoColor && convert === undefined && viewFormat === undefined && rotate === undefined) return false;
  check(Object.assign(copy, { viewFormat, colorSpace, whiteLevel, opaque }), method);
  return true;
}

function check(options: PictureOptions, method: string): void {
  const { convert, viewFormat, colorSpace, whiteLevel, opaque, rotate } = options;
  checkOption(
    method,
    'convert',
    convert,
    'string',
    "'rgba8', 'bgra8' or 'rgba32f'",
    FORMATS.includes(convert as string),
  );
  checkOption(method, 'rotate', rotate, 'number', '0, 90, 180 or 270', TURNS.includes(rotate as number));
  readWhiteLevel(method, whiteLevel);
  if (viewFormat !== undefined) readUint32(viewFormat, method, 'options.viewFormat');
  if (colorSpace !== undefined) readUint32(colorSpace, method, 'options.colorSpace');
  if (opaque !== undefined) options.opaque = readBool(opaque, method, 'options.opaque');
  const idle = (['viewFormat', 'colorSpace', 'whiteLevel', 'opaque'] as const).find(
    (key) => (options[key] ?? false) !== false,
  );
  if (idle && convert === undefined) throw new TypeError(`${method}: options.${idle} needs options.convert.`);
  if (whiteLevel !== undefined && colorSpace === undefined)
    throw new TypeError(`${method}: options.whiteLevel needs options.colorSpace.`);
}
