import * as d from 'd3d-bindgen';

// What capturing the desktop and sharing textures need, beyond the first version of each.

const SHARING = ['IDXGIResource1.CreateSharedHandle', 'ID3D12Device.CreateSharedHandle'] as const;

const dxgi = d.defineBindings({
  module: 'dxgi',
  headers: ['handleapi.h'],
  symbols: [
    'IDXGIFactory4.EnumAdapterByLuid',
    'IDXGIOutput5.DuplicateOutput1',
    'IDXGIOutput6.GetDesc1',
    'IDXGIOutputDuplication.GetFrameDirtyRects',
    'IDXGIOutputDuplication.GetFrameMoveRects',
    'IDXGIOutputDuplication.GetFramePointerShape',
    'DXGI_OUTDUPL_POINTER_SHAPE_TYPE',
    ...SHARING,
    'CloseHandle',
  ],
  constants: ['DXGI_SHARED_RESOURCE_*'],
  declarations: [
    d.expected('IDXGIFactory4.EnumAdapterByLuid', ['DXGI_ERROR_NOT_FOUND']),
    SHARING.map((method) =>
      d.patch(
        method,
        'pAttributes',
        { alwaysNull: true },
        'A security descriptor is memory of unknown size.',
      ),
    ),
    d.effects([...SHARING], ({ pHandle }) => [d.opens(pHandle)]),
    d.effects('CloseHandle', ({ hObject }) => [d.closes(hObject)]),
  ],
});

const d3d12 = d.defineBindings({
  module: 'd3d12',
  symbols: ['ID3D12Device.GetAdapterLuid'],
  constants: ['GENERIC_ALL'],
});

/** Each module exports the colour spaces, for the option `colorSpace` of its reads. */
const colorSpaces = ['d3d10', 'd3d11', 'd3d12'].map((module) =>
  d.defineBindings({ module, constants: ['DXGI_COLOR_SPACE_RGB_FULL_G22_NONE_P709'] }),
);

export default [dxgi, d3d12, ...colorSpaces];
