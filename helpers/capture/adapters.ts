import * as dxgi from '../../generated/ts/dxgi/index.js';
import * as d3d11 from '../d3d11/index.js';

/** Each adapter lives until the next is asked for. A factory knows only the displays of its own time, so this makes one. */
export function* eachAdapter(): Generator<dxgi.IDXGIAdapter1> {
  using factory = dxgi.CreateDXGIFactory1(dxgi.IDXGIFactory1);
  for (let index = 0; ; index++) {
    using adapter = factory.EnumAdapters1(index);
    if (!adapter) return;
    yield adapter;
  }
}

/** A device and its immediate context. */
export class Gpu implements Disposable {
  readonly device: d3d11.ID3D11Device1;
  readonly context: d3d11.ID3D11DeviceContext;

  constructor(adapter: dxgi.IDXGIAdapter1) {
    const created = d3d11.D3D11CreateDevice(
      adapter,
      d3d11.D3D_DRIVER_TYPE_UNKNOWN,
      null,
      d3d11.D3D11_CREATE_DEVICE_BGRA_SUPPORT,
      null,
      d3d11.D3D11_SDK_VERSION,
    );
    using device = created.device;
    this.context = created.immediateContext;
    this.device = device.QueryInterface(d3d11.ID3D11Device1);
  }

  [Symbol.dispose](): void {
    this.context.Release();
    this.device.Release();
  }
}

export const DEVICE_GONE = [dxgi.DXGI_ERROR_DEVICE_REMOVED, dxgi.DXGI_ERROR_DEVICE_RESET];

export function failedWith(error: unknown, codes: number[]): error is dxgi.HResultError {
  return error instanceof dxgi.HResultError && codes.includes(error.hresult);
}

/** Gives nothing for a call that fails with one of these codes. */
export function unlessItFails<T>(codes: number[], call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    if (failedWith(error, codes)) return undefined;
    throw error;
  }
}
