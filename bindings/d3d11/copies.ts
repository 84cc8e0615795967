import * as d from 'd3d-bindgen';
import { copyable, isBuffer, originOf, reinterpretable, sameSampling } from '../shared.js';
import { hostCopies } from './host-copies.js';
import { scopeOf } from './mapping.js';

// The copies from one resource to another.

const COPY = 'ID3D11DeviceContext.CopyResource';
const REGION = 'ID3D11DeviceContext.CopySubresourceRegion';
const RESOLVE = 'ID3D11DeviceContext.ResolveSubresource';

const unmapFirst = 'Unmap it first.';

const isDepthStencil = ({ description }: d.Term<'ID3D11Resource'>): d.Operand =>
  d.has(description.BindFlags, 'D3D11_BIND_DEPTH_STENCIL');

const isIndivisible = (resource: d.Term<'ID3D11Resource'>): d.Operand =>
  d.or(isDepthStencil(resource), d.lessThan(1, resource.shape.samples));

const byFeatureLevel = ([COPY, REGION] as const).flatMap((method) => [
  d.rule(method, 'reinterpreting-needs-10-1', ({ self, pDstResource, pSrcResource }) =>
    reinterpretable(pDstResource.shape, pSrcResource.shape, self.device.featureLevel),
  ),
  d.rule(method, 'into-depth-needs-10-1', ({ self, pDstResource }) => ({
    when: isDepthStencil(pDstResource),
    require: d.atMost('D3D_FEATURE_LEVEL_10_1', self.device.featureLevel),
    summary: 'a copy into a depth-stencil texture needs feature level 10.1',
    remedy: 'Draw into it instead.',
    evidence: "Wine's test_format_compatibility for Direct3D 10",
  })),
]);

const whole: d.Declaration[] = [
  d.remedy('ID3D11DeviceContext.CopyResource/mapped.*', unmapFirst),
  d.rule(COPY, 'same-sampling', ({ pDstResource, pSrcResource }) =>
    sameSampling(pDstResource.shape, pSrcResource.shape, d.cite(COPY, 'remarks', 'count and quality')),
  ),
  d.guard(COPY, 'copyable', ({ pDstResource, pSrcResource }) => copyable(pDstResource, pSrcResource)),
  d.guard(COPY, 'unmapped', ({ self, pDstResource, pSrcResource }) => ({
    require: d.not(
      d.or(d.isMapped(pDstResource, null, scopeOf(self)), d.isMapped(pSrcResource, null, scopeOf(self))),
    ),
    remedy: unmapFirst,
  })),
];

type Region = d.Arguments<typeof REGION>;

const destinationOf = ({ pDstResource, DstSubresource, DstX, DstY, DstZ }: Region): d.CopyDestination => ({
  shape: pDstResource.shape,
  subresource: DstSubresource,
  x: DstX,
  y: DstY,
  z: DstZ,
});

const sourceOf = ({ pSrcResource, SrcSubresource, pSrcBox }: Region): d.CopySource => ({
  shape: pSrcResource.shape,
  subresource: SrcSubresource,
  box: pSrcBox,
});

const areTextures = (to: d.Term<'Shape'>, from: d.Term<'Shape'>): d.Operand =>
  d.not(d.or(isBuffer(to), isBuffer(from)));

const region: d.Declaration[] = [
  d.narrow(
    `${REGION}/same-type.*`,
    (_resource, _self, { pDstResource, pSrcResource }: Region) =>
      areTextures(pDstResource.shape, pSrcResource.shape),
    "Textures may differ in dimension (Wine's test_copy_subresource_region_1d and test_copy_subresource_region_3d).",
  ),
  d.remedy(`${REGION}/same-type.*`, 'Between a buffer and a texture, read the one and update the other.'),
  d.retire(
    'ID3D11DeviceContext.CopySubresourceRegion/mapped.*',
    'Only the two subresources of the copy must be unmapped, which an authored rule checks.',
  ),
  d.rule(REGION, 'not-mapped', (args) => ({
    require: d.not(
      d.or(
        d.isMapped(args.pDstResource, args.DstSubresource, scopeOf(args.self)),
        d.isMapped(args.pSrcResource, args.SrcSubresource, scopeOf(args.self)),
      ),
    ),
    remedy: unmapFirst,
    guardsMemory: true,
    cites: d.cite(REGION, 'remarks', 'be currently mapped|be mapped'),
  })),
  d.rule(REGION, 'different-subresources', (args) => ({
    when: d.and(
      d.sameObject(args.pDstResource, args.pSrcResource),
      d.not(args.self.device.options.CopyWithOverlap),
    ),
    require: d.not(d.is(args.DstSubresource, args.SrcSubresource)),
    summary: 'a copy within one subresource needs a device that reports CopyWithOverlap',
    remedy: 'Copy by way of a second resource.',
    guardsMemory: true,
    cites: d.cite(REGION, 'remarks', 'different subresources'),
  })),
  d.rule(REGION, 'region-fits', (args) => ({
    require: d.copyFits(destinationOf(args), sourceOf(args)),
    remedy: 'Keep the box and the offsets within the two subresources.',
    guardsMemory: true,
    cites: [d.cite(REGION, 'remarks', 'box', 'within'), d.cite(REGION, 'pSrcBox', 'within')],
  })),
  d.rule(REGION, 'not-immutable', ({ pDstResource }) => ({
    require: d.not(d.is(pDstResource.description.Usage, 'D3D11_USAGE_IMMUTABLE')),
    summary: 'a copy into an immutable resource is dropped',
    remedy: 'Create the destination with D3D11_USAGE_DEFAULT.',
    cites: d.cite('D3D11_USAGE', 'D3D11_USAGE_IMMUTABLE', 'GPU'),
  })),
  d.rule(REGION, 'whole-depth-or-multisampled', (args) => ({
    when: d.or(isIndivisible(args.pSrcResource), isIndivisible(args.pDstResource)),
    require: d.and(
      d.and(d.isNull(args.pSrcBox), d.is(args.DstX, 0), d.is(args.DstY, 0), d.is(args.DstZ, 0)),
      d.copyFills(destinationOf(args), sourceOf(args)),
    ),
    summary: 'a depth-stencil or multisampled subresource is copied whole, as source and as destination',
    remedy: 'Pass a null box, offsets of 0 and subresources of one size.',
    cites: [d.cite(REGION, 'remarks', 'depth-stencil', 'whole'), d.cite(REGION, 'remarks', 'must pass 0')],
  })),
  d.rule(REGION, 'same-sampling', ({ pDstResource, pSrcResource }) =>
    sameSampling(pDstResource.shape, pSrcResource.shape, d.cite(COPY, 'remarks', 'count and quality')),
  ),
  d.guard(REGION, 'alike', ({ pDstResource: { shape: to }, pSrcResource: { shape: from } }) => ({
    require: d.and(
      d.or(d.is(to.dimension, from.dimension), areTextures(to, from)),
      d.is(to.samples, from.samples),
      d.formatsCompatible(to.format, from.format),
    ),
    summary: 'the call needs two buffers, or two textures of one sample count and format family',
    remedy: 'Create the destination from the description of the source.',
  })),
];

const RESOLVE_PAGE = "Microsoft's page";

const resolve: d.Declaration[] = [
  d.rule(RESOLVE, 'typed-format', ({ Format }) => ({
    require: d.not(d.isTypelessFormat(Format)),
    summary: 'a resolve needs a Format that says how to average the samples, which a typeless one does not',
    remedy: 'Pass the format that the source was drawn in, such as the UNORM or FLOAT one of its family.',
    evidence: RESOLVE_PAGE,
  })),
  // The page wants it of both sides, but a swap chain's buffer also goes by the sRGB format of its family.
  d.rule(
    RESOLVE,
    'format-of-a-side',
    ({ pDstResource: { shape: to }, pSrcResource: { shape: from }, Format }) => ({
      when: d.not(d.isTypelessFormat(from.format)),
      require: d.is(Format, from.format, to.format),
      summary: 'a resolve of a typed source needs the Format of the source or of the destination',
      remedy: 'Pass the format of the source.',
      evidence: RESOLVE_PAGE,
    }),
  ),
  d.rule(RESOLVE, 'default-destination', ({ pDstResource }) => ({
    require: d.is(pDstResource.description.Usage, 'D3D11_USAGE_DEFAULT'),
    remedy: 'Resolve into a default texture, and copy that.',
    evidence: RESOLVE_PAGE,
  })),
  d.guard(
    RESOLVE,
    'resolvable',
    ({ self, pDstResource, DstSubresource, pSrcResource, SrcSubresource, Format }) => {
      const [to, from] = [pDstResource.shape, pSrcResource.shape];
      const sides = [
        originOf(to, DstSubresource),
        { shape: from, subresource: SrcSubresource, box: null },
      ] as const;
      return {
        require: d.and(
          d.and(d.lessThan(1, from.samples), d.atMost(to.samples, 1), d.is(to.dimension, 2)),
          d.and(
            d.not(d.isDepthFormat(Format)),
            d.sameFamily(to.format, Format),
            d.sameFamily(from.format, Format),
          ),
          d.copyFits(...sides),
          d.not(d.isMapped(pDstResource, null, scopeOf(self))),
        ),
        summary:
          'the call needs a multisampled colour source and an unmapped single-sampled destination of its size and format',
        remedy: 'Create the destination from the description of the source, with one sample.',
      };
    },
  ),
  d.rule(RESOLVE, 'same-size', ({ pDstResource, DstSubresource, pSrcResource, SrcSubresource }) => ({
    require: d.copyFills(originOf(pDstResource.shape, DstSubresource), {
      shape: pSrcResource.shape,
      subresource: SrcSubresource,
      box: null,
    }),
    summary: 'a resolve needs a destination that is no larger than its source',
    remedy: 'Resolve into a texture of the same size, and copy that with CopySubresourceRegion.',
    evidence: RESOLVE_PAGE,
  })),
];

export const copies: d.Declaration[] = [...whole, ...region, ...byFeatureLevel, ...resolve, ...hostCopies];
