import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import { needs } from '../driver.js';
import { SAMPLED, buffer, context, createDevice11, device, proxy, texture2D } from '../support.js';
import { assertRefused } from './support.js';

test('a debug name is private data', () => {
  using resource = buffer(4);
  resource.SetPrivateData(d.WKPDID_D3DDebugObjectName, 'Größe');
  assert.equal(Buffer.from(resource.GetPrivateData(d.WKPDID_D3DDebugObjectName)).toString(), 'Größe');
  resource.SetPrivateData(d.WKPDID_D3DDebugObjectName, null);
  assert.throws(() => resource.GetPrivateData(d.WKPDID_D3DDebugObjectName), { code: 'DXGI_ERROR_NOT_FOUND' });
});

test("private data may be an object of another device, as in Wine's test_private_data", () => {
  const key = '01234567-89ab-cdef-0123-456789abcdef';
  const { device: other } = createDevice11();
  assert.equal(device.SetPrivateDataInterface(key, other), d.S_OK);
  assert.equal(device.GetPrivateData(key).length, 8);
  device.SetPrivateDataInterface(key, null);
});

test('with the rules off, a discard of a staging buffer is dropped, and its bytes stay', (t) => {
  using staging = buffer(4);
  using context1 = context.QueryInterface(d.ID3D11DeviceContext1);
  context.write(staging, 0, Uint8Array.of(1, 2, 3, 4));
  d.configureRules('off');
  t.after(() => d.configureRules('throw'));
  context1.DiscardResource(staging);
  using mapping = context.Map(staging, 0, d.D3D11_MAP_READ, 0);
  assert.deepEqual([...mapping.read()], [1, 2, 3, 4]);
});

test('a view describes itself with the one member that is in use, which makes the same view again', () => {
  using texture = texture2D(8, 8, { ...SAMPLED, MipLevels: 3, ArraySize: 2 });
  using view = device.CreateShaderResourceView(texture, null);
  const description = {
    Format: d.DXGI_FORMAT_R8G8B8A8_UNORM,
    ViewDimension: d.D3D11_SRV_DIMENSION_TEXTURE2DARRAY,
    Texture2DArray: { MostDetailedMip: 0, MipLevels: 3, FirstArraySlice: 0, ArraySize: 2 },
  };
  assert.deepEqual(view.GetDesc(), description);
  using again = device.CreateShaderResourceView(texture, view.GetDesc());
  assert.deepEqual(again.GetDesc(), description);
});

test('a text output has the length that the method asks for', () => {
  using linkage = device.CreateClassLinkage();
  proxy.emulateClasses(linkage.address);
  const name = 'Größe'.repeat(400);
  using instance = linkage.CreateClassInstance(name, 1, 2, 3, 4);
  assert.deepEqual([instance.GetTypeName(), instance.GetInstanceName()], [name, '']);
  assert.equal(instance.GetDesc().BaseSampler, 4);
});

test('a lock that is not held cannot be given up', () => {
  using lock = context.QueryInterface(d.ID3D11Multithread);
  lock.Enter();
  lock.Leave();
  assertRefused(() => lock.Leave(), /does not hold the lock/);
});

test('a fence reaches what the context signals', needs('ID3D11Device5'), () => {
  using device5 = device.QueryInterface(d.ID3D11Device5);
  using context4 = context.QueryInterface(d.ID3D11DeviceContext4);
  using fence = device5.CreateFence(3, d.D3D11_FENCE_FLAG_NONE, d.ID3D11Fence);
  assert.equal(fence.GetCompletedValue(), 3n);
  context4.Signal(fence, 7);
  context.Flush();
  fence.SetEventOnCompletion(7, null);
  assert.equal(fence.GetCompletedValue(), 7n);
});

test("a failed call carries the debug layer's new messages", () => {
  const { device: logged } = createDevice11();
  const fail = () => logged.CheckFormatSupport(0xfffe);
  assert.throws(fail, { name: 'HResultError', debugMessages: [] });
  proxy.emulateDebugLayer(logged.address);
  using queue = logged.QueryInterface(d.ID3D11InfoQueue);
  const say = (text) => queue.AddApplicationMessage(d.D3D11_MESSAGE_SEVERITY_ERROR, text);
  ['One.', 'Two.'].forEach(say);
  assert.throws(fail, { debugMessages: ['One.', 'Two.'], message: /failed with .*\nOne\.\nTwo\.$/ });
  assert.throws(fail, { debugMessages: [] });
  assert.equal(queue.GetMessage(1).pDescription, 'Two.');
  queue.ClearStoredMessages();
  [...'abcdefghij'].forEach(say);
  assert.throws(fail, { debugMessages: [...'cdefghij'] });
});
