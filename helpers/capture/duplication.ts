import * as dxgi from '../../generated/ts/dxgi/index.js';
import { ID3D11Texture2D } from '../d3d11/index.js';
import { Gpu, unlessItFails } from './adapters.js';
import { type Cursor, type CursorShape, shapeOf } from './cursor.js';
import type { Rectangle } from './frame.js';
import { type Degrees, type Output, degreesOf, rectangleOf } from './monitors.js';

/** A picture that has been acquired, and not yet handed to the caller. */
export interface Picture {
  texture: ID3D11Texture2D;
  /** What has changed, once the picture is upright. */
  dirty: Rectangle[];
}

type FrameInfo = dxgi.Filled<dxgi.DXGI_OUTDUPL_FRAME_INFO>;

const FORMATS: dxgi.DXGI_FORMAT[] = [dxgi.DXGI_FORMAT_R16G16B16A16_FLOAT, dxgi.DXGI_FORMAT_B8G8R8A8_UNORM];

/** The older call knows no HDR, but serves where the newer one is missing or refuses. */
function duplicate(output: dxgi.IDXGIOutput, { device }: Gpu): dxgi.IDXGIOutputDuplication {
  const withHdr = unlessItFails([dxgi.E_NOINTERFACE, dxgi.E_NOTIMPL, dxgi.DXGI_ERROR_UNSUPPORTED], () => {
    using output5 = output.QueryInterface(dxgi.IDXGIOutput5);
    return output5.DuplicateOutput1(device, 0, FORMATS);
  });
  if (withHdr) return withHdr;
  using output1 = output.QueryInterface(dxgi.IDXGIOutput1);
  return output1.DuplicateOutput(device);
}

/** Where a part of a surface lies once that has been turned clockwise. */
function turned({ x, y, width, height }: Rectangle, surface: Rectangle, degrees: number): Rectangle {
  if (degrees === 0) return { x, y, width, height };
  const quarter = { x: surface.height - y - height, y: x, width: height, height: width };
  return turned(quarter, { ...surface, width: surface.height, height: surface.width }, degrees - 90);
}

/** One monitor's stream of frames, until access to it is lost. */
export class Duplication implements Disposable {
  readonly gpu: Gpu;
  readonly rotation: Degrees;
  readonly #stream: dxgi.IDXGIOutputDuplication;
  #holdsFrame = false;
  #isFirst = true;
  #picture: Picture | undefined;
  #position: FrameInfo['PointerPosition'] | undefined;
  #shape: CursorShape | undefined;

  constructor({ adapter, output }: Output) {
    this.gpu = new Gpu(adapter);
    try {
      this.#stream = duplicate(output, this.gpu);
    } catch (error) {
      this.gpu[Symbol.dispose]();
      throw error;
    }
    this.rotation = degreesOf(this.#stream.GetDesc().Rotation);
  }

  get cursor(): Cursor | null {
    return this.#position?.Visible && this.#shape ? { ...this.#position.Position, shape: this.#shape } : null;
  }

  /** Gives the same picture until `finishPicture`, and nothing while the desktop has not changed. */
  nextPicture(): Picture | undefined {
    return (this.#picture ??= this.#acquire());
  }

  finishPicture(): void {
    this.#picture?.texture.Release();
    this.#picture = undefined;
  }

  [Symbol.dispose](): void {
    this.finishPicture();
    this.#stream.Release();
    this.gpu[Symbol.dispose]();
  }

  #acquire(): Picture | undefined {
    // A frame is held for as long as can be, since Windows does less work meanwhile.
    if (this.#holdsFrame) {
      this.#holdsFrame = false;
      this.#stream.ReleaseFrame();
    }
    const frame = this.#stream.AcquireNextFrame(0);
    if (!frame) return undefined;
    this.#holdsFrame = true;
    using resource = frame.desktopResource;
    this.#followPointer(frame.frameInfo);
    if (frame.frameInfo.LastPresentTime === 0n) return undefined;
    const changes =
      this.#isFirst || frame.frameInfo.TotalMetadataBufferSize === 0 ? undefined : this.#changes();
    this.#isFirst = false;
    const texture = resource.QueryInterface(ID3D11Texture2D);
    const { Width: width, Height: height } = texture.GetDesc();
    const surface = { x: 0, y: 0, width, height };
    return { texture, dirty: (changes ?? [surface]).map((part) => turned(part, surface, this.rotation)) };
  }

  #changes(): Rectangle[] {
    const moved = this.#stream.GetFrameMoveRects().map(({ DestinationRect }) => DestinationRect);
    return [...moved, ...this.#stream.GetFrameDirtyRects()].map(rectangleOf);
  }

  #followPointer({ LastMouseUpdateTime, PointerPosition, PointerShapeBufferSize }: FrameInfo): void {
    if (LastMouseUpdateTime !== 0n) this.#position = PointerPosition;
    if (PointerShapeBufferSize === 0) return;
    const { pointerShapeBuffer, pointerShapeInfo } = this.#stream.GetFramePointerShape();
    this.#shape = shapeOf(pointerShapeBuffer, pointerShapeInfo);
  }
}
