import * as d from 'd3d-bindgen';

const surface = d.mapping('IDXGISurface.Map', ({ self, pLockedRect, MapFlags }) => ({
  release: 'IDXGISurface.Unmap',
  shape: self.shape,
  data: pLockedRect.pBits,
  rowPitch: pLockedRect.Pitch,
  readable: d.has(MapFlags, 'DXGI_MAP_READ'),
  writable: d.has(MapFlags, 'DXGI_MAP_WRITE', 'DXGI_MAP_DISCARD'),
  write: { MapFlags: 'DXGI_MAP_WRITE' },
  read: { MapFlags: 'DXGI_MAP_READ' },
  writeOptions: ['MapFlags'],
}));

const desktop = d.mapping('IDXGIOutputDuplication.MapDesktopSurface', ({ self, pLockedRect }) => ({
  release: 'IDXGIOutputDuplication.UnMapDesktopSurface',
  shape: self.shape,
  data: pLockedRect.pBits,
  rowPitch: pLockedRect.Pitch,
  writable: false,
  read: {},
  endedBy: ['IDXGIOutputDuplication.ReleaseFrame'],
}));

export default d.defineBindings({
  module: 'dxgi',
  headers: [
    'dxgiformat.h',
    'dxgicommon.h',
    'dxgitype.h',
    'dxgi.h',
    'dxgi1_2.h',
    'dxgi1_3.h',
    'dxgi1_4.h',
    'dxgi1_5.h',
    'dxgi1_6.h',
  ],
  symbols: [
    'CreateDXGIFactory1',
    'IDXGIFactory1.EnumAdapters1',
    'IDXGIAdapter.EnumOutputs',
    'IDXGIAdapter1.GetDesc1',
    'IDXGIKeyedMutex.AcquireSync',
    'IDXGIKeyedMutex.ReleaseSync',
    'IDXGIOutput.GetDesc',
    'IDXGIOutput1.DuplicateOutput',
    'IDXGIOutputDuplication.AcquireNextFrame',
    'IDXGIOutputDuplication.ReleaseFrame',
    'IDXGIResource.GetSharedHandle',
  ],
  constants: ['DXGI_MAP_*'],
  declarations: [
    d.fact('IDXGISurface', 'description', 'IDXGISurface.GetDesc'),
    d.fact('IDXGIOutputDuplication', 'description', 'IDXGIOutputDuplication.GetDesc'),
    // Only to learn why a device was removed. Direct3D 10 devices answer to this interface too.
    d.fact('IDXGISurface', 'device', 'IDXGIDeviceSubObject.GetDevice', {
      args: ['ID3D11Device'],
      optional: true,
    }),
    d.property('DXGI_SURFACE_DESC', 'shape', ({ Width, Height, Format }) =>
      d.shapeOf({ dimension: 2, width: Width, height: Height, format: Format }),
    ),
    // The mode is the desktop as it is seen. The surface is the same before rotation.
    d.property('DXGI_OUTDUPL_DESC', 'shape', ({ ModeDesc: { Width, Height, Format }, Rotation }) => {
      const isUpright = d.not(d.is(Rotation, 'DXGI_MODE_ROTATION_ROTATE90', 'DXGI_MODE_ROTATION_ROTATE270'));
      return d.shapeOf({
        dimension: 2,
        width: d.choose(isUpright, Width, Height),
        height: d.choose(isUpright, Height, Width),
        format: Format,
      });
    }),
    surface,
    desktop,

    d.expected('IDXGIFactory1.EnumAdapters1', ['DXGI_ERROR_NOT_FOUND']),
    d.expected('IDXGIAdapter.EnumOutputs', ['DXGI_ERROR_NOT_FOUND']),
    d.expected('IDXGIOutputDuplication.AcquireNextFrame', ['DXGI_ERROR_WAIT_TIMEOUT']),

    d.rule('IDXGISurface.Map', 'needs-access', ({ MapFlags }) => ({
      require: d.has(MapFlags, 'DXGI_MAP_READ', 'DXGI_MAP_WRITE', 'DXGI_MAP_DISCARD'),
      guardsMemory: true,
      cites: d.cite('IDXGISurface.Map', 'MapFlags', 'DXGI_MAP_READ'),
    })),
    d.rule('IDXGISurface.Unmap', 'is-mapped', ({ self }) => ({
      require: d.isMapped(self),
      remedy: 'Unmap once for each Map.',
      cites: d.cite('IDXGISurface.Unmap', 'description', 'Map'),
    })),
    d.rule('IDXGIOutputDuplication.MapDesktopSurface', 'not-mapped', ({ self }) => ({
      require: d.not(d.isMapped(self)),
      remedy: 'Unmap it first.',
      guardsMemory: true,
      cites: d.cite('IDXGIOutputDuplication.MapDesktopSurface', 'returns', 'UnMapDesktopSurface'),
    })),
    d.account(
      d.cite('IDXGIOutputDuplication.MapDesktopSurface', 'returns', 'must'),
      'not enforced',
      'It tells how to recover from an error that the call throws.',
    ),
  ],
});
