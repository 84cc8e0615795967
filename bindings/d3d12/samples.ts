import * as d from 'd3d-bindgen';

type Fields = Record<string, d.SampleValue>;

const on = 'device12';
const BUFFER = {
  Dimension: 'D3D12_RESOURCE_DIMENSION_BUFFER',
  Width: 16384,
  Height: 1,
  Layout: 'D3D12_TEXTURE_LAYOUT_ROW_MAJOR',
};
const TEXTURE = {
  Dimension: 'D3D12_RESOURCE_DIMENSION_TEXTURE2D',
  Width: 64,
  Height: 64,
  Format: 'DXGI_FORMAT_R8G8B8A8_UNORM',
};
const DEPTH = { Format: 'DXGI_FORMAT_D32_FLOAT', Flags: 'D3D12_RESOURCE_FLAG_ALLOW_DEPTH_STENCIL' };
const DEFAULT = { Type: 'D3D12_HEAP_TYPE_DEFAULT' };
const CUSTOM = {
  Type: 'D3D12_HEAP_TYPE_CUSTOM',
  CPUPageProperty: 'D3D12_CPU_PAGE_PROPERTY_WRITE_BACK',
  MemoryPoolPreference: 'D3D12_MEMORY_POOL_L0',
};

function resource(
  name: string,
  pHeapProperties: Fields,
  desc: Fields,
  state = 'COMMON',
  { mapped = false, device = on } = {},
): d.Declaration {
  const pDesc = { DepthOrArraySize: 1, MipLevels: 1, SampleDesc: { Count: 1 }, ...desc };
  const args = {
    pHeapProperties,
    pDesc,
    InitialResourceState: `D3D12_RESOURCE_STATE_${state}`,
    riidResource: 'ID3D12Resource',
  };
  return d.sample(name, {
    from: { on: device, method: 'ID3D12Device.CreateCommittedResource', args },
    then: mapped ? [{ on: 'this', method: 'ID3D12Resource.Map' }] : [],
  });
}

function list(
  name: string,
  extra: Pick<Parameters<typeof d.sample>[1], 'then' | 'holds'> = {},
  on = 'device12',
): d.Declaration[] {
  const args = {
    type: 'D3D12_COMMAND_LIST_TYPE_DIRECT',
    pCommandAllocator: `@${name}Allocator`,
    riid: 'ID3D12GraphicsCommandList',
  };
  return [
    d.sample(`${name}Allocator`, {
      from: {
        on,
        method: 'ID3D12Device.CreateCommandAllocator',
        args: { type: 'D3D12_COMMAND_LIST_TYPE_DIRECT', riid: 'ID3D12CommandAllocator' },
      },
    }),
    d.sample(name, { from: { on, method: 'ID3D12Device.CreateCommandList', args }, ...extra }),
  ];
}

const subresourceOf = (name: string): Fields => ({ pResource: `@${name}`, SubresourceIndex: 0 });
const footprintIn = (name: string): Fields => ({
  pResource: `@${name}`,
  Type: 'D3D12_TEXTURE_COPY_TYPE_PLACED_FOOTPRINT',
  PlacedFootprint: { Footprint: { Format: TEXTURE.Format, Width: 64, Height: 1, Depth: 1, RowPitch: 256 } },
});
const close = { on: 'this', method: 'ID3D12GraphicsCommandList.Close' };

export const samples: d.Declaration[] = [
  d.sample(on, {
    from: {
      method: 'D3D12CreateDevice',
      args: { MinimumFeatureLevel: 'D3D_FEATURE_LEVEL_11_0', riid: 'ID3D12Device' },
    },
    shared: true,
  }),
  resource('defaultBuffer12', DEFAULT, BUFFER),
  resource('uploadBuffer12', { Type: 'D3D12_HEAP_TYPE_UPLOAD' }, BUFFER, 'GENERIC_READ'),
  resource('smallBuffer12', DEFAULT, { ...BUFFER, Width: 16 }),
  resource('mappedBuffer12', { Type: 'D3D12_HEAP_TYPE_READBACK' }, BUFFER, 'COPY_DEST', { mapped: true }),
  resource('texture12', DEFAULT, TEXTURE),
  resource('line12', DEFAULT, { ...TEXTURE, Dimension: 'D3D12_RESOURCE_DIMENSION_TEXTURE1D', Height: 1 }),
  resource('floatTexture12', DEFAULT, { ...TEXTURE, Format: 'DXGI_FORMAT_R32_FLOAT' }),
  resource('compressed12', DEFAULT, { ...TEXTURE, Format: 'DXGI_FORMAT_BC1_UNORM' }),
  resource('multisampled12', DEFAULT, {
    ...TEXTURE,
    SampleDesc: { Count: 4 },
    Flags: 'D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET',
  }),
  resource('customTexture12', CUSTOM, TEXTURE),
  ...list('list12'),
  ...list('closedList12', { then: [close] }),
  ...list('readingBackList12', {
    then: [
      {
        on: 'this',
        method: 'ID3D12GraphicsCommandList.CopyResource',
        args: { pDstResource: '@mappedBuffer12', pSrcResource: '@defaultBuffer12' },
      },
      close,
    ],
    holds: ['mappedBuffer12'],
  }),
  d.sample('queue12', {
    from: {
      on,
      method: 'ID3D12Device.CreateCommandQueue',
      args: { pDesc: { Type: 'D3D12_COMMAND_LIST_TYPE_DIRECT' }, riid: 'ID3D12CommandQueue' },
    },
  }),
  d.sample('copyQueue12', {
    from: {
      on,
      method: 'ID3D12Device.CreateCommandQueue',
      args: { pDesc: { Type: 'D3D12_COMMAND_LIST_TYPE_COPY' }, riid: 'ID3D12CommandQueue' },
    },
  }),
  d.sample('sharingDevice12', { from: on, inject: 'emulateSharing' }),
  d.sample('sharedHandle12', {
    from: {
      on: 'sharingDevice12',
      method: 'ID3D12Device.CreateSharedHandle',
      args: { pObject: '@defaultBuffer12', Access: 'GENERIC_ALL' },
    },
  }),
  d.example({
    on: 'sharingDevice12',
    method: 'ID3D12Device.OpenSharedHandle',
    args: { NTHandle: '@sharedHandle12', riid: 'ID3D12Resource' },
  }),
  d.example({ method: 'CloseHandle', args: { hObject: '@sharedHandle12' } }),
  d.sample('fence12', { from: { on, method: 'ID3D12Device.CreateFence', args: { riid: 'ID3D12Fence' } } }),

  ...['texture12', 'line12'].map((texture) =>
    d.example({
      on: 'list12',
      method: 'ID3D12GraphicsCommandList.CopyTextureRegion',
      args: { pDst: subresourceOf(texture), pSrc: footprintIn('uploadBuffer12') },
    }),
  ),
  d.example({
    on: 'list12',
    method: 'ID3D12GraphicsCommandList.CopyTextureRegion',
    args: { pDst: subresourceOf('texture12'), pSrc: subresourceOf('customTexture12') },
  }),
  d.example({
    on: 'list12',
    method: 'ID3D12GraphicsCommandList.ResourceBarrier',
    args: {
      pBarriers: [{ Transition: { pResource: '@texture12', StateAfter: 'D3D12_RESOURCE_STATE_COPY_DEST' } }],
    },
  }),
  d.example({
    on: 'queue12',
    method: 'ID3D12CommandQueue.ExecuteCommandLists',
    args: { ppCommandLists: ['@closedList12'] },
  }),
  d.example({
    on: 'closedList12',
    method: 'ID3D12GraphicsCommandList.Reset',
    args: { pAllocator: '@closedList12Allocator' },
  }),
  d.example({ on: 'uploadBuffer12', method: 'ID3D12Resource.Map', args: { pReadRange: { End: 64 } } }),
  d.example({ on: 'customTexture12', method: 'ID3D12Resource.Map', args: { pReadRange: {}, ppData: null } }),
  d.example({ on: 'mappedBuffer12', method: 'ID3D12Resource.Unmap', args: { pWrittenRange: { End: 64 } } }),
  d.example({
    on: 'customTexture12',
    method: 'ID3D12Resource.ReadFromSubresource',
    args: { DstRowPitch: 256 },
  }),
  d.example({
    on: 'customTexture12',
    method: 'ID3D12Resource.WriteToSubresource',
    args: { SrcRowPitch: 256 },
  }),

  d.example({
    on,
    method: 'ID3D12Device.CheckFeatureSupport',
    args: { Feature: 'D3D12_FEATURE_D3D12_OPTIONS2' },
  }),
  resource('smallMips12', DEFAULT, {
    ...TEXTURE,
    Width: 8,
    Height: 8,
    MipLevels: 3,
    Format: 'DXGI_FORMAT_BC1_UNORM',
  }),
  ...[
    {
      pDst: footprintIn('defaultBuffer12'),
      pSrc: subresourceOf('texture12'),
      pSrcBox: { right: 4, bottom: 1, back: 1 },
    },
    {
      pDst: subresourceOf('compressed12'),
      pSrc: { ...subresourceOf('smallMips12'), SubresourceIndex: 2 },
      pSrcBox: { right: 4, bottom: 4, back: 1 },
    },
  ].map((args) => d.example({ on: 'list12', method: 'ID3D12GraphicsCommandList.CopyTextureRegion', args })),

  d.sample('deviceLegacy12', {
    from: {
      method: 'D3D12CreateDevice',
      args: { MinimumFeatureLevel: 'D3D_FEATURE_LEVEL_11_0', riid: 'ID3D12Device' },
    },
    facts: { options2: {}, options8: {} },
    inject: 'denyOptions',
    shared: true,
  }),
  ...list('listLegacy12', {}, 'deviceLegacy12'),
  ...Object.entries({
    compressedLegacy12: { Format: 'DXGI_FORMAT_BC1_UNORM' },
    depthLegacy12: DEPTH,
    otherDepthLegacy12: DEPTH,
  }).map(([name, desc]) =>
    resource(name, DEFAULT, { ...TEXTURE, ...desc }, 'COMMON', { device: 'deviceLegacy12' }),
  ),
  d.example({
    on: 'listLegacy12',
    method: 'ID3D12GraphicsCommandList.CopyTextureRegion',
    args: {
      pDst: subresourceOf('depthLegacy12'),
      pSrc: subresourceOf('otherDepthLegacy12'),
      pSrcBox: { right: 64, bottom: 64, back: 1 },
    },
  }),
  d.example({ on: 'fence12', method: 'ID3D12Fence.SetEventOnCompletion', fixed: ['Value', 'hEvent'] }),
  d.example({
    on: 'queue12',
    method: 'ID3D12CommandQueue.Wait',
    args: { pFence: '@fence12' },
    fixed: ['Value'],
  }),

  d.driverLimit([on, 'deviceLegacy12', 'D3D12CreateDevice'], { on: ['dxvk'], because: 'it lacks d3d12' }),
];
