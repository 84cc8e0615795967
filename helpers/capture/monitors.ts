import * as dxgi from '../../generated/ts/dxgi/index.js';
import { eachAdapter, unlessItFails } from './adapters.js';
import type { Rectangle } from './frame.js';

export type Degrees = 0 | 90 | 180 | 270;

/** Its rectangle is its place on the desktop. */
export interface Monitor extends Rectangle {
  /** Such as `\\.\DISPLAY1`. */
  name: string;
  /** The name of the adapter that drives it. */
  adapter: string;
  rotation: Degrees;
  isPrimary: boolean;
  isHdr: boolean;
}

export interface Output {
  monitor: Monitor;
  adapter: dxgi.IDXGIAdapter1;
  output: dxgi.IDXGIOutput;
}

/** The clockwise turn that sets a duplicated surface upright. */
export function degreesOf(rotation: dxgi.DXGI_MODE_ROTATION): Degrees {
  return (Math.max(0, rotation - dxgi.DXGI_MODE_ROTATION_IDENTITY) * 90) as Degrees;
}

export function rectangleOf({ left, top, right, bottom }: Required<dxgi.RECT>): Rectangle {
  return { x: left, y: top, width: right - left, height: bottom - top };
}

function isHdr(output: dxgi.IDXGIOutput): boolean {
  using output6 = unlessItFails([dxgi.E_NOINTERFACE], () => output.QueryInterface(dxgi.IDXGIOutput6));
  return output6?.GetDesc1().ColorSpace === dxgi.DXGI_COLOR_SPACE_RGB_FULL_G2084_NONE_P2020;
}

/** The monitors that show the desktop. The objects of each live until the next is asked for. */
export function* eachOutput(): Generator<Output> {
  for (const adapter of eachAdapter()) {
    for (let index = 0; ; index++) {
      // Where there is no desktop, as in a service, the list is not empty but unavailable.
      using output = unlessItFails([dxgi.DXGI_ERROR_NOT_CURRENTLY_AVAILABLE], () =>
        adapter.EnumOutputs(index),
      );
      if (!output) break;
      const { DeviceName, DesktopCoordinates, AttachedToDesktop, Rotation } = output.GetDesc();
      if (!AttachedToDesktop) continue;
      const place = rectangleOf(DesktopCoordinates);
      const monitor = {
        name: DeviceName,
        adapter: adapter.GetDesc1().Description,
        ...place,
        rotation: degreesOf(Rotation),
        isPrimary: place.x === 0 && place.y === 0,
        isHdr: isHdr(output),
      };
      yield { monitor, adapter, output };
    }
  }
}

/** The primary one first. */
export function listMonitors(): Monitor[] {
  return Array.from(eachOutput(), ({ monitor }) => monitor).sort(
    (a, b) => Number(b.isPrimary) - Number(a.isPrimary),
  );
}
