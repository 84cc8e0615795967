// Devices, deferred contexts and queries of Direct3D 11.

import * as d from 'd3d-bindgen/d3d11';
import { DYNAMIC, device11 } from './devices.js';
import { verdicts, words } from './table.js';

verdicts('creating a device', 'test_create_device', (table) => {
  const create = (type) => () => d.D3D11CreateDevice(null, type, null, 0, null, d.D3D11_SDK_VERSION);
  const made = table.carriedOut('the default adapter', create(d.D3D_DRIVER_TYPE_HARDWARE));
  for (const object of [made.device, made.immediateContext]) table.hold(object);
  table.rejected('neither adapter nor type', create(d.D3D_DRIVER_TYPE_UNKNOWN), /adapter-or-driver-type/);
});

verdicts('maps on a deferred context', 'test_deferred_context_map, test_immediate_context', (table) => {
  const gpu = device11();
  const deferred = table.hold(gpu.device.CreateDeferredContext(0));
  const [buffer, other] = [0, 1].map(() =>
    table.hold(gpu.create('Buffer', { ...DYNAMIC, bind: 'VERTEX_BUFFER' })),
  );
  const map = (type) => () => deferred.Map(buffer, 0, gpu.flags('MAP', type), 0).unmap();
  for (const round of ['first list', 'second list']) {
    for (const type of words('READ WRITE READ_WRITE'))
      table.rejected(`${round} ${type}`, map(type), /deferred.map-type/);
    table.rejected(`${round} appending first`, map('WRITE_NO_OVERWRITE'), /deferred-discards-first/);
    for (const type of words('WRITE_DISCARD WRITE_DISCARD WRITE_NO_OVERWRITE WRITE_NO_OVERWRITE'))
      table.carriedOut(`${round} ${type}`, map(type));
    table.carriedOut(`${round} a copy between dynamic buffers`, () => deferred.CopyResource(other, buffer));
    const list = table.carriedOut(`${round} finished`, () => deferred.FinishCommandList(false));
    table.carriedOut(`${round} executed`, () => gpu.context.ExecuteCommandList(list, true));
  }
  table.hold(gpu.map('Buffer', buffer, 'WRITE_DISCARD'));
  table.rejected('an Unmap on the wrong context', () => deferred.Unmap(buffer, 0), /is-mapped/);
  table.rejected(
    'finishing the immediate context',
    () => gpu.context.FinishCommandList(false),
    /deferred-only/,
  );
});

verdicts('queries', 'test_create_query, test_occlusion_query, test_deferred_context_queries', (table) => {
  const { device, context } = device11();
  const create = (name) => () => device.CreateQuery({ Query: d[`D3D11_QUERY_${name}`] });
  for (const name of words(
    'EVENT TIMESTAMP TIMESTAMP_DISJOINT PIPELINE_STATISTICS OCCLUSION_PREDICATE SO_STATISTICS',
  ))
    table.carriedOut(name, create(name));
  const query = table.carriedOut('OCCLUSION', create('OCCLUSION'));
  const getData = (on, bytes) => () => on.GetData(query, bytes === null ? null : new Uint8Array(bytes), 0);
  table.rejected('data before any use', getData(context, 8), /^DXGI_ERROR_INVALID_CALL$/);
  for (const step of words('End Begin Begin End End')) table.carriedOut(step, () => context[step](query));
  for (const bytes of [null, 2, 4, 7, 8, 9])
    table.row(bytes === null || bytes === 8, `${bytes} bytes`, getData(context, bytes), /^E_INVALIDARG$/);
  table.rejected(
    'data on a deferred context',
    getData(table.hold(device.CreateDeferredContext(0)), 8),
    /immediate-only/,
  );
});
