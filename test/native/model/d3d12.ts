// The resources and routes of a Direct3D 12 sequence.

import * as d from 'd3d-bindgen/d3d12';
import { Contents, POISON, contentsOf } from './contents.js';
import { BYTES, canMake, dimensionsOf } from './formats.js';
import { boxOf, spoil } from './sequence.js';

const COPY_DEST = d.D3D12_RESOURCE_STATE_COPY_DEST;
const COPY_SOURCE = d.D3D12_RESOURCE_STATE_COPY_SOURCE;
/** Copies by hand start here in their buffer, so that they share no offset with the helpers. */
const OFFSET = 1536;

function create(gpu, heap, { format, dimension, width, height, depth, mips, slices }) {
  if (dimension === 0) return gpu.buffer(heap, width);
  return gpu.texture(heap, width, height, {
    Dimension: d.D3D12_RESOURCE_DIMENSION_BUFFER + dimension,
    DepthOrArraySize: depth * slices,
    MipLevels: mips,
    Format: format.value,
    Flags: format.isDepth ? d.D3D12_RESOURCE_FLAG_ALLOW_DEPTH_STENCIL : 0,
  });
}

class Scene12 {
  #gpu;
  #choices;

  constructor(gpu, choices, format, dimension) {
    this.#gpu = gpu;
    this.#choices = choices;
    const [first, second] = [0, 1].map(() => choices.description(format, dimension));
    const wanted = [
      ['default', first],
      ['default', first],
      [format === BYTES ? 'writeBack' : 'default', second],
    ];
    this.subjects = wanted.map(([heap, description], number) => ({
      name: `${heap}#${number}`,
      heap,
      description,
      contents: contentsOf(description),
      resource: create(gpu, heap, description),
    }));
    for (const subject of this.subjects) this.#fillByHand(subject, [...subject.contents.keys()]);
  }

  [Symbol.dispose]() {
    for (const { resource, poison } of this.subjects) for (const one of [resource, poison]) one?.Release();
  }

  /** Runs copies with the resources in the states that they need, and waits. */
  #copy(to, from, record) {
    const barriers = (isBack) =>
      [
        [to, COPY_DEST],
        [from, COPY_SOURCE],
      ]
        .filter(([resource]) => resource)
        .map(([pResource, state]) => ({
          Transition: {
            pResource,
            Subresource: d.D3D12_RESOURCE_BARRIER_ALL_SUBRESOURCES,
            [isBack ? 'StateBefore' : 'StateAfter']: state,
          },
        }));
    this.#gpu.submit((list) => {
      list.ResourceBarrier(barriers(false));
      record(list);
      list.ResourceBarrier(barriers(true));
    });
    this.#gpu.finish();
  }

  /** Where a copy by hand has a subresource in its buffer. */
  #placement({ resource, contents }, index) {
    if (contents[index].format === BYTES) return { pitches: {}, end: OFFSET + contents[index].width };
    const { layouts, numRows } = this.#gpu.device.GetCopyableFootprints(resource.GetDesc(), index, 1, 0);
    // Thrice the least pitch differs from the helpers', and holds whole texels of 12 bytes.
    const Footprint = { ...layouts[0].Footprint, RowPitch: 3 * layouts[0].Footprint.RowPitch };
    const depthPitch = Footprint.RowPitch * numRows[0];
    return {
      pitches: { rowPitch: Footprint.RowPitch, depthPitch },
      end: OFFSET + depthPitch * Footprint.Depth,
      location: {
        Type: d.D3D12_TEXTURE_COPY_TYPE_PLACED_FOOTPRINT,
        PlacedFootprint: { Offset: OFFSET, Footprint },
      },
    };
  }

  #fillByHand(subject, indexes, dataOf = (size, format) => this.#choices.data(size, format)) {
    const { resource } = subject;
    this.#copy(resource, null, (list) => {
      for (const index of indexes) {
        const contents = subject.contents[index];
        const { pitches, end, location } = this.#placement(subject, index);
        contents.write(dataOf(contents.strips().size, contents.format));
        using buffer = this.#gpu.buffer('upload', end);
        using mapping = buffer.Map(0);
        mapping.unsafeBytes.fill(POISON).set(contents.read(pitches, POISON), OFFSET);
        if (location)
          list.CopyTextureRegion({ pResource: resource, SubresourceIndex: index }, 0, 0, 0, {
            ...location,
            pResource: buffer,
          });
        else list.CopyBufferRegion(resource, 0, buffer, OFFSET, contents.width);
      }
    });
  }

  /** A twin full of poison. A transfer with it leaves poison in the staging buffer that is used next. */
  #poisonOf(subject) {
    if (subject.poison) return subject.poison;
    const { description } = subject;
    const twin = { resource: create(this.#gpu, 'default', description), contents: contentsOf(description) };
    this.#fillByHand(twin, [...twin.contents.keys()], (size) => new Uint8Array(size).fill(POISON));
    return (subject.poison = twin.resource);
  }

  writes(subject) {
    const { heap, resource } = subject;
    const { queue } = this.#gpu;
    const poisonPool = (index, data, options) =>
      queue.upload(
        this.#poisonOf(subject),
        index,
        data.map(() => POISON),
        options,
      );
    const helpers = {
      upload: (index, data, options) => {
        poisonPool(index, data, options);
        queue.upload(resource, index, data, options);
      },
      uploadAsync: (index, data, options, pending) => {
        poisonPool(index, data, options);
        pending.push(queue.uploadAsync(resource, index, data, options));
        spoil(options, data);
      },
    };
    if (heap === 'default') return helpers;
    return {
      ...helpers,
      write: (index, data, options) => (this.#gpu.finish(), resource.write(index, data, options)),
      'mapping.write': (index, data, options) => {
        this.#gpu.finish();
        using mapping = resource.Map(index);
        mapping.write(data, options);
      },
    };
  }

  changes(subject) {
    const { resource, description } = subject;
    const choices = this.#choices;
    const others = this.subjects.filter((other) => other !== subject);
    const twin = others.find((other) => other.description === description);
    const routes = { 'an upload by hand': (index) => this.#fillByHand(subject, [index]) };
    if (twin) {
      routes.CopyResource = () => {
        subject.contents.forEach((contents, index) => contents.write(twin.contents[index].read()));
        this.#copy(resource, twin.resource, (list) => list.CopyResource(resource, twin.resource));
      };
    }
    if (description.format.isDepth) return routes;
    routes[description.format === BYTES ? 'CopyBufferRegion' : 'CopyTextureRegion'] = (index, contents) => {
      const other = choices.oneOf(others);
      const from = choices.between(0, other.contents.length - 1);
      const [to, region] = choices.commonRegion(contents, other.contents[from]);
      contents.write(other.contents[from].read({ region }), { region: to });
      const source = { pResource: other.resource, SubresourceIndex: from };
      this.#copy(resource, other.resource, (list) =>
        description.format === BYTES
          ? list.CopyBufferRegion(resource, to.x, other.resource, region.x, region.width)
          : list.CopyTextureRegion(
              { pResource: resource, SubresourceIndex: index },
              to.x,
              to.y,
              to.z,
              source,
              boxOf(region),
            ),
      );
      return { other: other.name, from, region, to };
    };
    return routes;
  }

  reads(subject) {
    const { heap, resource } = subject;
    const { queue } = this.#gpu;
    const poisonPool = (index, options) => queue.readback(this.#poisonOf(subject), index, null, options);
    const helpers = {
      readback: (index, into, options) => {
        poisonPool(index, options);
        return queue.readback(resource, index, into, options);
      },
      readAsync: (index, into, options) => {
        poisonPool(index, options);
        const result = queue.readAsync(resource, index, into, options);
        spoil(options);
        return result;
      },
    };
    if (heap === 'default') return helpers;
    return {
      ...helpers,
      read: (index, into, options) => (this.#gpu.finish(), resource.read(index, into, options)),
      'mapping.read': (index, into, options) => {
        this.#gpu.finish();
        using mapping = resource.Map(index);
        return mapping.read(into, options);
      },
    };
  }

  byHand(subject, index) {
    const { resource } = subject;
    const { format, width, height, depth } = subject.contents[index];
    const { pitches, end, location } = this.#placement(subject, index);
    using buffer = this.#gpu.buffer('readback', end);
    buffer.write(0, new Uint8Array(end).fill(POISON));
    this.#copy(null, resource, (list) =>
      location
        ? list.CopyTextureRegion({ ...location, pResource: buffer }, 0, 0, 0, {
            pResource: resource,
            SubresourceIndex: index,
          })
        : list.CopyBufferRegion(buffer, OFFSET, resource, 0, width),
    );
    using mapping = buffer.Map(0);
    const seen = new Contents(format, width, height, depth);
    seen.write(mapping.bytes.subarray(OFFSET), pitches);
    return seen.read();
  }
}

/** Formats whose planes are subresources are left out, since no driver here has those. */
export function scenes12(gpu, format) {
  if (format.hasStencil || format.planes.length > 1) return [];
  return dimensionsOf(format)
    .filter((dimension) => canMake((description) => create(gpu, 'default', description), format, dimension))
    .map((dimension) => (choices) => new Scene12(gpu, choices, format, dimension));
}
