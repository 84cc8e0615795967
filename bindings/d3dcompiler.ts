import * as d from 'd3d-bindgen';

export default d.defineBindings({
  module: 'd3dcompiler',
  headers: ['d3dcompiler.h'],
  symbols: ['D3DCompile'],
  constants: ['D3DCOMPILE_*'],
  declarations: [
    d.acceptsText('D3DCompile', 'pSrcData'),
    d.patch(
      'D3DCompile',
      'pInclude',
      { alwaysNull: true },
      'An include handler is an object that JavaScript cannot implement.',
    ),
    d.example({
      method: 'D3DCompile',
      args: { pSrcData: 'float4 main() : SV_Target { return 1; }', pEntrypoint: 'main', pTarget: 'ps_4_0' },
    }),
  ],
});
