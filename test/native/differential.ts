import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import * as d3d12 from 'd3d-bindgen/d3d12';
import ir from '../../generated/ir.json';
import { Gpu12, HEAPS, RGBA, createDevice11 } from './support.js';

// Makes each call with the rules on and off. Whatever the driver refuses, a rule must refuse first.

const LEARN = 'https://learn.microsoft.com/windows/win32/api';

/** Legal calls that Wine lacks, each with the page that allows it. */
const WINE_LACKS = [
  {
    page: `${LEARN}/d3d11/ns-d3d11-d3d11_feature_data_d3d11_options2`,
    what: 'a default resource with CPU access',
    applies: ({ Usage, CPUAccessFlags }) => Usage === d.D3D11_USAGE_DEFAULT && CPUAccessFlags !== 0,
  },
  {
    page: `${LEARN}/d3d12/nf-d3d12-id3d12resource-map`,
    what: 'a texture that is mapped without a pointer',
    applies: ({ Dimension, pointer }) =>
      Dimension !== d3d12.D3D12_RESOURCE_DIMENSION_BUFFER && pointer === null,
  },
];

const cited = new Set(
  ir.symbols.flatMap(({ rules }) => rules.filter(({ sources }) => sources.length > 0).map(({ id }) => id)),
);
const constants = (prefix) =>
  Object.entries(d)
    .filter(([name]) => name.startsWith(prefix))
    .map(([, value]) => value);

function product(axes) {
  return Object.entries(axes).reduce(
    (rows, [key, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [key]: value }))),
    [{}],
  );
}

function outcome(mode, call) {
  d.configureRules(mode);
  try {
    return { value: call() };
  } catch (error) {
    return { error };
  }
}

class Comparison {
  counts = { agreedOn: 0, bothRefuse: 0, onlyWeRefuse: 0, wineLacks: 0 };
  faults = [];
  lacking = new Set();

  /** Gives what the call made, if the rules allow it. */
  compare(situation, call, undo) {
    const unchecked = outcome('off', call);
    if (unchecked.value) undo(unchecked.value);
    const checked = outcome('throw', call);
    const isRefused = checked.error instanceof d.PreconditionError;
    const isLacking =
      !isRefused &&
      checked.error instanceof d.HResultError &&
      WINE_LACKS.find(({ applies }) => applies(situation));
    if (isLacking) this.lacking.add(isLacking);
    if (isRefused ? !cited.has(checked.error.rule) : !isLacking && (unchecked.error ?? checked.error)) {
      this.faults.push(`${JSON.stringify(situation)}: ${(checked.error ?? unchecked.error).message}`);
    }
    this.counts[
      isLacking ? 'wineLacks' : !isRefused ? 'agreedOn' : unchecked.error ? 'bothRefuse' : 'onlyWeRefuse'
    ]++;
    return checked.value;
  }

  finish(context) {
    context.diagnostic(JSON.stringify({ ...this.counts, lacking: [...this.lacking] }));
    assert.deepEqual(this.faults.slice(0, Number(process.env.FAULTS ?? 5)), []);
    assert.ok(this.counts.agreedOn > 0 && this.counts.bothRefuse > 0);
  }
}

test('differential: D3D11 usage, CPU access, bind, kind, map type, flag and context', (context) => {
  const { device, context: immediate } = createDevice11();
  const texture = { Width: 16, MipLevels: 1, Format: RGBA };
  const sizes = {
    Buffer: { ByteWidth: 64 },
    Texture1D: { ...texture, ArraySize: 1 },
    Texture2D: { ...texture, Height: 16, ArraySize: 1, SampleDesc: { Count: 1 } },
    Texture3D: { ...texture, Height: 4, Depth: 4 },
  };
  const data = { pSysMem: new Uint8Array(4096), SysMemPitch: 64, SysMemSlicePitch: 256 };
  const comparison = new Comparison();
  const descriptions = product({
    kind: Object.keys(sizes),
    Usage: constants('D3D11_USAGE_'),
    CPUAccessFlags: [0, 0x10000, 0x20000, 0x30000],
    BindFlags: [0, ...constants('D3D11_BIND_').filter((flag) => flag <= d.D3D11_BIND_UNORDERED_ACCESS)],
  });
  const maps = product({
    MapType: [1, 2, 3, 4, 5],
    MapFlags: [0, d.D3D11_MAP_FLAG_DO_NOT_WAIT],
    isDeferred: [false, true],
  });
  for (const { kind, ...usage } of descriptions) {
    const depth =
      usage.BindFlags === d.D3D11_BIND_DEPTH_STENCIL && kind !== 'Buffer'
        ? { Format: d.DXGI_FORMAT_D32_FLOAT }
        : {};
    const create = () =>
      device[`Create${kind}`](
        { ...sizes[kind], ...usage, ...depth },
        usage.Usage === d.D3D11_USAGE_IMMUTABLE ? data : null,
      );
    using resource = comparison.compare({ kind, ...usage }, create, (made) => made.Release());
    for (const map of resource ? maps : []) {
      using deferred = map.isDeferred ? device.CreateDeferredContext(0) : null;
      const call = () => (deferred ?? immediate).Map(resource, 0, map.MapType, map.MapFlags);
      comparison.compare({ kind, ...usage, ...map }, call, (mapping) => mapping.unmap())?.unmap();
    }
  }
  comparison.finish(context);
});

test('differential: D3D12 heap and dimension', (context) => {
  const gpu = new Gpu12({ intercept: false });
  const comparison = new Comparison();
  for (const situation of product({ heap: Object.keys(HEAPS), Dimension: [1, 2, 3, 4] })) {
    const { heap, Dimension } = situation;
    const isBuffer = Dimension === d3d12.D3D12_RESOURCE_DIMENSION_BUFFER;
    const create = () => (isBuffer ? gpu.buffer(heap, 64) : gpu.texture(heap, 16, 1, { Dimension }));
    using resource = comparison.compare(situation, create, (made) => made.Release());
    for (const pointer of resource ? [undefined, null] : []) {
      comparison
        .compare(
          { ...situation, pointer },
          () => resource.Map(0, null, pointer),
          (mapping) => mapping.unmap(),
        )
        ?.unmap();
    }
  }
  comparison.finish(context);
});
