// The formats between which Direct3D 10 and 11 copy.

import { device10, device11 } from './devices.js';
import { box, product, verdicts, words } from './table.js';

const BY_FORMAT = /compatible-format|reinterpreting-needs-10-1|same-dimension/;
const devices = () => [device10(), device11(10), device11(10.1), device11()];
const familyOf = (name) => name.split('_')[0];

/** Textures by format, in which a texel stands for a block. */
function texturesOf(table, gpu, names) {
  const create = (format) => {
    const size = format.startsWith('BC') ? 16 : 4;
    return table.hold(
      gpu.create('Texture2D', { bind: 'SHADER_RESOURCE', format, Width: size, Height: size }),
    );
  };
  return new Map(names.map((name) => [name, { source: create(name), destination: create(name) }]));
}

function copyRows(table, gpu, textures, from, to, isLegal) {
  const [{ source }, { destination }] = [textures.get(from), textures.get(to)];
  const label = `${gpu.name} ${from} to ${to}`;
  table.row(isLegal, label, () => gpu.context.CopyResource(destination, source), BY_FORMAT);
  if (gpu.api === 'D3D10') return;
  const [taken, offset] = [from, to].map((name) => (name.startsWith('BC') ? 4 : 1));
  const part = () =>
    gpu.context.CopySubresourceRegion(
      destination,
      0,
      offset,
      offset,
      0,
      source,
      0,
      box(0, 0, 0, taken, taken, 1),
    );
  table.row(isLegal, `${label}, one block`, part, BY_FORMAT);
}

verdicts('copies between uncompressed formats', 'test_format_compatibility', (table) => {
  const names =
    words(`R8G8B8A8_TYPELESS R8G8B8A8_UNORM R8G8B8A8_UNORM_SRGB R8G8B8A8_UINT R8G8B8A8_SNORM B8G8R8A8_UNORM
    R16G16_TYPELESS R16G16_FLOAT R16G16_UINT R32_TYPELESS R32_FLOAT R32_UINT R32_SINT R9G9B9E5_SHAREDEXP`);
  for (const gpu of devices()) {
    const textures = texturesOf(table, gpu, names);
    for (const { from, to } of product({ from: names, to: names })) {
      const families = [from, to].map(familyOf).sort();
      const isLegal = families[0] === families[1] || (gpu.level > 10 && families.join() === 'R32,R9G9B9E5');
      copyRows(table, gpu, textures, from, to, isLegal);
    }
  }
});

verdicts('copies between blocks and texels', 'test_compressed_format_compatibility', (table) => {
  const plain =
    words(`R32G32B32A32_TYPELESS R32G32B32A32_FLOAT R32G32B32A32_UINT R16G16B16A16_TYPELESS R16G16B16A16_UNORM
    R16G16B16A16_SINT R32G32_FLOAT R32G32_UINT R32_UINT R32G8X24_TYPELESS R8G8B8A8_TYPELESS R16_TYPELESS`);
  const compressed = words(
    'BC1_TYPELESS BC1_UNORM BC2_UNORM_SRGB BC3_UNORM BC4_SNORM BC5_UNORM BC6H_UF16 BC7_UNORM',
  );
  for (const gpu of devices()) {
    const blocks = compressed.filter((name) => gpu.level >= 11 || !/BC[67]/.test(name));
    const textures = texturesOf(table, gpu, [...plain, ...blocks]);
    for (const { texel, block } of product({ texel: plain, block: blocks })) {
      const partners = /BC[14]/.test(block) ? ['R16G16B16A16', 'R32G32'] : ['R32G32B32A32'];
      const isLegal = gpu.level > 10 && partners.includes(familyOf(texel));
      copyRows(table, gpu, textures, texel, block, isLegal);
      copyRows(table, gpu, textures, block, texel, isLegal);
    }
  }
});

verdicts('copies between depth and colour', 'test_format_compatibility', (table) => {
  for (const { gpu, formats } of product({
    gpu: devices(),
    formats: [
      ['D16_UNORM', 'R16_UNORM'],
      ['R16_TYPELESS', 'R16_TYPELESS'],
    ],
  })) {
    const create = (bind, format, Width = 4) => table.hold(gpu.create('Texture2D', { bind, format, Width }));
    const [depth, colour] = [create('DEPTH_STENCIL', formats[0]), create('SHADER_RESOURCE', formats[1])];
    const label = `${gpu.name} ${formats[0]}`;
    table.carriedOut(`${label} out`, () => gpu.context.CopyResource(colour, depth));
    table.row(gpu.level > 10, `${label} in`, () => gpu.context.CopyResource(depth, colour), /depth/);
    if (gpu.level <= 10) continue;
    const narrow = create('SHADER_RESOURCE', formats[1], 2);
    const copy = (to, from, x, part) => () =>
      gpu.context.CopySubresourceRegion(to, 0, x, x, 0, from, 0, part);
    for (const [way, to, from] of [
      ['out', colour, depth],
      ['in', depth, colour],
    ]) {
      table.carriedOut(`${label} ${way}, a whole subresource`, copy(to, from, 0, null));
      table.rejected(`${label} ${way}, a part`, copy(to, from, 1, box(0, 0, 0, 3, 3, 1)), /whole-depth/);
    }
    table.rejected(`${label} in, all of a smaller texture`, copy(depth, narrow, 0, null), /whole-depth/);
  }
});
