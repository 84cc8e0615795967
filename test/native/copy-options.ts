import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import * as d from 'd3d-bindgen/d3d11';
import { STAGING, buffer, context, device, pattern, proxy, texture2D } from './support.js';
import { driver } from './driver.js';

/** The obvious loop, to hold the kernels against. */
function crop(pixels, width, { x, y, width: columns, height: rows }, flipY, swapRedBlue) {
  return Uint8Array.from({ length: columns * rows * 4 }, (_, index) => {
    const [row, column, channel] = [
      Math.floor(index / 4 / columns),
      Math.floor(index / 4) % columns,
      index % 4,
    ];
    return pixels[
      ((y + (flipY ? rows - 1 - row : row)) * width + x + column) * 4 +
        (swapRedBlue && channel % 2 === 0 ? 2 - channel : channel)
    ];
  });
}

test('copies: any region, flip and swap reads and writes what a plain loop does', () => {
  using texture = texture2D(70, 9);
  const pixels = pattern(70 * 9 * 4);
  const span = (size) =>
    fc.tuple(fc.nat(size), fc.nat(size)).map((ends) => [Math.min(...ends), Math.abs(ends[0] - ends[1])]);
  const property = fc.property(
    span(70),
    span(9),
    fc.boolean(),
    fc.boolean(),
    ([x, width], [y, height], flipY, swapRedBlue) => {
      const options = { region: { x, y, width, height }, flipY, swapRedBlue };
      context.write(texture, 0, pixels);
      const part = context.read(texture, 0, null, options);
      assert.deepEqual(part, crop(pixels, 70, options.region, flipY, swapRedBlue));
      context.write(texture, 0, new Uint8Array(pixels.length));
      context.write(texture, 0, part, options);
      const written = context.read(texture, 0);
      assert.deepEqual(crop(written, 70, options.region), crop(pixels, 70, options.region));
      assert.equal(
        written.reduce((sum, byte) => sum + byte, 0),
        part.reduce((sum, byte) => sum + byte, 0),
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

const LACKING_ON_DXVK =
  /_(?:A4B4G4R4_UNORM|A8P8|AI44|IA44|NV11|P01[06]|P208|P8|V[24]08|Y[24]1[06]|R1_UNORM|\w+XR_BIAS\w+)$/;

test('copies: random formats, sizes, mips and slices round-trip exactly', () => {
  const formats = Object.keys(d).filter((name) => /^DXGI_FORMAT_(?!UNKNOWN|.*OPAQUE)/.test(name));
  const tried = new Set();
  const size = fc.integer({ min: 1, max: 12 }).map((blocks) => blocks * 4);
  const property = fc.property(
    fc.constantFrom(...formats),
    fc.integer({ min: 1, max: 3 }),
    size,
    size,
    fc.nat(3),
    fc.nat(),
    (name, dimension, Width, Height, MipLevels, seed) => {
      const sizes = [
        { ArraySize: 3 },
        { Height, ArraySize: 2, SampleDesc: { Count: 1 } },
        { Height, Depth: 5 },
      ][dimension - 1];
      let created;
      try {
        created = device[`CreateTexture${dimension}D`]({
          Width,
          MipLevels,
          Format: d[name],
          ...sizes,
          ...STAGING,
        });
      } catch (error) {
        // The driver lacks the format in that shape, or the size does not suit it.
        if (error instanceof d.HResultError || error instanceof d.PreconditionError) return;
        throw error;
      }
      using texture = created;
      const { MipLevels: mips, ArraySize = 1 } = texture.GetDesc();
      if (name.endsWith('NV12') && (dimension !== 2 || mips > 1)) return;
      // DXVK makes a staging texture even of a format that it lacks, and gives it a pitch of 0.
      if (driver === 'dxvk' && LACKING_ON_DXVK.test(name)) return;
      const contents = Array.from({ length: mips * ArraySize }, (_, index) =>
        pattern(context.read(texture, index).length, seed + index),
      );
      contents.forEach((data, index) => context.write(texture, index, data));
      contents.forEach((data, index) => assert.deepEqual(context.read(texture, index), data));
      tried.add(name);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 1500 });
  assert.ok(tried.size >= 90, `only ${tried.size} formats were created`);
});

test('copies: the data may be a view of the same mapping', () => {
  using texture = texture2D(40, 6);
  const pixels = pattern(960);
  using mapping = context.Map(texture, 0, d.D3D11_MAP_READ_WRITE, 0);
  mapping.write(pixels);
  mapping.write(mapping.bytes, { flipY: true, rowPitch: mapping.rowPitch });
  assert.deepEqual(mapping.read(null, { flipY: true }), pixels);
});

test('copies: a frame large enough for streaming stores is exact', () => {
  using texture = texture2D(2049, 1100);
  const pixels = pattern(2049 * 1100 * 4);
  context.write(texture, 0, pixels, { swapRedBlue: true });
  assert.equal(Buffer.compare(context.read(texture, 0, null, { swapRedBlue: true }), pixels), 0);
});

test('copies: options that do not fit are refused by name', () => {
  using texture = texture2D(8, 8);
  using compressed = texture2D(8, 8, { Format: d.DXGI_FORMAT_BC1_UNORM });
  using plain = buffer(16);
  const cases = [
    [texture, { region: { x: 6, width: 3 } }, /region runs from x 6 to 9/],
    [texture, { rowPitch: 31 }, /rowPitch 31/],
    [texture, { offset: 4 }, /for buffers/],
    [texture, { flip: true }, /no field flip/],
    [texture, { plane: 1 }, /plane must be below 1/],
    [texture, { rowPitch: NaN }, /options.rowPitch/],
    [compressed, { region: { x: 2 } }, /whole blocks/],
    [compressed, { flipY: true }, /compressed/],
    [compressed, { swapRedBlue: true }, /RGBA or BGRA/],
    [plain, { region: {} }, /no rows/],
    [plain, { offset: 17 }, /do not fit/],
  ];
  for (const [resource, options, message] of cases)
    assert.throws(() => context.read(resource, 0, null, options), message);
  assert.throws(() => context.read(texture, 0, new Uint8Array(255)), /into must hold at least 256 bytes/);
  assert.equal(proxy.seen().maps, 0);
});
