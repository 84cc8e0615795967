// Who may read and write a resource: usages, bind flags, CPU access and maps.

import { D3D11_MAP_FLAG_DO_NOT_WAIT } from 'd3d-bindgen/d3d11';
import { IDXGISurface, DXGI_MAP_READ, DXGI_MAP_WRITE } from 'd3d-bindgen/dxgi';
import { DYNAMIC, KINDS, STAGING, TEXTURES, bothApis, device10, device11 } from './devices.js';
import { product, verdicts, words } from './table.js';

const INPUTS = words('VERTEX_BUFFER INDEX_BUFFER CONSTANT_BUFFER SHADER_RESOURCE');
const OUTPUTS = words('STREAM_OUTPUT RENDER_TARGET DEPTH_STENCIL UNORDERED_ACCESS');
const OF_BUFFERS = /_BUFFER|STREAM/;
const BY_USAGE = /_DESC\/|_CPU_ACCESS_FLAG\/|_BIND_FLAG\/|mappable-default/;
const BY_MAP = /_MAP\/|\.Map\/|_BIND_FLAG\/shader-resource/;

function exists(gpu, kind, bind) {
  if (bind === 'UNORDERED_ACCESS') return gpu.level >= 11;
  if (bind === 'DEPTH_STENCIL') return kind === 'Texture2D';
  return gpu.level >= 10 || kind !== 'Buffer' || !/SHADER|STREAM|RENDER/.test(bind);
}

/** Undefined where it varies with the version of Windows. */
function isLegal(gpu, { kind, usage, bind, cpu }) {
  if (kind !== 'Buffer' && OF_BUFFERS.test(bind)) return false;
  if (usage === 'STAGING') return !bind && cpu !== '';
  if (usage !== 'DEFAULT') return INPUTS.includes(bind) && cpu === (usage === 'DYNAMIC' ? 'WRITE' : '');
  if (!cpu) return true;
  if (!bind || (kind !== 'Buffer' && bind !== 'DEPTH_STENCIL')) return undefined;
  return gpu.level >= 11 && /SHADER|UNORDERED/.test(bind);
}

function mayMap({ kind, usage, cpu }, type) {
  if (usage === 'DYNAMIC')
    return type === 'WRITE_DISCARD' || (type === 'WRITE_NO_OVERWRITE' && kind === 'Buffer');
  return type.split('_').every((access) => cpu.includes(access));
}

function accessRows(table, gpu, kinds) {
  const descriptions = product({
    kind: kinds,
    usage: words('DEFAULT IMMUTABLE DYNAMIC STAGING'),
    bind: ['', ...INPUTS, ...OUTPUTS],
    cpu: ['', 'READ', 'WRITE', 'READ WRITE'],
  });
  for (const description of descriptions) {
    const { kind, ...fields } = description;
    const verdict = isLegal(gpu, description);
    if (!exists(gpu, kind, fields.bind) || verdict === undefined) continue;
    const label = `${gpu.name} ${Object.values(description).join(', ')}`;
    const format = fields.bind === 'DEPTH_STENCIL' ? 'D16_UNORM' : 'R8G8B8A8_UNORM';
    const resource = table.row(verdict, label, () => gpu.create(kind, { ...fields, format }), BY_USAGE);
    for (const type of resource ? words('READ WRITE READ_WRITE WRITE_DISCARD WRITE_NO_OVERWRITE') : []) {
      const map = () => gpu.map(kind, resource, type).unmap();
      table.row(mayMap(description, type), `${label}: map ${type}`, map, BY_MAP);
    }
  }
}

verdicts(
  'usage, binding and CPU access in Direct3D 10',
  'test_resource_access, check_buffer_cpu_access',
  (table) => accessRows(table, device10(), KINDS),
);

verdicts('usage, binding and CPU access in Direct3D 11', 'test_resource_access', (table) => {
  accessRows(table, device11(), KINDS);
  for (const level of [10.1, 10, 9.3]) accessRows(table, device11(level), ['Buffer', 'Texture2D']);
});

verdicts('which subresource is mapped, and how often', 'test_resource_map', (table) => {
  for (const { gpu, kind } of product({ gpu: bothApis(), kind: TEXTURES })) {
    const texture = table.hold(gpu.create(kind, { ...STAGING, MipLevels: 2 }));
    const map = (subresource) => () => gpu.map(kind, texture, 'READ', 0, subresource);
    table.carriedOut(`${gpu.name} ${kind} first mip`, map(0));
    table.carriedOut(`${gpu.name} ${kind} second mip beside it`, map(1));
    table.rejected(`${gpu.name} ${kind} past the last`, map(2), /subresource-in-range/);
    table.guarded(`${gpu.name} ${kind} a second time`, map(1), /not to be mapped/);
  }
});

verdicts('maps that do not wait', 'the pages of D3D10_MAP_FLAG and D3D11_MAP_FLAG', (table) => {
  for (const gpu of bothApis()) {
    const [staging, dynamic] = [STAGING, { ...DYNAMIC, bind: 'VERTEX_BUFFER' }].map((fields) =>
      table.hold(gpu.create('Buffer', fields)),
    );
    const map = (buffer, type) => () => gpu.map('Buffer', buffer, type, D3D11_MAP_FLAG_DO_NOT_WAIT)?.unmap();
    for (const type of words('READ WRITE READ_WRITE'))
      table.carriedOut(`${gpu.name} ${type}`, map(staging, type));
    for (const type of words('WRITE_DISCARD WRITE_NO_OVERWRITE'))
      table.rejected(`${gpu.name} ${type}`, map(dynamic, type), /_MAP_FLAG\//);
  }
});

verdicts('a texture mapped as a surface', 'test_resource_access, through IDXGISurface', (table) => {
  for (const { gpu, cpu, access } of product({
    gpu: bothApis(),
    cpu: ['', 'READ', 'WRITE'],
    access: ['READ', 'WRITE'],
  })) {
    const texture = table.hold(
      gpu.create('Texture2D', cpu ? { usage: 'STAGING', cpu } : { bind: 'SHADER_RESOURCE' }),
    );
    const surface = table.hold(texture.QueryInterface(IDXGISurface));
    const map = () => surface.Map(access === 'READ' ? DXGI_MAP_READ : DXGI_MAP_WRITE).unmap();
    table.row(
      cpu === access,
      `${gpu.name} ${access} with access "${cpu}"`,
      map,
      /E_INVALIDARG|INVALID_CALL/,
      { dxvk: 'it maps every surface for both reading and writing' },
    );
  }
});
