import assert from 'node:assert/strict';
import * as d from 'd3d-bindgen/d3d11';
import koffi from 'koffi';
import { race } from './measure.js';
import { cpp, koffiMethod } from './rivals.js';
import { BLOCK, EIGHT_BLOCKS, Scene, judgeCall } from './scene.js';

type Buffers = Scene<d.ID3D11Buffer>;

const ZEROS = new Uint8Array(EIGHT_BLOCKS.length);

function uintStruct(name: string, fields: string[]): void {
  koffi.struct(name, Object.fromEntries(fields.map((field) => [field, 'uint32_t'])));
}

uintStruct('Box', ['left', 'top', 'front', 'right', 'bottom', 'back']);
uintStruct('BufferDesc', [
  'ByteWidth',
  'Usage',
  'BindFlags',
  'CPUAccessFlags',
  'MiscFlags',
  'StructureByteStride',
]);

async function vertexBuffers(
  context: d.ID3D11DeviceContext,
  { objects, pointers, addresses }: Buffers,
): Promise<void> {
  const set = koffiMethod(
    context,
    18,
    'void',
    'uint32_t, uint32_t, void **, const uint32_t *, const uint32_t *',
  );
  const { address } = context;
  const result = await race('IASetVertexBuffers, one buffer', {
    times: 8192,
    before: () => context.IASetVertexBuffers(0, [null], [0], [0]),
    verify() {
      assert.deepEqual(cpp.boundVertexBuffer(addresses, 0), [pointers[15], 7 * 16]);
      context.readback(objects[0] as d.ID3D11Buffer, 0);
    },
    contenders: {
      'C++': (times) => cpp.setVertexBuffers(addresses, times),
      unchecked(times) {
        for (let turn = 0; turn < times; turn++) cpp.setVertexBuffer(turn);
      },
      bindings(times) {
        for (let turn = 0; turn < times; turn++)
          context.IASetVertexBuffers(0, [objects[turn & 15] as d.ID3D11Buffer], [16], [(turn & 7) * 16]);
      },
      koffi(times) {
        for (let turn = 0; turn < times; turn++)
          set(address, 0, 1, [pointers[turn & 15]], [16], [(turn & 7) * 16]);
      },
    },
  });
  judgeCall(result, 3);
}

async function descriptions({ objects, pointers, addresses }: Buffers): Promise<void> {
  const getDesc = koffiMethod(objects[0] as d.ID3D11Buffer, 10, 'void', '_Out_ BufferDesc *');
  const TIMES = 20_000;
  let sum = 0;
  const result = await race('GetDesc of a buffer', {
    times: TIMES,
    before: () => (sum = 0),
    verify: () => assert.equal(sum, TIMES * ZEROS.length),
    contenders: {
      'C++': (times) => (sum = cpp.getDesc(addresses, times)),
      bindings(times) {
        for (let turn = 0; turn < times; turn++)
          sum += (objects[turn & 15] as d.ID3D11Buffer).GetDesc().ByteWidth;
      },
      koffi(times) {
        for (let turn = 0; turn < times; turn++) {
          const desc = { ByteWidth: 0 };
          getDesc(pointers[turn & 15], desc);
          sum += desc.ByteWidth;
        }
      },
    },
  });
  judgeCall(result, 3);
}

async function updates(
  context: d.ID3D11DeviceContext,
  { objects, pointers, addresses }: Buffers,
): Promise<void> {
  const update = koffiMethod(
    context,
    48,
    'void',
    'void *, uint32_t, const Box *, const void *, uint32_t, uint32_t',
  );
  const { address } = context;
  const last = objects[15] as d.ID3D11Buffer;
  const result = await race('UpdateSubresource of 256 bytes, with a box', {
    times: 2048,
    before: () => context.UpdateSubresource(last, 0, null, ZEROS, 0, 0),
    verify: () => assert.deepEqual(context.readback(last, 0), EIGHT_BLOCKS),
    contenders: {
      'C++': (times) => cpp.updateSubresource(addresses, times, BLOCK),
      unchecked(times) {
        for (let turn = 0; turn < times; turn++) cpp.update(turn, BLOCK);
      },
      bindings(times) {
        for (let turn = 0; turn < times; turn++) {
          const left = ((turn >> 4) & 7) * 256;
          const box = { left, top: 0, front: 0, right: left + 256, bottom: 1, back: 1 };
          context.UpdateSubresource(objects[turn & 15] as d.ID3D11Buffer, 0, box, BLOCK, 0, 0);
        }
      },
      koffi(times) {
        for (let turn = 0; turn < times; turn++) {
          const left = ((turn >> 4) & 7) * 256;
          const box = { left, top: 0, front: 0, right: left + 256, bottom: 1, back: 1 };
          update(address, pointers[turn & 15], 0, box, BLOCK, 0, 0);
        }
      },
    },
  });
  judgeCall(result, 3);
}

export async function d3d11Calls(device: d.ID3D11Device, context: d.ID3D11DeviceContext): Promise<void> {
  using scene = new Scene(context, () =>
    device.CreateBuffer({ ByteWidth: ZEROS.length, BindFlags: d.D3D11_BIND_VERTEX_BUFFER }),
  );
  cpp.choose(scene.addresses);
  await vertexBuffers(context, scene);
  await descriptions(scene);
  await updates(context, scene);
}
