import * as dxgi from '../../generated/ts/dxgi/index.js';
import type { Frame } from './frame.js';

/** Its alpha is straight, not premultiplied. */
export interface CursorShape extends Frame {
  /** The pixel that points. */
  hotSpot: { x: number; y: number };
  /** A byte a pixel: 1 where the cursor inverts what is under it, as the text cursor does. `rgba` is black there. */
  inverts: Uint8Array;
}

export interface Cursor {
  /** The top left corner of the shape, in the frame. */
  x: number;
  y: number;
  /** The same object for as long as the shape stays the same. */
  shape: CursorShape;
}

type Info = dxgi.Filled<dxgi.DXGI_OUTDUPL_POINTER_SHAPE_INFO>;

/** Turns each of the three kinds of pointer image into RGBA. */
export function shapeOf(
  bytes: Uint8Array,
  { Type, Width: width, Height, Pitch, HotSpot }: Info,
): CursorShape {
  const isMonochrome = Type === dxgi.DXGI_OUTDUPL_POINTER_SHAPE_TYPE_MONOCHROME;
  const height = isMonochrome ? Height >> 1 : Height;
  const byteAt = (y: number, offset: number): number => bytes[y * Pitch + offset] ?? 0;
  const maskAt = (x: number, y: number): number => ((byteAt(y, x >> 3) >> (7 - (x & 7))) & 1) * 255;
  const pixelAt = (x: number, y: number): number[] =>
    isMonochrome
      ? [y + height, y + height, y + height, y].map((row) => maskAt(x, row))
      : [2, 1, 0, 3].map((channel) => byteAt(y, 4 * x + channel));

  const rgba = new Uint8Array(width * height * 4);
  const inverts = new Uint8Array(width * height);
  for (let index = 0; index < inverts.length; index++) {
    const [red = 0, green = 0, blue = 0, fourth = 0] = pixelAt(index % width, Math.floor(index / width));
    if (Type === dxgi.DXGI_OUTDUPL_POINTER_SHAPE_TYPE_COLOR) rgba.set([red, green, blue, fourth], 4 * index);
    // In the other kinds, the fourth tells whether the colour replaces the screen or is XORed with it.
    else if (fourth === 0) rgba.set([red, green, blue, 255], 4 * index);
    else if (red + green + blue > 0) [rgba[4 * index + 3], inverts[index]] = [255, 1];
  }
  return { width, height, rgba, hotSpot: HotSpot, inverts };
}
