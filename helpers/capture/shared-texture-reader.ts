import * as dxgi from '../../generated/ts/dxgi/index.js';
import * as d3d11 from '../d3d11/index.js';
import { waitFor } from '../wait.js';
import { Gpu, eachAdapter } from './adapters.js';
import { type SharedTexture, type Source, colorSpaceOf, sourceOf } from './electron.js';
import { type Frame, type FrameOptions, readFrame, readFrameOptions } from './frame.js';

export interface SharedTextureOptions extends FrameOptions {
  /** The texture's colour space. The default is what Electron tells, or else the usual one for the format. */
  colorSpace?: dxgi.DXGI_COLOR_SPACE_TYPE;
  /** For an HDR texture, the nits that become white. The default is 80. */
  whiteLevel?: number;
  /** For a texture with a keyed mutex, the key to take it with, and to give it back with. The default is 0. */
  key?: number | bigint;
}

const METHOD = 'SharedTextureReader.read';

/** Starts a read once the mutex is free. The copy is queued at once, so the mutex goes back before it is done. */
async function underMutex(
  texture: d3d11.ID3D11Texture2D,
  options: SharedTextureOptions,
  read: () => Promise<Frame>,
): Promise<Frame> {
  const { key = 0 } = options;
  using mutex = texture.QueryInterface(dxgi.IDXGIKeyedMutex);
  const attempt = (): { reading: Promise<Frame> } | null => {
    const status = mutex.AcquireSync(key, 0);
    if (status === dxgi.WAIT_TIMEOUT) return null;
    if (status === dxgi.WAIT_ABANDONED)
      throw new Error(`${METHOD}: the texture's owner abandoned its mutex.`);
    const reading = read();
    // If the release throws, nobody awaits the read.
    reading.catch(() => undefined);
    mutex.ReleaseSync(key);
    return { reading };
  };
  const lateness = (): string => `the texture's mutex was not released with the key ${key}`;
  return await (
    await waitFor(METHOD, { attempt, lateness }, options)
  ).reading;
}

/** Reads textures that another device or process has shared, such as the frames of an off-screen Electron window. */
export class SharedTextureReader implements Disposable {
  /** That of the adapter which opened the last texture. */
  #gpu: Gpu | undefined;
  #isClosed = false;

  /** The texture must stay as it is until this has settled. Its handle remains yours to close. */
  async read(texture: SharedTexture, options: SharedTextureOptions = {}): Promise<Frame> {
    const checked = readFrameOptions(METHOD, options, ['colorSpace', 'whiteLevel', 'key']);
    const { colorSpace, whiteLevel, key } = options;
    const source = sourceOf(METHOD, texture);
    this.#requireOpen();
    using opened = this.#open(source);
    // A reference of its own, since another read may move the reader to another adapter.
    using context = (this.#gpu as Gpu).device.GetImmediateContext();
    const { Format, MiscFlags } = opened.GetDesc();
    const picture = {
      region: source.visibleRect,
      colorSpace: colorSpace ?? colorSpaceOf(Format, source.colorSpace),
      whiteLevel,
    };
    const read = (): Promise<Frame> => readFrame(METHOD, context, opened, checked, picture);
    const hasMutex = (MiscFlags & d3d11.D3D11_RESOURCE_MISC_SHARED_KEYEDMUTEX) !== 0;
    return await (hasMutex ? underMutex(opened, { ...checked, key }, read) : read());
  }

  /** Reads that have begun still finish. */
  close(): void {
    this.#isClosed = true;
    this.#keep(undefined);
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #requireOpen(): void {
    if (this.#isClosed) throw new TypeError(`${METHOD}: the reader has been closed.`);
  }

  #keep(gpu: Gpu | undefined): void {
    this.#gpu?.[Symbol.dispose]();
    this.#gpu = gpu;
  }

  /** Only the adapter that made a texture can open it, and the handle does not tell which that is. */
  #open({ handle }: Source): d3d11.ID3D11Texture2D {
    const openOn = ({ device }: Gpu): d3d11.ID3D11Texture2D =>
      device.OpenSharedResource1(handle, d3d11.ID3D11Texture2D);
    const failures: unknown[] = [];
    const attempt = <T>(call: () => T): T | undefined => {
      try {
        return call();
      } catch (error) {
        if (!(error instanceof dxgi.HResultError)) throw error;
        return void failures.push(error);
      }
    };
    const last = this.#gpu;
    const known =
      last?.device.GetDeviceRemovedReason() === dxgi.S_OK ? attempt(() => openOn(last)) : undefined;
    if (known) return known;
    for (const adapter of eachAdapter()) {
      const gpu = attempt(() => new Gpu(adapter));
      let texture: d3d11.ID3D11Texture2D | undefined;
      try {
        texture = gpu && attempt(() => openOn(gpu));
      } finally {
        if (texture) this.#keep(gpu);
        else gpu?.[Symbol.dispose]();
      }
      if (texture) return texture;
    }
    throw new Error(
      `${METHOD}: no adapter can open the handle. It must be an NT handle of this process, and still be open.`,
      { cause: failures[0] },
    );
  }
}
