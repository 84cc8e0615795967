// The resources and routes of a Direct3D 11 sequence.

import * as d from 'd3d-bindgen/d3d11';
import { driver } from '../driver.js';
import { DYNAMIC, SAMPLED, STAGING, context, device, proxy } from '../support.js';
import { Contents, POISON, contentsOf } from './contents.js';
import { BYTES, canMake, dimensionsOf } from './formats.js';
import { boxOf, spoil } from './sequence.js';

const VERTICES = { BindFlags: d.D3D11_BIND_VERTEX_BUFFER };

function usageOf(kind, { format }) {
  if (kind === 'staging') return STAGING;
  const usage = kind === 'dynamic' ? { ...SAMPLED, ...DYNAMIC } : SAMPLED;
  if (format.isDepth) return { ...usage, BindFlags: d.D3D11_BIND_DEPTH_STENCIL };
  return format === BYTES ? { ...usage, ...VERTICES } : usage;
}

function create(kind, description, data = null) {
  const { format, dimension, width: Width, height: Height, depth: Depth, slices: ArraySize } = description;
  const usage = usageOf(kind, description);
  const desc = { ...usage, Width, MipLevels: description.mips, Format: format.value };
  if (dimension === 0) return device.CreateBuffer({ ...usage, ByteWidth: Width }, data?.[0]);
  if (dimension === 1) return device.CreateTexture1D({ ...desc, ArraySize }, data);
  if (dimension === 3) return device.CreateTexture3D({ ...desc, Height, Depth }, data);
  return device.CreateTexture2D({ ...desc, Height, ArraySize, SampleDesc: { Count: 1 } }, data);
}

/** Options that describe a mapping's memory to the model. */
const pitchesOf = (mapping, { format }) =>
  format === BYTES ? {} : { rowPitch: mapping.rowPitch, depthPitch: mapping.depthPitch };

/** Wine drops a copy whose box overhangs the edge of a mip, although Windows takes no other there. */
const isDropped = ({ x, y, width, height }, contents) =>
  driver.startsWith('wine') && (x + width > contents.width || y + height > contents.height);

class Scene11 {
  #choices;
  #canCopy;
  #owned = [];

  /** `kinds` are those of `default`, `staging` and `dynamic` that the driver makes in this format. */
  constructor(choices, format, dimension, kinds) {
    this.#choices = choices;
    this.#canCopy = kinds.includes('default');
    const [first, second] = [0, 1].map(() => choices.description(format, dimension));
    const wanted = [
      ['default', first],
      ['staging', first],
      [choices.oneOf(['default', 'staging']), second],
      ['dynamic', { ...second, mips: 1, slices: 1 }],
    ];
    this.subjects = wanted
      .filter(([kind]) => kinds.includes(kind))
      .map(([kind, description], number) => ({
        name: `${kind}#${number}`,
        kind,
        description,
        ...this.#filled(kind, description, (size) => choices.data(size, format)),
      }));
  }

  [Symbol.dispose]() {
    for (const resource of this.#owned) resource.Release();
  }

  #filled(kind, description, dataOf) {
    const contents = contentsOf(description);
    const data = contents.map((one) => {
      const [{ rowBytes, rows }] = one.planes;
      const pSysMem = dataOf(one.strips().size);
      one.write(pSysMem);
      return { pSysMem, SysMemPitch: rowBytes, SysMemSlicePitch: rowBytes * rows };
    });
    // Initial data passes through the GPU.
    const resource = create(kind, description, this.#canCopy ? data : null);
    this.#owned.push(resource);
    if (!this.#canCopy) data.forEach(({ pSysMem }, index) => context.write(resource, index, pSysMem));
    return { contents, resource };
  }

  #poisoned(kind, description) {
    return this.#filled(kind, description, (size) => new Uint8Array(size).fill(POISON)).resource;
  }

  writes({ kind, resource }) {
    if (kind !== 'staging') return {};
    return {
      write: (index, data, options) => context.write(resource, index, data, options),
      'mapping.write': (index, data, options) => {
        using mapping = context.Map(resource, index, d.D3D11_MAP_WRITE, 0);
        mapping.write(data, options);
      },
      'mapAsync, write': async (index, data, options) => {
        using mapping = await context.mapAsync(resource, index, d.D3D11_MAP_READ_WRITE);
        mapping.write(data, options);
      },
    };
  }

  changes(subject) {
    const { kind, resource, description } = subject;
    const { format } = description;
    const choices = this.#choices;
    const renew = (contents) => contents.write(choices.data(contents.strips().size, format));
    const views = (index, contents) => {
      renew(contents);
      const type = kind === 'dynamic' ? d.D3D11_MAP_WRITE_DISCARD : d.D3D11_MAP_WRITE;
      using mapping = context.Map(resource, index, type, 0);
      for (const { bytes, at } of contents.strips(pitchesOf(mapping, contents)).strips)
        mapping.unsafeBytes.set(bytes, at);
    };
    if (kind === 'dynamic') {
      const discard = (index, contents) => (renew(contents), context.write(resource, index, contents.read()));
      return { views, 'write, discarding': discard };
    }
    const routes = kind === 'staging' ? { views } : {};
    if (!this.#canCopy) return routes;
    const others = this.subjects.filter((other) => other !== subject);
    const twin = others.find((other) => other.description === description);
    routes.CopyResource = () => {
      const source = twin ?? this.#filled('staging', description, (size) => choices.data(size, format));
      subject.contents.forEach((contents, index) => contents.write(source.contents[index].read()));
      context.CopyResource(resource, source.resource);
    };
    if (format.isDepth || format.hasStencil) return routes;
    routes.CopySubresourceRegion = (index, contents) => {
      const other = choices.oneOf(others);
      const from = choices.between(0, other.contents.length - 1);
      const [to, region] = choices.commonRegion(contents, other.contents[from]);
      if (isDropped(to, contents) || isDropped(region, other.contents[from])) return 'left out';
      for (const plane of contents.planes.keys())
        contents.write(other.contents[from].read({ region, plane }), { region: to, plane });
      context.CopySubresourceRegion(resource, index, to.x, to.y, to.z, other.resource, from, boxOf(region));
      return { other: other.name, from, region, to };
    };
    if (kind === 'staging' || format.planes.length > 1) return routes;
    routes.UpdateSubresource = (index, contents) => {
      const [region] = choices.commonRegion(contents, contents);
      if (isDropped(region, contents)) return 'left out';
      const [{ rowBytes, rows, bytes }] = contents.planes;
      const rowPitch = rowBytes + bytes * choices.between(0, 3);
      const options = { region, rowPitch, depthPitch: rowPitch * (rows + choices.between(0, 2)) };
      const data = choices.data(contents.strips(options).size, format);
      contents.write(data, options);
      context.UpdateSubresource(resource, index, boxOf(region), data, rowPitch, options.depthPitch);
      return options;
    };
    return routes;
  }

  reads(subject) {
    const { kind, resource, description } = subject;
    // The same read of a poisoned twin leaves poison in the staging resource that is used next.
    const poisonPool = (index, options) => {
      if (kind === 'staging') return;
      subject.poison ??= this.#poisoned(kind, description);
      context.readback(subject.poison, index, null, options);
    };
    const helpers = {
      readback: (index, into, options) => {
        poisonPool(index, options);
        return context.readback(resource, index, into, options);
      },
      readAsync: (index, into, options) => {
        poisonPool(index, options);
        proxy.fail(d.DXGI_ERROR_WAS_STILL_DRAWING, this.#canCopy ? this.#choices.between(0, 2) : 0);
        const result = context.readAsync(resource, index, into, options);
        proxy.reset();
        spoil(options);
        return result;
      },
    };
    if (kind !== 'staging') return helpers;
    return {
      ...helpers,
      read: (index, into, options) => context.read(resource, index, into, options),
      'mapping.read': (index, into, options) => {
        using mapping = context.Map(resource, index, d.D3D11_MAP_READ, 0);
        return mapping.read(into, options);
      },
      'mapAsync, read': async (index, into, options) => {
        using mapping = await context.mapAsync(resource, index, d.D3D11_MAP_READ);
        return mapping.read(into, options);
      },
    };
  }

  byHand({ resource, description, contents }, index) {
    const staging = this.#canCopy ? this.#poisoned('staging', description) : resource;
    if (this.#canCopy) context.CopySubresourceRegion(staging, index, 0, 0, 0, resource, index);
    using mapping = context.Map(staging, index, d.D3D11_MAP_READ, 0);
    const { format, width, height, depth } = contents[index];
    const seen = new Contents(format, width, height, depth);
    seen.write(mapping.bytes, pitchesOf(mapping, seen));
    return seen.read();
  }
}

/** What a driver makes, but cannot copy even by hand. */
function isBroken(format, dimension, kinds) {
  // Wine returns other blocks than it was given.
  if (driver.startsWith('wine')) return format.isCompressed && dimension === 3;
  if (driver !== 'dxvk') return false;
  // DXVK gives no memory to a staging texture whose format it does not know.
  if (!kinds.includes('default')) return true;
  // It dies of these.
  return format.planes[0].bytes === 12 || ((format.isDepth || format.hasStencil) && dimension === 1);
}

export function scenes11(format) {
  return dimensionsOf(format).flatMap((dimension) => {
    const kinds = ['default', 'staging', 'dynamic'].filter((kind) =>
      canMake((description) => create(kind, description), format, dimension),
    );
    if (!kinds.includes('staging') || isBroken(format, dimension, kinds)) return [];
    return (choices) => new Scene11(choices, format, dimension, kinds);
  });
}
