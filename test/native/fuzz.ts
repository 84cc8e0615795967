import assert from 'node:assert/strict';
import { openSync, writeSync } from 'node:fs';
import { test } from 'node:test';
import { inspect } from 'node:util';
import fc from 'fast-check';
import * as d3d10 from 'd3d-bindgen/d3d10';
import * as d3d11 from 'd3d-bindgen/d3d11';
import * as d3d12 from 'd3d-bindgen/d3d12';
import * as dxgi from 'd3d-bindgen/dxgi';
import ir from '../../generated/ir.json';
import {
  DYNAMIC,
  Gpu12,
  SAMPLED,
  STAGING,
  createDevice10,
  createDevice11,
  desc2D,
  proxy,
} from './support.js';

// Calls every bound method with arguments that are made from its types: mostly plausible, so that they
// get past the first check, and now and then nonsense.

const api = { ...dxgi, ...d3d10, ...d3d11, ...d3d12 };
const types = new Map(ir.symbols.filter(({ params }) => !params).map((symbol) => [symbol.name, symbol]));
const methods = ir.symbols.filter(({ params }) => params);
const CALLS = Number(process.env.FUZZ_CALLS ?? 60_000);
/** Name a file here to learn which call crashed. */
const trace = process.env.FUZZ_TRACE && openSync(process.env.FUZZ_TRACE, 'w');
const NONSENSE = [
  undefined,
  null,
  NaN,
  -1,
  0.5,
  2 ** 32,
  2n ** 64n,
  'text',
  {},
  [],
  [null],
  Symbol('x'),
  () => {},
  new Uint8Array(1),
  true,
];
const NUMBERS = [
  0,
  0,
  0,
  0,
  1,
  1,
  1,
  1,
  2,
  3,
  4,
  4,
  8,
  16,
  16,
  32,
  64,
  256,
  512,
  4096,
  16384,
  2 ** 31 - 1,
  2 ** 32 - 1,
];
const BUFFERS = [0, 4, 64, 1024, 1 << 16, 1 << 16].map((size) => new Uint8Array(size));
/** With any other value, these would wait for ever. */
const NEVER_WAITING = { SetEventOnCompletion: [0, null], Wait: [undefined, 0] };

function startingScene() {
  const [{ device, context }, old, gpu] = [createDevice11(), createDevice10(), new Gpu12()];
  const kinds = [
    STAGING,
    SAMPLED,
    { ...SAMPLED, ...DYNAMIC },
    { ...SAMPLED, BindFlags: api.D3D11_BIND_RENDER_TARGET },
  ];
  const resources = [device, old].flatMap((each) => [
    ...[...kinds, ...kinds].map((kind) => each.CreateTexture2D(desc2D(16, 16, kind))),
    ...[STAGING, SAMPLED].flatMap((kind) => [
      each.CreateTexture2D(desc2D(16, 16, { ...kind, Format: api.DXGI_FORMAT_BC1_UNORM, MipLevels: 0 })),
      each.CreateTexture1D({ Width: 16, MipLevels: 2, ArraySize: 2, Format: 28, ...kind }),
      each.CreateTexture3D({ Width: 4, Height: 4, Depth: 4, Format: 28, ...kind }),
    ]),
    each.CreateTexture2D(desc2D(16, 16, { ...kinds[3], SampleDesc: { Count: 4 } })),
    ...[STAGING, STAGING, { BindFlags: 1 }, { ...DYNAMIC, BindFlags: 1 }, { ...DYNAMIC, BindFlags: 4 }].map(
      (kind) => each.CreateBuffer({ ByteWidth: 64, ...kind }),
    ),
  ]);
  const factory = api.CreateDXGIFactory1(api.IDXGIFactory1);
  const adapter = factory.EnumAdapters1(0);
  const output = adapter.EnumOutputs(0).QueryInterface(api.IDXGIOutput1);
  proxy.emulateDuplication(output.address);
  proxy.share(device.address, resources[1].address);
  proxy.emulateDevice3(device.address);
  const [allocator, deferred] = [gpu.allocator(), device.CreateDeferredContext(0)];
  const [texture, visible, upload] = [
    gpu.texture('default', 16, 16),
    gpu.texture('writeBack', 16, 16),
    gpu.buffer('upload', 4096),
  ];
  const mappable = device.CreateTexture2D(desc2D(16, 16, { ...STAGING, Usage: 0, BindFlags: 8 }));
  context.Map(mappable, 0, api.D3D11_MAP_READ_WRITE, 0, null);
  const box = { left: 0, top: 0, front: 0, right: 4, bottom: 4, back: 1 };
  const placed = {
    pResource: upload,
    Type: 1,
    PlacedFootprint: gpu.device.GetCopyableFootprints(texture.GetDesc(), 0, 1, 0).layouts[0],
  };
  const inTexture = (pResource) => ({ pResource, SubresourceIndex: 0 });
  const creation = (resource) => [
    resource.GetHeapProperties().heapProperties,
    0,
    resource.GetDesc(),
    resource === upload ? 2755 : 0,
    null,
    api.ID3D12Resource,
  ];
  // Calls that chance would rarely get right.
  const examples = {
    'ID3D12Device.CreateCommittedResource': [texture, visible, upload].map(creation),
    'ID3D12Device.CreateCommandList': [[0, 0, gpu.allocator(), null, api.ID3D12GraphicsCommandList]],
    'ID3D12GraphicsCommandList.CopyTextureRegion': [
      [inTexture(texture), 0, 0, 0, placed, box],
      [placed, 0, 0, 0, inTexture(visible), null],
      [inTexture(texture), 0, 0, 0, inTexture(visible), box],
    ],
    'ID3D12GraphicsCommandList.ResourceBarrier': [
      [[{ Transition: { pResource: texture, Subresource: 0, StateBefore: 0, StateAfter: 1024 } }]],
    ],
    'ID3D12Resource.ReadFromSubresource': [[BUFFERS[3], 64, 1024, 0, box]],
    'ID3D12Resource.WriteToSubresource': [[0, box, BUFFERS[3], 64, 1024]],
    'ID3D11Device.CheckFeatureSupport': [[2, { InFormat: 28 }]],
    'ID3D11DeviceContext.ResolveSubresource': [[resources[1], 0, resources[14], 0, 28]],
    'ID3D11DeviceContext.CopySubresourceRegion': [[resources[1], 0, 0, 0, 0, resources[0], 0, box]],
    'ID3D11DeviceContext.UpdateSubresource': [[resources[1], 0, box, BUFFERS[3], 64, 0]],
    'api.D3D12CreateDevice': [[null, api.D3D_FEATURE_LEVEL_11_0, api.ID3D12Device]],
    'api.D3D10CreateDevice': [[null, 0, null, 0, api.D3D10_SDK_VERSION]],
    'api.CreateDXGIFactory1': [[api.IDXGIFactory1]],
  };
  const objects = [
    ...[texture, visible, upload, mappable],
    ...[
      device,
      context,
      deferred,
      deferred.FinishCommandList(false),
      old,
      ...resources,
      device.QueryInterface(api.ID3D11Device3),
      device.CreateQuery({}),
    ],
    ...[
      factory,
      adapter,
      output,
      output.DuplicateOutput(device),
      resources[1].QueryInterface(api.IDXGIKeyedMutex),
    ],
    ...[api.IDXGISurface, api.IDXGIResource].map((type) => resources[0].QueryInterface(type)),
    ...[gpu.device, gpu.queue, gpu.fence(), allocator, gpu.list(allocator)],
    ...['default', 'default', 'upload', 'readback', 'writeBack'].map((heap) => gpu.buffer(heap, 4096)),
    ...['default', 'default', 'writeBack'].map((heap) => gpu.texture(heap, 16, 16)),
    gpu.texture('default', 16, 16, { Format: api.DXGI_FORMAT_BC1_UNORM, MipLevels: 0 }),
  ];
  return { objects, examples };
}

const isPlain = (value) => Array.isArray(value) || value?.constructor === Object;

class Fuzzer {
  mappings = [];
  views = [];

  constructor(seed) {
    this.numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 1_000_003 });
    this.drawn = 0;
    Object.assign(this, startingScene());
    this.permanent = this.objects.length;
  }

  below(count) {
    return this.numbers[this.drawn++ % this.numbers.length] % count;
  }

  pick(items) {
    return items[this.below(items.length || 1)];
  }

  objectOf(name) {
    return this.pick(this.objects.filter((object) => object instanceof api[name]));
  }

  value(slot, isElement = false) {
    const [, base, length] = /^(?:const )?(\w+).*?(?:\[(\d+)\])?$/.exec(slot.type);
    const type = types.get(slot.constants ?? base);
    if (this.below(40) === 0) return this.pick([...NONSENSE, this.pick(this.objects)]);
    if (slot.optional && this.below(3) === 0) return null;
    if (base === 'void') return this.pick([...BUFFERS, ...this.views]);
    if ((length || slot.array) && !isElement)
      return Array.from({ length: length ?? this.pick([1, 1, 1, 0, 2]) }, () => this.value(slot, true));
    if (base === 'REFIID') return this.pick(this.objects).constructor;
    if (type?.kind === 'interface') return this.objectOf(base);
    if (type?.members) return type.flags && this.below(2) ? 0 : this.pick(type.members).value;
    if (type?.fields) return this.struct(type);
    return base.startsWith('H') ? null : base === 'BOOL' ? this.below(2) : this.pick(NUMBERS);
  }

  /** Half of the descriptions are those of a real object with one field changed. */
  struct({ name, fields }) {
    const model =
      this.below(2) &&
      this.pick(this.objects.filter((object) => !object.released && object.GetDesc))?.GetDesc();
    const member = this.pick(fields.filter(({ union }) => union !== undefined));
    const made = Object.fromEntries(
      fields
        .filter((field) => field.union === undefined || field === member)
        .map((field) => [field.name, this.value(field)]),
    );
    const changed = this.pick(Object.keys(made));
    return model && name.endsWith('_DESC') && Object.keys(model).join() === Object.keys(made).join()
      ? { ...model, [changed]: made[changed] }
      : made;
  }

  arguments({ name, params }) {
    const isCount = (param) =>
      params.some(({ countedBy, direction }) => countedBy === param.name && direction === 'in') ||
      /DataSize$/.test(param.name);
    const passed = params.filter(
      (param) => (param.direction !== 'out' || param.type === 'void*') && !isCount(param),
    );
    const values = passed.map((param, index) =>
      NEVER_WAITING[name]?.[index] !== undefined ? NEVER_WAITING[name][index] : this.value(param),
    );
    return name === 'Map' && this.below(8) === 0 ? [...values, null] : values;
  }

  /** An accepted call with one part taken from a random one, or one number nudged. */
  crossed(good, random) {
    if (!isPlain(good))
      return typeof good === 'number' && this.below(3) === 0 ? good + this.pick([-1, 1, 4]) : random;
    const key = this.pick(Object.keys(good));
    return Object.assign(
      Array.isArray(good) ? [] : {},
      good,
      key && { [key]: this.crossed(good[key], random?.[key]) },
    );
  }

  call(name, method) {
    const random = this.arguments(method);
    const good = this.below(4) > 0 && !NEVER_WAITING[method.name] && this.pick(this.examples[name] ?? []);
    return good ? (this.below(5) > 0 ? this.crossed(good, random) : good) : random;
  }

  accept(name, args, result) {
    const examples = (this.examples[name] ??= []);
    examples[Math.min(examples.length, 4 + this.below(8))] = args;
    this.keep(result);
  }

  keep(result) {
    if (result instanceof api.ComObject) this.objects.push(result);
    else if (result?.unmap) this.mappings.push(result);
    else if (result?.constructor === Object) Object.values(result).forEach((value) => this.keep(value));
    if (this.objects.length > this.permanent + 24)
      this.objects.splice(this.permanent + this.below(24), 1)[0].Release();
    if (this.mappings.length > 4) this.mappings.splice(this.below(4), 1)[0].unmap();
  }

  touchMappings() {
    const mapping = this.pick(this.mappings);
    const options = this.pick([
      undefined,
      { offset: this.pick(NUMBERS) },
      { flipY: true, rowPitch: this.pick(NUMBERS) },
      { region: { x: this.pick(NUMBERS), height: 1 } },
    ]);
    for (const view of this.views) view.fill(1, -64);
    this.pick([
      () => (this.views = [mapping.unsafeBytes, ...this.views.slice(0, 3)]),
      () => mapping.write(this.pick(BUFFERS), options),
      () => mapping.read(this.pick([null, ...BUFFERS]), options),
      () => mapping.row(this.pick(NUMBERS), this.below(2)).fill(2),
      () => this.objects[this.permanent + this.below(24)].Release(),
    ])();
  }
}

for (const [index, mode] of ['throw', 'off'].entries()) {
  test(`fuzz: random calls of every method never crash, with rules set to ${mode}`, () => {
    const fuzzer = new Fuzzer(Number(process.env.FUZZ_SEED ?? 1) + index);
    const called = new Set();
    const accepted = new Set();
    api.configureRules(mode);
    for (let step = 0; step < CALLS; step++) {
      const method = fuzzer.pick(methods);
      const name = `${method.interface ?? 'api'}.${method.name}`;
      const self = method.interface ? fuzzer.objectOf(method.interface) : api;
      // Devices and factories are slow to make.
      if (!self || (method.dll && step > 2000)) continue;
      const args = fuzzer.call(name, method);
      if (trace)
        writeSync(
          trace,
          `${mode} ${step} ${name} ${inspect(args, { depth: 5, maxArrayLength: 8 }).replace(/\s+/g, ' ')}\n`,
        );
      called.add(name);
      for (const action of [
        () => (fuzzer.accept(name, args, self[method.name](...args)), accepted.add(name)),
        () => fuzzer.touchMappings(),
      ]) {
        try {
          action();
        } catch (error) {
          assert.ok(error instanceof Error);
        }
      }
    }
    assert.equal(called.size, methods.length);
    const refused = [...called].filter((name) => !accepted.has(name));
    assert.ok(refused.length <= methods.length / 10, `never accepted: ${refused.join(', ')}`);
    for (const object of fuzzer.objects) object.Release();
  });
}
