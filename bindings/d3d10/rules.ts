import * as d from 'd3d-bindgen';
import { copyable, inRange } from '../shared.js';
import { dynamicNeedsDiscard, streamingNeedsDynamic } from '../usage.js';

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

export const rules: d.Declaration[] = [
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
  d.rule('ID3D10Device.CopyResource', 'not-multisampled', ({ pDstResource, pSrcResource }) => ({
    require: d.and(d.atMost(pDstResource.shape.samples, 1), d.atMost(pSrcResource.shape.samples, 1)),
    remedy: 'Direct3D 10.0 can only resolve a multisampled texture.',
    guardsMemory: true,
    cites: d.cite('ID3D10Device.CopyResource', 'remarks', 'multisampl', 'cannot'),
  })),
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
