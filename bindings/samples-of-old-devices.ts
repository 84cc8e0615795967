import * as d from 'd3d-bindgen';
import { Resources } from './sample-resources.js';

// Devices that lack something, for the tests of the rules that ask a device.

function device11(level: '9_3' | '10_0'): d.Declaration {
  const featureLevel = `D3D_FEATURE_LEVEL_${level}`;
  const args = {
    DriverType: 'D3D_DRIVER_TYPE_HARDWARE',
    pFeatureLevels: [featureLevel],
    SDKVersion: 'D3D11_SDK_VERSION',
  };
  return d.sample(`device${level}`, {
    from: { method: 'D3D11CreateDevice', args },
    pick: 'device',
    facts: { featureLevel },
    shared: true,
  });
}

/** Two textures between which a copy reinterprets the bits. */
function reinterpretable(resources: Resources, suffix: string): d.Declaration[] {
  return ['R32_UINT', 'R9G9B9E5_SHAREDEXP'].map((format, index) =>
    resources.create(`packed${index}At${suffix}`, 'Texture2D', {
      ...resources.bound('SHADER_RESOURCE'),
      Format: `DXGI_FORMAT_${format}`,
    }),
  );
}

const [level10, d3d10] = [new Resources('D3D11', 'device10_0'), new Resources('D3D10', 'device10')];

export const oldDevices10: d.Declaration[] = [
  ...reinterpretable(d3d10, 'D3D10'),
  d.example({
    on: 'device10',
    method: 'ID3D10Device.CopyResource',
    args: { pDstResource: '@packed0AtD3D10', pSrcResource: '@float2D10' },
  }),
];

export const oldDevices11: d.Declaration[] = [
  device11('9_3'),
  device11('10_0'),
  d.sample('immediate10_0', {
    from: { on: 'device10_0', method: 'ID3D11Device.GetImmediateContext' },
    facts: { type: 'D3D11_DEVICE_CONTEXT_IMMEDIATE' },
  }),
  ...reinterpretable(level10, '10_0'),
  level10.create('cube10_0', 'Texture2D', {
    ...level10.bound('SHADER_RESOURCE'),
    ArraySize: 6,
    MiscFlags: 'D3D11_RESOURCE_MISC_TEXTURECUBE',
  }),
  level10.create('colour10_0', 'Texture2D', {
    ...level10.bound('SHADER_RESOURCE'),
    Format: 'DXGI_FORMAT_R32_FLOAT',
  }),
  level10.create('depth10_0', 'Texture2D', {
    ...level10.bound('DEPTH_STENCIL'),
    Format: 'DXGI_FORMAT_D32_FLOAT',
  }),
  ...(['CopyResource', 'CopySubresourceRegion'] as const).map((method) =>
    d.example({
      on: 'immediate10_0',
      method: `ID3D11DeviceContext.${method}`,
      args: { pDstResource: '@packed0At10_0', pSrcResource: '@colour10_0' },
    }),
  ),
];
