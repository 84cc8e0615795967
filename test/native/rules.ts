import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import {
  DYNAMIC,
  SAMPLED,
  assertBreaks,
  buffer,
  context,
  createDevice11,
  device,
  proxy,
  texture2D,
} from './support.js';

const thrownBy = (call) => {
  try {
    call();
  } catch (error) {
    return error;
  }
};

test('rules: an error says what is wrong, what to do and where to read', () => {
  using texture = texture2D(4, 4, SAMPLED);
  const error = thrownBy(() => context.Map(texture, 0, d.D3D11_MAP_READ, 0));
  const url = 'https://learn.microsoft.com/windows/win32/api/d3d11/ne-d3d11-d3d11_map';
  assert.equal(
    error.message,
    'ID3D11DeviceContext.Map: MapType D3D11_MAP_READ needs a resource created with D3D11_CPU_ACCESS_READ, ' +
      `but pResource has CPUAccessFlags 0. Copy it to a staging resource first.\n${url}`,
  );
  assert.deepEqual(
    [error.url, error.remedy, error.values],
    [url, 'Copy it to a staging resource first.', { MapType: 1, 'pResource.CPUAccessFlags': 0 }],
  );
  assert.equal(proxy.seen().maps, 0);
});

test('rules: sizes must suit a compressed or subsampled format', () => {
  assert.throws(
    () => texture2D(30, 30, { Format: d.DXGI_FORMAT_BC1_UNORM }),
    /multiples of the block size.*width 30.*multiples of 4/,
  );
  assert.throws(() => texture2D(1919, 1080, { Format: d.DXGI_FORMAT_NV12 }), /width 1919.*NV12 of 2/);
});

test('rules: a dynamic texture is not mapped with plain WRITE', () => {
  using texture = texture2D(4, 4, { ...SAMPLED, ...DYNAMIC });
  assert.throws(() => context.Map(texture, 0, d.D3D11_MAP_WRITE, 0), /Use D3D11_MAP_WRITE_DISCARD/);
  assertBreaks(/texture.write-no-overwrite|vertex-buffer/, () =>
    context.Map(texture, 0, d.D3D11_MAP_WRITE_NO_OVERWRITE, 0),
  );
});

test('rules: DO_NOT_WAIT goes with neither streaming map type', () => {
  using resource = buffer(16, { ...DYNAMIC, BindFlags: d.D3D11_BIND_VERTEX_BUFFER });
  for (const type of [d.D3D11_MAP_WRITE_DISCARD, d.D3D11_MAP_WRITE_NO_OVERWRITE]) {
    assertBreaks(/^D3D11_MAP_FLAG/, () => context.Map(resource, 0, type, d.D3D11_MAP_FLAG_DO_NOT_WAIT));
  }
});

test('rules: legal calls that a page seems to forbid are accepted', () => {
  const structured = { MiscFlags: d.D3D11_RESOURCE_MISC_BUFFER_STRUCTURED, StructureByteStride: 16 };
  using staging = buffer(64, {
    Usage: d.D3D11_USAGE_STAGING,
    CPUAccessFlags: d.D3D11_CPU_ACCESS_READ,
    ...structured,
  });
  using constants = buffer(65536, { BindFlags: d.D3D11_BIND_CONSTANT_BUFFER });
  assert.deepEqual([context.read(staging, 0).length, constants.GetDesc().ByteWidth], [64, 65536]);
});

test('rules: no-overwrite on a constant buffer follows the device, which is asked once', () => {
  for (const hidden of [false, true]) {
    const own = createDevice11();
    if (hidden) proxy.hideFeatures(own.device.address);
    using resource = own.device.CreateBuffer({
      ByteWidth: 16,
      ...DYNAMIC,
      BindFlags: d.D3D11_BIND_CONSTANT_BUFFER,
    });
    const isAllowed = own.device.CheckFeatureSupport(
      d.D3D11_FEATURE_D3D11_OPTIONS,
    ).MapNoOverwriteOnDynamicConstantBuffer;
    const before = proxy.seen().featureQueries;
    for (let count = 0; count < 3; count++) {
      const error = thrownBy(() => own.context.Map(resource, 0, d.D3D11_MAP_WRITE_NO_OVERWRITE, 0).unmap());
      assert.equal(error?.name, isAllowed ? undefined : 'PreconditionError');
    }
    assert.equal(proxy.seen().featureQueries - before, 1);
  }
});

test('rules: throw, warn and off work for all rules and by id', async () => {
  const call = () => device.CreateDeferredContext(1).Release();
  const stopped = () => thrownBy(call) instanceof d.PreconditionError;
  const { rule } = thrownBy(call);
  for (const ids of [undefined, rule, [rule]]) {
    d.configureRules('off', ids);
    assert.equal(stopped(), false);
    d.configureRules('warn', ids);
    assert.equal(stopped(), false);
    assert.equal((await once(process, 'warning'))[0].rule, rule);
    d.configureRules('throw', ids);
    assert.equal(stopped(), true);
  }
  d.configureRules('off');
  d.configureRules('throw', rule);
  assert.equal(stopped(), true);
  assert.throws(() => d.configureRules('off', 'no such rule'), /no rule with the id no such rule/);
  assert.throws(() => d.configureRules('quiet'), /mode must be/);
});

test('rules: memory stays safe with all rules off', () => {
  using small = texture2D(4, 4);
  using large = texture2D(8, 8);
  d.configureRules('off');
  assert.throws(() => context.Map(small, 1, d.D3D11_MAP_READ, 0), RangeError);
  assert.throws(() => context.CopyResource(small, large), RangeError);
  context.Unmap(small, 0);
  using _mapping = context.Map(small, 0, d.D3D11_MAP_READ, 0);
  assert.throws(() => context.Map(small, 0, d.D3D11_MAP_READ, 0), RangeError);
  assert.deepEqual([proxy.seen().maps, proxy.seen().unmaps], [1, 0]);
});
