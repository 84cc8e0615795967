import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d10';
import { DYNAMIC, RGBA, SAMPLED, STAGING, assertBreaks, createDevice10, desc2D, pattern } from './support.js';

// The usage and access constants have the same values as in Direct3D 11.
const device = createDevice10();
const texture = { MipLevels: 1, Format: RGBA, Width: 5 };

const KINDS = {
  Buffer: { desc: { ByteWidth: 60 }, leading: [], size: 60, bind: d.D3D10_BIND_VERTEX_BUFFER },
  Texture1D: { desc: { ...texture, ArraySize: 1 }, leading: [0], size: 20 },
  Texture2D: {
    desc: { ...texture, Height: 3, ArraySize: 1, SampleDesc: { Count: 1 } },
    leading: [0],
    size: 60,
  },
  Texture3D: { desc: { ...texture, Height: 3, Depth: 2 }, leading: [0], size: 120 },
};

for (const [kind, { desc, leading, size, bind = d.D3D10_BIND_SHADER_RESOURCE }] of Object.entries(KINDS)) {
  test(`D3D10: a dynamic ${kind} round-trips through a staging one`, () => {
    using dynamic = device[`Create${kind}`]({ ...desc, ...DYNAMIC, BindFlags: bind });
    using staging = device[`Create${kind}`]({ ...desc, ...STAGING });
    dynamic.write(...leading, pattern(size));
    device.CopyResource(staging, dynamic);
    assert.deepEqual(staging.read(...leading), pattern(size));
    const mapping = staging.Map(...leading, d.D3D10_MAP_READ_WRITE, 0);
    const { bytes } = mapping;
    bytes[0] = 99;
    assertBreaks(/not-mapped/, () => staging.Map(...leading, d.D3D10_MAP_READ, 0));
    staging.Unmap(...leading);
    assert.equal(bytes.length, 0);
    assert.equal(staging.read(...leading)[0], 99);
  });
}

test('D3D10: Draw is refused while a texture that is bound through a view is mapped', () => {
  using dynamic = device.CreateTexture2D(desc2D(4, 4, { ...SAMPLED, ...DYNAMIC }));
  using view = device.CreateShaderResourceView(dynamic);
  device.PSSetShaderResources(2, [view]);
  using _mapping = dynamic.Map(0, d.D3D10_MAP_WRITE_DISCARD, 0);
  assertBreaks(/nothing-bound-is-mapped/, () => device.Draw(3, 0));
  device.PSSetShaderResources(2, [null]);
  device.Draw(3, 0);
});
