import * as d from 'd3d-bindgen';

const mingwMistakes = [
  d.correctEnum('D3D11_FENCE_FLAG', { members: { D3D11_FENCE_FLAG_NONE: 0 } }, 'MinGW gives it as 1'),
  d.correctEnum(
    'D3D11_BUFFER_UAV_FLAG',
    {
      header: 'd3d11.h',
      members: {
        D3D11_BUFFER_UAV_FLAG_RAW: 1,
        D3D11_BUFFER_UAV_FLAG_APPEND: 2,
        D3D11_BUFFER_UAV_FLAG_COUNTER: 4,
      },
    },
    'MinGW calls the enum D3D11_UAV_FLAG',
  ),
  d.correctEnum('D3D11_RLDO_FLAGS', { members: { D3D11_RLDO_IGNORE_INTERNAL: 4 } }, 'MinGW lacks it'),
];

const newer = (name: string, members: Record<string, number>): d.Declaration =>
  d.correctEnum(name, { members }, "Debian 12's headers are older than these members");

const newerMembers = [
  newer('D3D_FEATURE_LEVEL', { D3D_FEATURE_LEVEL_1_0_GENERIC: 0x100 }),
  newer('DXGI_FORMAT', { DXGI_FORMAT_A4B4G4R4_UNORM: 191 }),
  newer('D3D11_RESOURCE_MISC_FLAG', {
    D3D11_RESOURCE_MISC_SHARED_DISPLAYABLE: 0x100000,
    D3D11_RESOURCE_MISC_SHARED_EXCLUSIVE_WRITER: 0x200000,
  }),
  // The second is the old name of the first, which newer headers have dropped.
  newer('D3D12_BARRIER_SYNC', { D3D12_BARRIER_SYNC_INDEX_INPUT: 4, D3D12_BARRIER_SYNC_INPUT_ASSEMBLER: 4 }),
  newer('D3D12_FILTER', {
    D3D12_FILTER_MIN_MAG_ANISOTROPIC_MIP_POINT: 0x54,
    D3D12_FILTER_COMPARISON_MIN_MAG_ANISOTROPIC_MIP_POINT: 0xd4,
    D3D12_FILTER_MINIMUM_MIN_MAG_ANISOTROPIC_MIP_POINT: 0x154,
    D3D12_FILTER_MAXIMUM_MIN_MAG_ANISOTROPIC_MIP_POINT: 0x1d4,
  }),
  newer('D3D12_HEAP_FLAGS', { D3D12_HEAP_FLAG_TOOLS_USE_MANUAL_WRITE_TRACKING: 0x2000 }),
  newer('D3D12_HEAP_TYPE', { D3D12_HEAP_TYPE_GPU_UPLOAD: 5 }),
  newer('D3D12_PIPELINE_STATE_FLAGS', {
    D3D12_PIPELINE_STATE_FLAG_DYNAMIC_DEPTH_BIAS: 4,
    D3D12_PIPELINE_STATE_FLAG_DYNAMIC_INDEX_BUFFER_STRIP_CUT: 8,
  }),
];

export default d.defineBindings({ declarations: [mingwMistakes, newerMembers] });
