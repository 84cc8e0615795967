import * as d from 'd3d-bindgen';
import { Resources, WINE, version } from '../../sample-resources.js';
import { EMPTY_SHADERS, POSITION_SHADER } from '../../sample-shaders.js';
import { STAGES } from './shaders.js';

type Fields = Record<string, d.SampleValue>;

const resources = new Resources('D3D11', 'device11');

const made = (name: string, what: string, args: Fields): d.Declaration =>
  d.sample(`${name}11`, { from: { on: 'device11', method: `ID3D11Device.Create${what}`, args } });

const command = (name: string, args: Fields, fixed?: string[]): d.Declaration =>
  d.example({ on: 'immediate11', method: `ID3D11DeviceContext.${name}`, args, fixed });

const command1 = (name: string, args: Fields, context = 'immediate11'): d.Declaration =>
  d.example({ on: `${context}_1`, method: `ID3D11DeviceContext1.${name}`, args });

const shaders: d.Declaration[] = [
  ...STAGES.map(([, name]) =>
    made(`${name.toLowerCase()}Shader`, `${name}Shader`, { pShaderBytecode: EMPTY_SHADERS[name] }),
  ),
  made('streamingShader', 'GeometryShaderWithStreamOutput', { pShaderBytecode: EMPTY_SHADERS.Geometry }),
  ...['device11', 'device10_0'].map((on) =>
    d.example({
      on,
      method: 'ID3D11Device.CreateGeometryShaderWithStreamOutput',
      args: {
        pShaderBytecode: POSITION_SHADER,
        pSODeclaration: [{ SemanticName: 'SV_Position', ComponentCount: 4 }],
      },
    }),
  ),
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
  made('immutableView', 'ShaderResourceView', { pResource: '@immutable2D11' }),
  resources.create('mipmapped2D11', 'Texture2D', {
    MipLevels: 2,
    BindFlags: ['D3D11_BIND_SHADER_RESOURCE', 'D3D11_BIND_RENDER_TARGET'],
    MiscFlags: 'D3D11_RESOURCE_MISC_GENERATE_MIPS',
  }),
  made('mipmappedView', 'ShaderResourceView', { pResource: '@mipmapped2D11' }),
  made('unorderedView', 'UnorderedAccessView', { pResource: '@unordered2D11' }),
  made('countingView', 'UnorderedAccessView', {
    pResource: '@structuredBuffer11',
    pDesc: {
      ViewDimension: 'D3D11_UAV_DIMENSION_BUFFER',
      Buffer: { NumElements: 16, Flags: 'D3D11_BUFFER_UAV_FLAG_COUNTER' },
    },
  }),
  made('depthView', 'DepthStencilView', { pResource: '@depth2D11' }),
  // Not every device has logic operations, so the first example has none.
  ...[false, true].map((LogicOpEnable) =>
    d.example({
      on: 'device11_1',
      method: 'ID3D11Device1.CreateBlendState1',
      args: { pBlendStateDesc: { RenderTarget: Array.from({ length: 8 }, () => ({ LogicOpEnable })) } },
    }),
  ),
  made('predicate', 'Predicate', { pPredicateDesc: { Query: 'D3D11_QUERY_OCCLUSION_PREDICATE' } }),
  ...['immediate11', 'immediateLegacy', 'deferredLegacy', 'immediate10_0'].map((context) =>
    version(context, 'ID3D11DeviceContext', 1),
  ),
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
  command('GenerateMips', { pShaderResourceView: '@mipmappedView11' }),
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
      // Swapped in, another state would leave the shared device at a lower level, or as one of Direct3D 10.
      fixed: ['pFeatureLevels', 'EmulatedInterface'],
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

/** What only the proxy makes. */
const emulated: d.Declaration[] = [
  d.sample('countingDevice11', { from: 'device11', inject: 'emulateCounters' }),
  d.sample('counter11', { from: { on: 'countingDevice11', method: 'ID3D11Device.CreateCounter' } }),
  made('classLinkage', 'ClassLinkage', {}),
  d.sample('instancingLinkage11', { from: 'classLinkage11', inject: 'emulateClasses' }),
  d.sample('classInstance11', {
    from: { on: 'instancingLinkage11', method: 'ID3D11ClassLinkage.CreateClassInstance' },
  }),
  d.driverLimit(['countingDevice11', 'counter11', 'instancingLinkage11', 'classInstance11'], {
    atRandom: true,
    because: 'a driver dies of an object that it has not made',
  }),
];

const fences: d.Declaration[] = [
  ...['immediate11', 'deferred11'].map((context) => version(context, 'ID3D11DeviceContext', 4)),
  version('device11', 'ID3D11Device', 5),
  d.sample('fence11', {
    from: {
      on: 'device11_5',
      method: 'ID3D11Device5.CreateFence',
      args: { ReturnedInterface: 'ID3D11Fence' },
    },
    inject: 'emulateSharing',
  }),
  d.sample('sharedFence11', { from: { on: 'fence11', method: 'ID3D11Fence.CreateSharedHandle' } }),
  d.example({
    on: 'device11_5',
    method: 'ID3D11Device5.OpenSharedFence',
    args: { hFence: '@sharedFence11', ReturnedInterface: 'ID3D11Fence' },
  }),
  d.example({
    on: 'immediate11_4',
    method: 'ID3D11DeviceContext4.Signal',
    args: { pFence: '@fence11', Value: 1 },
  }),
  d.driverLimit(['device11_5', 'immediate11_4', 'deferred11_4'], { on: WINE, because: 'Wine has no fences' }),
  d.driverLimit(['ID3D11Fence.SetEventOnCompletion', 'ID3D11DeviceContext4.*'], {
    atRandom: true,
    because: 'a value that does not rise, or that nobody signals, stalls the queue for ever',
  }),
];

const limits: d.Declaration[] = [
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
  d.driverLimit('ID3D11DeviceContext1.ClearView', {
    on: ['dxvk'],
    atRandom: true,
    because: 'a rectangle that starts beyond the edge of the view makes it fill memory there',
  }),
  d.driverLimit('ID3D11InfoQueue.SetBreakOn*', { because: 'the next message would end the process' }),
  d.driverLimit(['ID3D11Multithread.Enter', 'ID3D11Multithread.Leave'], {
    because: 'each is valid only with the other',
  }),
];

export default d.defineBindings({
  declarations: [shaders, objects, work, commands, questions, emulated, fences, limits],
});
