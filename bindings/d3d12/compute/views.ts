import * as d from 'd3d-bindgen';
import { isBuffer } from '../../shared.js';
import { cubesOf, mipsOf, slicesOf } from '../../view-parts.js';
import { type ViewCase, partExists, viewInside } from '../../view-rules.js';

// A call that writes a descriptor has no way to fail. Given a bad one, Windows removes the device.

const READING = 'ID3D12Device.CreateShaderResourceView';
const WRITING = 'ID3D12Device.CreateUnorderedAccessView';
const EVIDENCE = "Microsoft's page";

type Shape = d.Term<'Shape'>;

function elementsExist(
  shape: Shape,
  format: d.Operand,
  view: d.Term<'D3D12_BUFFER_SRV' | 'D3D12_BUFFER_UAV'>,
): d.Operand {
  const { FirstElement, NumElements, StructureByteStride: stride } = view;
  const structures = d.and(
    d.lessThan(0, stride),
    d.atMost(d.times(d.plus(FirstElement, NumElements), stride), shape.width),
  );
  const typed = d.and(
    d.isKnownFormat(format),
    d.or(d.is(NumElements, 0), d.elementsExist(shape, format, FirstElement, NumElements)),
  );
  return d.choose(d.is(format, 'DXGI_FORMAT_UNKNOWN'), structures, typed);
}

function readable({ pResource: { shape }, pDesc: desc }: d.Arguments<typeof READING>): ViewCase[] {
  const { Texture1DArray, Texture2DArray, TextureCubeArray } = desc;
  return [
    ['D3D12_SRV_DIMENSION_BUFFER', 0, elementsExist(shape, desc.Format, desc.Buffer)],
    ['D3D12_SRV_DIMENSION_TEXTURE1D', 1, partExists(shape, mipsOf(desc.Texture1D))],
    [
      'D3D12_SRV_DIMENSION_TEXTURE1DARRAY',
      1,
      partExists(shape, { ...mipsOf(Texture1DArray), ...slicesOf(Texture1DArray) }),
    ],
    ['D3D12_SRV_DIMENSION_TEXTURE2D', 2, partExists(shape, mipsOf(desc.Texture2D))],
    [
      'D3D12_SRV_DIMENSION_TEXTURE2DARRAY',
      2,
      partExists(shape, { ...mipsOf(Texture2DArray), ...slicesOf(Texture2DArray) }),
    ],
    ['D3D12_SRV_DIMENSION_TEXTURE2DMS', 2, true],
    ['D3D12_SRV_DIMENSION_TEXTURE2DMSARRAY', 2, partExists(shape, slicesOf(desc.Texture2DMSArray))],
    ['D3D12_SRV_DIMENSION_TEXTURE3D', 3, partExists(shape, mipsOf(desc.Texture3D))],
    ['D3D12_SRV_DIMENSION_TEXTURECUBE', 2, partExists(shape, { ...mipsOf(desc.TextureCube), slices: 6 })],
    [
      'D3D12_SRV_DIMENSION_TEXTURECUBEARRAY',
      2,
      partExists(shape, { ...mipsOf(TextureCubeArray), ...cubesOf(TextureCubeArray) }),
    ],
  ];
}

function writable({ pResource: { shape }, pDesc: desc }: d.Arguments<typeof WRITING>): ViewCase[] {
  const { Texture1DArray, Texture2DArray, Texture3D } = desc;
  return [
    ['D3D12_UAV_DIMENSION_BUFFER', 0, elementsExist(shape, desc.Format, desc.Buffer)],
    ['D3D12_UAV_DIMENSION_TEXTURE1D', 1, partExists(shape, { mip: desc.Texture1D.MipSlice })],
    [
      'D3D12_UAV_DIMENSION_TEXTURE1DARRAY',
      1,
      partExists(shape, { mip: Texture1DArray.MipSlice, ...slicesOf(Texture1DArray) }),
    ],
    ['D3D12_UAV_DIMENSION_TEXTURE2D', 2, partExists(shape, { mip: desc.Texture2D.MipSlice })],
    [
      'D3D12_UAV_DIMENSION_TEXTURE2DARRAY',
      2,
      partExists(shape, { mip: Texture2DArray.MipSlice, ...slicesOf(Texture2DArray) }),
    ],
    ['D3D12_UAV_DIMENSION_TEXTURE2DMS', 2, true],
    ['D3D12_UAV_DIMENSION_TEXTURE2DMSARRAY', 2, partExists(shape, slicesOf(desc.Texture2DMSArray))],
    [
      'D3D12_UAV_DIMENSION_TEXTURE3D',
      3,
      partExists(shape, { mip: Texture3D.MipSlice, slice: Texture3D.FirstWSlice, slices: Texture3D.WSize }),
    ],
  ];
}

function inside(
  { pResource, pDesc }: d.Arguments<typeof READING | typeof WRITING>,
  cases: ViewCase[],
): d.RuleBody {
  return {
    ...viewInside(pResource.shape, pDesc, cases, EVIDENCE),
    when: d.not(d.or(d.isNull(pResource), d.isNull(pDesc))),
  };
}

export const views: d.Declaration[] = [
  ...([READING, WRITING] as const).flatMap((method) => [
    d.guard(method, 'described', ({ pResource, pDesc }) => ({
      when: d.and(d.isNull(pDesc), d.not(d.isNull(pResource))),
      require: d.and(d.not(isBuffer(pResource.shape)), d.not(d.isTypelessFormat(pResource.shape.format))),
      summary: 'only a texture with a typed format can be viewed without a description',
      remedy: 'Pass pDesc.',
    })),
    d.guard(method, 'views-something', ({ pResource, pDesc }) => ({
      require: d.not(d.and(d.isNull(pResource), d.isNull(pDesc))),
      summary: 'a null resource cannot be viewed without a description',
      remedy: 'Pass pDesc, with the dimension that the shader declares.',
    })),
    d.guard(method, 'has-dimension', ({ pDesc }) => ({
      when: d.not(d.isNull(pDesc)),
      require: d.not(d.is(pDesc.ViewDimension, 0)),
      summary: 'a view needs a ViewDimension, even one of no resource',
      remedy: 'Set it to what the shader declares.',
    })),
  ]),
  d.rule(READING, 'inside-resource', (args) => inside(args, readable(args))),
  d.rule(WRITING, 'inside-resource', (args) => inside(args, writable(args))),
  d.guard(WRITING, 'allows-unordered-access', ({ pResource }) => ({
    when: d.not(d.isNull(pResource)),
    require: d.has(pResource.description.Flags, 'D3D12_RESOURCE_FLAG_ALLOW_UNORDERED_ACCESS'),
  })),
  d.guard(WRITING, 'counts-a-buffer', ({ pResource, pCounterResource, pDesc }) => ({
    when: d.not(d.isNull(pCounterResource)),
    require: d.and(
      d.not(d.isNull(pResource)),
      d.not(d.isNull(pDesc)),
      d.is(pDesc.ViewDimension, 'D3D12_UAV_DIMENSION_BUFFER'),
    ),
    summary: 'only the view of a buffer can have a counter',
    remedy: 'Pass null for pCounterResource.',
  })),
  d.guard(WRITING, 'counter-inside-buffer', ({ pCounterResource, pDesc }) => ({
    when: d.not(d.isNull(pCounterResource)),
    require: d.and(
      d.and(d.lessThan(0, pDesc.Buffer.StructureByteStride), isBuffer(pCounterResource.shape)),
      d.multipleOf(pDesc.Buffer.CounterOffsetInBytes, 4),
      d.atMost(d.plus(pDesc.Buffer.CounterOffsetInBytes, 4), pCounterResource.shape.width),
    ),
    summary:
      'a counter needs a view of a structured buffer, and four aligned bytes of a buffer at CounterOffsetInBytes',
    remedy: 'Pass null for pCounterResource if the shader has no counter.',
  })),
  d.guard('D3D12_CONSTANT_BUFFER_VIEW_DESC', 'whole-constants', ({ SizeInBytes }) => ({
    require: d.multipleOf(SizeInBytes, 'D3D12_CONSTANT_BUFFER_DATA_PLACEMENT_ALIGNMENT'),
    remedy: 'Round it up. The last part may hang over the end of the buffer.',
  })),
];
