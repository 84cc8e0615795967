// The objects that the fuzzer starts with.

import * as d3d10 from 'd3d-bindgen/d3d10';
import * as d3d11 from 'd3d-bindgen/d3d11';
import * as d3d12 from 'd3d-bindgen/d3d12';
import * as dxgi from 'd3d-bindgen/dxgi';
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

export const api = { ...dxgi, ...d3d10, ...d3d11, ...d3d12 };
export const BUFFERS = [0, 4, 64, 1024, 1 << 16, 1 << 16].map((size) => new Uint8Array(size));

export function startingScene() {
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
