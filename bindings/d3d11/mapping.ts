import * as d from 'd3d-bindgen';
import { inRange, isBuffer } from '../shared.js';
import { access, dynamicNeedsDiscard, mapTypeAccounts, streamingNeedsDynamic } from '../usage.js';

type Context = d.Term<'ID3D11DeviceContext'>;
type Resource = d.Term<'ID3D11Resource'>;

const MAP = 'ID3D11DeviceContext.Map';

export const isDeferred = (context: Context): d.Operand =>
  d.is(context.type, 'D3D11_DEVICE_CONTEXT_DEFERRED');

/** Each deferred context maps into memory of its own, so its mappings clash with no one else's. */
export const scopeOf = (context: Context): d.Operand => d.choose(isDeferred(context), context, null);

const pair = d.mapping(MAP, (args) => ({
  release: 'ID3D11DeviceContext.Unmap',
  resource: args.pResource,
  subresource: args.Subresource,
  shape: args.pResource.shape,
  data: args.pMappedResource.pData,
  rowPitch: args.pMappedResource.RowPitch,
  depthPitch: args.pMappedResource.DepthPitch,
  ...access('D3D11', args, args.pResource.description.Usage),
  alignment: d.choose(d.lessThan(args.self.device.featureLevel, 'D3D_FEATURE_LEVEL_10_0'), 4, 16),
  scope: scopeOf(args.self),
  pointerless: true,
  endedBy: ['ID3D11DeviceContext.FinishCommandList'],
}));

const byOptions = 'Direct3D 11.1 allows it where D3D11_FEATURE_DATA_D3D11_OPTIONS says so.';

const noOverwrite: d.Declaration[] = [
  d.narrow(
    'D3D11_MAP/index-buffer.vertex-buffer.*',
    ({ shape, description }: Resource) =>
      d.and(
        isBuffer(shape),
        d.has(description.BindFlags, 'D3D11_BIND_CONSTANT_BUFFER', 'D3D11_BIND_SHADER_RESOURCE'),
      ),
    'Constant buffers and shader-resource buffers have rules of their own.',
  ),
  d.narrow(
    'D3D11_MAP/constant-buffer.*',
    (_buffer: Resource, self: Context) => self.device.options.MapNoOverwriteOnDynamicConstantBuffer,
    byOptions,
  ),
  d.narrow(
    'D3D11_BIND_FLAG/shader-resource.write-no-overwrite.*',
    ({ shape }: Resource, self: Context) =>
      d.or(d.not(isBuffer(shape)), self.device.options.MapNoOverwriteOnDynamicBufferSRV),
    `${byOptions} Textures have a rule of their own.`,
  ),
  d.remedy('D3D11_*.write-no-overwrite.*', 'Use D3D11_MAP_WRITE_DISCARD.'),
  d.remedy('D3D11_MAP_FLAG/*', 'Pass 0 for MapFlags: this map type never waits.'),
  d.rule(MAP, 'deferred-discards-first', ({ self, pResource, Subresource, MapType }) => ({
    when: d.and(d.is(MapType, 'D3D11_MAP_WRITE_NO_OVERWRITE'), isDeferred(self)),
    require: d.wasMapped(pResource, Subresource, self),
    summary: 'in each command list, the first Map of a resource needs D3D11_MAP_WRITE_DISCARD',
    remedy: 'Discard once, then append with no-overwrite.',
    cites: d.cite('D3D11_MAP', 'remarks', 'first', 'D3D11_MAP_WRITE_DISCARD'),
  })),
];

const writeOnly = 'A mapping for writing offers no way to read.';

export const mapping: d.Declaration[] = [
  pair,
  d.term('mapped', 'ID3D11Resource', (resource, _other, self: Context) =>
    d.isMapped(resource, null, scopeOf(self)),
  ),
  d.remedy('ID3D11DeviceContext.Map/deferred.*', 'Map it on the immediate context instead.'),
  d.remedy('D3D11_MAP/dynamic.write-discard.*', 'Use D3D11_MAP_WRITE.'),
  d.rule(MAP, 'subresource-in-range', ({ pResource, Subresource }) =>
    inRange(Subresource, pResource.shape, d.cite(MAP, 'Subresource', 'index')),
  ),
  d.rule(MAP, 'dynamic-needs-discard', ({ pResource, MapType }) =>
    dynamicNeedsDiscard('D3D11', MapType, pResource.description.Usage),
  ),
  d.rule(MAP, 'streaming-needs-dynamic', ({ pResource, MapType }) =>
    streamingNeedsDynamic('D3D11', MapType, pResource.description.Usage),
  ),
  d.rule(MAP, 'pointerless-needs-default-texture', ({ self, pResource, pMappedResource }) => ({
    when: d.isNull(pMappedResource),
    require: d.and(
      d.is(pResource.description.Usage, 'D3D11_USAGE_DEFAULT'),
      d.not(isBuffer(pResource.shape)),
      d.not(isDeferred(self)),
    ),
    summary: 'a Map without a pointer needs a default texture and the immediate context',
    remedy: 'Leave pMappedResource out to get a pointer.',
    guardsMemory: true,
    cites: d.cite(MAP, 'remarks', 'NULL', 'D3D11_USAGE_DEFAULT', 'immediate'),
  })),
  // A driver without the capability may write through the null pointer, as Wine does.
  d.guard(MAP, 'pointerless-is-supported', ({ self, pMappedResource }) => ({
    when: d.isNull(pMappedResource),
    require: self.device.options2.MapOnDefaultTextures,
    summary: 'a Map without a pointer needs a device with MapOnDefaultTextures',
    remedy: 'Copy through a staging texture, as readback does.',
  })),
  d.rule(MAP, 'not-mapped', ({ self, pResource, Subresource }) => ({
    require: d.not(d.isMapped(pResource, Subresource, scopeOf(self))),
    remedy: 'Unmap it first.',
    guardsMemory: true,
    cites: d.cite(MAP, 'description', 'GPU'),
  })),
  ...noOverwrite,
  d.rule('ID3D11DeviceContext.Unmap', 'is-mapped', ({ self, pResource, Subresource }) => ({
    require: d.isMapped(pResource, Subresource, scopeOf(self)),
    remedy: 'Unmap once for each Map, on the same context.',
    cites: d.cite('ID3D11DeviceContext.Unmap', 'description', 'pointer'),
  })),

  ...mapTypeAccounts('D3D11'),
  d.account(
    d.cite(MAP, 'remarks', 'does not read|write-combined|PAGE_WRITECOMBINE'),
    'enforced by type',
    writeOnly,
  ),
  d.account(
    d.cite(MAP, 'remarks', 'Other', 'deferred'),
    'enforced by type',
    'It repeats the rule of the sentence before it.',
  ),
  d.account(
    d.cite('D3D11_MAPPED_SUBRESOURCE', 'remarks', "don't use"),
    'enforced by type',
    'Extents come from the description, and pitches only step.',
  ),
];
