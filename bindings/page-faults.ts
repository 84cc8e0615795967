// What Microsoft's pages get wrong or say twice, and the built-in pages leave out.

import * as d from 'd3d-bindgen';

const AUTHORED = 'An authored rule checks the same, and names the remedy.';

const ARRAYS_OF_OBJECTS: d.SymbolName[] = [
  ...(['VS', 'HS', 'DS', 'GS', 'PS', 'CS'] as const).flatMap((stage) => [
    ...(['Shader', 'ConstantBuffers', 'ShaderResources', 'Samplers'] as const).map(
      (slots) => `ID3D11DeviceContext.${stage}Set${slots}` as const,
    ),
    `ID3D11DeviceContext1.${stage}SetConstantBuffers1` as const,
  ]),
  'ID3D11DeviceContext.CSSetUnorderedAccessViews',
  'ID3D11DeviceContext.IASetVertexBuffers',
  'ID3D11DeviceContext.OMSetRenderTargets',
  'ID3D11DeviceContext.OMSetRenderTargetsAndUnorderedAccessViews',
  'ID3D11DeviceContext.SOSetTargets',
  'ID3D12GraphicsCommandList.SetDescriptorHeaps',
];

const mistakes: d.Declaration[] = [
  ...(['D3D10_MAP_FLAG', 'D3D11_MAP_FLAG'] as const).map((page) =>
    d.mistake(page, 'WRITE_NOOVERWRITE', 'The name lacks an underscore.'),
  ),
  ...ARRAYS_OF_OBJECTS.map((page) =>
    d.mistake(page, '* const*', 'The type of an array of objects lacks a star.'),
  ),
  d.mistake('D3D12_UNORDERED_ACCESS_VIEW_DESC', 'Texture2DMS', 'The page is older than these views.'),
];

const leftUnsaid = (
  [
    ['ID3D11DeviceContext.CSSetUnorderedAccessViews', 'pUAVInitialCounts'],
    ['ID3D11DeviceContext.OMSetRenderTargetsAndUnorderedAccessViews', 'pUAVInitialCounts'],
    ['ID3D11DeviceContext.SOSetTargets', 'pOffsets'],
    ['ID3D11DeviceContext1.VSSetConstantBuffers1', 'pFirstConstant'],
    ['ID3D11DeviceContext1.VSSetConstantBuffers1', 'pNumConstants'],
  ] as const
).map(([method, array]) =>
  d.patch(
    method,
    array,
    { dispensable: true },
    'It is marked optional, but its own text does not speak of null.',
  ),
);

const tooStrict = d.wherePresent(
  d.retire('D3D1*_INPUT_ELEMENT_DESC/input-slot.6894', 'There are 32 slots from feature level 10.1 on.'),
  d.retire('D3D1*_SAMPLER_DESC/*max-anisotropy.*', 'No conformance test shows that Windows refuses 0.'),
  d.retire(
    'D3D1*_SAMPLER_DESC/*border-color.*',
    'No conformance test shows that Windows refuses other colours.',
  ),
  d.retire('D3D1*_SAMPLER_DESC/min-lod.*', 'No conformance test shows that Windows refuses an empty range.'),
  d.retire(
    'IDXGIFactory2.CreateSwapChainForComposition/*swap-effect.*',
    'Since Windows 10, DXGI_SWAP_EFFECT_FLIP_DISCARD is taken too.',
  ),
  d.narrow<'ID3D11Resource', 'D3D11_RENDER_TARGET_BLEND_DESC'>(
    'D3D11_RENDER_TARGET_BLEND_DESC*/*-blend-alpha.*',
    (_resource, target) => d.not(target.BlendEnable),
    'Without blending, the factors are ignored.',
  ),
  d.retire('*.SetPrivateData/data.data-size.*', 'Windows removes the data whatever the size.'),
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

export default d.defineBindings({ declarations: [mistakes, leftUnsaid, tooStrict, saidTwice] });
