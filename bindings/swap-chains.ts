import * as d from 'd3d-bindgen';
import { methodsOf } from './methods-of.js';

const sizeFits = (width: d.Operand, height: d.Operand, count: d.Operand): d.GuardBody => ({
  require: d.and(
    ...[width, height].map((size) => d.atMost(size, 16384)),
    d.atMost(count, 'DXGI_MAX_SWAP_CHAIN_BUFFERS'),
  ),
  summary: 'a swap chain has at most 16 buffers, of at most 16384 pixels each way',
  remedy: 'Pass 0 for the size of the window.',
});

export default d.defineBindings({
  module: 'dxgi',
  symbols: [
    'D3D11CreateDeviceAndSwapChain',
    'IDXGIDevice.GetAdapter',
    'IDXGIFactory2.CreateSwapChainForHwnd',
    ...methodsOf('IDXGIFactory', 'CreateSwapChain MakeWindowAssociation'),
    ...methodsOf('IDXGIObject', 'GetParent GetPrivateData SetPrivateData SetPrivateDataInterface'),
    ...methodsOf('IDXGIOutput', 'FindClosestMatchingMode GetDisplayModeList WaitForVBlank'),
    ...methodsOf(
      'IDXGISwapChain',
      `GetBuffer GetContainingOutput GetDesc GetFullscreenState GetLastPresentCount Present ResizeBuffers ResizeTarget
      SetFullscreenState`,
    ),
    ...methodsOf('IDXGISwapChain1', 'GetDesc1 GetHwnd'),
    'IDXGISwapChain3.GetCurrentBackBufferIndex',
  ],
  constants: ['DXGI_USAGE_*', 'DXGI_PRESENT_*', 'DXGI_MWA_NO_*', 'DXGI_ENUM_MODES_*'],
  declarations: [
    d.acceptsText('IDXGIObject.SetPrivateData', 'pData'),
    // To learn why a device was removed.
    d.fact('IDXGISwapChain', 'device', 'IDXGIDeviceSubObject.GetDevice', {
      args: ['ID3D11Device'],
      optional: true,
    }),
    d.expected('IDXGISwapChain.Present', ['DXGI_ERROR_WAS_STILL_DRAWING']),
    d.guard('IDXGISwapChain.Present', 'interval-exists', ({ SyncInterval }) => ({
      require: d.atMost(SyncInterval, 4),
    })),
    d.guard('IDXGIFactory2.CreateSwapChainForHwnd', 'has-window', ({ hWnd }) => ({
      require: d.not(d.isNull(hWnd)),
      remedy: "Pass a window's handle, such as the Buffer from Electron's getNativeWindowHandle().",
    })),
    d.guard('D3D11CreateDeviceAndSwapChain', 'described', ({ pSwapChainDesc }) => ({
      require: d.not(d.isNull(pSwapChainDesc)),
      remedy: 'Call D3D11CreateDevice for a device alone.',
    })),
    d.guard('DXGI_SWAP_CHAIN_DESC', 'size-fits', ({ BufferDesc, BufferCount }) =>
      sizeFits(BufferDesc.Width, BufferDesc.Height, BufferCount),
    ),
    d.guard('DXGI_SWAP_CHAIN_DESC1', 'size-fits', ({ Width, Height, BufferCount }) =>
      sizeFits(Width, Height, BufferCount),
    ),
    d.guard('IDXGISwapChain.ResizeBuffers', 'size-fits', ({ Width, Height, BufferCount }) =>
      sizeFits(Width, Height, BufferCount),
    ),
    // DXVK dies of a format that it cannot make the buffers in.
    d.guard('IDXGISwapChain.ResizeBuffers', 'format-can-be-shown', ({ NewFormat }) => ({
      require: d.not(
        d.or(d.isCompressedFormat(NewFormat), d.isDepthFormat(NewFormat), d.isTypelessFormat(NewFormat)),
      ),
      summary: 'a compressed, depth or typeless format cannot be shown',
      remedy: 'Pass DXGI_FORMAT_UNKNOWN to keep the format.',
    })),
  ],
});
