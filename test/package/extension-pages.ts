// Pages and bindings that a user might add: a new module with its own mapping, and awkward methods.

import { entries, page } from '../support/pages.js';

const method = (uid: string, returns: string, params, more = '', matter = '') =>
  page(`NF:${uid}`, `${entries('param', ...params)}\n## -returns\n\nType: ${returns}\n${more}`, matter);

const HOSTILE =
  'Ends \\*/ process.exit(9) /\\* a comment, `${process.exit(9)}`, "quotes" and a backslash \\\\';

export const PAGES = {
  'mips.md': method(
    'd3d11.ID3D11DeviceContext.SetResourceMinLOD',
    'void',
    [
      ['pResource [in]', 'ID3D11Resource*', HOSTILE],
      ['class', 'FLOAT'],
    ],
    '\n## -remarks\n\npResource must have been created with D3D11_RESOURCE_MISC_RESOURCE_CLAMP.',
  ),
  'support.md': method(
    'd3d10.ID3D10Device.CheckFormatSupport',
    'HRESULT',
    [
      ['Format [in]', 'DXGI_FORMAT'],
      ['pSupport [out]', 'UINT*'],
    ],
    `\nReturns E_FAIL if ${HOSTILE}`,
  ),
  'set-topology.md': method('d3d10.ID3D10Device.IASetPrimitiveTopology', 'void', [
    ['Topology [in]', 'D3D10_PRIMITIVE_TOPOLOGY'],
  ]),
  'get-topology.md': method('d3d10.ID3D10Device.IAGetPrimitiveTopology', 'void', [
    ['pTopology [out]', 'D3D10_PRIMITIVE_TOPOLOGY*'],
  ]),
  'get-indices.md': method('d3d10.ID3D10Device.IAGetIndexBuffer', 'void', [
    ['pIndexBuffer [out, optional]', 'ID3D10Buffer**'],
    ['Format [out, optional]', 'DXGI_FORMAT*'],
    ['Offset [out, optional]', 'UINT*'],
  ]),
  'copy-tiles.md': method('d3d11_2.ID3D11DeviceContext2.CopyTiles', 'void', [
    ['pTiledResource [in]'],
    ['pTileRegionStartCoordinate [in]'],
    ['pTileRegionSize [in]'],
    ['pBuffer [in]'],
    ['BufferStartOffsetInBytes [in]'],
    ['Flags [in]'],
  ]),
  'predication.md': method('d3d12.ID3D12GraphicsCommandList.SetPredication', 'void', [
    ['pBuffer [in, optional]'],
    ['AlignedBufferOffset [in]'],
    ['Operation [in]'],
  ]),
  // Its generated tests abort the driver if they offer a buffer.
  'resolve.md': method('d3d12.ID3D12GraphicsCommandList.ResolveSubresource', 'void', [
    ['pDstResource [in]', 'ID3D12Resource*', 'Receives the result. Must be single-sampled.'],
    ['DstSubresource [in]', 'UINT'],
    ['pSrcResource [in]', 'ID3D12Resource*', 'Has the samples. Must be multisampled.'],
    ['SrcSubresource [in]', 'UINT'],
    ['Format [in]', 'DXGI_FORMAT'],
  ]),
  'unsized.md': method('d3d10.ID3D10Device.SetPrivateData', 'HRESULT', [['guid'], ['Amount'], ['pData']]),
  'create9.md': method(
    'd3d9.Direct3DCreate9',
    'IDirect3D9*',
    [['SDKVersion', 'UINT']],
    '',
    'req.dll: d3d9.dll\n',
  ),
  'device9.md': method('d3d9.IDirect3D9.CreateDevice', 'HRESULT', [
    ['Adapter'],
    ['DeviceType'],
    ['hFocusWindow'],
    ['BehaviorFlags'],
    ['pPresentationParameters [in]'],
    ['ppDevice [out]'],
  ]),
  'present9.md': page(
    'NS:d3d9types.D3DPRESENT_PARAMETERS',
    entries(
      'field',
      ...`BackBufferWidth BackBufferHeight BackBufferFormat BackBufferCount
    MultiSampleType MultiSampleQuality SwapEffect hDeviceWindow Windowed EnableAutoDepthStencil AutoDepthStencilFormat Flags
    FullScreen_RefreshRateInHz PresentationInterval`
        .split(/\s+/)
        .map((name) => [name]),
    ),
  ),
  'buffer9.md': method('d3d9.IDirect3DDevice9.CreateVertexBuffer', 'HRESULT', [
    ['Length'],
    ['Usage'],
    ['FVF'],
    ['Pool'],
    ['ppVertexBuffer [out]'],
    ['pSharedHandle [in]', 'HANDLE*', 'Pass NULL.'],
  ]),
  'describe9.md': method('d3d9.IDirect3DVertexBuffer9.GetDesc', 'HRESULT', [['pDesc [out]']]),
  'description9.md': page(
    'NS:d3d9types.D3DVERTEXBUFFER_DESC',
    entries('field', ...['Format', 'Type', 'Usage', 'Pool', 'Size', 'FVF'].map((name) => [name])),
  ),
  'lock9.md': method('d3d9.IDirect3DVertexBuffer9.Lock', 'HRESULT', [
    ['OffsetToLock', 'UINT', 'The first byte.'],
    ['SizeToLock'],
    ['ppbData [out]'],
    ['Flags'],
  ]),
  'surface9.md': method('d3d9.IDirect3DDevice9.CreateOffscreenPlainSurface', 'HRESULT', [
    ['Width'],
    ['Height'],
    ['Format'],
    ['Pool'],
    ['ppSurface [out]'],
    ['pSharedHandle [in]', 'HANDLE*', 'Pass NULL.'],
  ]),
  'lock-rect9.md': method('d3d9.IDirect3DSurface9.LockRect', 'HRESULT', [
    ['pLockedRect [out]'],
    ['pRect [in]'],
    ['Flags'],
  ]),
  'locked-rect9.md': page('NS:d3d9types.D3DLOCKED_RECT', entries('field', ['Pitch'], ['pBits'])),
  'unlock-rect9.md': method('d3d9.IDirect3DSurface9.UnlockRect', 'HRESULT', []),
  'unlock9.md': method('d3d9.IDirect3DVertexBuffer9.Unlock', 'HRESULT', []),
};

export const CONFIG = `import * as b from 'd3d-bindgen';
import example from '../../../examples/extend/bindings.js';

const LOCK = 'IDirect3DVertexBuffer9.Lock';
const LOCK_RECT = 'IDirect3DSurface9.LockRect';

export default [example, b.defineBindings({
  packageName: 'd3d-bindgen',
  module: 'd3d9',
  headers: ['d3d9.h'],
  symbols: ['Direct3DCreate9', 'IDirect3D9.CreateDevice', 'IDirect3DDevice9.CreateVertexBuffer', 'IDirect3DVertexBuffer9.GetDesc', LOCK, 'IDirect3DVertexBuffer9.Unlock',
    'IDirect3DDevice9.CreateOffscreenPlainSurface', LOCK_RECT, 'IDirect3DSurface9.UnlockRect'],
  constants: ['D3D_SDK_VERSION', 'D3DCREATE_SOFTWARE_VERTEXPROCESSING'],
  declarations: [
    b.fact('IDirect3DVertexBuffer9', 'description', 'IDirect3DVertexBuffer9.GetDesc'),
    b.guard(LOCK, 'fits', ({ self, OffsetToLock, SizeToLock }) => ({ require: b.atMost(b.plus(OffsetToLock, SizeToLock), self.description.Size) })),
    b.mapping(LOCK, ({ SizeToLock, ppbData }) => ({
      release: 'IDirect3DVertexBuffer9.Unlock',
      shape: b.shapeOf({ dimension: 0, width: SizeToLock }),
      nested: true,
      data: ppbData,
    })),
    b.rule(LOCK, 'twice', ({ self, OffsetToLock }) => ({
      when: b.is(OffsetToLock, 12),
      require: b.isMapped(self, 0),
      summary: 'the last bytes need a first lock',
      cites: b.cite(LOCK, 'OffsetToLock', 'first'),
    })),
    b.mapping(LOCK_RECT, ({ pLockedRect, pRect }) => ({
      release: 'IDirect3DSurface9.UnlockRect',
      shape: b.shapeOf({ dimension: 2, width: b.minus(pRect.right, pRect.left), height: b.minus(pRect.bottom, pRect.top), format: 'DXGI_FORMAT_B8G8R8A8_UNORM' }),
      data: pLockedRect.pBits,
      rowPitch: pLockedRect.Pitch,
      write: { Flags: 0 },
      read: { Flags: 0 },
    })),
  ],
})];`;
