import assert from 'node:assert/strict';
import * as d from 'd3d-bindgen/d3d12';
import koffi from 'koffi';
import { judge, race } from './measure.js';
import { cpp, koffiMethod } from './rivals.js';
import { BLOCK, EIGHT_BLOCKS, Scene, createResource, judgeCall } from './scene.js';

const ZEROS = new Uint8Array(EIGHT_BLOCKS.length);
const STATES = [d.D3D12_RESOURCE_STATE_COMMON, d.D3D12_RESOURCE_STATE_COPY_DEST];

const TRANSITION = koffi.struct({
  pResource: 'void *',
  Subresource: 'uint32_t',
  StateBefore: 'uint32_t',
  StateAfter: 'uint32_t',
});
koffi.struct('Barrier', { Type: 'uint32_t', Flags: 'uint32_t', Transition: TRANSITION });

async function recordedCalls(device: d.ID3D12Device): Promise<void> {
  using queue = device.CreateCommandQueue({}, d.ID3D12CommandQueue);
  using allocator = device.CreateCommandAllocator(0, d.ID3D12CommandAllocator);
  using list = device.CreateCommandList(0, 0, allocator, null, d.ID3D12GraphicsCommandList);
  using scene = new Scene(list, () =>
    createResource(device, d.D3D12_HEAP_TYPE_DEFAULT, { Width: ZEROS.length }),
  );
  const { objects, pointers, addresses } = scene;
  const { address } = list;
  const before = (): void => {
    allocator.Reset();
    list.Reset(allocator, null);
  };
  list.Close();

  const barrier = koffiMethod(list, 26, 'void', 'uint32_t, const Barrier *');
  const barriers = await race('ResourceBarrier, one transition', {
    times: 8192,
    before,
    verify: () => assert.equal(list.Close(), d.S_OK),
    contenders: {
      'C++': (times) => cpp.resourceBarrier(addresses, times),
      bindings(times) {
        for (let turn = 0; turn < times; turn++) {
          const pResource = objects[turn & 15];
          list.ResourceBarrier([
            {
              Transition: {
                pResource,
                Subresource: 0,
                StateBefore: STATES[(turn >> 4) & 1],
                StateAfter: STATES[(~turn >> 4) & 1],
              },
            },
          ]);
        }
      },
      koffi(times) {
        for (let turn = 0; turn < times; turn++) {
          const pResource = pointers[turn & 15];
          barrier(address, 1, {
            Type: 0,
            Flags: 0,
            Transition: {
              pResource,
              Subresource: 0,
              StateBefore: STATES[(turn >> 4) & 1],
              StateAfter: STATES[(~turn >> 4) & 1],
            },
          });
        }
      },
    },
  });
  judgeCall(barriers, 3);

  const copy = koffiMethod(list, 15, 'void', 'void *, uint64_t, void *, uint64_t, uint64_t');
  const [first, source] = [objects[0], objects[8]] as [d.ID3D12Resource, d.ID3D12Resource];
  queue.upload(source, 0, EIGHT_BLOCKS);
  const copies = await race('CopyBufferRegion', {
    times: 8192,
    before() {
      queue.upload(first, 0, ZEROS);
      before();
    },
    verify() {
      list.Close();
      queue.ExecuteCommandLists([list]);
      assert.deepEqual(queue.readback(first, 0), EIGHT_BLOCKS);
    },
    contenders: {
      'C++': (times) => cpp.copyBufferRegion(addresses, times),
      bindings(times) {
        for (let turn = 0; turn < times; turn++) {
          const offset = ((turn >> 3) & 7) * 256;
          list.CopyBufferRegion(
            objects[turn & 7] as d.ID3D12Resource,
            offset,
            objects[8 + (turn & 7)] as d.ID3D12Resource,
            offset,
            256,
          );
        }
      },
      koffi(times) {
        for (let turn = 0; turn < times; turn++) {
          const offset = ((turn >> 3) & 7) * 256;
          copy(address, pointers[turn & 7], offset, pointers[8 + (turn & 7)], offset, 256);
        }
      },
    },
  });
  judgeCall(copies, 0.8);
}

async function writesInTurn(device: d.ID3D12Device): Promise<void> {
  using scene = new Scene(device, () =>
    createResource(device, d.D3D12_HEAP_TYPE_UPLOAD, { Width: ZEROS.length }),
  );
  const { objects, addresses } = scene;
  const result = await race('D3D12: write 256 bytes, over 16 resources and 8 offsets', {
    times: 100_000,
    before: () => objects.forEach((each) => each.write(0, ZEROS)),
    verify() {
      for (const each of objects) {
        using mapping = each.Map(0);
        assert.deepEqual(mapping.unsafeBytes, EIGHT_BLOCKS);
      }
    },
    contenders: {
      'C++': (times) => cpp.writeInTurn(addresses, times, BLOCK),
      write(times) {
        for (let turn = 0; turn < times; turn++)
          (objects[turn & 15] as d.ID3D12Resource).write(0, BLOCK, { offset: ((turn >> 4) & 7) * 256 });
      },
    },
  });
  judge('write / C++', result.write / result['C++'], { atMost: 2 });
}

export async function d3d12Calls(): Promise<void> {
  using device = d.D3D12CreateDevice(null, d.D3D_FEATURE_LEVEL_11_0, d.ID3D12Device);
  await recordedCalls(device);
  await writesInTurn(device);
}
