import * as d from 'd3d-bindgen';
import { REMOVAL_CODES, initialData } from '../shared.js';
import { access, creationRules, mapTypeAccounts, shapes } from '../usage.js';
import { rules } from './rules.js';
import { samples } from './samples.js';

const SLOT_SETTERS = (['VS', 'GS', 'PS'] as const).flatMap(
  (stage) => [`ID3D10Device.${stage}SetShaderResources`, `ID3D10Device.${stage}SetConstantBuffers`] as const,
);

const mappings = [
  d.mapping('ID3D10Buffer.Map', (args) => ({
    release: 'ID3D10Buffer.Unmap',
    shape: args.self.shape,
    data: args.ppData,
    ...access('D3D10', args, args.self.description.Usage),
  })),
  d.mapping('ID3D10Texture1D.Map', (args) => ({
    release: 'ID3D10Texture1D.Unmap',
    subresource: args.Subresource,
    shape: args.self.shape,
    data: args.ppData,
    ...access('D3D10', args, args.self.description.Usage),
  })),
  d.mapping('ID3D10Texture2D.Map', (args) => ({
    release: 'ID3D10Texture2D.Unmap',
    subresource: args.Subresource,
    shape: args.self.shape,
    data: args.pMappedTex2D.pData,
    rowPitch: args.pMappedTex2D.RowPitch,
    ...access('D3D10', args, args.self.description.Usage),
  })),
  d.mapping('ID3D10Texture3D.Map', (args) => ({
    release: 'ID3D10Texture3D.Unmap',
    subresource: args.Subresource,
    shape: args.self.shape,
    data: args.pMappedTex3D.pData,
    rowPitch: args.pMappedTex3D.RowPitch,
    depthPitch: args.pMappedTex3D.DepthPitch,
    ...access('D3D10', args, args.self.description.Usage),
  })),
];

export default d.defineBindings({
  module: 'd3d10',
  headers: ['d3d10_1.h', 'd3d10.h', 'd3d10misc.h'],
  symbols: [
    'D3D10CreateDevice',
    'ID3D10Device.ClearState',
    'ID3D10Device.CopyResource',
    'ID3D10Device.CreateBuffer',
    'ID3D10Device.CreateShaderResourceView',
    'ID3D10Device.CreateTexture1D',
    'ID3D10Device.CreateTexture2D',
    'ID3D10Device.CreateTexture3D',
    'ID3D10Device.Draw',
    'ID3D10Device.Flush',
    'ID3D10Device.IASetIndexBuffer',
    'ID3D10Device.IASetVertexBuffers',
    ...SLOT_SETTERS,
    'D3D10_RESOURCE_MISC_FLAG',
  ],
  constants: ['D3D10_SDK_VERSION', 'D3D10_REQ_*'],
  declarations: [
    d.fact('ID3D10DeviceChild', 'device', 'ID3D10DeviceChild.GetDevice'),
    d.fact('ID3D10Resource', 'description', [
      'ID3D10Texture2D.GetDesc',
      'ID3D10Buffer.GetDesc',
      'ID3D10Texture1D.GetDesc',
      'ID3D10Texture3D.GetDesc',
    ]),
    d.removalReason('ID3D10Device.GetDeviceRemovedReason', REMOVAL_CODES),
    d.expected('ID3D10Device.GetDeviceRemovedReason', 'all'),
    shapes('D3D10'),
    (['Buffer', 'Texture1D', 'Texture2D', 'Texture3D'] as const).map((kind) =>
      d.sizes(`ID3D10Device.Create${kind}`, ({ pDesc }) => ({ pInitialData: initialData(pDesc.shape) })),
    ),
    mappings,
    creationRules('D3D10'),
    mapTypeAccounts('D3D10'),
    rules,
    samples,
  ],
});
