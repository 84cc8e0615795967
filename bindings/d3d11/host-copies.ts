import * as d from 'd3d-bindgen';
import { boxInside, isBuffer, outputRowsApart } from '../shared.js';
import { isDeferred, scopeOf } from './mapping.js';

// The copies between a resource and the caller's memory.

const UPDATE = 'ID3D11DeviceContext.UpdateSubresource';
const READ = 'ID3D11Device3.ReadFromSubresource';
const WRITE = 'ID3D11Device3.WriteToSubresource';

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
  d.narrow(
    `${UPDATE}/depth-stencil.*`,
    (_resource, _self, { pDstBox }: d.Arguments<typeof UPDATE>) => d.isNull(pDstBox),
    'A depth-stencil subresource can be updated whole, as ANGLE and Dawn do.',
  ),
  d.remedy(
    `${UPDATE}/depth-stencil.*`,
    'Pass null for pDstBox: only a whole subresource of it can be updated.',
  ),
  d.remedy(`${UPDATE}/dynamic.*`, 'Map it with D3D11_MAP_WRITE_DISCARD, or call write().'),
  d.remedy(`${UPDATE}/immutable.*`, 'Create it with D3D11_USAGE_DEFAULT.'),
  d.remedy(`${UPDATE}/multisampled.*`, 'Draw into it, or copy to it from a texture of the same sampling.'),
  d.rule(UPDATE, 'not-staging', ({ pDstResource }) => ({
    require: d.not(d.is(pDstResource.description.Usage, 'D3D11_USAGE_STAGING')),
    summary: 'an update of a staging resource is dropped',
    remedy: 'Map it, or call write().',
    evidence: "Wine's test_staging_buffers",
  })),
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
  d.exception(UPDATE, {
    call: 'A box with an offset on a deferred context, where the driver has no command lists',
    is: 'refused',
    because: 'Windows carries it out from the wrong bytes, which may lie beyond pSrcData.',
  }),
  d.guard(UPDATE, 'updatable', ({ self, pDstResource, DstSubresource }) => ({
    require: d.and(
      d.not(d.isMapped(pDstResource, DstSubresource, scopeOf(self))),
      d.atMost(pDstResource.shape.samples, 1),
    ),
    summary: 'the call needs a subresource that is neither mapped nor multisampled',
    remedy: 'Unmap it first. A multisampled texture can only be drawn to or copied to.',
  })),
];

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

function readRowsApart(args: d.Arguments<typeof READ>): d.RuleBody {
  return outputRowsApart(
    { shape: args.pSrcResource.shape, subresource: args.SrcSubresource, box: args.pSrcBox },
    args.DstRowPitch,
    args.DstDepthPitch,
    d.cite(READ, 'DstRowPitch'),
  );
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
  d.rule(READ, 'rows-apart', readRowsApart),
  // DXVK takes a pitch of 0 for that of packed rows, and so writes more than the pitches say.
  d.guard(READ, 'has-pitches', (args) => {
    const { require, remedy } = readRowsApart(args);
    const lacksDepthPitch = d.and(d.is(args.DstDepthPitch, 0), d.is(args.pSrcResource.shape.dimension, 3));
    return {
      when: d.or(d.is(args.DstRowPitch, 0), lacksDepthPitch),
      require,
      summary: 'a pitch of 0 serves only a single row or slice',
      remedy,
    };
  }),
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

export const hostCopies: d.Declaration[] = [...update, ...pointerless];
