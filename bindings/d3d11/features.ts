import * as d from 'd3d-bindgen';
import { targets } from './targets.js';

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

const CREATE = 'ID3D11Device.CreateTexture2D';

/** What may be created depends on the device. */
const creation: d.Declaration[] = [
  d.rule('D3D11CreateDevice', 'adapter-or-driver-type', ({ pAdapter, DriverType }) => ({
    when: d.isNull(pAdapter),
    require: d.not(d.is(DriverType, 'D3D_DRIVER_TYPE_UNKNOWN')),
    remedy: 'Pass an adapter, or D3D_DRIVER_TYPE_HARDWARE for the first one.',
    evidence: "Wine's test_create_device",
  })),
  d.rule('ID3D11Device.CreateBuffer', 'mappable-default-is-for-shaders', ({ self, pDesc }) => ({
    when: d.and(d.is(pDesc.Usage, 'D3D11_USAGE_DEFAULT'), d.not(d.is(pDesc.CPUAccessFlags, 0))),
    require: d.and(
      d.hasOnly(pDesc.BindFlags, 'D3D11_BIND_SHADER_RESOURCE', 'D3D11_BIND_UNORDERED_ACCESS'),
      d.atMost('D3D_FEATURE_LEVEL_11_0', self.featureLevel),
    ),
    summary:
      'a default buffer with CPU access needs feature level 11, and can be bound only as a shader resource or for unordered access',
    remedy: 'Set CPUAccessFlags to 0, or use D3D11_USAGE_DYNAMIC to write to it.',
    evidence: "Wine's test_resource_access",
  })),
  d.rule('D3D11_TEXTURE2D_DESC', 'no-mappable-depth', ({ BindFlags, CPUAccessFlags }) => ({
    when: d.has(BindFlags, 'D3D11_BIND_DEPTH_STENCIL'),
    require: d.is(CPUAccessFlags, 0),
    remedy: 'Copy it to a staging texture to read it.',
    evidence: "Wine's test_resource_access",
  })),
  d.rule(CREATE, 'sharing-rgba-needs-10', ({ self, pDesc }) => ({
    when: d.and(
      d.has(pDesc.MiscFlags, 'D3D11_RESOURCE_MISC_SHARED', 'D3D11_RESOURCE_MISC_SHARED_KEYEDMUTEX'),
      d.is(pDesc.Format, 'DXGI_FORMAT_R8G8B8A8_UNORM'),
    ),
    require: d.atMost('D3D_FEATURE_LEVEL_10_0', self.featureLevel),
    summary: 'sharing a texture of DXGI_FORMAT_R8G8B8A8_UNORM needs feature level 10',
    remedy: 'Use DXGI_FORMAT_B8G8R8A8_UNORM.',
    evidence: "Wine's test_shared_resource",
  })),
  d.exception(CREATE, {
    call: 'A sample quality that the device does not have',
    is: 'passed',
    because: 'Windows and Wine return an error themselves. DXVK ignores the quality.',
  }),
  d.exception('ID3D11Device.CreateDeferredContext', {
    call: 'On a device that was created single-threaded',
    is: 'passed',
    because: 'Windows returns an error itself. Wine does not, and does not tell how a device was created.',
  }),
  d.exception('ID3D11DeviceContext.GetData', {
    call: 'On a query that has begun and not ended',
    is: 'passed',
    because: 'Windows returns an error itself. Wine answers that the data is not ready.',
  }),
];

export const features: d.Declaration[] = [
  ...creation,
  ...targets,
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
  d.fact('ID3D11Device', 'options2', 'ID3D11Device.CheckFeatureSupport', {
    args: ['D3D11_FEATURE_D3D11_OPTIONS2'],
    optional: true,
  }),
  d.fact('ID3D11Device', 'threading', 'ID3D11Device.CheckFeatureSupport', {
    args: ['D3D11_FEATURE_THREADING'],
    optional: true,
  }),
];
