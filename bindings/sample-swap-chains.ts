import * as d from 'd3d-bindgen';
import { WINE, version } from './sample-resources.js';

const Format = 'DXGI_FORMAT_R8G8B8A8_UNORM';
const BUFFERS = { SampleDesc: { Count: 1 }, BufferUsage: 'DXGI_USAGE_RENDER_TARGET_OUTPUT', BufferCount: 1 };
const IN_A_WINDOW = { ...BUFFERS, BufferDesc: { Format }, OutputWindow: true, Windowed: true };

const onSwapChain = (name: string, args: Record<string, d.SampleValue>, fixed?: string[]): d.Declaration =>
  d.example({ on: 'swapChain', method: `IDXGISwapChain.${name}`, args, fixed });

export default d.defineBindings({
  declarations: [
    version('factory', 'IDXGIFactory', 2),
    d.sample('swapChain', {
      from: {
        on: 'factory_2',
        method: 'IDXGIFactory2.CreateSwapChainForHwnd',
        args: { pDevice: '@device11', hWnd: true, pDesc: { ...BUFFERS, Format } },
        fixed: ['pFullscreenDesc'],
      },
    }),
    version('swapChain', 'IDXGISwapChain', 3),
    // The fuzzer must not take over the screen.
    d.example({
      on: 'factory',
      method: 'IDXGIFactory.CreateSwapChain',
      args: { pDevice: '@device11', pDesc: IN_A_WINDOW },
      fixed: ['pDesc'],
    }),
    d.example({
      method: 'D3D11CreateDeviceAndSwapChain',
      args: {
        DriverType: 'D3D_DRIVER_TYPE_HARDWARE',
        SDKVersion: 'D3D11_SDK_VERSION',
        pSwapChainDesc: IN_A_WINDOW,
      },
      fixed: ['pSwapChainDesc'],
    }),
    onSwapChain('SetFullscreenState', {}, ['Fullscreen']),
    onSwapChain('ResizeTarget', { pNewTargetParameters: { Width: 8, Height: 8 } }, ['pNewTargetParameters']),
    onSwapChain('ResizeBuffers', { Width: 8, Height: 8 }, ['Height', 'NewFormat']),
    onSwapChain('GetBuffer', { riid: 'ID3D11Texture2D' }),
    d.driverLimit('IDXGISwapChain*.Present*', {
      on: ['dxvk'],
      atRandom: true,
      because:
        "it enters a new swap chain's images in its allocator without the lock, while other threads free memory",
    }),
    d.driverLimit('swapChain_3', {
      on: ['wine8'],
      code: 'E_NOINTERFACE',
      because: 'it has no IDXGISwapChain3',
    }),
    d.driverLimit('D3D11CreateDeviceAndSwapChain/software.*', {
      on: WINE,
      code: 'E_NOTIMPL',
      because: 'Wine loads no software rasteriser',
    }),
  ],
});
