import assert from 'node:assert/strict';
import { afterEach } from 'node:test';
import * as dxgi from 'd3d-bindgen/dxgi';
import { device, proxy, texture2D } from '../support.js';

const factory = dxgi.CreateDXGIFactory1(dxgi.IDXGIFactory1);

/** Replaces the machine's monitors and adapters until the test ends. */
export const showDesktop = (monitors, adapters = 1) => proxy.showDesktop(factory.address, adapters, monitors);
afterEach(() => showDesktop([], 0));

export const formatNamed = (name) => dxgi[`DXGI_FORMAT_${name}`] ?? assert.fail(name);
export const spaceNamed = (name) => dxgi[`DXGI_COLOR_SPACE_${name}`] ?? assert.fail(name);
export const bytesOf = (array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

/** Repeatable noise. */
export function noise(length, seed = 1) {
  const words = new Uint32Array(Math.ceil(length / 4));
  let state = seed * 0x9e3779b9 + 1;
  for (let index = 0; index < words.length; index++) {
    state ^= state << 13;
    state ^= state >>> 17;
    words[index] = state ^= state << 5;
  }
  return new Uint8Array(words.buffer, 0, length);
}

/** Mapped memory in any format, whether or not the driver has that. Its rows are padded. */
export function mapped(name, width, height, packed) {
  const mappedFormat = formatNamed(name);
  const { rowBytes, rowCount, byteLength } = dxgi.packedSize({
    Format: mappedFormat,
    Width: width,
    Height: height,
  });
  const bytes = bytesOf(packed ?? noise(byteLength, mappedFormat));
  assert.equal(bytes.length, byteLength);
  const pitch = rowBytes + 20;
  const pixels = new Uint8Array(pitch * rowCount).fill(0xa5);
  for (let row = 0; row < rowCount; row++)
    pixels.set(bytes.subarray(row * rowBytes, (row + 1) * rowBytes), row * pitch);
  showDesktop([{ name: 'memory', width, height, mappedFormat, pixels, pitch }]);
  using adapter = factory.EnumAdapters1(0);
  using output = adapter.EnumOutputs(0);
  using output1 = output.QueryInterface(dxgi.IDXGIOutput1);
  const duplication = output1.DuplicateOutput(device);
  duplication.AcquireNextFrame(0).desktopResource.Release();
  return duplication;
}

/** Nothing for a format that the driver lacks. */
export function textureIfServed(...description) {
  try {
    return texture2D(...description);
  } catch (error) {
    if (error.code === 'E_INVALIDARG' || error.code === 'E_FAIL') return undefined;
    throw error;
  }
}

export function converted(name, width, height, packed, options) {
  using memory = mapped(name, width, height, packed);
  return [...memory.read(null, options)];
}

export function assertClose(actual, expected, tolerance, message = '') {
  assert.equal(actual.length, expected.length, message);
  for (let index = 0; index < actual.length; index++) {
    const [is, should] = [actual[index], expected[index]];
    const allowed = typeof tolerance === 'function' ? tolerance(should) : tolerance;
    if (!Object.is(is, should) && !(Math.abs(is - should) <= allowed))
      assert.fail(`${message}: channel ${index % 4} of texel ${index >> 2} is ${is}, not ${should}`);
  }
}

/** Crops, turns clockwise and flips a picture of `size` bytes a texel, one texel at a time. */
export function arranged(
  bytes,
  stride,
  size,
  { region: { x, y, width, height }, rotate = 0, flipY = false },
) {
  let rows = Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (_, column) => (y + row) * stride + x + column),
  );
  for (let turned = 0; turned < rotate; turned += 90)
    rows = rows[0].map((_, column) => rows.map((row) => row[column]).reverse());
  if (flipY) rows.reverse();
  const result = new Uint8Array(width * height * size);
  let at = 0;
  for (const row of rows)
    for (const texel of row)
      for (let byte = 0; byte < size; byte++) result[at++] = bytes[texel * size + byte];
  return result;
}
