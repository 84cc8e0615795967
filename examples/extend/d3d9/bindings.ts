import * as d from 'd3d-bindgen';

export default d.defineBindings({
  module: 'd3d9',
  headers: ['d3d9.h', 'winuser.h'],
  symbols: ['Direct3DCreate9', 'IDirect3D9.CreateDevice', 'IDirect3DDevice9.CreateOffscreenPlainSurface'],
  declarations: [
    d.fact('IDirect3DSurface9', 'description', 'IDirect3DSurface9.GetDesc'),
    d.property('D3DSURFACE_DESC', 'shape', ({ Width, Height, Format }) => {
      const bytesPerTexel = d.choose(d.is(Format, 'D3DFMT_A8R8G8B8', 'D3DFMT_X8R8G8B8'), 4, 0);
      return d.shapeOf({ dimension: 2, width: Width, height: Height, bytesPerTexel });
    }),
    d.patch('IDirect3DSurface9.LockRect', 'pRect', { alwaysNull: true }, 'the shape is the whole surface'),
    d.mapping('IDirect3DSurface9.LockRect', ({ self, pLockedRect, Flags }) => ({
      release: 'IDirect3DSurface9.UnlockRect',
      shape: self.shape,
      data: pLockedRect.pBits,
      rowPitch: pLockedRect.Pitch,
      writable: d.not(d.has(Flags, 'D3DLOCK_READONLY')),
    })),
  ],
});
