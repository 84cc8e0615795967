// Turns the shared texture of an Electron off-screen window into RGBA. docs/electron.md shows the window.

import * as d from 'd3d-bindgen/d3d11';

export interface Frame {
  width: number;
  height: number;
  rgba: Uint8Array;
}

export class SharedTextureReader {
  readonly device: d.ID3D11Device1;
  readonly #context: d.ID3D11DeviceContext;

  constructor() {
    const created = d.D3D11CreateDevice(
      null,
      d.D3D_DRIVER_TYPE_HARDWARE,
      null,
      d.D3D11_CREATE_DEVICE_BGRA_SUPPORT,
      null,
      d.D3D11_SDK_VERSION,
    );
    using device = created.device;
    this.device = device.QueryInterface(d.ID3D11Device1);
    this.#context = created.immediateContext;
  }

  /** `handle` is the Buffer that Electron gives. Release Electron's texture once this has resolved. */
  async read(handle: Buffer): Promise<Frame> {
    using texture = this.device.OpenSharedResource1(handle, d.ID3D11Texture2D);
    const { Width: width, Height: height, Format } = texture.GetDesc();
    const rgba = await this.#context.readAsync(texture, 0, null, {
      swapRedBlue: Format === d.DXGI_FORMAT_B8G8R8A8_UNORM,
    });
    return { width, height, rgba };
  }
}
