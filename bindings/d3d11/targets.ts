import * as d from 'd3d-bindgen';
import { bufferPartExists, partExists, viewInside, viewTyped } from '../view-rules.js';

const EVIDENCE = "Wine's test_create_rendertarget_view";

export const targets: d.Declaration[] = [
  // A staging texture has no image on DXVK, which follows the null pointer.
  d.guard('ID3D11Device.CreateRenderTargetView', 'bound-as-created', ({ pResource }) => ({
    require: d.has(pResource.description.BindFlags, 'D3D11_BIND_RENDER_TARGET'),
    remedy: 'Add the flag to BindFlags when creating the resource.',
  })),
  d.rule('ID3D11Device.CreateRenderTargetView', 'typed-format', ({ pResource, pDesc }) =>
    viewTyped(pResource.shape, pDesc, EVIDENCE),
  ),
  d.rule('ID3D11Device.CreateRenderTargetView', 'inside-resource', ({ pResource: { shape }, pDesc }) => {
    const {
      Format,
      Buffer,
      Texture1D,
      Texture1DArray,
      Texture2D,
      Texture2DArray,
      Texture2DMSArray,
      Texture3D,
    } = pDesc;
    const ofArray = (view: typeof Texture1DArray | typeof Texture2DArray): d.Operand =>
      partExists(shape, { mip: view.MipSlice, slice: view.FirstArraySlice, slices: view.ArraySize });
    const samples = { slice: Texture2DMSArray.FirstArraySlice, slices: Texture2DMSArray.ArraySize };
    const volume = { mip: Texture3D.MipSlice, slice: Texture3D.FirstWSlice, slices: Texture3D.WSize };
    return viewInside(
      shape,
      pDesc,
      [
        ['D3D11_RTV_DIMENSION_BUFFER', 0, bufferPartExists(shape, Format, Buffer)],
        ['D3D11_RTV_DIMENSION_TEXTURE1D', 1, partExists(shape, { mip: Texture1D.MipSlice })],
        ['D3D11_RTV_DIMENSION_TEXTURE1DARRAY', 1, ofArray(Texture1DArray)],
        ['D3D11_RTV_DIMENSION_TEXTURE2D', 2, partExists(shape, { mip: Texture2D.MipSlice })],
        ['D3D11_RTV_DIMENSION_TEXTURE2DARRAY', 2, ofArray(Texture2DArray)],
        ['D3D11_RTV_DIMENSION_TEXTURE2DMS', 2, true],
        ['D3D11_RTV_DIMENSION_TEXTURE2DMSARRAY', 2, partExists(shape, samples)],
        ['D3D11_RTV_DIMENSION_TEXTURE3D', 3, partExists(shape, volume)],
      ],
      EVIDENCE,
    );
  }),
];
