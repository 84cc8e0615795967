import * as d from 'd3d-bindgen';
import { Resources } from '../sample-resources.js';

const resources = new Resources('D3D10', 'device10');

export const samples: d.Declaration[] = [
  d.sample('device10', {
    from: { method: 'D3D10CreateDevice', args: { SDKVersion: 'D3D10_SDK_VERSION' } },
    shared: true,
  }),
  ...resources.basics('10'),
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
];
