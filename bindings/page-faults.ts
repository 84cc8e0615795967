// What Microsoft's pages get wrong or say twice, and the built-in pages leave out.

import * as d from 'd3d-bindgen';

const AUTHORED = 'An authored rule checks the same, and names the remedy.';

const mistakes: d.Declaration[] = [
  ...(['D3D10_MAP_FLAG', 'D3D11_MAP_FLAG'] as const).map((page) =>
    d.mistake(page, 'WRITE_NOOVERWRITE', 'The name lacks an underscore.'),
  ),
  d.mistake('ID3D11DeviceContext.IASetVertexBuffers', 'ppVertexBuffers', 'The type lacks a star.'),
];

const tooStrict = d.wherePresent(
  d.retire(
    'ID3D10Device.CopyResource/multisampled.*',
    'Direct3D 10.1 copies multisampled resources, and an authored rule asks for the feature level.',
  ),
  d.retire(
    'ID3D11Device.CreateBuffer/byte-width.constant-buffer.*',
    "The description's own rule checks the multiple, and Direct3D 11.1 lifts the limit.",
  ),
  d.retire('ID3D1*.IASetIndexBuffer/format.*', 'A call that unbinds the buffer may give any format.'),
  d.retire(
    'ID3D11DeviceContext.ResolveSubresource/same-dimension.*',
    'Only the two subresources must be equal in size, which an authored rule checks.',
  ),
);

const saidTwice = d.wherePresent(
  ...(
    [
      'D3D11CreateDevice*/adapter.driver-type.8b0b',
      'ID3D10Buffer.Map/*mapped.f045',
      'ID3D10Texture*D.Map/mapped.0df8',
      'ID3D11DeviceContext.ResolveSubresource/default.*',
      'ID3D11DeviceContext.ResolveSubresource/multisampled.*',
      'ID3D11DeviceContext.ResolveSubresource/same-resource-type.*',
      'ID3D11DeviceContext.ResolveSubresource/compatible-format.*',
    ] as const
  ).map((id) => d.retire(id, AUTHORED)),
);

export default d.defineBindings({ declarations: [mistakes, tooStrict, saidTwice] });
