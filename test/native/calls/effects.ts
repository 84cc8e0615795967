import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d10 from 'd3d-bindgen/d3d10';
import * as d from 'd3d-bindgen/d3d11';
import * as dxgi from 'd3d-bindgen/dxgi';
import { EMPTY_SHADERS } from '../../../bindings/sample-shaders.js';
import { notOn } from '../driver.js';
import {
  DYNAMIC,
  Gpu12,
  SAMPLED,
  buffer,
  context,
  createDevice10,
  createDevice11,
  desc2D,
  device,
  pattern,
  proxy,
  texture2D,
} from '../support.js';
import { countCalls } from './spy.js';

const gpu = new Gpu12();
const VERTICES = { ...DYNAMIC, BindFlags: d.D3D11_BIND_VERTEX_BUFFER };

function recorded(record) {
  using deferred = device.CreateDeferredContext(0);
  record(deferred);
  return deferred.FinishCommandList(false);
}

test(
  'effects: a command list is refused while a surface of a texture that it uses is mapped',
  notOn({ dxvk: 'it answers this Map of a surface with E_INVALIDARG' }),
  () => {
    using dynamic = texture2D(2, 2, { ...SAMPLED, ...DYNAMIC });
    using staging = texture2D(2, 2);
    const cases = [
      [
        dynamic,
        dxgi.DXGI_MAP_WRITE | dxgi.DXGI_MAP_DISCARD,
        (deferred) => deferred.write(dynamic, 0, pattern(16)),
      ],
      [staging, dxgi.DXGI_MAP_READ, (deferred) => deferred.CopyResource(staging, dynamic)],
    ];
    for (const [texture, flags, record] of cases) {
      using list = recorded(record);
      using surface = texture.QueryInterface(dxgi.IDXGISurface);
      const mapping = surface.Map(flags);
      assert.throws(
        () => context.ExecuteCommandList(list, false),
        /pCommandList uses a subresource that is mapped/,
      );
      mapping.unmap();
      context.ExecuteCommandList(list, false);
    }
    assert.deepEqual(context.read(staging, 0), pattern(16));
  },
);

test('effects: Draw is refused while a bound buffer is mapped in the same scope, and only then', () => {
  const own = createDevice11();
  using vertices = own.device.CreateBuffer({ ByteWidth: 16, ...VERTICES });
  using deferred = own.device.CreateDeferredContext(0);
  for (const each of [own.context, deferred]) each.IASetVertexBuffers(3, [vertices], [4], [0]);
  using _mapping = own.context.Map(vertices, 0, d.D3D11_MAP_WRITE_DISCARD, 0);
  assert.throws(() => own.context.Draw(3, 0), /the resource in slot 3 of .*vertex buffers is mapped/);
  deferred.Draw(3, 0);
  using list = deferred.FinishCommandList(false);
  assert.throws(() => own.context.ExecuteCommandList(list, true), /uses a subresource that is mapped/);
  own.context.IASetVertexBuffers(3, [null], [0], [0]);
  own.context.Draw(3, 0);
});

test('effects: a Draw with no vertex shader is dropped, as Windows drops it', () => {
  using device10 = createDevice10();
  const own = createDevice11();
  const calls = countCalls(() => {
    device10.Draw(3, 0);
    device10.Flush();
    own.context.Draw(3, 0);
  });
  assert.deepEqual(
    Object.keys(calls).filter((name) => name.endsWith('Draw')),
    [],
  );
  assert.equal(calls['ID3D10Device.VSGetShader'], 1);
});

test('effects: a Draw is dropped when the Direct3D 10 interface of its device has cleared the shaders', () => {
  const own = createDevice11();
  using shader = own.device.CreateVertexShader(Uint8Array.from(EMPTY_SHADERS.Vertex));
  using device1 = own.device.QueryInterface(d.ID3D11Device1);
  // A device has that interface only once it has made a state for it.
  const iidOfDevice10 = '9b7e4c0f-342c-4106-a19f-4f2704f689f0';
  device1
    .CreateDeviceContextState(0, [d.D3D_FEATURE_LEVEL_10_0], d.D3D11_SDK_VERSION, iidOfDevice10)
    .contextState.Release();
  using device10 = own.device.QueryInterface(d10.ID3D10Device);
  const draw = () => countCalls(() => own.context.Draw(3, 0));
  own.context.VSSetShader(shader);
  assert.equal(draw()['ID3D11DeviceContext.VSGetShader'], undefined);
  device10.ClearState();
  const calls = draw();
  // Windows ignores that interface until its state is swapped in, so the driver's answer decides.
  assert.equal(calls['ID3D11DeviceContext.VSGetShader'], 1);
  assert.equal('ID3D11DeviceContext.Draw' in calls, own.context.VSGetShader().vertexShader !== null);
});

test('effects: a view that Direct3D 10 has unbound by its release does not stop a Draw', () => {
  using device10 = createDevice10();
  using dynamic = device10.CreateTexture2D(desc2D(4, 4, { ...SAMPLED, ...DYNAMIC }));
  const view = device10.CreateShaderResourceView(dynamic);
  device10.PSSetShaderResources(0, [view]);
  using _mapping = dynamic.Map(0, d10.D3D10_MAP_WRITE_DISCARD, 0);
  assert.throws(() => device10.Draw(3, 0), d.PreconditionError);
  view.Release();
  device10.Draw(3, 0);
});

test('effects: the work of following a queue grows as its signals do', () => {
  const pollsFor = (signals) => {
    using gate = gpu.fence();
    using fence = gpu.fence();
    gpu.queue.Wait(gate, 1);
    const calls = countCalls(() => {
      for (let value = 1; value <= signals; value++) gpu.queue.Signal(fence, value);
    });
    gate.Signal(1);
    gpu.finish();
    return calls['ID3D12Fence.GetCompletedValue'];
  };
  assert.deepEqual([pollsFor(40), pollsFor(400)], [40, 400]);
});

test('effects: a list keeps the objects inside structs, until it is reset', () => {
  using allocator = gpu.allocator();
  using list = gpu.list(allocator);
  {
    using pResource = gpu.buffer('default', 16);
    proxy.watch(pResource.address);
    list.ResourceBarrier([{ Transition: { pResource, StateAfter: 0x400 } }]);
  }
  list.Close();
  assert.equal(proxy.alive(), 1);
  list.Reset(allocator);
  assert.equal(proxy.alive(), 0);
});

const UNACQUIRED = {
  name: 'RangeError',
  message: /cannot be used: its keyed mutex is not held. Call AcquireSync first/,
};

test('effects: a texture that was made with a keyed mutex is refused until that is acquired', () => {
  const keyed = {
    ...SAMPLED,
    BindFlags: d.D3D11_BIND_RENDER_TARGET,
    MiscFlags: d.D3D11_RESOURCE_MISC_SHARED_KEYEDMUTEX,
  };
  using texture = texture2D(2, 2, keyed);
  using staging = texture2D(2, 2);
  using view = device.CreateRenderTargetView(texture);
  using list = recorded((deferred) => deferred.CopyResource(staging, texture));
  assert.throws(() => context.readback(texture, 0), UNACQUIRED);
  assert.throws(() => context.CopyResource(texture, staging), UNACQUIRED);
  assert.throws(() => context.UpdateSubresource(texture, 0, null, pattern(16), 8, 0), UNACQUIRED);
  assert.throws(() => context.ClearRenderTargetView(view, [0, 0, 0, 0]), UNACQUIRED);
  assert.throws(() => context.ExecuteCommandList(list, false), UNACQUIRED);
});

test('effects: a keyed mutex lends its texture from AcquireSync to ReleaseSync, and not after a timeout', () => {
  using texture = texture2D(2, 2, SAMPLED, { pSysMem: pattern(16), SysMemPitch: 8 });
  using opened = device.OpenSharedResource(proxy.share(device.address, texture.address), d.ID3D11Texture2D);
  using mutex = opened.QueryInterface(dxgi.IDXGIKeyedMutex);
  assert.equal(mutex.AcquireSync(1, 0), d.WAIT_TIMEOUT);
  assert.throws(() => context.readback(opened, 0), UNACQUIRED);
  mutex.AcquireSync(0, 0);
  assert.deepEqual(context.readback(opened, 0), pattern(16));
  mutex.ReleaseSync(0);
  assert.throws(() => context.readback(opened, 0), UNACQUIRED);
});

test('effects: the desktop texture is refused once its frame has been released', () => {
  using factory = dxgi.CreateDXGIFactory1(dxgi.IDXGIFactory1);
  using adapter = factory.EnumAdapters1(0);
  using output = adapter.EnumOutputs(0);
  proxy.emulateDuplication(output.address);
  using output1 = output.QueryInterface(dxgi.IDXGIOutput1);
  using duplication = output1.DuplicateOutput(device);
  using resource = duplication.AcquireNextFrame(0).desktopResource;
  using desktop = resource.QueryInterface(d.ID3D11Texture2D);
  assert.equal(context.readback(desktop, 0).length, 64 * 48 * 4);
  duplication.ReleaseFrame();
  assert.throws(() => context.readback(desktop, 0), /cannot be used: its frame has been released/);
});

test('effects: a mapped resource may be bound', () => {
  using vertices = buffer(16, VERTICES);
  using _mapping = context.Map(vertices, 0, d.D3D11_MAP_WRITE_DISCARD, 0);
  const calls = countCalls(() => context.IASetVertexBuffers(0, [vertices], [4], [0]));
  assert.equal(calls['ID3D11DeviceContext.IASetVertexBuffers'], 1);
});
