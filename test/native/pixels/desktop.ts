// DesktopCapture, on the proxy's monitors.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DesktopCapture } from 'd3d-bindgen/capture';
import * as dxgi from 'd3d-bindgen/dxgi';
import { notOn } from '../driver.js';
import { collectUntil, device, proxy } from '../support.js';
import { showDesktop } from './support.js';

/** A surface of 3 × 2 whose pixels have these reds, and an alpha that means nothing. */
const surface = (...reds) => Uint8Array.from(reds.flatMap((red) => [7, 8, red, 0]));
const FIRST = [1, 2, 3, 4, 5, 6];
const monitor = (more) => ({
  name: 'ONE',
  width: 3,
  height: 2,
  pitch: 12,
  pixels: surface(...FIRST),
  ...more,
});
const redsOf = ({ rgba }) => [...rgba].filter((_, index) => index % 4 === 0);
const draw = (first, more) => proxy.updateDesktop(0, { pixels: surface(first, 0, 0, 0, 0, 0), ...more });

test('capture: monitors are listed over all adapters, and each is captured on its own', async () => {
  showDesktop(
    [
      monitor({ name: 'LEFT', x: -3, pixels: surface(9, 9, 9, 9, 9, 9) }),
      monitor({ name: 'OFF', isDetached: true }),
      monitor({ adapter: 1, isOld: true }),
    ],
    3,
  );
  const [{ adapter, ...primary }, left, ...others] = DesktopCapture.monitors();
  assert.deepEqual(primary, {
    name: 'ONE',
    x: 0,
    y: 0,
    width: 3,
    height: 2,
    rotation: 0,
    isPrimary: true,
    isHdr: false,
  });
  assert.match(adapter, /\w/);
  assert.deepEqual([left.name, left.x, others], ['LEFT', -3, []]);

  using first = new DesktopCapture();
  const frame = await first.frame();
  assert.deepEqual(
    [frame.width, frame.height, ...frame.rgba.subarray(0, 8)],
    [3, 2, 1, 8, 7, 255, 2, 8, 7, 255],
  );
  for (const chosen of [left, 1, 'LEFT']) {
    using second = new DesktopCapture({ monitor: chosen });
    assert.equal(redsOf(await second.frame())[0], 9);
  }
  assert.throws(() => new DesktopCapture(), {
    code: 'E_INVALIDARG',
    message: /duplicates this monitor already/,
  });
  assert.throws(() => new DesktopCapture({ monitor: 2 }), /there is no monitor 2. There are ONE, LEFT/);
  assert.throws(() => new DesktopCapture({ screen: 1 }), /options has no field screen/);
  assert.throws(() => new DesktopCapture({ whiteLevel: 0 }), /whiteLevel must be from 1/);
});

// A rotated desktop lies in its surface turned the other way: at 90 degrees, its top is the surface's left.
const TURNED = [
  [90, 2, 3, [4, 1, 5, 2, 6, 3], { x: 1, y: 0, width: 1, height: 2 }],
  [180, 3, 2, [6, 5, 4, 3, 2, 1], { x: 1, y: 1, width: 2, height: 1 }],
  [270, 2, 3, [3, 6, 2, 5, 1, 4], { x: 0, y: 1, width: 1, height: 2 }],
];

test('capture: a rotated monitor comes upright, with its dirty rectangles', async () => {
  for (const [rotation, width, height, reds, dirty] of TURNED) {
    showDesktop([monitor({ rotation, width, height })]);
    using capture = new DesktopCapture();
    const frame = await capture.frame();
    assert.deepEqual(
      [frame.width, frame.height, redsOf(frame), frame.dirty],
      [width, height, reds, [{ x: 0, y: 0, width, height }]],
    );
    draw(1, { dirty: Int32Array.of(0, 0, 2, 1) });
    assert.deepEqual((await capture.frame()).dirty, [dirty]);
  }
});

test('capture: where something moved to is dirty, and many rectangles all arrive', async () => {
  showDesktop([monitor()]);
  using capture = new DesktopCapture();
  await capture.frame();
  draw(1, {
    moves: Int32Array.of(0, 0, 1, 1, 3, 2),
    dirty: Int32Array.from({ length: 4000 }, (_, index) => (index >> 1) & 1),
  });
  const { dirty } = await capture.frame();
  assert.deepEqual(
    [dirty.length, dirty[0], dirty[1000]],
    [1001, { x: 1, y: 1, width: 2, height: 1 }, { x: 0, y: 0, width: 1, height: 1 }],
  );
});

test('capture: an HDR desktop becomes sRGB', async () => {
  // 0.5, 1 and 2, where 1 is 80 nits.
  showDesktop([
    monitor({
      isHdr: true,
      width: 1,
      height: 1,
      pitch: 8,
      pixels: Uint16Array.of(0x3800, 0x3c00, 0x4000, 0),
    }),
  ]);
  for (const [whiteLevel, expected] of [
    [undefined, [188, 255, 255, 255]],
    [160, [137, 188, 255, 255]],
  ]) {
    using capture = new DesktopCapture({ whiteLevel });
    assert.equal(capture.monitor.isHdr, true);
    assert.deepEqual([...(await capture.frame()).rgba], expected);
  }
});

test('capture: the older call serves where the newer one refuses', async () => {
  showDesktop([monitor()]);
  proxy.refuseDuplication(dxgi.DXGI_ERROR_UNSUPPORTED, 1);
  using capture = new DesktopCapture();
  assert.deepEqual(redsOf(await capture.frame()), FIRST);
});

test('capture: a frame in which only the cursor changed is skipped, and the cursor is remembered', async () => {
  showDesktop([monitor()]);
  using capture = new DesktopCapture();
  assert.equal((await capture.frame()).cursor, null);
  const cursorAfter = async (type, height, pitch, ...bytes) => {
    proxy.updateDesktop(0, {
      pointer: Int32Array.of(-1, 2, 1),
      shapeInfo: Int32Array.of(type, 4, height, pitch, 1, 0),
      shape: Uint8Array.from(bytes),
    });
    await assert.rejects(capture.frame({ timeout: 0 }), {
      name: 'TimeoutError',
      message: /the desktop did not change within 0 ms/,
    });
    draw(1);
    return (await capture.frame()).cursor;
  };
  // Black, white, transparent and inverting.
  const rgba = Uint8Array.of(0, 0, 0, 255, 255, 255, 255, 255, 0, 0, 0, 0, 0, 0, 0, 255);
  const shape = { width: 4, height: 1, rgba, hotSpot: { x: 1, y: 0 }, inverts: Uint8Array.of(0, 0, 0, 1) };
  assert.deepEqual(await cursorAfter(1, 2, 2, 0b0011_0000, 0, 0b0101_0000, 0), { x: -1, y: 2, shape });
  assert.deepEqual(
    (await cursorAfter(4, 1, 16, 0, 0, 0, 0, 255, 255, 255, 0, 0, 0, 0, 255, 255, 255, 255, 255)).shape,
    shape,
  );
  const coloured = await cursorAfter(2, 1, 16, 1, 2, 3, 4, ...Array(12).fill(0));
  assert.deepEqual([...coloured.shape.rgba.subarray(0, 4)], [3, 2, 1, 4]);

  draw(1, { pointer: Int32Array.of(2, 1, 1) });
  const moved = (await capture.frame()).cursor;
  assert.deepEqual([moved.x, moved.y, moved.shape === coloured.shape], [2, 1, true]);
  draw(1, { pointer: Int32Array.of(0, 0, 0) });
  assert.equal((await capture.frame()).cursor, null);
});

test('capture: it outlasts a lock screen, a change of mode and adapter, and a removed device', async () => {
  showDesktop([monitor()]);
  using capture = new DesktopCapture();
  await capture.frame();
  const waiting = capture.frame();
  showDesktop([monitor({ adapter: 1, rotation: 90, width: 2, height: 3 })], 2);
  proxy.refuseDuplication(dxgi.E_ACCESSDENIED, 2);
  const { dirty } = await waiting;
  assert.deepEqual([dirty, capture.monitor.rotation], [[{ x: 0, y: 0, width: 2, height: 3 }], 90]);

  proxy.fail(dxgi.DXGI_ERROR_DEVICE_REMOVED, 1);
  assert.equal((await capture.frame()).height, 3);
  proxy.fail(dxgi.E_OUTOFMEMORY, 1);
  await assert.rejects(capture.frame(), { code: 'E_OUTOFMEMORY' });
  assert.equal((await capture.frame()).height, 3);

  showDesktop([]);
  await assert.rejects(capture.frame({ timeout: 0 }), /access did not return \(DXGI_ERROR_ACCESS_LOST\)/);
  assert.throws(() => new DesktopCapture(), /no monitor shows a desktop/);
});

test("capture: the caller's array is filled, and one that is too short loses no frame", async () => {
  showDesktop([monitor()]);
  using capture = new DesktopCapture();
  await assert.rejects(
    capture.frame({ into: new Uint8Array(23) }),
    /into holds 23 bytes, but a frame of 3 × 2 needs 24/,
  );
  await assert.rejects(capture.frame({ into: new Float32Array(24) }), /into must be a Uint8Array/);
  const into = new Uint8ClampedArray(40).subarray(8);
  const frame = await capture.frame({ into });
  assert.deepEqual([redsOf(frame), frame.rgba.buffer === into.buffer, into[0]], [FIRST, true, 1]);
});

test('capture: calls that overlap get a frame each, and a wait ends on abort and on close', async () => {
  showDesktop([monitor()]);
  const before = dxgi.liveObjectCount();
  const capture = new DesktopCapture();
  const both = [capture.frame(), capture.frame()];
  draw(50);
  assert.deepEqual(
    (await Promise.all(both)).map((frame) => redsOf(frame)[0]),
    [1, 50],
  );

  const controller = new AbortController();
  const aborted = capture.frames({ signal: controller.signal }).next();
  controller.abort(new Error('enough'));
  await assert.rejects(aborted, /enough/);

  draw(60);
  const seen = [];
  for await (const frame of capture) {
    seen.push(redsOf(frame)[0]);
    if (seen.length < 2) draw(70);
    else setImmediate(() => capture.close());
  }
  assert.deepEqual(seen, [60, 70]);
  await assert.rejects(capture.frame(), /the capture has been closed/);
  assert.ok(dxgi.liveObjectCount() <= before);
});

test(
  'capture: 10,000 frames leave memory and live objects flat',
  notOn({ dxvk: 'it takes milliseconds over each' }),
  async () => {
    showDesktop([
      monitor({ isRestless: true, width: 32, height: 32, pitch: 128, pixels: new Uint8Array(4096) }),
    ]);
    using capture = new DesktopCapture();
    const into = new Uint8Array(4096);
    const after = async (frames) => {
      for (let count = 0; count < frames; count++) await capture.frame({ into });
      let rounds = 0;
      await collectUntil(() => rounds++ > 1);
      const { rss, heapTotal, heapUsed } = process.memoryUsage();
      return { objects: dxgi.liveObjectCount(), heapUsed, native: rss - heapTotal };
    };
    const [early, late] = [await after(1000), await after(9000)];
    assert.ok(late.objects <= early.objects, `${early.objects} objects became ${late.objects}`);
    assert.ok(late.heapUsed - early.heapUsed < 500_000, `the heap grew by ${late.heapUsed - early.heapUsed}`);
    // A texture kept for each frame would be 36 MB. Without a leak the resident set has grown by up to 16.
    assert.ok(late.native - early.native < 32e6, `the process grew by ${late.native - early.native}`);
  },
);

test('duplication: a second acquire and a question without a frame fail as documented', () => {
  showDesktop([monitor()]);
  using factory = dxgi.CreateDXGIFactory1(dxgi.IDXGIFactory1);
  using adapter = factory.EnumAdapters1(0);
  using output = adapter.EnumOutputs(0);
  using output5 = output.QueryInterface(dxgi.IDXGIOutput5);
  using duplication = output5.DuplicateOutput1(device, 0, [dxgi.DXGI_FORMAT_B8G8R8A8_UNORM]);
  assert.throws(() => duplication.GetFrameDirtyRects(), {
    code: 'DXGI_ERROR_INVALID_CALL',
    message: /no frame is held/,
  });
  duplication.AcquireNextFrame(0).desktopResource.Release();
  assert.deepEqual(duplication.GetFrameMoveRects(), []);
  assert.throws(() => duplication.AcquireNextFrame(0), { code: 'DXGI_ERROR_INVALID_CALL' });
});

test("adapters: the driver's own are found by LUID, and its outputs tell their colour space", () => {
  using factory = dxgi.CreateDXGIFactory1(dxgi.IDXGIFactory4);
  using adapter = factory.EnumAdapters1(0);
  using found = factory.EnumAdapterByLuid(adapter.GetDesc1().AdapterLuid, dxgi.IDXGIAdapter1);
  assert.deepEqual(found.GetDesc1(), adapter.GetDesc1());
  assert.equal(factory.EnumAdapterByLuid({ LowPart: 0xfffffff0, HighPart: -2 }, dxgi.IDXGIAdapter1), null);
  using output = adapter.EnumOutputs(0);
  using output6 = output.QueryInterface(dxgi.IDXGIOutput6);
  const { DeviceName, ColorSpace } = output6.GetDesc1();
  assert.equal(DeviceName, output.GetDesc().DeviceName);
  assert.equal(DesktopCapture.monitors().find(({ name }) => name === DeviceName).isHdr, ColorSpace === 12);
});
