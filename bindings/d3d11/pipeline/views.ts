import * as d from 'd3d-bindgen';
import { cubesOf, mipsOf, slicesOf } from '../../view-parts.js';
import { type ViewCase, either, partExists, viewInside, viewTyped } from '../../view-rules.js';

type Resource = d.Term<'ID3D11Resource'>;

const READING = 'ID3D11Device.CreateShaderResourceView';
const WRITING = 'ID3D11Device.CreateUnorderedAccessView';
const DEPTH = 'ID3D11Device.CreateDepthStencilView';

const EVIDENCE = {
  [READING]: "Wine's test_create_shader_resource_view",
  [WRITING]: "Wine's test_create_unordered_access_view",
  [DEPTH]: "Wine's test_create_depthstencil_view",
};

/** Without a format, the elements are the structures of the buffer. */
function elementsExist(
  { shape, stride }: Resource,
  format: d.Operand,
  first: d.Operand,
  count: d.Operand,
): d.Operand {
  const structures = d.atMost(d.times(d.plus(first, count), stride), shape.width);
  return d.and(
    d.elementsExist(shape, format, first, count),
    d.or(d.not(d.is(format, 'DXGI_FORMAT_UNKNOWN')), structures),
  );
}

function readable({ pResource, pDesc: desc }: d.Arguments<typeof READING>): ViewCase[] {
  const { shape } = pResource;
  const { Format, Buffer, BufferEx, Texture1DArray, Texture2DArray, TextureCubeArray } = desc;
  const elements = [
    either(Buffer.FirstElement, Buffer.ElementOffset),
    either(Buffer.NumElements, Buffer.ElementWidth),
  ] as const;
  return [
    ['D3D11_SRV_DIMENSION_BUFFER', 0, elementsExist(pResource, Format, ...elements)],
    [
      'D3D11_SRV_DIMENSION_BUFFEREX',
      0,
      elementsExist(pResource, Format, BufferEx.FirstElement, BufferEx.NumElements),
    ],
    ['D3D11_SRV_DIMENSION_TEXTURE1D', 1, partExists(shape, mipsOf(desc.Texture1D))],
    [
      'D3D11_SRV_DIMENSION_TEXTURE1DARRAY',
      1,
      partExists(shape, { ...mipsOf(Texture1DArray), ...slicesOf(Texture1DArray) }),
    ],
    ['D3D11_SRV_DIMENSION_TEXTURE2D', 2, partExists(shape, mipsOf(desc.Texture2D))],
    [
      'D3D11_SRV_DIMENSION_TEXTURE2DARRAY',
      2,
      partExists(shape, { ...mipsOf(Texture2DArray), ...slicesOf(Texture2DArray) }),
    ],
    ['D3D11_SRV_DIMENSION_TEXTURE2DMS', 2, true],
    ['D3D11_SRV_DIMENSION_TEXTURE2DMSARRAY', 2, partExists(shape, slicesOf(desc.Texture2DMSArray))],
    ['D3D11_SRV_DIMENSION_TEXTURE3D', 3, partExists(shape, mipsOf(desc.Texture3D))],
    ['D3D11_SRV_DIMENSION_TEXTURECUBE', 2, partExists(shape, { ...mipsOf(desc.TextureCube), slices: 6 })],
    [
      'D3D11_SRV_DIMENSION_TEXTURECUBEARRAY',
      2,
      partExists(shape, { ...mipsOf(TextureCubeArray), ...cubesOf(TextureCubeArray) }),
    ],
  ];
}

function writable({ pResource, pDesc: desc }: d.Arguments<typeof WRITING>): ViewCase[] {
  const { shape } = pResource;
  const { Format, Buffer, Texture1DArray, Texture2DArray, Texture3D } = desc;
  return [
    [
      'D3D11_UAV_DIMENSION_BUFFER',
      0,
      elementsExist(pResource, Format, Buffer.FirstElement, Buffer.NumElements),
    ],
    ['D3D11_UAV_DIMENSION_TEXTURE1D', 1, partExists(shape, { mip: desc.Texture1D.MipSlice })],
    [
      'D3D11_UAV_DIMENSION_TEXTURE1DARRAY',
      1,
      partExists(shape, { mip: Texture1DArray.MipSlice, ...slicesOf(Texture1DArray) }),
    ],
    ['D3D11_UAV_DIMENSION_TEXTURE2D', 2, partExists(shape, { mip: desc.Texture2D.MipSlice })],
    [
      'D3D11_UAV_DIMENSION_TEXTURE2DARRAY',
      2,
      partExists(shape, { mip: Texture2DArray.MipSlice, ...slicesOf(Texture2DArray) }),
    ],
    [
      'D3D11_UAV_DIMENSION_TEXTURE3D',
      3,
      partExists(shape, { mip: Texture3D.MipSlice, slice: Texture3D.FirstWSlice, slices: Texture3D.WSize }),
    ],
  ];
}

function testable({ pResource: { shape }, pDesc: desc }: d.Arguments<typeof DEPTH>): ViewCase[] {
  const { Texture1DArray, Texture2DArray } = desc;
  return [
    ['D3D11_DSV_DIMENSION_TEXTURE1D', 1, partExists(shape, { mip: desc.Texture1D.MipSlice })],
    [
      'D3D11_DSV_DIMENSION_TEXTURE1DARRAY',
      1,
      partExists(shape, { mip: Texture1DArray.MipSlice, ...slicesOf(Texture1DArray) }),
    ],
    ['D3D11_DSV_DIMENSION_TEXTURE2D', 2, partExists(shape, { mip: desc.Texture2D.MipSlice })],
    [
      'D3D11_DSV_DIMENSION_TEXTURE2DARRAY',
      2,
      partExists(shape, { mip: Texture2DArray.MipSlice, ...slicesOf(Texture2DArray) }),
    ],
    ['D3D11_DSV_DIMENSION_TEXTURE2DMS', 2, true],
    ['D3D11_DSV_DIMENSION_TEXTURE2DMSARRAY', 2, partExists(shape, slicesOf(desc.Texture2DMSArray))],
  ];
}

export default d.defineBindings({
  module: 'd3d11',
  symbols: [
    READING,
    WRITING,
    DEPTH,
    ...(['ShaderResource', 'UnorderedAccess', 'DepthStencil', 'RenderTarget'] as const).map(
      (kind) => `ID3D11${kind}View.GetDesc` as const,
    ),
    'D3D11_BUFFER_UAV_FLAG',
  ],
  declarations: [
    d.fact('ID3D11Resource', 'buffer', 'ID3D11Buffer.GetDesc', { optional: true }),
    d.property('ID3D11Resource', 'stride', ({ buffer }) => buffer.StructureByteStride),
    d.rule(READING, 'inside-resource', (args) =>
      viewInside(args.pResource.shape, args.pDesc, readable(args), EVIDENCE[READING]),
    ),
    d.rule(WRITING, 'inside-resource', (args) =>
      viewInside(args.pResource.shape, args.pDesc, writable(args), EVIDENCE[WRITING]),
    ),
    d.rule(DEPTH, 'inside-resource', (args) =>
      viewInside(args.pResource.shape, args.pDesc, testable(args), EVIDENCE[DEPTH]),
    ),
    ...(
      [
        [READING, 'SHADER_RESOURCE'],
        [WRITING, 'UNORDERED_ACCESS'],
        [DEPTH, 'DEPTH_STENCIL'],
      ] as const
    ).map(([method, use]) =>
      d.guard(method, 'made-for-the-view', ({ pResource }) => ({
        require: d.has(pResource.description.BindFlags, `D3D11_BIND_${use}`),
      })),
    ),
    d.rule('ID3D11DeviceContext.GenerateMips', 'made-for-mips', ({ pShaderResourceView: { resource } }) => ({
      require: d.has(resource.description.MiscFlags, 'D3D11_RESOURCE_MISC_GENERATE_MIPS'),
      summary: 'the call needs a view of a texture created with D3D11_RESOURCE_MISC_GENERATE_MIPS',
      remedy: 'Add the flag to MiscFlags, and D3D11_BIND_RENDER_TARGET to BindFlags.',
      evidence: "Wine's test_generate_mips",
    })),
    d.exception(READING, {
      call: 'A view of any kind that is sRGB where its typed texture is not, or the reverse',
      is: 'passed',
      because:
        "Windows allows it for a swap chain's buffer, which no description tells from other textures. For those, Windows and Wine return an error themselves. DXVK does not.",
    }),
    // A raw view of a buffer is typeless.
    ...([READING, WRITING, DEPTH] as const).map((method) =>
      d.rule(method, 'typed-format', ({ pResource: { shape }, pDesc }) => ({
        ...viewTyped(shape, pDesc, EVIDENCE[method]),
        when: d.not(d.is(shape.dimension, 0)),
      })),
    ),
  ],
});
