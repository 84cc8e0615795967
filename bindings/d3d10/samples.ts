import * as d from 'd3d-bindgen';
import { Resources } from '../sample-resources.js';
import { oldDevices10 } from '../samples-of-old-devices.js';

const resources = new Resources('D3D10', 'device10');

export const samples: d.Declaration[] = [
  d.sample('device10', {
    from: { method: 'D3D10CreateDevice', args: { SDKVersion: 'D3D10_SDK_VERSION' } },
    facts: { featureLevel: 'D3D_FEATURE_LEVEL_10_0' },
    shared: true,
  }),
  ...resources.basics('10'),
  ...oldDevices10,
  d.example({
    on: 'device10',
    method: 'ID3D10Device.CreateShaderResourceView',
    args: {
      pResource: '@default2D10',
      pDesc: { ViewDimension: 'D3D10_SRV_DIMENSION_TEXTURE2D', Texture2D: { MipLevels: 1 } },
    },
  }),
  ...([1, 2, 3] as const).map((dimension) =>
    resources.create(`mapped${dimension}D10`, `Texture${dimension}D`, resources.staging, {
      then: [{ on: 'this', method: `ID3D10Texture${dimension}D.Map` }],
    }),
  ),
  resources.create('mappedBuffer10', 'Buffer', resources.dynamic('VERTEX_BUFFER'), {
    then: [{ on: 'this', method: 'ID3D10Buffer.Map', args: { MapType: 'D3D10_MAP_WRITE_DISCARD' } }],
  }),
  d.sample('deviceWithMappedInput10', {
    from: 'device10',
    then: [
      {
        on: 'this',
        method: 'ID3D10Device.IASetVertexBuffers',
        args: { ppVertexBuffers: ['@mappedBuffer10'], pStrides: [16], pOffsets: [0] },
      },
    ],
    holds: ['mappedBuffer10'],
  }),
  d.sample('view10', {
    from: {
      on: 'device10',
      method: 'ID3D10Device.CreateShaderResourceView',
      args: { pResource: '@default2D10' },
    },
  }),
];
