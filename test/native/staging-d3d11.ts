import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import {
  SAMPLED,
  buffer,
  context,
  createDevice11,
  desc2D,
  device,
  pattern,
  proxy,
  texture2D,
} from './support.js';

const MEGABYTE = 2 ** 20;
const VERTICES = { BindFlags: d.D3D11_BIND_VERTEX_BUFFER };
const MULTISAMPLED = { ...SAMPLED, BindFlags: d.D3D11_BIND_RENDER_TARGET, SampleDesc: { Count: 4 } };

const keepBusy = () => proxy.fail(d.DXGI_ERROR_WAS_STILL_DRAWING, 2 ** 30);

/** A device of its own, whose pool is empty, and the sizes of the staging resources that it has made since. */
function watchedDevice(t) {
  const own = createDevice11();
  const spies = ['CreateBuffer', 'CreateTexture1D', 'CreateTexture2D', 'CreateTexture3D'].map((name) =>
    t.mock.method(d.ID3D11Device.prototype, name),
  );
  const staging = () =>
    spies
      .flatMap((spy) => spy.mock.calls)
      .filter((call) => call.arguments[0].Usage === d.D3D11_USAGE_STAGING)
      .map(({ arguments: [{ ByteWidth, Width, Height = 1, Depth = 1 }], result }) => ({
        size: ByteWidth ?? Width * Height * Depth,
        isKept: !result.released,
      }));
  t.after(() => [own.context, own.device].forEach((object) => object.Release()));
  return { ...own, staging, sizes: () => staging().map(({ size }) => size) };
}

test('D3D11 readAsync: each call keeps the options that it was given', async () => {
  using texture = texture2D(4, 1, SAMPLED, { pSysMem: pattern(16), SysMemPitch: 16 });
  const options = { region: { x: 0, width: 1 } };
  keepBusy();
  const reads = [0, 1, 2, 3].map(
    (x) => ((options.region.x = x), context.readAsync(texture, 0, null, options)),
  );
  Object.assign(options, { swapRedBlue: true, timeout: 0 });
  proxy.reset();
  assert.deepEqual(
    await Promise.all(reads),
    [0, 4, 8, 12].map((at) => pattern(16).slice(at, at + 4)),
  );
});

test('D3D11 readAsync: inherited options count, and a getter is asked once', async () => {
  using texture = texture2D(4, 1, SAMPLED, { pSysMem: pattern(16), SysMemPitch: 16 });
  let x = 2;
  class Options {
    get region() {
      return { x: x++, width: 1 };
    }
  }
  assert.deepEqual(await context.readAsync(texture, 0, null, new Options()), pattern(16).slice(8, 12));
  assert.equal(x, 3);
});

test('D3D11 readAsync: a busy staging resource is read as it was at the call', async () => {
  using staging = buffer(16);
  context.write(staging, 0, pattern(16));
  keepBusy();
  const read = context.readAsync(staging, 0);
  proxy.reset();
  context.write(staging, 0, pattern(16, 1));
  assert.deepEqual(await read, pattern(16));
});

test('D3D11 readAsync: an array that is detached during the wait is refused', async () => {
  using source = buffer(16, VERTICES);
  const into = new Uint8Array(16);
  keepBusy();
  const read = context.readAsync(source, 0, into);
  new MessageChannel().port1.postMessage(null, [into.buffer]);
  proxy.reset();
  await assert.rejects(read, { name: 'TypeError', message: /into has been detached/ });
});

test('D3D11 readback: a part that lies outside is refused in terms of the resource', () => {
  using texture = texture2D(8, 8, { ...SAMPLED, Format: d.DXGI_FORMAT_BC1_UNORM });
  using source = buffer(16, VERTICES);
  const read = (resource, options) => () => context.readback(resource, 0, null, options);
  assert.throws(
    read(texture, { region: { x: 4, width: 8 } }),
    /from x 4 to 12, but the subresource ends at 8/,
  );
  assert.throws(read(texture, { region: { y: 2 } }), /whole blocks of 4 texels along y/);
  assert.throws(read(texture, { offset: 4 }), /offset and length are for buffers/);
  assert.throws(read(source, { offset: 12, length: 8 }), /8 bytes at offset 12 do not fit the buffer of 16/);
  assert.throws(read(source, { region: {} }), /a buffer has no rows/);
  assert.deepEqual(read(source, { offset: 16 })(), new Uint8Array(0));
  assert.deepEqual(read(texture, { region: { x: 8 } })(), new Uint8Array(0));
});

test('D3D11 readback: a range of a structured buffer need not lie on its elements', () => {
  const structured = { MiscFlags: d.D3D11_RESOURCE_MISC_BUFFER_STRUCTURED, StructureByteStride: 12 };
  using source = device.CreateBuffer(
    { ByteWidth: 120, ...SAMPLED, ...structured },
    { pSysMem: pattern(120) },
  );
  assert.deepEqual(context.readback(source, 0, null, { offset: 17, length: 9 }), pattern(120).slice(17, 26));
});

for (const [typeless, typed, red] of [
  ['R8G8B8A8_TYPELESS', 'R8G8B8A8_UNORM', [255, 0, 0, 255]],
  ['B8G8R8A8_TYPELESS', 'B8G8R8A8_UNORM', [0, 0, 255, 255]],
  ['R32_TYPELESS', 'R32_FLOAT', [0, 0, 0x80, 0x3f]],
]) {
  test(`D3D11 readback: multisampled ${typeless} is resolved as ${typed}`, async (t) => {
    const resolves = t.mock.method(d.ID3D11DeviceContext.prototype, 'ResolveSubresource');
    const Format = d[`DXGI_FORMAT_${typed}`];
    using texture = texture2D(4, 4, { ...MULTISAMPLED, Format: d[`DXGI_FORMAT_${typeless}`] });
    using view = device.CreateRenderTargetView(texture, {
      Format,
      ViewDimension: d.D3D11_RTV_DIMENSION_TEXTURE2DMS,
    });
    context.ClearRenderTargetView(view, [1, 0, 0, 1]);
    const options = { region: { x: 3, y: 3 } };
    assert.deepEqual([...context.readback(texture, 0, null, options)], red);
    assert.deepEqual([...(await context.readAsync(texture, 0, null, options))], red);
    assert.deepEqual(
      resolves.mock.calls.map((call) => call.arguments[4]),
      [Format, Format],
    );
  });
}

test('D3D11 readback: multisampled depth, and 16-bit typeless texels, are refused', () => {
  using halves = texture2D(4, 4, { ...MULTISAMPLED, Format: d.DXGI_FORMAT_R16G16B16A16_TYPELESS });
  assert.throws(() => context.readback(halves, 0), /typeless.*ResolveSubresource with the typed format/);
  for (const Format of [d.DXGI_FORMAT_D32_FLOAT, d.DXGI_FORMAT_R32_TYPELESS]) {
    using depth = texture2D(4, 4, { ...MULTISAMPLED, Format, BindFlags: d.D3D11_BIND_DEPTH_STENCIL });
    assert.throws(() => context.readback(depth, 0), /depth-stencil texture, which the device cannot resolve/);
  }
});

test('D3D11 readback: a format that the device says it cannot resolve is refused', (t) => {
  using texture = texture2D(4, 4, { ...MULTISAMPLED, Format: d.DXGI_FORMAT_R32_UINT });
  // Windows answers so for integers. The drivers here resolve them.
  const answer = { OutFormatSupport: d.D3D11_FORMAT_SUPPORT_MULTISAMPLE_RENDERTARGET };
  t.mock.method(d.ID3D11Device.prototype, 'CheckFeatureSupport', () => answer);
  assert.throws(() => context.readback(texture, 0), /a format that the device cannot resolve/);
});

test('D3D11 readback: staging is the size of the region, range or mip asked for', async (t) => {
  const own = watchedDevice(t);
  using source = own.device.CreateBuffer({ ByteWidth: 16 * MEGABYTE, ...VERTICES });
  using texture = own.device.CreateTexture2D(desc2D(2048, 2048, { ...SAMPLED, MipLevels: 0 }));
  using volume = own.device.CreateTexture3D({
    ...SAMPLED,
    Width: 64,
    Height: 64,
    Depth: 64,
    MipLevels: 1,
    Format: d.DXGI_FORMAT_R8_UNORM,
  });
  own.context.readback(source, 0, null, { offset: MEGABYTE, length: 1024 });
  await own.context.readAsync(source, 0, null, { offset: MEGABYTE, length: 10240 });
  own.context.readback(texture, 0, null, { region: { x: 900, y: 900, width: 64, height: 64 } });
  await own.context.readAsync(texture, 0, null, { region: { x: 900, y: 900, width: 64, height: 640 } });
  own.context.readback(texture, 8);
  own.context.readback(volume, 0, null, { region: { z: 63 } });
  assert.deepEqual(own.sizes(), [1024, 10240, 64 * 64, 64 * 640, 8 * 8, 64 * 64]);
});

test('the staging pool keeps at most four resources', (t) => {
  const own = watchedDevice(t);
  using texture = own.device.CreateTexture2D(desc2D(16, 16, SAMPLED));
  for (let width = 1; width <= 16; width++) own.context.readback(texture, 0, null, { region: { width } });
  const kept = own.staging().filter(({ isKept }) => isKept);
  assert.deepEqual(
    kept.map(({ size }) => size / 16),
    [13, 14, 15, 16],
  );
});

test('the staging pool keeps at most 128 MB', (t) => {
  const own = watchedDevice(t);
  using source = own.device.CreateBuffer({ ByteWidth: 52 * MEGABYTE, ...VERTICES });
  const into = new Uint8Array(52 * MEGABYTE);
  for (const size of [52, 48, 44]) own.context.readback(source, 0, into, { length: size * MEGABYTE });
  const kept = own.staging().filter(({ isKept }) => isKept);
  assert.deepEqual(
    kept.map(({ size }) => size / MEGABYTE),
    [48, 44],
  );
});
