import * as d from 'd3d-bindgen';
import { copyable, inRange, isBuffer, reinterpretable, sameSamples } from '../shared.js';
import { dynamicNeedsDiscard, streamingNeedsDynamic } from '../usage.js';
import { inputs } from './inputs.js';

const TEXTURES = ['ID3D10Texture1D', 'ID3D10Texture2D', 'ID3D10Texture3D'] as const;

/** The page of the first texture's Map speaks for the others. */
const mapRemarks = (...mentions: string[]): d.Citation[] => [
  d.cite('ID3D10Texture1D.Map', 'remarks', ...mentions),
  d.cite('ID3D10Buffer.Map', 'remarks', ...mentions),
];

function notMapped(resource: d.Operand, subresource: d.Operand): d.RuleBody {
  return {
    require: d.not(d.isMapped(resource, subresource)),
    remedy: 'Unmap it first.',
    guardsMemory: true,
    cites: mapRemarks('already mapped'),
  };
}

function mapped(resource: d.Operand, subresource: d.Operand, cites: d.Citation): d.RuleBody {
  return { require: d.isMapped(resource, subresource), remedy: 'Unmap once for each Map.', cites };
}

const COPY = 'ID3D10Device.CopyResource';

const hasLevel10_1 = (device: d.Term<'ID3D10Device'>): d.Operand =>
  d.atMost('D3D_FEATURE_LEVEL_10_1', device.featureLevel);

const creation: d.Declaration[] = [
  // Every Direct3D 10 device answers to this interface. One that does not counts as the oldest.
  d.fact('ID3D10Device', 'featureLevel', 'ID3D11Device.GetFeatureLevel', { optional: true }),
  d.rule('D3D10_BUFFER_DESC', 'whole-constants', ({ BindFlags, ByteWidth }) => ({
    when: d.has(BindFlags, 'D3D10_BIND_CONSTANT_BUFFER'),
    require: d.multipleOf(ByteWidth, 16),
    remedy: 'Round ByteWidth up.',
    evidence: "Wine's test_create_buffer",
  })),
  d.rule('ID3D10Device.CreateBuffer', 'immutable-needs-data', ({ pDesc, pInitialData }) => ({
    when: d.is(pDesc.Usage, 'D3D10_USAGE_IMMUTABLE'),
    require: d.not(d.isNull(pInitialData)),
    remedy: 'Pass its contents now, or use D3D10_USAGE_DEFAULT.',
    cites: d.cite('D3D10_USAGE', 'D3D10_USAGE_IMMUTABLE'),
  })),
];

/** The rules speak of each known map type, and so let an unknown one through. DXVK then follows a null pointer. */
const mapTypes = (['ID3D10Buffer', ...TEXTURES] as const).map((type) =>
  d.guard(`${type}.Map`, 'type-exists', ({ MapType }) => ({
    require: d.between(MapType, 'D3D10_MAP_READ', 'D3D10_MAP_WRITE_NO_OVERWRITE'),
    remedy: 'Pass one of the D3D10_MAP constants.',
  })),
);

const since11_1 =
  "Since Windows 8 any dynamic buffer takes it (Wine's check_buffer_cpu_access). Older runtimes return an error.";

const noOverwrite: d.Declaration[] = [
  d.retire('D3D10_MAP/constant-buffer.write-no-overwrite.*', since11_1),
  d.narrow(
    'D3D10_MAP/index-buffer.vertex-buffer.*',
    ({ shape }: d.Term<'ID3D10Resource'>) => isBuffer(shape),
    since11_1,
  ),
  d.remedy('D3D10_MAP/index-buffer.vertex-buffer.*', 'Use D3D10_MAP_WRITE_DISCARD.'),
];

export const rules: d.Declaration[] = [
  ...creation,
  ...mapTypes,
  ...noOverwrite,
  ...inputs,
  d.term('mapped', 'ID3D10Resource', (resource) => d.isMapped(resource)),

  ...(['ID3D10Buffer', ...TEXTURES] as const).flatMap((type) => [
    d.rule(`${type}.Map`, 'dynamic-needs-discard', ({ self, MapType }) =>
      dynamicNeedsDiscard('D3D10', MapType, self.description.Usage),
    ),
    d.rule(`${type}.Map`, 'streaming-needs-dynamic', ({ self, MapType }) =>
      streamingNeedsDynamic('D3D10', MapType, self.description.Usage),
    ),
  ]),
  d.rule('ID3D10Buffer.Map', 'dynamic-or-staging', ({ self }) => ({
    require: d.is(self.description.Usage, 'D3D10_USAGE_DYNAMIC', 'D3D10_USAGE_STAGING'),
    remedy: 'Copy it to a staging buffer first.',
    cites: d.cite('ID3D10Buffer.Map', 'remarks', 'D3D10_USAGE_DYNAMIC|D3D10_USAGE_STAGING'),
  })),
  d.rule('ID3D10Buffer.Map', 'not-mapped', ({ self }) => notMapped(self, 0)),
  d.rule('ID3D10Buffer.Unmap', 'is-mapped', ({ self }) =>
    mapped(self, 0, d.cite('ID3D10Buffer.Unmap', 'description', 'Map')),
  ),
  ...TEXTURES.flatMap((type) => [
    d.rule(`${type}.Map`, 'subresource-in-range', ({ self, Subresource }) =>
      inRange(Subresource, self.shape, d.cite(`${type}.Map`, 'Subresource', 'index')),
    ),
    d.rule(`${type}.Map`, 'not-mapped', ({ self, Subresource }) => notMapped(self, Subresource)),
    d.rule(`${type}.Unmap`, 'is-mapped', ({ self, Subresource }) =>
      mapped(self, Subresource, d.cite(`${type}.Unmap`, 'remarks', 'mapped')),
    ),
  ]),
  d.remedy('ID3D10Texture1D.Map/dynamic.staging.*', 'Copy it to a staging texture first.'),

  d.rule('ID3D10Device.Draw', 'nothing-bound-is-mapped', ({ self }) => ({
    require: d.is(d.mappedAmongHeld(self, 'ID3D10Resource').length, 0),
    summary: 'the call needs every resource that is bound to the pipeline to be unmapped',
    remedy: 'Unmap it, or unbind it, before drawing.',
    guardsMemory: true,
    cites: mapRemarks('bound', 'Draw'),
  })),
  d.narrow(
    `${COPY}/depth-stencil.*`,
    (_resource, self: d.Term<'ID3D10Device'>) => hasLevel10_1(self),
    'Feature level 10.1 allows it.',
  ),
  d.rule(
    COPY,
    'not-multisampled',
    ({ self, pDstResource: { shape: to }, pSrcResource: { shape: from } }) => ({
      when: d.or(d.lessThan(1, to.samples), d.lessThan(1, from.samples)),
      require: d.and(hasLevel10_1(self), sameSamples(to, from)),
      summary:
        'a copy of a multisampled texture needs feature level 10.1, and the same sampling on both sides',
      remedy: 'Resolve a multisampled texture instead of copying it.',
      guardsMemory: true,
      cites: d.cite(COPY, 'remarks', 'multisampl', 'cannot'),
    }),
  ),
  d.rule(COPY, 'reinterpreting-needs-10-1', ({ self, pDstResource, pSrcResource }) =>
    reinterpretable(pDstResource.shape, pSrcResource.shape, self.featureLevel),
  ),
  d.guard('ID3D10Device.CopyResource', 'copyable', ({ pDstResource, pSrcResource }) =>
    copyable(pDstResource, pSrcResource),
  ),
  d.guard('ID3D10Device.CopyResource', 'unmapped', ({ pDstResource, pSrcResource }) => ({
    require: d.not(d.or(d.isMapped(pDstResource), d.isMapped(pSrcResource))),
    remedy: 'Unmap it first.',
  })),
  d.remedy('ID3D10Device.CopyResource/mapped.*', 'Unmap it first.'),
  d.account(
    d.cite('ID3D10Texture1D.Map', 'remarks', 'must cast'),
    'enforced by type',
    'A mapping gives typed arrays.',
  ),
  d.account(
    d.cite('D3D10_MAPPED_TEXTURE2D', 'remarks', 'must cast'),
    'enforced by type',
    'A mapping gives typed arrays.',
  ),
  d.account(
    d.cite('D3D10_MAPPED_TEXTURE3D', 'remarks', 'must cast'),
    'enforced by type',
    'A mapping gives typed arrays.',
  ),
];
