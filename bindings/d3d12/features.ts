import * as d from 'd3d-bindgen';

// What a device is asked, where the legality of a call depends on it.

const CHECK = 'ID3D12Device.CheckFeatureSupport';
const OPTIONS = [2, 8, 12, 13] as const;
const FEATURES = [
  ...(['', 1, ...OPTIONS] as const).map((number) => `D3D12_OPTIONS${number}` as const),
  ...([
    'ARCHITECTURE',
    'ARCHITECTURE1',
    'FEATURE_LEVELS',
    'FORMAT_SUPPORT',
    'GPU_VIRTUAL_ADDRESS_SUPPORT',
  ] as const),
  ...(['MULTISAMPLE_QUALITY_LEVELS', 'ROOT_SIGNATURE', 'SHADER_MODEL'] as const),
];

/** A device that does not know the question leaves the call to the driver, which reports an error itself. */
export const unlessDenied = (options: d.Operand, isSupported: d.Operand): d.Operand =>
  d.or(d.not(d.isAnswered(options)), isSupported);

export const features: d.Declaration[] = [
  d.sizes(CHECK, () => ({
    pFeatureSupportData: d.selectedBy(
      'Feature',
      'FeatureSupportDataSize',
      Object.fromEntries(
        FEATURES.map((name) => [`D3D12_FEATURE_${name}`, `D3D12_FEATURE_DATA_${name}`] as const),
      ),
    ),
  })),
  ...OPTIONS.map((number) =>
    d.fact('ID3D12Device', `options${number}`, CHECK, {
      args: [`D3D12_FEATURE_D3D12_OPTIONS${number}`],
      optional: true,
    }),
  ),
  // 1 on a driver that keeps stencil in a plane of its own.
  d.fact('ID3D12Device', 'stencilBytes', 'ID3D12Device.GetCopyableFootprints', {
    args: [
      {
        Dimension: 'D3D12_RESOURCE_DIMENSION_TEXTURE2D',
        Width: 1,
        Height: 1,
        DepthOrArraySize: 1,
        MipLevels: 1,
        Format: 'DXGI_FORMAT_D32_FLOAT_S8X24_UINT',
        SampleDesc: { Count: 1 },
        Flags: 'D3D12_RESOURCE_FLAG_ALLOW_DEPTH_STENCIL',
      },
      1,
      1,
      0,
    ],
    pick: 'totalBytes',
  }),
];
