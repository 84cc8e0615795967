import type { ID3D11DeviceContext, ID3D11Texture2D, CopyOptions } from '../d3d11/index.js';
import { WAIT_OPTIONS, type WaitOptions, readWaitOptions } from '../wait.js';

export interface Frame {
  width: number;
  height: number;
  /** Rows from the top, without padding, in sRGB. */
  rgba: Uint8Array;
}

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface FrameOptions extends WaitOptions {
  /** An array to fill instead of a new one. It may be longer than the frame. */
  into?: Uint8Array | Uint8ClampedArray;
}

export function requireKnownOptions(method: string, options: unknown, keys: string[]): void {
  if (typeof options !== 'object' || options === null)
    throw new TypeError(`${method}: options must be an object.`);
  const unknown = Object.keys(options).find((key) => !keys.includes(key));
  if (unknown)
    throw new TypeError(`${method}: options has no field ${unknown}. It takes ${keys.join(', ')}.`);
}

/** A checked copy. `more` names further options, which the caller reads. */
export function readFrameOptions(method: string, options: FrameOptions, more: string[] = []): FrameOptions {
  requireKnownOptions(method, options, ['into', ...WAIT_OPTIONS, ...more]);
  const { into } = options;
  if (into !== undefined && !(ArrayBuffer.isView(into) && into.BYTES_PER_ELEMENT === 1))
    throw new TypeError(`${method}: options.into must be a Uint8Array.`);
  return { into, ...readWaitOptions(method, options) };
}

/** The GPU has been told to copy the texture by the time that this returns its promise. */
export async function readFrame(
  method: string,
  context: ID3D11DeviceContext,
  texture: ID3D11Texture2D,
  { into, signal }: FrameOptions,
  picture: CopyOptions,
): Promise<Frame> {
  const { Width, Height } = texture.GetDesc();
  const { width: across = Width, height: down = Height } = picture.region ?? {};
  const [width, height] = (picture.rotate ?? 0) % 180 === 0 ? [across, down] : [down, across];
  const size = width * height * 4;
  if (into && into.length < size)
    throw new RangeError(
      `${method}: options.into holds ${into.length} bytes, but a frame of ${width} × ${height} needs ${size}.`,
    );
  const given = into && new Uint8Array(into.buffer, into.byteOffset, size);
  const rgba = await context.readAsync(texture, 0, given, { ...picture, convert: 'rgba8', signal });
  return { width, height, rgba };
}
