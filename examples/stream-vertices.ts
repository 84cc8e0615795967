// Streams batches of vertices into one dynamic buffer: appends while they fit, and discards to start over.

import assert from 'node:assert/strict';
import * as d from 'd3d-bindgen/d3d11';

const CAPACITY = 1024;
const STRIDE = 3 * Float32Array.BYTES_PER_ELEMENT;

const { device, immediateContext: context } = d.D3D11CreateDevice(
  null,
  d.D3D_DRIVER_TYPE_HARDWARE,
  null,
  0,
  null,
  d.D3D11_SDK_VERSION,
);
using buffer = device.CreateBuffer({
  ByteWidth: CAPACITY,
  Usage: d.D3D11_USAGE_DYNAMIC,
  BindFlags: d.D3D11_BIND_VERTEX_BUFFER,
  CPUAccessFlags: d.D3D11_CPU_ACCESS_WRITE,
});

let end = CAPACITY;

/** Gives the offset at which the vertices now lie. */
function append(vertices: Float32Array): number {
  const fits = end + vertices.byteLength <= CAPACITY;
  const offset = fits ? end : 0;
  context.write(buffer, 0, vertices, {
    offset,
    mapType: fits ? d.D3D11_MAP_WRITE_NO_OVERWRITE : d.D3D11_MAP_WRITE_DISCARD,
  });
  end = offset + vertices.byteLength;
  return offset;
}

for (let batch = 0; batch < 100; batch++) {
  const triangle = new Float32Array(9).fill(batch);
  const offset = append(triangle);
  context.IASetVertexBuffers(0, [buffer], [STRIDE], [offset]);
  // A renderer would draw here.
  assert.deepEqual(
    context.readback(buffer, 0, new Float32Array(9), { offset, length: triangle.byteLength }),
    triangle,
  );
}
console.log('Streamed 100 batches.');
