import * as d from 'd3d-bindgen';
import { Resources, WINE } from '../sample-resources.js';
import { oldDevices11 } from '../samples-of-old-devices.js';

const MAP = 'ID3D11DeviceContext.Map';

/** A device with its two kinds of context. `capable` is what it says of every optional feature. */
function device(suffix: string, capable: boolean): d.Declaration[] {
  const on = `device${suffix}`;
  return [
    d.sample(on, {
      from: {
        method: 'D3D11CreateDevice',
        args: { DriverType: 'D3D_DRIVER_TYPE_HARDWARE', SDKVersion: 'D3D11_SDK_VERSION' },
      },
      pick: 'device',
      facts: {
        featureLevel: 'D3D_FEATURE_LEVEL_11_0',
        options: {
          MapNoOverwriteOnDynamicConstantBuffer: capable,
          MapNoOverwriteOnDynamicBufferSRV: capable,
          CopyWithOverlap: capable,
        },
        options2: { MapOnDefaultTextures: capable },
        threading: { DriverCommandLists: capable },
      },
      shared: true,
      inject: capable ? undefined : 'hideFeatures',
    }),
    d.sample(`immediate${suffix}`, {
      from: { on, method: 'ID3D11Device.GetImmediateContext' },
      facts: { type: 'D3D11_DEVICE_CONTEXT_IMMEDIATE' },
    }),
    d.sample(`deferred${suffix}`, {
      from: { on, method: 'ID3D11Device.CreateDeferredContext' },
      facts: { type: 'D3D11_DEVICE_CONTEXT_DEFERRED' },
    }),
  ];
}

const resources = new Resources('D3D11', 'device11');
const legacy = new Resources('D3D11', 'deviceLegacy');
const mappable = {
  ...resources.bound('SHADER_RESOURCE'),
  CPUAccessFlags: ['D3D11_CPU_ACCESS_READ', 'D3D11_CPU_ACCESS_WRITE'],
};

export const samples: d.Declaration[] = [
  ...device('11', true),
  ...resources.basics('11'),
  resources.create('mappedBuffer11', 'Buffer', resources.staging, {
    then: [{ on: 'immediate11', method: MAP, args: { pResource: '@this' } }],
  }),
  resources.create('mapped2D11', 'Texture2D', resources.staging, {
    then: [{ on: 'immediate11', method: MAP, args: { pResource: '@this' } }],
  }),
  d.sample('device11_1', {
    from: { on: 'device11', method: 'IUnknown.QueryInterface', args: { riid: 'ID3D11Device1' } },
  }),
  d.sample('query11', {
    from: {
      on: 'device11',
      method: 'ID3D11Device.CreateQuery',
      args: { pQueryDesc: { Query: 'D3D11_QUERY_OCCLUSION' } },
    },
  }),
  d.sample('endedQuery11', {
    from: 'query11',
    then: ['Begin', 'End'].map((name) => ({
      on: 'immediate11',
      method: `ID3D11DeviceContext.${name}`,
      args: { pAsync: '@this' },
    })),
  }),
  d.sample('renderTarget11', {
    from: {
      on: 'device11',
      method: 'ID3D11Device.CreateRenderTargetView',
      args: { pResource: '@float2D11' },
    },
  }),
  d.sample('commandList11', { from: { on: 'deferred11', method: 'ID3D11DeviceContext.FinishCommandList' } }),
  d.sample('surface11', {
    from: { on: 'staging2D11', method: 'IUnknown.QueryInterface', args: { riid: 'IDXGISurface' } },
  }),
  d.sample('mappedSurface11', {
    from: 'surface11',
    then: [{ on: 'this', method: 'IDXGISurface.Map', args: { MapFlags: 'DXGI_MAP_READ' } }],
  }),
  d.sample('factory', {
    from: { method: 'CreateDXGIFactory1', args: { riid: 'IDXGIFactory1' } },
    shared: true,
  }),
  d.sample('adapter', { from: { on: 'factory', method: 'IDXGIFactory1.EnumAdapters1' } }),
  d.sample('output', {
    from: { on: 'adapter', method: 'IDXGIAdapter.EnumOutputs' },
    inject: 'emulateDuplication',
  }),
  d.sample('output1', {
    from: { on: 'output', method: 'IUnknown.QueryInterface', args: { riid: 'IDXGIOutput1' } },
  }),
  d.sample('duplication', {
    from: { on: 'output1', method: 'IDXGIOutput1.DuplicateOutput', args: { pDevice: '@device11' } },
  }),
  d.sample('output5', {
    from: { on: 'output', method: 'IUnknown.QueryInterface', args: { riid: 'IDXGIOutput5' } },
  }),
  d.example({
    on: 'output5',
    method: 'IDXGIOutput5.DuplicateOutput1',
    args: { pDevice: '@device11', pSupportedFormats: ['DXGI_FORMAT_B8G8R8A8_UNORM'] },
  }),
  d.sample('sharing2D11', { from: 'default2D11', inject: 'emulateSharing' }),
  d.sample('sharingResource11', {
    from: { on: 'sharing2D11', method: 'IUnknown.QueryInterface', args: { riid: 'IDXGIResource1' } },
  }),
  d.example({ on: 'sharingResource11', method: 'IDXGIResource1.CreateSharedHandle' }),
  d.sample('duplicationWithFrame', {
    from: 'duplication',
    then: [{ on: 'this', method: 'IDXGIOutputDuplication.AcquireNextFrame' }],
  }),
  ...[
    'GetFrameDirtyRects',
    'GetFrameMoveRects',
    'GetFramePointerShape',
    'MapDesktopSurface',
    'ReleaseFrame',
  ].map((name) => d.example({ on: 'duplicationWithFrame', method: `IDXGIOutputDuplication.${name}` })),
  d.example({ on: 'mappedDuplication', method: 'IDXGIOutputDuplication.UnMapDesktopSurface' }),
  d.sample('mappedDuplication', {
    from: 'duplicationWithFrame',
    then: [{ on: 'this', method: 'IDXGIOutputDuplication.MapDesktopSurface' }],
  }),

  // The search takes the first sample that will do, so those that only some drivers can make come late.
  resources.create('mappable2D11', 'Texture2D', mappable),
  resources.create('pointerless2D11', 'Texture2D', mappable, {
    then: [
      {
        on: 'immediate11',
        method: MAP,
        args: { pResource: '@this', MapType: 'D3D11_MAP_READ_WRITE', pMappedResource: null },
      },
    ],
  }),
  d.sample('device11_3', {
    from: { on: 'device11', method: 'IUnknown.QueryInterface', args: { riid: 'ID3D11Device3' } },
  }),

  ...device('Legacy', false),
  legacy.create('vertexBufferLegacy', 'Buffer', legacy.bound('VERTEX_BUFFER')),
  legacy.create('constantBufferLegacy', 'Buffer', legacy.dynamic('CONSTANT_BUFFER')),
  legacy.create('mappable2DLegacy', 'Texture2D', mappable),
  legacy.create('shaderBufferLegacy', 'Buffer', legacy.dynamic('SHADER_RESOURCE')),

  ...['11', 'Legacy'].map((suffix) =>
    d.example({
      on: `immediate${suffix}`,
      method: 'ID3D11DeviceContext.UpdateSubresource',
      args: {
        pDstResource: `@vertexBuffer${suffix}`,
        pDstBox: { right: 16, bottom: 1, back: 1 },
        SrcRowPitch: 256,
      },
    }),
  ),
  ...[
    { pDstResource: '@staging2D11', pSrcResource: '@default2D11' },
    { pDstResource: '@staging1D11', pSrcResource: '@default1D11' },
    { pDstResource: '@depth2D11', pSrcResource: '@otherDepth2D11' },
  ].map((args) =>
    d.example({ on: 'immediate11', method: 'ID3D11DeviceContext.CopySubresourceRegion', args }),
  ),
  d.example({
    on: 'device11_3',
    method: 'ID3D11Device3.ReadFromSubresource',
    args: { pSrcResource: '@pointerless2D11', DstRowPitch: 256 },
  }),
  d.example({
    on: 'device11_3',
    method: 'ID3D11Device3.WriteToSubresource',
    args: { pDstResource: '@pointerless2D11', SrcRowPitch: 256 },
  }),
  d.example({ on: 'surface11', method: 'IDXGISurface.Map', args: { MapFlags: 'DXGI_MAP_READ' } }),
  d.example({
    on: 'immediate11',
    method: 'ID3D11DeviceContext.CopyResource',
    args: { pDstResource: '@staging2D11', pSrcResource: '@default2D11' },
  }),
  d.example({
    on: 'immediateLegacy',
    method: 'ID3D11DeviceContext.CopySubresourceRegion',
    args: { pDstResource: '@vertexBufferLegacy', pSrcResource: '@shaderBufferLegacy' },
  }),
  d.example({
    on: 'device11',
    method: 'ID3D11Device.CreateRenderTargetView',
    args: {
      pResource: '@float2D11',
      pDesc: { ViewDimension: 'D3D11_RTV_DIMENSION_TEXTURE2D', Texture2D: {} },
    },
  }),
  d.example({
    on: 'immediate11',
    method: 'ID3D11DeviceContext.ResolveSubresource',
    args: {
      pDstResource: '@default2D11',
      pSrcResource: '@multisampled2D11',
      Format: 'DXGI_FORMAT_R8G8B8A8_UNORM',
    },
  }),
  ...oldDevices11,
  d.example({
    on: 'immediate11',
    method: MAP,
    args: { pResource: '@dynamic2D11', MapType: 'D3D11_MAP_WRITE_DISCARD' },
  }),
  d.example({ on: 'immediate11', method: 'ID3D11DeviceContext.GetData', args: { pAsync: '@endedQuery11' } }),
  d.example({
    on: 'device11',
    method: 'ID3D11Device.CreateBuffer',
    args: {
      pDesc: {
        ByteWidth: 256,
        ...resources.bound('SHADER_RESOURCE'),
        MiscFlags: 'D3D11_RESOURCE_MISC_HW_PROTECTED',
      },
    },
  }),

  d.driverLimit(
    ['ID3D11Device.OpenSharedResource', 'ID3D11Device1.OpenSharedResource1', 'IDXGIResource.GetSharedHandle'],
    { on: WINE, code: 'E_NOTIMPL', because: 'Wine shares no resources' },
  ),
  d.driverLimit(['ID3D11Device.OpenSharedResource', 'ID3D11Device1.OpenSharedResource1'], {
    on: ['dxvk', 'windows'],
    code: 'E_INVALIDARG',
    because: 'the samples have no handle to open but a null one',
  }),
  d.driverLimit('D3D11CreateDevice/software.*', {
    on: WINE,
    code: 'E_NOTIMPL',
    because: 'Wine loads no software rasteriser',
  }),
  d.driverLimit('ID3D11Device.CreateBuffer/mappable-default-*', {
    on: WINE,
    code: 'E_INVALIDARG',
    because: 'Wine gives the CPU no access to default buffers',
  }),
  d.driverLimit(['deferred11', 'deferredLegacy', '*.CreateDeferredContext*'], {
    on: ['wine10'],
    because: 'Wine 10 frees the resources that a deferred context has written, if it is released unfinished',
  }),
  d.driverLimit('sharingResource11', {
    on: WINE,
    code: 'E_NOINTERFACE',
    because: 'Wine has no IDXGIResource1',
  }),
  d.driverLimit('IDXGIOutput5.DuplicateOutput1', {
    on: WINE,
    code: 'E_NOTIMPL',
    because: 'Wine duplicates no output',
  }),
  d.driverLimit('IDXGIOutput5.DuplicateOutput1', {
    on: ['dxvk'],
    code: 'DXGI_ERROR_UNSUPPORTED',
    because: 'DXVK duplicates no output',
  }),
  d.driverLimit(['device11_3', 'mappable2D11', 'pointerless2D11'], {
    on: WINE,
    because: 'Wine has neither ID3D11Device3 nor a Map without a pointer',
  }),
];
