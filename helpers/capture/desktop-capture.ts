import { performance } from 'node:perf_hooks';
import * as dxgi from '../../generated/ts/dxgi/index.js';
import { readWhiteLevel } from '../../runtime/pixels/options.js';
import { waitFor } from '../wait.js';
import { DEVICE_GONE, failedWith } from './adapters.js';
import type { Cursor } from './cursor.js';
import { Duplication, type Picture } from './duplication.js';
import {
  type Frame,
  type FrameOptions,
  type Rectangle,
  readFrame,
  readFrameOptions,
  requireKnownOptions,
} from './frame.js';
import { type Monitor, eachOutput, listMonitors } from './monitors.js';

export interface DesktopCaptureOptions {
  /** One of `DesktopCapture.monitors()`, its index there, or its name. The default is the primary monitor. */
  monitor?: Monitor | number | string;
  /** On an HDR desktop, the nits that become white. The default is 80. */
  whiteLevel?: number;
}

export interface DesktopFrame extends Frame {
  /** What has changed since the last frame. In the first, and after lost access, that is everything. */
  dirty: Rectangle[];
  /** Null while it is hidden, on another monitor, or already part of the picture. */
  cursor: Cursor | null;
}

const LOST = [dxgi.DXGI_ERROR_ACCESS_LOST, ...DEVICE_GONE];
/** Why a monitor may be closed for a while: a lock screen, a change of mode, a session that nobody is in. */
const PASSING = [
  ...LOST,
  dxgi.E_ACCESSDENIED,
  dxgi.DXGI_ERROR_UNSUPPORTED,
  dxgi.DXGI_ERROR_MODE_CHANGE_IN_PROGRESS,
  dxgi.DXGI_ERROR_NOT_CURRENTLY_AVAILABLE,
  dxgi.DXGI_ERROR_SESSION_DISCONNECTED,
];
/** Each try makes a device. */
const MILLISECONDS_BETWEEN_TRIES = 100;

function chooseMonitor(wanted: Monitor | number | string): Monitor {
  const monitors = listMonitors();
  const key = typeof wanted === 'object' ? (wanted as Monitor | null)?.name : wanted;
  const monitor = monitors.find(({ name }, index) => key === name || key === index);
  if (monitor) return monitor;
  if (monitors.length === 0) throw new Error('DesktopCapture: no monitor shows a desktop.');
  throw new RangeError(
    `DesktopCapture: there is no monitor ${String(key)}. There are ${monitors.map(({ name }) => name).join(', ')}.`,
  );
}

/** Gives the pictures of one monitor, upright and in sRGB. */
export class DesktopCapture implements Disposable, AsyncIterable<DesktopFrame> {
  readonly #whiteLevel: number | undefined;
  #monitor: Monitor;
  #duplication: Duplication | undefined;
  /** Why there is no duplication, and when to try for one. */
  #obstacle = '';
  #nextTry = 0;
  #isReading = false;
  #isClosed = false;

  /** The monitors that show the desktop, with the primary one first. */
  static monitors(): Monitor[] {
    return listMonitors();
  }

  constructor(options: DesktopCaptureOptions = {}) {
    requireKnownOptions('DesktopCapture', options, ['monitor', 'whiteLevel']);
    const { monitor = 0, whiteLevel } = options;
    this.#whiteLevel = readWhiteLevel('DesktopCapture', whiteLevel);
    this.#monitor = chooseMonitor(monitor);
    this.#duplication = this.#duplicate();
  }

  /** The monitor, as it was when access to it was last gained. */
  get monitor(): Monitor {
    return this.#monitor;
  }

  /** The first call gives the desktop as it is. Each later one waits until that has changed. */
  async frame(options: FrameOptions = {}): Promise<DesktopFrame> {
    const method = 'DesktopCapture.frame';
    const checked = readFrameOptions(method, options);
    const attempt = (): { reading: Promise<DesktopFrame | undefined> } | null => {
      if (this.#isClosed) throw new TypeError(`${method}: the capture has been closed.`);
      const picture = this.#isReading ? undefined : this.#nextPicture();
      return picture ? { reading: this.#read(method, picture, checked) } : null;
    };
    const lateness = (): string =>
      this.#duplication ? 'the desktop did not change' : `access did not return (${this.#obstacle})`;
    for (;;) {
      const { reading } = await waitFor(method, { attempt, lateness }, checked);
      const frame = await reading;
      if (frame) return frame;
    }
  }

  /** A frame for each change, until the capture is closed. */
  async *frames(options: FrameOptions = {}): AsyncGenerator<DesktopFrame, void> {
    for (;;) {
      const frame = await this.frame(options).catch((error: unknown) => {
        if (!this.#isClosed) throw error;
      });
      if (!frame) return;
      yield frame;
    }
  }

  [Symbol.asyncIterator](): AsyncGenerator<DesktopFrame, void> {
    return this.frames();
  }

  /** Frees the monitor, which a process can duplicate only once at a time. */
  close(): void {
    this.#isClosed = true;
    this.#drop();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #drop(): void {
    this.#duplication?.[Symbol.dispose]();
    this.#duplication = undefined;
  }

  #duplicate(): Duplication | undefined {
    for (const output of eachOutput()) {
      if (output.monitor.name !== this.#monitor.name) continue;
      this.#monitor = output.monitor;
      return new Duplication(output);
    }
    this.#obstacle = `${this.#monitor.name} is gone`;
    return undefined;
  }

  #nextPicture(): Picture | undefined {
    try {
      if (!this.#duplication && performance.now() >= this.#nextTry) {
        this.#nextTry = performance.now() + MILLISECONDS_BETWEEN_TRIES;
        this.#duplication = this.#duplicate();
      }
      return this.#duplication?.nextPicture();
    } catch (error) {
      // After any failure, what has changed is no longer known.
      this.#drop();
      if (!failedWith(error, PASSING)) throw error;
      this.#obstacle = error.code;
      return undefined;
    }
  }

  /** Gives nothing if access ends meanwhile. After another failure, the picture stays for the next call. */
  async #read(
    method: string,
    { texture, dirty }: Picture,
    options: FrameOptions,
  ): Promise<DesktopFrame | undefined> {
    const duplication = this.#duplication as Duplication;
    this.#isReading = true;
    try {
      const isHdr = texture.GetDesc().Format === dxgi.DXGI_FORMAT_R16G16B16A16_FLOAT;
      const frame = await readFrame(method, duplication.gpu.context, texture, options, {
        colorSpace: isHdr
          ? dxgi.DXGI_COLOR_SPACE_RGB_FULL_G10_NONE_P709
          : dxgi.DXGI_COLOR_SPACE_RGB_FULL_G22_NONE_P709,
        whiteLevel: this.#whiteLevel,
        opaque: true,
        rotate: duplication.rotation,
      });
      duplication.finishPicture();
      return { ...frame, dirty, cursor: duplication.cursor };
    } catch (error) {
      if (!this.#isClosed && !failedWith(error, LOST)) throw error;
      this.#drop();
      return undefined;
    } finally {
      this.#isReading = false;
    }
  }
}
