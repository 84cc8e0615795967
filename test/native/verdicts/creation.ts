// The formats, sizes and flags with which Direct3D 10 and 11 create a resource.

import { driver } from '../driver.js';
import { BYTES, KINDS, STAGING, TEXTURES, bothApis, device10, device11 } from './devices.js';
import { product, verdicts, words } from './table.js';

const INVALID = /^E_INVALIDARG$/;
const SAMPLED = { bind: 'SHADER_RESOURCE' };

const LEGAL = {
  SHADER_RESOURCE: `R32G32B32A32_TYPELESS R32G32B32_TYPELESS R16G16B16A16_TYPELESS R32G32_TYPELESS R32_TYPELESS
    R10G10B10A2_TYPELESS R16G16_TYPELESS R24G8_TYPELESS R8G8_TYPELESS R16_TYPELESS R8_TYPELESS R9G9B9E5_SHAREDEXP`,
  RENDER_TARGET: `R32G32B32A32_TYPELESS R32G32B32A32_UINT R32G32B32A32_SINT R16G16B16A16_TYPELESS R32_TYPELESS
    R10G10B10A2_TYPELESS R16G16_UNORM R16G16_SNORM R8G8_TYPELESS R8G8_UNORM R8G8_SNORM R16_TYPELESS R16_UINT R16_SINT
    R8G8B8A8_UNORM R8G8B8A8_UINT R8G8B8A8_SNORM R8G8B8A8_SINT`,
  DEPTH_STENCIL:
    'R32G8X24_TYPELESS R32_TYPELESS R24G8_TYPELESS R16_TYPELESS D32_FLOAT D24_UNORM_S8_UINT D16_UNORM',
  'DEPTH_STENCIL SHADER_RESOURCE': 'R32_TYPELESS R24G8_TYPELESS',
};
const DEPTH = 'D16_UNORM D24_UNORM_S8_UINT D32_FLOAT D32_FLOAT_S8X24_UINT';
const ILLEGAL = [
  ...words('VERTEX_BUFFER INDEX_BUFFER CONSTANT_BUFFER').map((bind) => [
    bind,
    'R32G32B32A32_TYPELESS R24G8_TYPELESS',
    /no-buffer-bindings|1D_DESC\/bind-flags/,
  ]),
  ['SHADER_RESOURCE', DEPTH, /sampled-depth-is-typeless/],
  ['SHADER_RESOURCE DEPTH_STENCIL', DEPTH, /sampled-depth-is-typeless/],
  ['RENDER_TARGET', DEPTH, /depth-is-no-colour-output/],
  ['RENDER_TARGET DEPTH_STENCIL', 'R32_TYPELESS R16_TYPELESS', /depth-is-no-colour-output/],
  ['UNORDERED_ACCESS DEPTH_STENCIL', 'R32_TYPELESS', /depth-is-no-colour-output|1D_DESC\/bind-flags/],
  [
    'UNORDERED_ACCESS',
    'R32G8X24_TYPELESS X32_TYPELESS_G8X24_UINT R24G8_TYPELESS X24_TYPELESS_G8_UINT',
    /depth-is-no-colour-output/,
  ],
  [
    'DEPTH_STENCIL',
    'R32G32B32A32_TYPELESS R8G8B8A8_UNORM R9G9B9E5_SHAREDEXP',
    /no-depth-volume|^E_INVALIDARG$/,
  ],
];

verdicts('formats and their bindings', 'test_create_texture2d, test_create_texture3d', (table) => {
  for (const gpu of bothApis()) {
    const row = (kind, bind, format) => [
      `${gpu.name} ${kind} ${format} as ${bind}`,
      () => gpu.create(kind, { bind, format }),
    ];
    for (const [bind, formats] of Object.entries(LEGAL))
      for (const format of words(formats)) table.carriedOut(...row('Texture2D', bind, format));
    for (const format of words(
      'R32G32B32A32_TYPELESS R16G16B16A16_TYPELESS R10G10B10A2_TYPELESS R9G9B9E5_SHAREDEXP BC4_UNORM',
    ))
      table.carriedOut(...row('Texture3D', 'SHADER_RESOURCE', format));
    for (const [bind, formats, by] of ILLEGAL.filter(
      ([bind]) => gpu.level >= 11 || !bind.includes('UNORDERED'),
    ))
      for (const { kind, format } of product({ kind: TEXTURES, format: words(formats) }))
        table.rejected(...row(kind, bind, format), by);
  }
});

verdicts('arrays, cubes, mips and samples', 'test_create_texture1d, test_create_texture2d', (table) => {
  for (const gpu of [device10(), device11(10), device11(10.1), device11()]) {
    for (const { kind, ArraySize } of product({
      kind: ['Texture1D', 'Texture2D'],
      ArraySize: [0, 1, 2, 3, 9],
    })) {
      const create = () => gpu.create(kind, { ...SAMPLED, ArraySize });
      table.row(ArraySize > 0, `${gpu.name} ${kind} of ${ArraySize}`, create, /array-size/);
    }
    for (const ArraySize of [1, 3, 5, 6, 7, 9, 10, 12]) {
      const create = () => gpu.create('Texture2D', { ...SAMPLED, ArraySize, misc: 'TEXTURECUBE' });
      const isLegal = ArraySize === 6 || (ArraySize > 6 && gpu.level > 10);
      table.row(isLegal, `${gpu.name} cube of ${ArraySize}`, create, /array-size.cubemap|cube-array/);
    }
    for (const { kind, MipLevels } of product({ kind: TEXTURES, MipLevels: [0, 3, 4] })) {
      const create = () => gpu.create(kind, { ...SAMPLED, MipLevels });
      table.row(MipLevels < 4, `${gpu.name} ${kind} with ${MipLevels} mips`, create, /no more mip levels/);
    }
    const sampled = (SampleDesc) => () => gpu.create('Texture2D', { bind: 'RENDER_TARGET', SampleDesc });
    table.carriedOut(`${gpu.name} 4 samples`, sampled({ Count: 4 }));
    table.rejected(`${gpu.name} 15 samples`, sampled({ Count: 15 }), INVALID);
    if (driver !== 'dxvk')
      table.rejected(
        `${gpu.name} a quality that no device has`,
        sampled({ Count: 4, Quality: 1000 }),
        INVALID,
      );
  }
});

verdicts('sizes that cut through a block', 'test_nv12, test_create_committed_resource', (table) => {
  for (const gpu of bothApis()) {
    for (const { kind, size } of product({
      kind: ['Texture2D', 'Texture3D'],
      size: [
        [30, 30],
        [32, 31],
        [2, 4],
      ],
    })) {
      const create = () =>
        gpu.create(kind, { ...SAMPLED, format: 'BC1_UNORM', Width: size[0], Height: size[1] });
      table.rejected(`${gpu.name} ${kind} BC1 ${size}`, create, /size-fits-format/);
    }
    for (const kind of ['Texture1D', 'Texture3D'])
      table.guarded(
        `${gpu.name} ${kind} Y410`,
        () => gpu.create(kind, { ...STAGING, format: 'Y410' }),
        /video format/,
      );
    const line = () => gpu.create('Texture1D', { ...SAMPLED, format: 'BC1_UNORM' });
    table.rejected(`${gpu.name} a BC1 line`, line, /no-compressed-line/);
  }
  for (const { Width, Height } of product({ Width: [640, 641, 642], Height: [480, 481, 482] })) {
    const create = () => device11().create('Texture2D', { ...STAGING, format: 'NV12', Width, Height });
    table.row((Width | Height) % 2 === 0, `NV12 ${Width} x ${Height}`, create, /size-fits-format/);
  }
});

verdicts('a total of 4 GiB', 'a page fault on Wine', (table) => {
  const huge = [
    ['Texture2D', { Width: 1024, Height: 1024, ArraySize: 1025 }],
    ['Texture2D', { Width: 2048, Height: 2048, ArraySize: 200, MipLevels: 0 }],
    ['Texture2D', { Width: 8192, Height: 8192, ArraySize: 64, format: 'BC3_UNORM' }],
    ['Texture3D', { Width: 2048, Height: 2048, Depth: 257 }],
    ['Texture1D', { Width: 65536, ArraySize: 16385 }],
  ];
  for (const {
    gpu,
    usage,
    texture: [kind, size],
  } of product({ gpu: bothApis(), usage: [STAGING, SAMPLED], texture: huge }))
    table.guarded(
      `${gpu.name} ${JSON.stringify(size)}`,
      () => gpu.create(kind, { ...usage, ...size }),
      /4 GiB/,
    );
});

verdicts('initial data', 'test_resource_access, and the debug layer', (table) => {
  for (const { gpu, kind } of product({ gpu: bothApis(), kind: KINDS })) {
    const create = (data) => () => gpu.create(kind, { ...SAMPLED, usage: 'IMMUTABLE', data });
    const label = `${gpu.name} ${kind}`;
    const bytes = { Buffer: 64, Texture1D: 16, Texture2D: 64, Texture3D: 256 }[kind];
    const packed = (length) => ({
      pSysMem: BYTES.subarray(0, length),
      SysMemPitch: 16,
      SysMemSlicePitch: 64,
    });
    table.carriedOut(`${label} packed`, create(packed(bytes)));
    table.guarded(`${label} a byte short`, create(packed(bytes - 1)), new RegExp(`at least ${bytes} bytes`));
    table.rejected(`${label} none`, create(null), /immutable/);
    table.row(!/[23]/.test(kind), `${label} no pitches`, create({ pSysMem: BYTES }), /rows-need-a-pitch/);
    const rowsOnly = create({ pSysMem: BYTES, SysMemPitch: 16 });
    table.row(kind !== 'Texture3D', `${label} no slice pitch`, rowsOnly, /slices-need-a-pitch/);
  }
});

verdicts('buffers', 'test_create_buffer', (table) => {
  const buffer = (gpu, fields) => [
    `${gpu.name} ${JSON.stringify(fields)}`,
    () => gpu.create('Buffer', { ByteWidth: 1024, ...fields }),
  ];
  for (const gpu of bothApis()) {
    for (let ByteWidth = 0; ByteWidth <= 32; ByteWidth++) {
      const row = buffer(gpu, { bind: 'CONSTANT_BUFFER', ByteWidth });
      table.row(ByteWidth > 0 && ByteWidth % 16 === 0, ...row, /byte-width|whole-constants|^E_INVALIDARG$/);
    }
    table.carriedOut(...buffer(gpu, { misc: 'SHARED' }));
  }
  table.rejected(...buffer(device10(), { ...SAMPLED, MiscFlags: 0x20 }), /gdi-needs/);
  const gpu = device11();
  for (const misc of words('DRAWINDIRECT_ARGS SHARED_KEYEDMUTEX')) table.carriedOut(...buffer(gpu, { misc }));
  for (const bind of [
    '',
    ...words(
      'VERTEX_BUFFER INDEX_BUFFER CONSTANT_BUFFER SHADER_RESOURCE STREAM_OUTPUT RENDER_TARGET UNORDERED_ACCESS',
    ),
  ]) {
    table.carriedOut(...buffer(gpu, { bind, StructureByteStride: 513 }));
    table.row(
      /SHADER|UNORDERED/.test(bind),
      ...buffer(gpu, { bind, misc: 'BUFFER_ALLOW_RAW_VIEWS' }),
      INVALID,
    );
  }
  for (const StructureByteStride of [0, 1, 2, 3, 4, 5, 8, 16, 512, 513, 1024, 2 ** 32 - 1]) {
    const isLegal = StructureByteStride % 4 === 0 && StructureByteStride > 0;
    table.row(
      isLegal,
      ...buffer(gpu, { ...SAMPLED, misc: 'BUFFER_STRUCTURED', StructureByteStride }),
      INVALID,
    );
  }
  const both = { misc: 'BUFFER_STRUCTURED BUFFER_ALLOW_RAW_VIEWS', StructureByteStride: 16 };
  table.rejected(...buffer(gpu, { ...SAMPLED, ...both }), INVALID);
});

verdicts('generated mips', 'test_generate_mips', (table) => {
  const binds = ['SHADER_RESOURCE', 'RENDER_TARGET', 'SHADER_RESOURCE RENDER_TARGET'];
  for (const { gpu, kind, bind } of product({ gpu: bothApis(), kind: KINDS, bind: binds })) {
    const create = () => gpu.create(kind, { bind, misc: 'GENERATE_MIPS' });
    table.row(
      kind !== 'Buffer' && bind === binds[2],
      `${gpu.name} ${kind} ${bind}`,
      create,
      /mips-need-bindings/,
    );
  }
});

verdicts('drawing with GDI', 'test_getdc', (table) => {
  const formats = product({ layout: ['B8G8R8A8', 'B8G8R8X8'], type: ['UNORM', 'TYPELESS', 'UNORM_SRGB'] });
  for (const { layout, type } of formats) {
    const create = (fields) => () =>
      device11().create('Texture2D', { ...fields, format: `${layout}_${type}`, misc: 'GDI_COMPATIBLE' });
    table.row(layout === 'B8G8R8A8', `${layout}_${type}`, create({ bind: 'RENDER_TARGET' }), /gdi-needs/);
    table.rejected(`${layout}_${type} for staging`, create(STAGING), /gdi-needs/);
  }
});

verdicts('ways of sharing', 'test_shared_resource, test_create_texture2d', (table) => {
  const lacking = { dxvk: "it shares only through a Wine that has Proton's patches" };
  const ways = product({
    way: ['', 'SHARED', 'SHARED_KEYEDMUTEX', 'SHARED SHARED_KEYEDMUTEX'],
    handle: ['', 'SHARED_NTHANDLE'],
  });
  for (const gpu of [device10(), device11(9.3), device11(10), device11()]) {
    for (const { way, handle } of ways.filter(({ handle }) => !handle || gpu.api === 'D3D11')) {
      const isLegal = way ? words(way).length === 1 && gpu.level >= 10 : !handle;
      const create = () => gpu.create('Texture2D', { ...SAMPLED, misc: `${way} ${handle}` });
      table.row(isLegal, `${gpu.name} ${way} ${handle}`, create, /shar(ed|ing)/, lacking);
    }
  }
});
