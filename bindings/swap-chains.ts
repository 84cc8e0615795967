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

const PARAMETERS = "Wine's test_swapchain_parameters";
const FORMATS = "Wine's test_swapchain_formats";
const FLIPS = ['DXGI_SWAP_EFFECT_FLIP_SEQUENTIAL', 'DXGI_SWAP_EFFECT_FLIP_DISCARD'] as const;

/** Windows makes no swap chain that breaks one of these. DXVK makes them all. */
function bufferRules<Struct extends 'DXGI_SWAP_CHAIN_DESC' | 'DXGI_SWAP_CHAIN_DESC1'>(
  struct: Struct,
  formatOf: (desc: d.Term<Struct>) => d.Operand,
): d.Declaration[] {
  type Description = d.Term<'DXGI_SWAP_CHAIN_DESC' | 'DXGI_SWAP_CHAIN_DESC1'>;
  const rule = (name: string, body: (desc: Description, format: d.Operand) => d.RuleBody): d.Declaration =>
    d.rule(struct, name, (desc) => body(desc, formatOf(desc as d.Term<Struct>)));
  return [
    rule('enough-buffers', ({ SwapEffect, BufferCount }) => ({
      require: d.atMost(d.choose(d.is(SwapEffect, ...FLIPS), 2, 1), BufferCount),
      summary: 'a swap chain needs a buffer, and one that flips needs two',
      remedy: 'Raise BufferCount.',
      evidence: PARAMETERS,
    })),
    rule('flips-one-sample', ({ SwapEffect, SampleDesc }) => ({
      when: d.is(SwapEffect, ...FLIPS),
      require: d.atMost(SampleDesc.Count, 1),
      summary: 'a swap chain that flips cannot be multisampled',
      remedy: 'Draw into a multisampled texture, and resolve that into the buffer.',
      evidence: PARAMETERS,
    })),
    rule('flips-no-srgb', ({ SwapEffect }, format) => ({
      when: d.is(SwapEffect, ...FLIPS),
      require: d.not(d.is(format, 'DXGI_FORMAT_R8G8B8A8_UNORM_SRGB', 'DXGI_FORMAT_B8G8R8A8_UNORM_SRGB')),
      summary: 'a swap chain that flips cannot have an sRGB format',
      remedy: 'Give it the UNORM format, and its render-target view the sRGB one.',
      evidence: FORMATS,
    })),
    rule('typed-format', (_, format) => ({
      require: d.not(d.isTypelessFormat(format)),
      summary: 'a swap chain needs a typed format',
      remedy: 'Pass one such as DXGI_FORMAT_R8G8B8A8_UNORM.',
      evidence: FORMATS,
    })),
  ];
}

const exceptions: d.Declaration[] = [
  d.exception('D3D11CreateDeviceAndSwapChain', {
    call: 'Without a description, for a device alone',
    is: 'refused',
    because:
      'Windows takes that when no swap chain is asked for, and the bindings always ask. Call D3D11CreateDevice.',
  }),
  d.exception('IDXGIFactory.CreateSwapChain', {
    call: 'A typed format that the feature level cannot show',
    is: 'passed',
    because: 'Windows returns an error itself. Wine does not.',
  }),
  d.exception('IDXGIFactory.CreateSwapChain', {
    call: 'A SwapEffect that does not exist',
    is: 'passed',
    because: 'A newer runtime may know it. Windows and Wine return an error themselves. DXVK does not.',
  }),
  d.exception('IDXGISwapChain.ResizeBuffers', {
    call: 'While one of the buffers is still held',
    is: 'passed',
    because: 'Windows and Wine return an error themselves. DXVK resizes, and the old buffer keeps its size.',
  }),
];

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
    d.patch(
      'IDXGIObject.SetPrivateData',
      'pData',
      { optional: true },
      "Null removes the data (Wine's test_private_data).",
    ),
    d.rule('IDXGIFactory.MakeWindowAssociation', 'flags-exist', ({ Flags }) => ({
      require: d.hasOnly(
        Flags,
        'DXGI_MWA_NO_WINDOW_CHANGES',
        'DXGI_MWA_NO_ALT_ENTER',
        'DXGI_MWA_NO_PRINT_SCREEN',
      ),
      evidence: "Wine's test_window_association",
    })),
    bufferRules('DXGI_SWAP_CHAIN_DESC', ({ BufferDesc }) => BufferDesc.Format),
    bufferRules('DXGI_SWAP_CHAIN_DESC1', ({ Format }) => Format),
    exceptions,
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
