// The command allocators, lists and queues of Direct3D 12.

import * as d from 'd3d-bindgen/d3d12';
import { flags, verdicts12 } from './gpu-d3d12.js';
import { product, words } from './table.js';

const INVALID = /^E_INVALIDARG$/;
const TYPES = words('DIRECT BUNDLE COMPUTE COPY');

const typeOf = (name) => flags('COMMAND_LIST_TYPE', name);
const allocating =
  ({ device }, type) =>
  () =>
    device.CreateCommandAllocator(type, d.ID3D12CommandAllocator);
const listing =
  ({ device }, name, allocator) =>
  () =>
    device.CreateCommandList(0, typeOf(name), allocator, null, d.ID3D12GraphicsCommandList);

verdicts12(
  'types of list',
  'test_create_command_allocator, test_create_command_list, test_create_command_queue',
  (table, gpu) => {
    table.rejected('an allocator of no type', allocating(gpu, d.D3D12_COMMAND_LIST_TYPE_NONE), INVALID);
    for (const { ofAllocator, ofList } of product({ ofAllocator: TYPES, ofList: TYPES })) {
      const allocator = table.carriedOut(`a ${ofAllocator} allocator`, allocating(gpu, typeOf(ofAllocator)));
      table.row(ofAllocator === ofList, `a ${ofList} list in it`, listing(gpu, ofList, allocator), INVALID);
    }
    for (const name of words('DIRECT COMPUTE COPY'))
      table.carriedOut(`a ${name} queue`, () =>
        gpu.device.CreateCommandQueue({ Type: typeOf(name) }, d.ID3D12CommandQueue),
      );
  },
);

verdicts12('resets', 'test_reset_command_allocator', (table, gpu) => {
  for (const name of words('DIRECT BUNDLE')) {
    const [first, second] = [0, 1].map(() => table.hold(allocating(gpu, typeOf(name))()));
    table.carriedOut(`${name}: a new allocator`, () => first.Reset());
    const list = table.hold(listing(gpu, name, first)());
    table.rejected(`${name}: an allocator in use`, () => first.Reset(), /^E_FAIL$/);
    table.rejected(`${name}: a second list in it`, listing(gpu, name, first), INVALID);
    const other = table.hold(listing(gpu, name, second)());
    other.Close();
    table.rejected(`${name}: a second list reset into it`, () => other.Reset(first, null), INVALID);
    const barrier = () =>
      list.ResourceBarrier([{ Type: d.D3D12_RESOURCE_BARRIER_TYPE_UAV, UAV: { pResource: null } }]);
    if (name === 'DIRECT') table.carriedOut('a barrier for all resources', barrier);
    list.Close();
    if (name === 'DIRECT') gpu.queue.ExecuteCommandLists([list]);
    table.carriedOut(`${name}: a list that may be running`, () => list.Reset(first, null));
    list.Close();
    gpu.finish();
    for (const time of ['once', 'twice'])
      table.carriedOut(`${name}: an idle allocator, ${time}`, () => first.Reset());
  }
});
