import * as d from 'd3d-bindgen';
import { copyable, isBuffer, originOf, sameSampling } from '../shared.js';
import { type Location, isPlaced, locations } from './locations.js';

const COPY = 'ID3D12GraphicsCommandList.CopyResource';
const BUFFER = 'ID3D12GraphicsCommandList.CopyBufferRegion';
const REGION = 'ID3D12GraphicsCommandList.CopyTextureRegion';

type Region = d.Arguments<typeof REGION>;

function notIntoUploadHeap({ heap }: d.Term<'ID3D12Resource'>): d.RuleBody {
  return {
    require: d.not(d.is(heap.Type, 'D3D12_HEAP_TYPE_UPLOAD')),
    summary: 'the GPU cannot write to a buffer on an upload heap',
    remedy: 'Copy into a buffer on a default or readback heap.',
    cites: d.cite('D3D12_HEAP_TYPE', 'D3D12_HEAP_TYPE_UPLOAD', 'D3D12_RESOURCE_STATE_GENERIC_READ'),
  };
}

/** Whether two runs of one length have nothing in common. */
const areApart = (first: d.Operand, second: d.Operand, length: d.Operand): d.Operand =>
  d.or(d.atMost(d.plus(first, length), second), d.atMost(d.plus(second, length), first));

// Elsewhere such a copy gives wrong bytes rather than an error, so a device that does not answer has not allowed it.
const SELF_COPY = {
  remedy: 'Copy by way of a second resource.',
  guardsMemory: true,
  evidence: 'D3D12EnhancedBarriers in DirectX-Specs',
};

const wholeAndBuffers: d.Declaration[] = [
  d.retire(`${COPY}/mapped.*`, 'The Map page allows persistent mappings, which stay open during copies.'),
  d.rule(COPY, 'same-sampling', ({ pDstResource, pSrcResource }) =>
    sameSampling(pDstResource.shape, pSrcResource.shape, d.cite(COPY, 'remarks', 'count and quality')),
  ),
  d.rule(COPY, 'not-into-upload-heap', ({ pDstResource }) => notIntoUploadHeap(pDstResource)),
  d.guard(COPY, 'copyable', ({ pDstResource, pSrcResource }) => copyable(pDstResource, pSrcResource)),
  d.rule(BUFFER, 'not-into-upload-heap', ({ pDstBuffer }) => notIntoUploadHeap(pDstBuffer)),
  d.rule(BUFFER, 'different-buffers', ({ pDstBuffer, DstOffset, pSrcBuffer, SrcOffset, NumBytes }) => ({
    when: d.sameObject(pDstBuffer, pSrcBuffer),
    require: d.and(
      areApart(DstOffset, SrcOffset, NumBytes),
      pDstBuffer.device.options12.EnhancedBarriersSupported,
    ),
    summary:
      'a copy within one buffer needs ranges that do not overlap, and a device that reports EnhancedBarriersSupported',
    ...SELF_COPY,
  })),
  d.guard(BUFFER, 'inside-buffers', (args) => ({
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
];

const destinationOf = ({ pDst, DstX, DstY, DstZ }: Region): d.CopyDestination => ({
  shape: pDst.shape,
  subresource: pDst.subresource,
  x: DstX,
  y: DstY,
  z: DstZ,
});

const sourceOf = ({ pSrc, pSrcBox }: Region): d.CopySource => ({
  shape: pSrc.shape,
  subresource: pSrc.subresource,
  box: pSrcBox,
});

const isIndivisible = ({ pResource: { shape, description } }: Location): d.Operand =>
  d.or(
    d.has(description.Flags, 'D3D12_RESOURCE_FLAG_ALLOW_DEPTH_STENCIL'),
    d.isDepthFormat(shape.format),
    d.lessThan(1, shape.samples),
  );

const regions: d.Declaration[] = [
  d.narrow(
    `${REGION}/compatible-format.*`,
    (_resource, _self, { pDst, pSrc }: Region) =>
      d.or(d.hasPlanes(pDst.shape.format), d.hasPlanes(pSrc.shape.format)),
    'One plane of a planar or depth-stencil format is copied as a format of another family.',
  ),
  d.remedy(
    `${REGION}/compatible-format.*`,
    'Give both sides formats of one family, or copy by way of a buffer.',
  ),
  d.rule(REGION, 'not-into-upload-heap', ({ pDst }) => notIntoUploadHeap(pDst.pResource)),
  d.rule(REGION, 'different-subresources', ({ pDst, DstX, DstY, DstZ, pSrc, pSrcBox: box }) => ({
    when: d.and(d.sameObject(pDst.pResource, pSrc.pResource), d.is(pDst.subresource, pSrc.subresource)),
    require: d.choose(
      d.or(isPlaced(pDst), d.isNull(box)),
      false,
      d.and(
        d.or(
          areApart(DstX, box.left, d.minus(box.right, box.left)),
          areApart(DstY, box.top, d.minus(box.bottom, box.top)),
          areApart(DstZ, box.front, d.minus(box.back, box.front)),
        ),
        pDst.pResource.device.options12.EnhancedBarriersSupported,
      ),
    ),
    summary:
      'a copy within one subresource needs regions that do not overlap, and a device that reports EnhancedBarriersSupported',
    cites: d.cite(REGION, 'remarks', 'different subresources'),
    ...SELF_COPY,
  })),
  d.rule(REGION, 'region-fits', (args) => ({
    require: d.and(
      d.copyFits(destinationOf(args), sourceOf(args)),
      d.is(args.pDst.pResource.shape.samples, args.pSrc.pResource.shape.samples),
    ),
    summary: 'the call needs the copied region to fit both sides, on whole blocks, with texels of one size',
    remedy: 'Keep the box and the offsets within the two subresources.',
    guardsMemory: true,
    cites: d.cite(REGION, 'remarks', 'box', 'within'),
  })),
  d.rule(REGION, 'box-of-whole-blocks', ({ pSrc, pSrcBox: box }) => ({
    when: d.and(d.not(d.isNull(box)), d.isCompressedFormat(pSrc.shape.format)),
    require: d.or(
      d.and(d.multipleOf(box.right, 4), d.multipleOf(box.bottom, 4)),
      d.or(d.atMost(box.right, box.left), d.atMost(box.bottom, box.top), d.atMost(box.back, box.front)),
    ),
    summary: 'a box of a compressed format ends on a block, even where that overhangs the mip',
    remedy: 'Round right and bottom up to multiples of 4.',
    evidence: "vkd3d-proton's test_copy_texture_bc_rgba",
  })),
  d.rule(REGION, 'whole-depth-or-multisampled', (args) => {
    const { pDst, pSrc } = args;
    const source = sourceOf(args);
    return {
      when: d.or(isIndivisible(pDst), isIndivisible(pSrc)),
      require: d.or(
        d.and(
          d.or(isPlaced(pDst), d.copyFills(destinationOf(args), source)),
          d.or(isPlaced(pSrc), d.copyFills(originOf(source.shape, source.subresource), source)),
        ),
        d.lessThan(0, pDst.pResource.device.options2.ProgrammableSamplePositionsTier),
      ),
      summary:
        'a depth-stencil or multisampled subresource is copied whole, unless the device has programmable sample positions',
      remedy: 'Pass a null box, offsets of 0 and subresources of one size.',
      guardsMemory: true,
      evidence: "the remarks of Microsoft's page, and Mesa's Direct3D 12 driver",
    };
  }),
];

export const copies: d.Declaration[] = [...locations, ...wholeAndBuffers, ...regions];
