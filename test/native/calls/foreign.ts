import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import { buffer, context, pattern, proxy, texture2D } from '../support.js';

test('foreign: an address, as a bigint or a Buffer, gives a reference of its own', () => {
  const texture = texture2D(2, 2);
  proxy.watch(texture.address);
  context.write(texture, 0, pattern(16));
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(texture.address);
  const wrappers = [
    d.ID3D11Texture2D.unsafeFromAddress(texture.address),
    d.ID3D11Resource.unsafeFromAddress(bytes),
  ];
  texture.Release();
  assert.deepEqual(
    wrappers.map((each) => each.constructor),
    [d.ID3D11Texture2D, d.ID3D11Resource],
  );
  for (const each of wrappers) {
    assert.deepEqual([proxy.alive(), context.read(each, 0)], [1, pattern(16)]);
    each.Release();
  }
  assert.equal(proxy.alive(), 0);
});

test('foreign: another interface, and what is plainly no object, are refused', () => {
  using resource = buffer(16);
  const from = (address) => () => d.ID3D11Texture2D.unsafeFromAddress(address);
  assert.throws(from(resource.address), { name: 'HResultError', code: 'E_NOINTERFACE' });
  for (const address of [0n, 8n, resource.address + 1n, 2n ** 63n, null])
    assert.throws(from(address), {
      name: 'RangeError',
      message: /address must be the address of a COM object/,
    });
  assert.throws(from(Number(resource.address)), { name: 'TypeError', message: /address must be a bigint/ });
});
