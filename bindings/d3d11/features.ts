import * as d from 'd3d-bindgen';

const FEATURES = [
  ...([
    'THREADING',
    'DOUBLES',
    'FORMAT_SUPPORT',
    'FORMAT_SUPPORT2',
    'ARCHITECTURE_INFO',
    'MARKER_SUPPORT',
  ] as const),
  ...([
    'SHADER_MIN_PRECISION_SUPPORT',
    'SHADER_CACHE',
    'GPU_VIRTUAL_ADDRESS_SUPPORT',
    'D3D10_X_HARDWARE_OPTIONS',
  ] as const),
  ...(['D3D9_OPTIONS', 'D3D9_OPTIONS1', 'D3D9_SHADOW_SUPPORT', 'D3D9_SIMPLE_INSTANCING_SUPPORT'] as const),
  ...([
    'D3D11_OPTIONS',
    'D3D11_OPTIONS1',
    'D3D11_OPTIONS2',
    'D3D11_OPTIONS3',
    'D3D11_OPTIONS4',
    'D3D11_OPTIONS5',
  ] as const),
];

const structOfFeature = FEATURES.map((name): [d.ConstantName, d.SymbolName] => [
  `D3D11_FEATURE_${name}`,
  `D3D11_FEATURE_DATA_${name}`,
]);

export const features: d.Declaration[] = [
  d.sizes('ID3D11Device.CheckFeatureSupport', () => ({
    pFeatureSupportData: d.selectedBy(
      'Feature',
      'FeatureSupportDataSize',
      Object.fromEntries(structOfFeature),
    ),
  })),
  d.fact('ID3D11Device', 'options', 'ID3D11Device.CheckFeatureSupport', {
    args: ['D3D11_FEATURE_D3D11_OPTIONS'],
    optional: true,
  }),
  d.fact('ID3D11Device', 'threading', 'ID3D11Device.CheckFeatureSupport', {
    args: ['D3D11_FEATURE_THREADING'],
    optional: true,
  }),
];
