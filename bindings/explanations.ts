// What can be found out after a creation or an open has failed with no more than its code.

import * as d from 'd3d-bindgen';

/** Windows sets one of the two top bits of a 32-bit global share handle, and none of an NT handle's. */
const LEAST_GLOBAL_HANDLE = 0x4000_0000;

const ANOTHER_ADAPTER =
  'a shared handle opens only on the adapter that made it, and only while the resource lives. Compare the LUIDs of the two adapters';

const opens: d.Declaration[] = [
  d.explain('ID3D11Device.OpenSharedResource', 'E_INVALIDARG', ({ hResource }) => [
    {
      when: d.between(hResource, 1, LEAST_GLOBAL_HANDLE - 1),
      says: 'the handle looks like an NT handle, which OpenSharedResource1 opens',
    },
    { says: ANOTHER_ADAPTER },
  ]),
  d.explain('ID3D11Device1.OpenSharedResource1', 'E_INVALIDARG', ({ hResource }) => [
    {
      when: d.atMost(LEAST_GLOBAL_HANDLE, hResource),
      says: 'the handle looks like one from GetSharedHandle, which OpenSharedResource opens',
    },
    { says: ANOTHER_ADAPTER },
    { says: 'an NT handle from another process must first be duplicated into this one' },
  ]),
  d.explain('ID3D12Device.OpenSharedHandle', 'E_INVALIDARG', () => [{ says: ANOTHER_ADAPTER }]),
].flat();

const emptyResources: d.Declaration[] = [
  ...(['ID3D10Device.CreateBuffer', 'ID3D11Device.CreateBuffer'] as const).map((method) =>
    d.explain(method, 'E_INVALIDARG', ({ pDesc }) => [
      { when: d.is(pDesc.ByteWidth, 0), says: 'a buffer cannot be empty' },
    ]),
  ),
  d.explain('ID3D12Device.CreateCommittedResource', 'E_INVALIDARG', ({ pDesc }) => [
    {
      when: d.or(d.is(pDesc.Width, 0), d.is(pDesc.Height, 0), d.is(pDesc.DepthOrArraySize, 0)),
      says: 'no size can be 0, and a field that is left out is 0',
    },
    { when: d.is(pDesc.SampleDesc.Count, 0), says: 'the sample count is at least 1' },
  ]),
].flat();

const USES_OF_A_FORMAT = [
  ['D3D11_BIND_RENDER_TARGET', 'D3D11_FORMAT_SUPPORT_RENDER_TARGET', 'render targets'],
  ['D3D11_BIND_DEPTH_STENCIL', 'D3D11_FORMAT_SUPPORT_DEPTH_STENCIL', 'depth-stencil buffers'],
  ['D3D11_BIND_UNORDERED_ACCESS', 'D3D11_FORMAT_SUPPORT_TYPED_UNORDERED_ACCESS_VIEW', 'unordered access'],
] as const;

const formats: d.Declaration[] = (['1D', '2D', '3D'] as const).flatMap((kind) =>
  d.explain(`ID3D11Device.CreateTexture${kind}`, 'E_INVALIDARG', ({ pDesc }, answer) => {
    const asks = ['ID3D11Device.CheckFormatSupport', pDesc.Format] as const;
    const hasTextures = d.has(answer, `D3D11_FORMAT_SUPPORT_TEXTURE${kind}`);
    return [
      {
        asks,
        when: d.not(hasTextures),
        says: `CheckFormatSupport reports no ${kind} textures in this format`,
      },
      ...USES_OF_A_FORMAT.map(([flag, support, use]) => ({
        asks,
        when: d.and(hasTextures, d.has(pDesc.BindFlags, flag), d.not(d.has(answer, support))),
        says: `CheckFormatSupport does not report this format for ${use}`,
      })),
    ];
  }),
);

export default d.defineBindings({ declarations: [opens, emptyResources, formats] });
