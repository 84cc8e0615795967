import * as d from 'd3d-bindgen';
import { REMOVAL_CODES, initialData } from '../shared.js';
import { creationRules, shapes } from '../usage.js';
import { copies } from './copies.js';
import { features } from './features.js';
import { mapping } from './mapping.js';
import { samples } from './samples.js';

const corrections: d.Declaration[] = [
  d.narrow(
    'D3D11_CPU_ACCESS_FLAG/*',
    (desc: d.Term<'D3D11_BUFFER_DESC'>) => d.is(desc.Usage, 'D3D11_USAGE_DEFAULT'),
    'Since Direct3D 11.2, default buffers and textures can have CPU access where the device supports it.',
  ),
  d.retire(
    'D3D11_BUFFER_DESC/byte-width.constant-buffer.2215',
    'The limit counts 16-byte constants, not bytes, and Direct3D 11.1 lifts it.',
  ),
  d.narrow(
    'D3D11_TEXTURE1D_DESC/bind-flags.*',
    ({ BindFlags }: d.Term<'D3D11_TEXTURE1D_DESC'>) =>
      d.hasOnly(
        BindFlags,
        'D3D11_BIND_UNORDERED_ACCESS',
        'D3D11_BIND_SHADER_RESOURCE',
        'D3D11_BIND_RENDER_TARGET',
      ),
    'A 1D texture can also have unordered access.',
  ),
  ...(['D3D11_CPU_ACCESS_FLAG', 'D3D11_RESOURCE_MISC_FLAG'] as const).map((page) =>
    d.account(
      d.cite(page, 'remarks', 'D3D11_RESOURCE_MISC_FLAG', 'cannot'),
      'not enforced',
      'It is too wide: a structured staging buffer is legal.',
    ),
  ),
];

const contexts: d.Declaration[] = [
  d.rule('ID3D11DeviceContext.GetData', 'immediate-only', ({ self }) => ({
    require: d.is(self.type, 'D3D11_DEVICE_CONTEXT_IMMEDIATE'),
    remedy: 'Ask the immediate context.',
    cites: d.cite('ID3D11DeviceContext.GetData', 'remarks', 'deferred', 'immediate'),
  })),
  d.rule('ID3D11DeviceContext.FinishCommandList', 'deferred-only', ({ self }) => ({
    require: d.is(self.type, 'D3D11_DEVICE_CONTEXT_DEFERRED'),
    remedy: 'Record on a context from CreateDeferredContext.',
    cites: d.cite('ID3D11DeviceContext.FinishCommandList', 'remarks', 'deferred'),
  })),
  d.guard('ID3D11DeviceContext.IASetVertexBuffers', 'slots-exist', ({ StartSlot, NumBuffers }) => ({
    require: d.atMost(d.plus(StartSlot, NumBuffers), 'D3D11_IA_VERTEX_INPUT_RESOURCE_SLOT_COUNT'),
  })),
  d.sizes('ID3D11DeviceContext.GetData', () => ({ pData: d.countedBy('DataSize') })),
];

export default d.defineBindings({
  module: 'd3d11',
  headers: ['d3d11.h', 'd3d11_1.h', 'd3d11_2.h', 'd3d11_3.h', 'd3d11_4.h'],
  symbols: [
    'D3D11CalcSubresource',
    'D3D11CreateDevice',
    'ID3D11Device.CreateBuffer',
    'ID3D11Device.CreateDeferredContext',
    'ID3D11Device.CreateQuery',
    'ID3D11Device.CreateRenderTargetView',
    'ID3D11Device.CreateTexture1D',
    'ID3D11Device.CreateTexture2D',
    'ID3D11Device.CreateTexture3D',
    'ID3D11Device.GetImmediateContext',
    'ID3D11Device.OpenSharedResource',
    'ID3D11Device1.OpenSharedResource1',
    'ID3D11Device3.ReadFromSubresource',
    'ID3D11Device3.WriteToSubresource',
    'ID3D11DeviceContext.Begin',
    'ID3D11DeviceContext.ClearRenderTargetView',
    'ID3D11DeviceContext.CopyResource',
    'ID3D11DeviceContext.CopySubresourceRegion',
    'ID3D11DeviceContext.Draw',
    'ID3D11DeviceContext.End',
    'ID3D11DeviceContext.ExecuteCommandList',
    'ID3D11DeviceContext.FinishCommandList',
    'ID3D11DeviceContext.Flush',
    'ID3D11DeviceContext.GetData',
    'ID3D11DeviceContext.IASetVertexBuffers',
    'ID3D11DeviceContext.ResolveSubresource',
    'ID3D11DeviceContext.UpdateSubresource',
    'ID3D11Resource.GetType',
    'D3D11_FORMAT_SUPPORT',
  ],
  constants: ['D3D11_SDK_VERSION', 'D3D11_REQ_*', 'D3D11_IA_VERTEX_INPUT_RESOURCE_SLOT_COUNT'],
  declarations: [
    d.fact('ID3D11DeviceChild', 'device', 'ID3D11DeviceChild.GetDevice'),
    d.fact('ID3D11DeviceContext', 'type', 'ID3D11DeviceContext.GetType'),
    d.fact('ID3D11Device', 'featureLevel', 'ID3D11Device.GetFeatureLevel'),
    d.fact('ID3D11Resource', 'description', [
      'ID3D11Texture2D.GetDesc',
      'ID3D11Buffer.GetDesc',
      'ID3D11Texture1D.GetDesc',
      'ID3D11Texture3D.GetDesc',
    ]),
    d.removalReason('ID3D11Device.GetDeviceRemovedReason', REMOVAL_CODES),
    d.expected('ID3D11Device.GetDeviceRemovedReason', 'all'),
    shapes('D3D11'),
    (['Buffer', 'Texture1D', 'Texture2D', 'Texture3D'] as const).map((kind) =>
      d.sizes(`ID3D11Device.Create${kind}`, ({ pDesc }) => ({ pInitialData: initialData(pDesc.shape) })),
    ),
    creationRules('D3D11'),
    corrections,
    features,
    mapping,
    copies,
    contexts,
    samples,
  ],
});
