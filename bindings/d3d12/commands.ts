import * as d from 'd3d-bindgen';
import { copyable, isBuffer, sameSampling } from '../shared.js';

const LOCATION = 'D3D12_TEXTURE_COPY_LOCATION';
const COPY = 'ID3D12GraphicsCommandList.CopyResource';
const REGION = 'ID3D12GraphicsCommandList.CopyTextureRegion';
const EXECUTE = 'ID3D12CommandQueue.ExecuteCommandLists';

const isPlaced = ({ Type }: d.Term<typeof LOCATION>): d.Operand =>
  d.is(Type, 'D3D12_TEXTURE_COPY_TYPE_PLACED_FOOTPRINT');

const locations: d.Declaration[] = [
  d.property('D3D12_SUBRESOURCE_FOOTPRINT', 'shape', ({ Width, Height, Depth, Format }) =>
    d.shapeOf({ dimension: 3, width: Width, height: Height, depth: Depth, format: Format }),
  ),
  d.property(LOCATION, 'shape', (place) =>
    d.choose(isPlaced(place), place.PlacedFootprint.Footprint.shape, place.pResource.shape),
  ),
  d.property(LOCATION, 'subresource', (place) => d.choose(isPlaced(place), 0, place.SubresourceIndex)),
  d.guard(LOCATION, 'type-matches-resource', (place) => ({
    require: d.choose(
      isPlaced(place),
      isBuffer(place.pResource.shape),
      d.not(isBuffer(place.pResource.shape)),
    ),
    summary: 'a placed footprint needs a buffer, and a subresource index a texture',
    remedy: 'Change Type to suit pResource.',
  })),
  d.rule(LOCATION, 'footprint-inside-buffer', (place) => {
    const { Offset, Footprint } = place.PlacedFootprint;
    return {
      when: isPlaced(place),
      require: d.and(
        d.lessThan(0, d.times(Footprint.Width, d.times(Footprint.Height, Footprint.Depth))),
        d.rowsApart({ shape: Footprint.shape, subresource: 0, box: null }, Footprint.RowPitch, null),
        d.atMost(
          d.plus(Offset, d.hostBytes(Footprint.shape, 0, null, Footprint.RowPitch, null)),
          place.pResource.shape.width,
        ),
      ),
      summary:
        'the call needs a footprint that lies inside its buffer, with a row pitch no smaller than a row',
      remedy: 'Take it, and the size of the buffer, from GetCopyableFootprints.',
      guardsMemory: true,
      cites: [
        d.cite('D3D12_PLACED_SUBRESOURCE_FOOTPRINT', 'remarks', 'fit'),
        d.cite('D3D12_SUBRESOURCE_FOOTPRINT', 'RowPitch', 'row'),
      ],
    };
  }),
];

const copies: d.Declaration[] = [
  d.retire(
    'ID3D12GraphicsCommandList.CopyResource/mapped.*',
    'The Map page allows persistent mappings, which stay open during copies.',
  ),
  d.rule(COPY, 'same-sampling', ({ pDstResource, pSrcResource }) =>
    sameSampling(pDstResource.shape, pSrcResource.shape, d.cite(COPY, 'remarks', 'count and quality')),
  ),
  d.guard(COPY, 'copyable', ({ pDstResource, pSrcResource }) => copyable(pDstResource, pSrcResource)),
  d.guard('ID3D12GraphicsCommandList.CopyBufferRegion', 'inside-buffers', (args) => ({
    require: d.and(
      d.and(
        isBuffer(args.pDstBuffer.shape),
        d.atMost(d.plus(args.DstOffset, args.NumBytes), args.pDstBuffer.shape.width),
      ),
      d.and(
        isBuffer(args.pSrcBuffer.shape),
        d.atMost(d.plus(args.SrcOffset, args.NumBytes), args.pSrcBuffer.shape.width),
      ),
    ),
    summary: 'the call needs two buffers that each hold NumBytes from their offset',
    remedy: 'Copy fewer bytes.',
  })),
  d.retire(
    'ID3D12GraphicsCommandList.CopyTextureRegion/compatible-format.*',
    'One plane of a planar or depth format is copied as a format of another family.',
  ),
  d.rule(REGION, 'different-subresources', ({ pDst, pSrc }) => ({
    when: d.sameObject(pDst.pResource, pSrc.pResource),
    require: d.not(d.is(pDst.subresource, pSrc.subresource)),
    remedy: 'Copy by way of a second resource.',
    guardsMemory: true,
    cites: d.cite(REGION, 'remarks', 'different subresources'),
  })),
  d.rule(REGION, 'region-fits', ({ pDst, DstX, DstY, DstZ, pSrc, pSrcBox }) => ({
    require: d.and(
      d.copyFits(
        { shape: pDst.shape, subresource: pDst.subresource, x: DstX, y: DstY, z: DstZ },
        { shape: pSrc.shape, subresource: pSrc.subresource, box: pSrcBox },
      ),
      d.is(pDst.shape.samples, pSrc.shape.samples),
    ),
    summary: 'the call needs the copied region to fit both sides, on whole blocks, with texels of one size',
    remedy: 'Keep the box and the offsets within the two subresources.',
    guardsMemory: true,
    cites: d.cite(REGION, 'remarks', 'box', 'within'),
  })),
];

const barriers: d.Declaration[] = [
  d.rule('D3D12_RESOURCE_TRANSITION_BARRIER', 'subresource-in-range', ({ pResource, Subresource }) => ({
    require: d.or(
      d.is(Subresource, 'D3D12_RESOURCE_BARRIER_ALL_SUBRESOURCES'),
      d.lessThan(Subresource, pResource.shape.subresources),
    ),
    remedy: 'Pass D3D12_RESOURCE_BARRIER_ALL_SUBRESOURCES for all of them.',
    guardsMemory: true,
    cites: d.cite('ID3D12GraphicsCommandList.ResourceBarrier', 'remarks', 'subresource index'),
  })),
  d.rule('D3D12_RESOURCE_TRANSITION_BARRIER', 'states-differ', ({ StateBefore, StateAfter }) => ({
    require: d.not(d.is(StateBefore, StateAfter)),
    remedy: 'Leave the barrier out.',
    cites: d.cite(
      'ID3D12GraphicsCommandList.ResourceBarrier',
      'remarks',
      'states are different|states differ',
    ),
  })),
];

export const commands: d.Declaration[] = [
  d.fact('ID3D12CommandList', 'type', 'ID3D12CommandList.GetType'),
  d.fact('ID3D12CommandQueue', 'description', 'ID3D12CommandQueue.GetDesc'),
  d.guard(EXECUTE, 'type-of-queue', ({ self, ppCommandLists }) => ({
    require: d.every(ppCommandLists, (list) => d.is(list.type, self.description.Type)),
    summary: 'the call needs command lists of the type of the queue',
    remedy: 'Create both with the same D3D12_COMMAND_LIST_TYPE.',
  })),
  ...locations,
  ...copies,
  ...barriers,
];
