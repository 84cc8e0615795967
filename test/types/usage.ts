// Compiled and never run. Each expected error is a misuse that the types must catch.

import { cite, is, narrow, rule } from 'd3d-bindgen';
import * as d from 'd3d-bindgen/d3d11';
import * as d3d12 from 'd3d-bindgen/d3d12';
import * as dxgi from 'd3d-bindgen/dxgi';

declare const device: d.ID3D11Device;
declare const context: d.ID3D11DeviceContext;
declare const texture: d.ID3D11Texture2D;
declare const surface: dxgi.IDXGISurface;
declare const gpu: d3d12.ID3D12Device;
declare const adapter: dxgi.IDXGIAdapter1;

const written = context.Map(texture, 0, d.D3D11_MAP_WRITE_DISCARD, 0);
written.write(written.unsafeBytes);
// @ts-expect-error A write-only mapping cannot be read.
written.read();
// @ts-expect-error Nor has it bytes.
written.bytes.at(0);
// @ts-expect-error A read-only one cannot be written.
context.Map(texture, 0, d.D3D11_MAP_READ, 0).write(new Uint8Array());
// @ts-expect-error The same for a surface.
surface.Map(dxgi.DXGI_MAP_WRITE).read();
surface.Map(dxgi.DXGI_MAP_READ | dxgi.DXGI_MAP_WRITE).read();
// @ts-expect-error A map that does not wait may be null.
context.Map(texture, 0, d.D3D11_MAP_READ, d.D3D11_MAP_FLAG_DO_NOT_WAIT).read();
// @ts-expect-error A mapping without a pointer has no memory.
context.Map(texture, 0, d.D3D11_MAP_READ, 0, null).read();

// @ts-expect-error Another enum's constant, although it has a valid value.
context.Map(texture, 0, d.D3D11_USAGE_IMMUTABLE, 0);
// @ts-expect-error The same among flags.
device.CreateBuffer({ BindFlags: d.D3D11_CPU_ACCESS_READ });
device.CreateBuffer({ BindFlags: d.D3D11_BIND_VERTEX_BUFFER | d.D3D11_BIND_INDEX_BUFFER });
// @ts-expect-error Literal arguments that break a rule.
context.Map(texture, 0, d.D3D11_MAP_WRITE_DISCARD, d.D3D11_MAP_FLAG_DO_NOT_WAIT);
// @ts-expect-error An adapter needs the unknown driver type.
d.D3D11CreateDevice(adapter, d.D3D_DRIVER_TYPE_HARDWARE, null, 0, null, 7);
// @ts-expect-error The wrong interface.
context.CopyResource(texture, device);
// @ts-expect-error An unknown field.
device.CreateBuffer({ Bytewidth: 4 });

const upload = gpu.CreateCommittedResource(
  { Type: d3d12.D3D12_HEAP_TYPE_UPLOAD },
  0,
  {},
  0,
  null,
  d3d12.ID3D12Resource,
);
// @ts-expect-error An upload heap is write-only.
upload.Map(0).read();
// @ts-expect-error In one step too.
upload.read(0).at(0);
const readback = gpu.CreateCommittedResource(
  { Type: d3d12.D3D12_HEAP_TYPE_READBACK },
  0,
  {},
  0,
  null,
  d3d12.ID3D12Resource,
);
readback.Map(0).read(new Float32Array()) satisfies Float32Array;
readback.GetDesc().Width satisfies bigint;
texture.QueryInterface(dxgi.IDXGISurface) satisfies dxgi.IDXGISurface;
device.CheckFeatureSupport(d.D3D11_FEATURE_THREADING).DriverCommandLists satisfies boolean;
context.readAsync(texture, 0) satisfies Promise<Uint8Array>;

const cites = cite('D3D11_MAP', 'remarks');
rule('ID3D11DeviceContext.Map', 'fine', ({ pResource }) => ({
  require: is(pResource.description.Usage, 'D3D11_USAGE_STAGING'),
  cites,
}));
// @ts-expect-error A misspelt method.
rule('ID3D11DeviceContext.Mapp', 'x', () => ({ require: true, cites }));
// @ts-expect-error A misspelt parameter.
rule('ID3D11DeviceContext.Map', 'x', ({ Maptype }) => ({ require: Maptype, cites }));
// @ts-expect-error A misspelt field.
rule('ID3D11DeviceContext.Map', 'x', ({ pResource }) => ({ require: pResource.description.usage, cites }));
// @ts-expect-error A misspelt constant.
rule('ID3D11DeviceContext.Map', 'x', ({ MapType }) => ({ require: is(MapType, 'D3D11_MAP_REED'), cites }));
// @ts-expect-error A rule that does not exist.
narrow('D3D11_MAP/nothing', () => true, '');
