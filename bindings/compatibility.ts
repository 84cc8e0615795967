import * as d from 'd3d-bindgen';

// What keeps programs working that were written against an earlier release.

export default d.defineBindings({
  declarations: [
    d.atRunTime(
      'D3D11CreateDevice/adapter-or-driver-type',
      'ID3D10Device.IASetIndexBuffer/index-format',
      'ID3D11DeviceContext.ResolveSubresource/typed-format',
    ),
  ],
});
