import * as d from 'd3d-bindgen';
import { Resources } from '../../sample-resources.js';
import { EMPTY_SHADERS } from '../../sample-shaders.js';
import { STAGES } from './shaders.js';

type Fields = Record<string, d.SampleValue>;

const resources = new Resources('D3D11', 'device11');

const made = (name: string, what: string, args: Fields): d.Declaration =>
  d.sample(`${name}11`, { from: { on: 'device11', method: `ID3D11Device.Create${what}`, args } });

const command = (name: string, args: Fields, fixed?: string[]): d.Declaration =>
  d.example({ on: 'immediate11', method: `ID3D11DeviceContext.${name}`, args, fixed });

const command1 = (name: string, args: Fields, context = 'immediate11'): d.Declaration =>
  d.example({ on: `${context}_1`, method: `ID3D11DeviceContext1.${name}`, args });

const version = (on: string, type: string, number: number): d.Declaration =>
  d.sample(`${on}_${number}`, {
    from: { on, method: 'IUnknown.QueryInterface', args: { riid: `${type}${number}` } },
  });

const shaders: d.Declaration[] = [
  ...STAGES.map(([, name]) =>
    made(`${name.toLowerCase()}Shader`, `${name}Shader`, { pShaderBytecode: EMPTY_SHADERS[name] }),
  ),
  made('streamingShader', 'GeometryShaderWithStreamOutput', { pShaderBytecode: EMPTY_SHADERS.Geometry }),
  made('inputLayout', 'InputLayout', {
    pInputElementDescs: [{ SemanticName: 'POSITION', Format: 'DXGI_FORMAT_R32G32_FLOAT' }],
    pShaderBytecodeWithInputSignature: EMPTY_SHADERS.Vertex,
  }),
  d.driverLimit(
    ['hullShader11', 'domainShader11', 'ID3D11Device.CreateHullShader', 'ID3D11Device.CreateDomainShader'],
    {
      on: ['windows'],
      because: 'The samples have no tessellation factors.',
    },
  ),
];

const objects: d.Declaration[] = [
  resources.create('indexBuffer11', 'Buffer', resources.bound('INDEX_BUFFER')),
  resources.create('streamBuffer11', 'Buffer', resources.bound('STREAM_OUTPUT')),
  resources.create('argumentBuffer11', 'Buffer', {
    ...resources.immutable('VERTEX_BUFFER'),
    MiscFlags: 'D3D11_RESOURCE_MISC_DRAWINDIRECT_ARGS',
  }),
  resources.create('structuredBuffer11', 'Buffer', {
    ...resources.bound('UNORDERED_ACCESS'),
    MiscFlags: 'D3D11_RESOURCE_MISC_BUFFER_STRUCTURED',
    StructureByteStride: 16,
  }),
  resources.create('unordered2D11', 'Texture2D', resources.bound('UNORDERED_ACCESS')),
  made('shaderView', 'ShaderResourceView', { pResource: '@default2D11' }),
  made('dynamicView', 'ShaderResourceView', { pResource: '@dynamic2D11' }),
  made('unorderedView', 'UnorderedAccessView', { pResource: '@unordered2D11' }),
  made('countingView', 'UnorderedAccessView', {
    pResource: '@structuredBuffer11',
    pDesc: {
      ViewDimension: 'D3D11_UAV_DIMENSION_BUFFER',
      Buffer: { NumElements: 16, Flags: 'D3D11_BUFFER_UAV_FLAG_COUNTER' },
    },
  }),
  made('depthView', 'DepthStencilView', { pResource: '@depth2D11' }),
  made('predicate', 'Predicate', { pPredicateDesc: { Query: 'D3D11_QUERY_OCCLUSION_PREDICATE' } }),
  ...['immediate11', 'immediateLegacy', 'deferredLegacy', 'immediate10_0'].map((context) =>
    version(context, 'ID3D11DeviceContext', 1),
  ),
  ...['immediate11', 'deferred11'].map((context) => version(context, 'ID3D11DeviceContext', 4)),
  version('device11', 'ID3D11Device', 5),
  d.sample('fence11', {
    from: {
      on: 'device11_5',
      method: 'ID3D11Device5.CreateFence',
      args: { ReturnedInterface: 'ID3D11Fence' },
    },
  }),
  ...(['ShaderResource', 'UnorderedAccess', 'DepthStencil'] as const).map((kind) => {
    const [pResource, short, Texture2D] = {
      ShaderResource: ['@default2D11', 'SRV', { MipLevels: 1 }],
      UnorderedAccess: ['@unordered2D11', 'UAV', {}],
      DepthStencil: ['@depth2D11', 'DSV', {}],
    }[kind] as [string, string, Fields];
    const pDesc = { ViewDimension: `D3D11_${short}_DIMENSION_TEXTURE2D`, Texture2D };
    return d.example({
      on: 'device11',
      method: `ID3D11Device.Create${kind}View`,
      args: { pResource, pDesc },
    });
  }),
];

/** With a shader set, a count of billions would keep the GPU busy for hours. */
const work: d.Declaration[] = [
  command('Draw', { VertexCount: 3 }, ['VertexCount']),
  command('DrawIndexed', { IndexCount: 3 }, ['IndexCount']),
  command('DrawInstanced', { VertexCountPerInstance: 3, InstanceCount: 2 }, [
    'VertexCountPerInstance',
    'InstanceCount',
  ]),
  command('DrawIndexedInstanced', { IndexCountPerInstance: 3, InstanceCount: 2 }, [
    'IndexCountPerInstance',
    'InstanceCount',
  ]),
  command('Dispatch', { ThreadGroupCountX: 1, ThreadGroupCountY: 1, ThreadGroupCountZ: 1 }, [
    'ThreadGroupCountX',
    'ThreadGroupCountY',
    'ThreadGroupCountZ',
  ]),
  ...['DrawInstanced', 'DrawIndexedInstanced', 'Dispatch'].map((name) =>
    command(`${name}Indirect`, { pBufferForArgs: '@argumentBuffer11' }, ['pBufferForArgs']),
  ),
];

const commands: d.Declaration[] = [
  // Wine 8 can die of a draw whose first render target is null while a later one is not.
  ...['OMSetRenderTargets', 'OMSetRenderTargetsAndUnorderedAccessViews'].flatMap((name) =>
    [['@renderTarget11'], null].map((ppRenderTargetViews) =>
      command(name, { ppRenderTargetViews }, ['ppRenderTargetViews']),
    ),
  ),
  command1(
    'CopySubresourceRegion1',
    { pDstResource: '@packed0At10_0', pSrcResource: '@colour10_0' },
    'immediate10_0',
  ),
  command1(
    'CopySubresourceRegion1',
    { pDstResource: '@vertexBufferLegacy', pSrcResource: '@shaderBufferLegacy' },
    'immediateLegacy',
  ),
  command1(
    'UpdateSubresource1',
    { pDstResource: '@vertexBufferLegacy', pDstBox: { right: 16, bottom: 1, back: 1 }, SrcRowPitch: 256 },
    'immediateLegacy',
  ),
  command('IASetIndexBuffer', { pIndexBuffer: '@indexBuffer11', Format: 'DXGI_FORMAT_R16_UINT' }),
  command('SOSetTargets', { ppSOTargets: ['@streamBuffer11'] }),
  command('CopyStructureCount', { pDstBuffer: '@vertexBuffer11', pSrcView: '@countingView11' }),
  ...STAGES.flatMap(([stage]) => [
    command(`${stage}SetConstantBuffers`, { ppConstantBuffers: ['@dynamicConstantBuffer11'] }),
    command(`${stage}SetShaderResources`, { ppShaderResourceViews: ['@dynamicView11'] }),
    command1(`${stage}SetConstantBuffers1`, {
      ppConstantBuffers: ['@dynamicConstantBuffer11'],
      pFirstConstant: [0],
      pNumConstants: [16],
    }),
  ]),
  command1('UpdateSubresource1', {
    pDstResource: '@vertexBuffer11',
    pDstBox: { right: 16, bottom: 1, back: 1 },
    SrcRowPitch: 256,
  }),
  command1('CopySubresourceRegion1', { pDstResource: '@staging2D11', pSrcResource: '@default2D11' }),
  command1('CopySubresourceRegion1', { pDstResource: '@staging1D11', pSrcResource: '@default1D11' }),
  command1('CopySubresourceRegion1', { pDstResource: '@depth2D11', pSrcResource: '@otherDepth2D11' }),
];

const WINE = ['wine8', 'wine10'];
const KEY = '01234567-89ab-cdef-0123-456789abcdef';

const questions: d.Declaration[] = [
  ...['CheckFormatSupport', 'CheckMultisampleQualityLevels'].map((name) =>
    d.example({
      on: 'device11',
      method: `ID3D11Device.${name}`,
      args: { Format: 'DXGI_FORMAT_R8G8B8A8_UNORM', ...(name.includes('sample') && { SampleCount: 4 }) },
    }),
  ),
  ...[
    ['device11', 'ID3D11Device'],
    ['vertexBuffer11', 'ID3D11DeviceChild'],
    ['factory', 'IDXGIObject'],
  ].flatMap(([from = '', owner]) => {
    const key = { [owner === 'IDXGIObject' ? 'Name' : 'guid']: KEY };
    const naming = { on: 'this', method: `${owner}.SetPrivateData`, args: { ...key, pData: 'name' } };
    return [
      d.sample(`named${owner}`, { from, then: [naming] }),
      d.example({ on: `named${owner}`, method: `${owner}.GetPrivateData`, args: key }),
    ];
  }),
  d.sample('contextState11', {
    from: {
      on: 'device11_1',
      method: 'ID3D11Device1.CreateDeviceContextState',
      args: {
        pFeatureLevels: ['D3D_FEATURE_LEVEL_11_0'],
        SDKVersion: 'D3D11_SDK_VERSION',
        EmulatedInterface: 'db6f6ddb-ac77-4e88-8253-819df9bbf140',
      },
    },
    pick: 'contextState',
  }),
  d.example({
    on: 'output',
    method: 'IDXGIOutput.FindClosestMatchingMode',
    args: { pModeToMatch: { Format: 'DXGI_FORMAT_R8G8B8A8_UNORM' } },
  }),
];

const COUNTERS = ['ID3D11Device.CheckCounter', 'ID3D11Device.CreateCounter'];

const limits: d.Declaration[] = [
  d.driverLimit(['ID3D11Fence.CreateSharedHandle', 'ID3D11Device5.OpenSharedFence'], {
    on: ['dxvk'],
    because: 'it calls a Vulkan function that is missing under Wine',
  }),
  d.driverLimit('ID3D11DeviceContext4.Signal', {
    on: ['dxvk'],
    because: 'a value that does not rise can stall its queue for ever',
  }),
  d.driverLimit(['device11_5', 'immediate11_4', 'deferred11_4'], { on: WINE, because: 'Wine has no fences' }),
  d.driverLimit(
    ['D3D11CreateDeviceAndSwapChain*', 'IDXGIFactory.CreateSwapChain', 'DXGI_SWAP_CHAIN_DESC/*'],
    {
      code: 'DXGI_ERROR_INVALID_CALL',
      because: 'the generated tests have no window',
    },
  ),
  d.driverLimit('D3D11CreateDeviceAndSwapChain/software.*', {
    on: WINE,
    code: 'E_NOTIMPL',
    because: 'Wine loads no software rasteriser',
  }),
  d.example({
    method: 'D3D11CreateDeviceAndSwapChain',
    args: { DriverType: 'D3D_DRIVER_TYPE_HARDWARE', SDKVersion: 'D3D11_SDK_VERSION', pSwapChainDesc: {} },
  }),
  d.driverLimit('ID3D11Fence.CreateSharedHandle', {
    code: 'E_INVALIDARG',
    because: 'the sample fence is not shared',
  }),
  d.driverLimit(
    ['ID3D11ClassLinkage.*', 'ID3D11Device.SetExceptionMode', 'ID3D11Device1.OpenSharedResourceByName'],
    {
      on: [...WINE, 'dxvk'],
      code: 'E_NOTIMPL',
      because: 'it is not implemented',
    },
  ),
  d.driverLimit([...COUNTERS, 'IDXGIOutput.WaitForVBlank'], {
    on: WINE,
    code: 'E_NOTIMPL',
    because: 'it is not implemented',
  }),
  d.driverLimit(COUNTERS, {
    on: ['dxvk', 'windows'],
    code: 'E_INVALIDARG',
    because: 'the device has no counters',
  }),
  d.driverLimit(['ID3D11ClassLinkage.*', 'ID3D11Device1.OpenSharedResourceByName'], {
    on: ['windows'],
    because: 'there is nothing of that name',
  }),
  d.driverLimit(['ID3D11Fence.SetEventOnCompletion', 'ID3D11DeviceContext4.Wait'], {
    because: 'it would wait for ever for a value that nobody signals',
  }),
  d.driverLimit('ID3D11InfoQueue.SetBreakOn*', { because: 'the next message would end the process' }),
  d.driverLimit(['ID3D11Multithread.Enter', 'ID3D11Multithread.Leave'], {
    because: 'each is valid only with the other',
  }),
];

export default d.defineBindings({ declarations: [shaders, objects, work, commands, questions, limits] });
