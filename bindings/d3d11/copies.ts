import * as d from 'd3d-bindgen';
import { boxInside, copyable, isBuffer, sameSampling } from '../shared.js';
import { isDeferred, scopeOf } from './mapping.js';

const COPY = 'ID3D11DeviceContext.CopyResource';
const REGION = 'ID3D11DeviceContext.CopySubresourceRegion';
const UPDATE = 'ID3D11DeviceContext.UpdateSubresource';
const RESOLVE = 'ID3D11DeviceContext.ResolveSubresource';
const READ = 'ID3D11Device3.ReadFromSubresource';
const WRITE = 'ID3D11Device3.WriteToSubresource';

const unmapFirst = 'Unmap it first.';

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

const region: d.Declaration[] = [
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
    when: d.sameObject(args.pDstResource, args.pSrcResource),
    require: d.not(d.is(args.DstSubresource, args.SrcSubresource)),
    remedy: 'Copy by way of a second resource.',
    guardsMemory: true,
    cites: d.cite(REGION, 'remarks', 'different subresources'),
  })),
  d.rule(REGION, 'region-fits', (args) => ({
    require: d.copyFits(
      {
        shape: args.pDstResource.shape,
        subresource: args.DstSubresource,
        x: args.DstX,
        y: args.DstY,
        z: args.DstZ,
      },
      { shape: args.pSrcResource.shape, subresource: args.SrcSubresource, box: args.pSrcBox },
    ),
    remedy: 'Keep the box and the offsets within the two subresources.',
    guardsMemory: true,
    cites: [d.cite(REGION, 'remarks', 'box', 'within'), d.cite(REGION, 'pSrcBox', 'within')],
  })),
  d.rule(REGION, 'whole-depth-or-multisampled', ({ pSrcResource, pSrcBox, DstX, DstY, DstZ }) => ({
    when: d.or(
      d.has(pSrcResource.description.BindFlags, 'D3D11_BIND_DEPTH_STENCIL'),
      d.lessThan(1, pSrcResource.shape.samples),
    ),
    require: d.and(d.isNull(pSrcBox), d.is(DstX, 0), d.is(DstY, 0), d.is(DstZ, 0)),
    summary: 'a depth-stencil or multisampled subresource is copied whole',
    remedy: 'Pass a null box and offsets of 0.',
    cites: [d.cite(REGION, 'remarks', 'depth-stencil', 'whole'), d.cite(REGION, 'remarks', 'must pass 0')],
  })),
  d.guard(REGION, 'alike', ({ pDstResource: { shape: to }, pSrcResource: { shape: from } }) => ({
    require: d.and(
      d.is(to.dimension, from.dimension),
      d.is(to.samples, from.samples),
      d.formatsCompatible(to.format, from.format),
    ),
    summary: 'the call needs resources of one type, sample count and format family',
    remedy: 'Create the destination from the description of the source.',
  })),
];

const update: d.Declaration[] = [
  d.sizes(UPDATE, (args) => ({
    pSrcData: d.bytes(
      d.hostBytes(
        args.pDstResource.shape,
        args.DstSubresource,
        args.pDstBox,
        args.SrcRowPitch,
        args.SrcDepthPitch,
      ),
    ),
  })),
  d.rule(UPDATE, 'box-fits', ({ pDstResource, DstSubresource, pDstBox }) =>
    boxInside(pDstResource.shape, DstSubresource, pDstBox, d.cite(UPDATE, 'pDstBox', 'fit')),
  ),
  d.rule(UPDATE, 'whole-constant-buffer', ({ pDstResource, pDstBox }) => ({
    when: d.has(pDstResource.description.BindFlags, 'D3D11_BIND_CONSTANT_BUFFER'),
    require: d.isNull(pDstBox),
    remedy: 'Update all of it, or make it dynamic and map it.',
    cites: d.cite(UPDATE, 'remarks', 'constant buffer'),
  })),
  d.rule(UPDATE, 'offset-on-deferred-context', ({ self, pDstBox }) => ({
    when: d.and(isDeferred(self), d.not(d.isNull(pDstBox))),
    require: d.or(
      d.and(d.is(pDstBox.left, 0), d.is(pDstBox.top, 0), d.is(pDstBox.front, 0)),
      self.device.threading.DriverCommandLists,
    ),
    summary:
      'on a deferred context, a box with an offset needs a driver with command lists, or the runtime reads past pSrcData',
    remedy: 'Update on the immediate context.',
    guardsMemory: true,
    cites: d.cite(UPDATE, 'remarks', 'deferred context', 'offset'),
  })),
  d.guard(UPDATE, 'updatable', ({ self, pDstResource, DstSubresource }) => ({
    require: d.and(
      d.not(d.isMapped(pDstResource, DstSubresource, scopeOf(self))),
      d.atMost(pDstResource.shape.samples, 1),
    ),
    summary: 'the call needs a subresource that is neither mapped nor multisampled',
    remedy: unmapFirst,
  })),
];

const resolve = d.guard(
  RESOLVE,
  'resolvable',
  ({ self, pDstResource, DstSubresource, pSrcResource, SrcSubresource, Format }) => {
    const [to, from] = [pDstResource.shape, pSrcResource.shape];
    const origin = { x: 0, y: 0, z: 0 };
    return {
      require: d.and(
        d.and(
          d.lessThan(1, from.samples),
          d.atMost(to.samples, 1),
          d.is(to.dimension, 2),
          d.not(d.isDepthFormat(Format)),
        ),
        d.and(d.formatsCompatible(to.format, Format), d.formatsCompatible(from.format, Format)),
        d.copyFits(
          { shape: to, subresource: DstSubresource, ...origin },
          { shape: from, subresource: SrcSubresource, box: null },
        ),
        d.not(d.isMapped(pDstResource, null, scopeOf(self))),
      ),
      summary:
        'the call needs a multisampled colour source and an unmapped single-sampled destination of its size and format',
      remedy: 'Create the destination from the description of the source, with one sample.',
    };
  },
);

function mappedForCopies(
  resource: d.Term<'ID3D11Resource'>,
  subresource: d.Operand,
  page: typeof READ | typeof WRITE,
): d.RuleBody {
  return {
    require: d.and(d.isMappedWithoutPointer(resource, subresource), d.not(isBuffer(resource.shape))),
    summary: 'the call needs a default texture that is mapped without a pointer',
    remedy: 'Call Map with null for pMappedResource first.',
    guardsMemory: true,
    cites: d.cite(page, 'remarks', 'NULL', 'D3D11_USAGE_DEFAULT'),
  };
}

const pointerless: d.Declaration[] = [
  d.sizes(READ, (args) => ({
    pDstData: d.bytes(
      d.hostBytes(
        args.pSrcResource.shape,
        args.SrcSubresource,
        args.pSrcBox,
        args.DstRowPitch,
        args.DstDepthPitch,
      ),
    ),
  })),
  d.rule(READ, 'mapped-without-pointer', (args) =>
    mappedForCopies(args.pSrcResource, args.SrcSubresource, READ),
  ),
  d.rule(READ, 'box-fits', (args) =>
    boxInside(args.pSrcResource.shape, args.SrcSubresource, args.pSrcBox, d.cite(READ, 'pSrcBox', 'fit')),
  ),
  d.sizes(WRITE, (args) => ({
    pSrcData: d.bytes(
      d.hostBytes(
        args.pDstResource.shape,
        args.DstSubresource,
        args.pDstBox,
        args.SrcRowPitch,
        args.SrcDepthPitch,
      ),
    ),
  })),
  d.rule(WRITE, 'mapped-without-pointer', (args) =>
    mappedForCopies(args.pDstResource, args.DstSubresource, WRITE),
  ),
  d.rule(WRITE, 'box-fits', (args) =>
    boxInside(args.pDstResource.shape, args.DstSubresource, args.pDstBox, d.cite(WRITE, 'pDstBox', 'fit')),
  ),
];

export const copies: d.Declaration[] = [...whole, ...region, ...update, resolve, ...pointerless];
