import * as d from 'd3d-bindgen';
import { descriptionRules } from './descriptions.js';

// Direct3D 10 and 11 describe and map resources alike, under different prefixes.

export type Api = 'D3D10' | 'D3D11';

const DESCRIPTIONS = ['BUFFER', 'TEXTURE1D', 'TEXTURE2D', 'TEXTURE3D'] as const;

export function shapes(api: Api): d.Declaration[] {
  const texture = (
    desc: d.Term<`${Api}_TEXTURE${1 | 2 | 3}D_DESC`>,
  ): Pick<d.ShapeFields, 'width' | 'mipLevels' | 'format'> => ({
    width: desc.Width,
    mipLevels: desc.MipLevels,
    format: desc.Format,
  });
  return [
    d.property(`${api}_BUFFER_DESC`, 'shape', (desc) => d.shapeOf({ dimension: 0, width: desc.ByteWidth })),
    d.property(`${api}_TEXTURE1D_DESC`, 'shape', (desc) =>
      d.shapeOf({ dimension: 1, ...texture(desc), arraySize: desc.ArraySize }),
    ),
    d.property(`${api}_TEXTURE2D_DESC`, 'shape', (desc) =>
      d.shapeOf({
        dimension: 2,
        ...texture(desc),
        height: desc.Height,
        arraySize: desc.ArraySize,
        samples: desc.SampleDesc.Count,
        quality: desc.SampleDesc.Quality,
      }),
    ),
    d.property(`${api}_TEXTURE3D_DESC`, 'shape', (desc) =>
      d.shapeOf({ dimension: 3, ...texture(desc), height: desc.Height, depth: desc.Depth }),
    ),
    d.term('cubemap', `${api}_TEXTURE2D_DESC`, (desc) =>
      d.has(desc.MiscFlags, `${api}_RESOURCE_MISC_TEXTURECUBE`),
    ),
  ];
}

/** What the tables of the usage page say, for each kind of description. */
export function creationRules(api: Api): d.Declaration[] {
  const table = (...mentions: string[]): d.Citation => d.cite(`${api}_USAGE`, 'remarks', ...mentions);
  const outputs: d.ConstantName[] = [
    `${api}_BIND_RENDER_TARGET`,
    `${api}_BIND_DEPTH_STENCIL`,
    `${api}_BIND_STREAM_OUTPUT`,
    ...(api === 'D3D11' ? (['D3D11_BIND_UNORDERED_ACCESS'] as const) : []),
  ];
  const common = DESCRIPTIONS.flatMap((kind) => [
    d.rule(`${api}_${kind}_DESC`, 'dynamic-needs-write-access', (desc) => ({
      when: d.is(desc.Usage, `${api}_USAGE_DYNAMIC`),
      require: d.has(desc.CPUAccessFlags, `${api}_CPU_ACCESS_WRITE`),
      remedy: `Set CPUAccessFlags to ${api}_CPU_ACCESS_WRITE.`,
      cites: d.cite(`${api}_USAGE`, `${api}_USAGE_DYNAMIC`, 'CPU', 'write'),
    })),
    d.rule(`${api}_${kind}_DESC`, 'staging-needs-cpu-access', (desc) => ({
      when: d.is(desc.Usage, `${api}_USAGE_STAGING`),
      require: d.has(desc.CPUAccessFlags, `${api}_CPU_ACCESS_READ`, `${api}_CPU_ACCESS_WRITE`),
      remedy: 'Set CPUAccessFlags to read access, write access or both.',
      cites: d.cite(`${api}_USAGE`, `${api}_USAGE_STAGING`, 'CPU'),
    })),
    d.rule(`${api}_${kind}_DESC`, 'staging-binds-nothing', (desc) => ({
      when: d.is(desc.Usage, `${api}_USAGE_STAGING`),
      require: d.is(desc.BindFlags, 0),
      remedy: 'Bind a default resource, and copy between the two.',
      cites: [table('input', 'output', 'pipeline'), d.cite(`${api}_CPU_ACCESS_FLAG`, 'member', 'inputs')],
    })),
    d.rule(`${api}_${kind}_DESC`, 'inputs-need-a-bind-flag', (desc) => ({
      when: d.is(desc.Usage, `${api}_USAGE_DYNAMIC`, `${api}_USAGE_IMMUTABLE`),
      require: d.not(d.is(desc.BindFlags, 0)),
      summary: 'a dynamic or immutable resource is an input of the pipeline, and needs a bind flag',
      remedy: `Set one, or use ${api}_USAGE_STAGING.`,
      cites: table('input', 'output', 'pipeline'),
    })),
    d.rule(`${api}_${kind}_DESC`, 'outputs-need-default-usage', (desc) => ({
      when: d.is(desc.Usage, `${api}_USAGE_DYNAMIC`, `${api}_USAGE_IMMUTABLE`),
      require: d.not(d.has(desc.BindFlags, ...outputs)),
      summary: 'a dynamic or immutable resource cannot be bound as an output',
      remedy: `Use ${api}_USAGE_DEFAULT.`,
      cites: [table('input', 'output', 'pipeline'), d.cite(`${api}_USAGE`, `${api}_USAGE_IMMUTABLE`, 'GPU')],
    })),
  ]);
  const ofTextures = (['TEXTURE1D', 'TEXTURE2D', 'TEXTURE3D'] as const).map((kind) =>
    d.rule(`${api}_${kind}_DESC`, 'dynamic-has-one-subresource', ({ Usage, shape }) => ({
      when: d.is(Usage, `${api}_USAGE_DYNAMIC`),
      require: d.is(shape.subresources, 1),
      remedy: 'Use one mip level and one array slice.',
      cites: [table('single subresource'), table('cannot be a')],
    })),
  );
  return [
    ...common,
    ...ofTextures,
    ...descriptionRules(api),
    d.rule(`${api}_TEXTURE2D_DESC`, 'multisampled-needs-default-usage', ({ Usage, SampleDesc }) => ({
      when: d.lessThan(1, SampleDesc.Count),
      require: d.is(Usage, `${api}_USAGE_DEFAULT`),
      remedy: 'Resolve a default texture, and copy the result.',
      guardsMemory: true,
      cites: table('multisampled'),
    })),
    d.rule(`${api}_TEXTURE3D_DESC`, 'no-depth-volume', ({ BindFlags }) => ({
      require: d.not(d.has(BindFlags, `${api}_BIND_DEPTH_STENCIL`)),
      remedy: 'Use an array of 2D textures.',
      cites: [d.cite(`${api}_BIND_FLAG`, `${api}_BIND_DEPTH_STENCIL`, 'depth')],
    })),
    d.remedy(`${api}_MAP/read.*`, 'Copy it to a staging resource first.'),
    d.remedy(
      `${api}_MAP/write.*`,
      `Create it with ${api}_CPU_ACCESS_WRITE, or write to a staging resource and copy that.`,
    ),
    d.remedy(`${api}_MAP_FLAG/*`, 'Pass 0 for MapFlags: this map type never waits.'),
    d.remedy(`${api}_CPU_ACCESS_FLAG/*`, `Use ${api}_USAGE_STAGING, or leave the flag out.`),
  ];
}

type Access = Pick<
  d.MappingBody<'ID3D10Buffer.Map'>,
  'readable' | 'writable' | 'discards' | 'busy' | 'write' | 'read'
> & {
  writeOptions: ['MapType'];
};

interface MapArguments {
  MapType: d.Operand;
  MapFlags: d.Operand;
}

/** What a map type means for the mapping. */
export function access(api: Api, { MapType, MapFlags }: MapArguments, usage: d.Operand): Access {
  return {
    readable: d.is(MapType, `${api}_MAP_READ`, `${api}_MAP_READ_WRITE`),
    writable: d.not(d.is(MapType, `${api}_MAP_READ`)),
    discards: d.is(MapType, `${api}_MAP_WRITE_DISCARD`),
    busy: { code: 'DXGI_ERROR_WAS_STILL_DRAWING', when: d.has(MapFlags, `${api}_MAP_FLAG_DO_NOT_WAIT`) },
    write: {
      MapType: d.choose(d.is(usage, `${api}_USAGE_DYNAMIC`), `${api}_MAP_WRITE_DISCARD`, `${api}_MAP_WRITE`),
      MapFlags: 0,
    },
    read: { MapType: `${api}_MAP_READ`, MapFlags: 0 },
    writeOptions: ['MapType'],
  };
}

export function dynamicNeedsDiscard(api: Api, mapType: d.Operand, usage: d.Operand): d.RuleBody {
  return {
    when: d.is(usage, `${api}_USAGE_DYNAMIC`),
    require: d.is(mapType, `${api}_MAP_WRITE_DISCARD`, `${api}_MAP_WRITE_NO_OVERWRITE`),
    summary: 'a dynamic resource is mapped with discard or no-overwrite',
    remedy: `Use ${api}_MAP_WRITE_DISCARD.`,
    cites: d.cite(`${api}_MAP`, 'remarks', 'WRITE_DISCARD', 'dynamic'),
  };
}

export function streamingNeedsDynamic(api: Api, mapType: d.Operand, usage: d.Operand): d.RuleBody {
  return {
    when: d.is(mapType, `${api}_MAP_WRITE_DISCARD`, `${api}_MAP_WRITE_NO_OVERWRITE`),
    require: d.is(usage, `${api}_USAGE_DYNAMIC`),
    remedy: `Use ${api}_MAP_WRITE.`,
    cites: d.cite(`${api}_MAP`, 'remarks', 'WRITE_NO_OVERWRITE', 'dynamic'),
  };
}

export function mapTypeAccounts(api: Api): d.Declaration[] {
  const unseen = 'Which bytes the GPU is still using cannot be seen from the CPU.';
  return [
    d.account(d.cite(`${api}_MAP`, 'remarks', 'must ensure'), 'not enforced', unseen),
    d.account(d.cite(`${api}_MAP`, 'member', 'overwritten'), 'not enforced', unseen),
  ];
}
