import assert from 'node:assert/strict';
import * as d3d11 from 'd3d-bindgen/d3d11';
import * as d from 'd3d-bindgen/d3d12';
import { collectGarbage, judge, race, show } from './measure.js';
import { cpp, throughKoffi } from './rivals.js';
import { createResource } from './scene.js';

const data = Uint8Array.from({ length: 256 }, (_, index) => index);
const zeros = new Uint8Array(256);

const device12 = d.D3D12CreateDevice(null, d.D3D_FEATURE_LEVEL_11_0, d.ID3D12Device);
const upload = createResource(device12, d.D3D12_HEAP_TYPE_UPLOAD, { Width: 256 });

function checkingUpload(expected: Uint8Array): { before(): void; verify(): void } {
  return {
    before: () => upload.write(0, zeros),
    verify() {
      using mapping = upload.Map(0);
      assert.deepEqual(mapping.unsafeBytes.subarray(0, expected.length), expected);
    },
  };
}

export async function d3d12Writes(): Promise<void> {
  const koffi = throughKoffi(upload);
  cpp.choose12(upload.address);
  const copied = await race('D3D12: map, copy 256 bytes, unmap', {
    times: 100_000,
    ...checkingUpload(data),
    contenders: {
      'C++': (times) => cpp.loop12(data, times),
      unchecked(times) {
        for (let left = times; left > 0; left--) cpp.unchecked12(data);
      },
      write(times) {
        for (let left = times; left > 0; left--) upload.write(0, data);
      },
      mapping(times) {
        for (let left = times; left > 0; left--) {
          const mapping = upload.Map(0);
          mapping.write(data);
          mapping.unmap();
        }
      },
      koffi(times) {
        for (let left = times; left > 0; left--) koffi.copy(data);
      },
    },
  });
  show('unchecked / C++', copied.unchecked / copied['C++']);
  judge('write / C++', copied.write / copied['C++'], { atMost: 2 });
  judge('koffi / write', copied.koffi / copied.write, { atLeast: 5 });
  judge('mapping / C++', copied.mapping / copied['C++'], { atMost: 5 });
  judge('koffi / mapping', copied.koffi / copied.mapping, { atLeast: 1 });

  const viewed = await race('D3D12: map, zero-copy view, unmap', {
    times: 100_000,
    leavesGarbage: true,
    ...checkingUpload(data),
    contenders: {
      unchecked(times) {
        for (let left = times; left > 0; left--) {
          const view = cpp.mapView(data.length);
          new Uint8Array(view).set(data);
          cpp.unmapView(view);
        }
      },
      view(times) {
        for (let left = times; left > 0; left--) {
          const mapping = upload.Map(0);
          mapping.unsafeBytes.set(data);
          mapping.unmap();
        }
      },
      koffi(times) {
        for (let left = times; left > 0; left--) koffi.view(data);
      },
    },
  });
  show('koffi / unchecked', viewed.koffi / viewed.unchecked);
  judge('koffi / view', viewed.koffi / viewed.view, { atLeast: 1.5 });
}

export async function persistentWrites(): Promise<void> {
  using mapping = upload.Map(0);
  const [view, block] = [mapping.unsafeBytes, data.slice(0, 64)];
  const result = await race('64 bytes into a persistent mapping', {
    times: 1_000_000,
    ...checkingUpload(block),
    contenders: {
      set(times) {
        for (let left = times; left > 0; left--) view.set(block, (left & 3) * 64);
      },
      write(times) {
        for (let left = times; left > 0; left--) mapping.write(block, (left & 3) * 64);
      },
    },
  });
  judge('write / set', result.write / result.set, { atMost: 1.5 });
}

export async function d3d11Writes(
  device: d3d11.ID3D11Device,
  context: d3d11.ID3D11DeviceContext,
): Promise<void> {
  using buffer = device.CreateBuffer({
    ByteWidth: 256,
    Usage: d3d11.D3D11_USAGE_DYNAMIC,
    BindFlags: d3d11.D3D11_BIND_VERTEX_BUFFER,
    CPUAccessFlags: d3d11.D3D11_CPU_ACCESS_WRITE,
  });
  cpp.choose11(context.address, buffer.address);
  const options = { mapType: d3d11.D3D11_MAP_WRITE_NO_OVERWRITE };
  const result = await race('D3D11: map with no-overwrite, copy 256 bytes, unmap', {
    times: 20_000,
    before: () => context.write(buffer, 0, zeros),
    verify: () => assert.deepEqual(context.readback(buffer, 0), data),
    contenders: {
      'C++': (times) => cpp.loop11(data, times),
      unchecked(times) {
        for (let left = times; left > 0; left--) cpp.unchecked11(data);
      },
      write(times) {
        for (let left = times; left > 0; left--) context.write(buffer, 0, data, options);
      },
    },
  });
  show('unchecked / C++', result.unchecked / result['C++']);
  judge('write / C++', result.write / result['C++'], { atMost: 1.2 });
}

export async function memoryGrowth(): Promise<void> {
  await collectGarbage();
  const before = process.memoryUsage.rss();
  for (let left = 10_000_000; left > 0; left--) upload.write(0, data);
  // Without a collection first, which would hide garbage.
  const grown = process.memoryUsage.rss() - before;
  console.log('10 million write calls');
  judge('MB added to the resident set', grown / 1e6, { atMost: 5 });
}
