// One method of each kind of size, from a package of whole headers, on Direct3D.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as compiler from 'd3d-bindgen/d3dcompiler';
import * as d from 'd3d-bindgen/d3d11';
import * as dxgi from 'd3d-bindgen/dxgi';

const { device, immediateContext: context } = d.D3D11CreateDevice(
  null,
  d.D3D_DRIVER_TYPE_HARDWARE,
  null,
  0,
  null,
  d.D3D11_SDK_VERSION,
);
const KEY = '01234567-89ab-cdef-0123-456789abcdef';
const constants = () => device.CreateBuffer({ ByteWidth: 1024, BindFlags: d.D3D11_BIND_CONSTANT_BUFFER });

test('bytes are asked for, and then filled', () => {
  const data = Uint8Array.from({ length: 5000 }, (_, index) => index);
  device.SetPrivateData(KEY, data);
  assert.deepEqual(device.GetPrivateData(KEY), data);
  assert.throws(() => device.GetPrivateData(KEY.replace('0', '1')), /DXGI_ERROR_NOT_FOUND/);
});

test('a list has as many elements as the method reports', () => {
  const rects = [1, 2, 3].map((size) => ({ left: 0, top: 0, right: size, bottom: size }));
  context.RSSetScissorRects(rects);
  assert.deepEqual(context.RSGetScissorRects(), rects);
});

test('several arrays go in, and come out, on one count', () => {
  const later = context.QueryInterface(d.ID3D11DeviceContext1);
  const buffers = [constants(), constants()];
  later.PSSetConstantBuffers1(0, buffers, [16, 32], [16, 32]);
  const { constantBuffers, firstConstant, numConstants } = later.PSGetConstantBuffers1(0, 3);
  assert.deepEqual(
    constantBuffers.map((each) => each?.address),
    [...buffers.map(({ address }) => address), undefined],
  );
  assert.deepEqual(
    [firstConstant.slice(0, 2), numConstants.slice(0, 2)],
    [
      [16, 32],
      [16, 32],
    ],
  );
  assert.throws(() => later.PSSetConstantBuffers1(0, buffers, [16], [16, 16]), /pFirstConstant/);
});

test('four surfaces are made where four are asked for', () => {
  const desc = { Width: 4, Height: 4, Format: d.DXGI_FORMAT_R8G8B8A8_UNORM, SampleDesc: { Count: 1 } };
  const surfaces = device.QueryInterface(dxgi.IDXGIDevice).CreateSurface(desc, 4, 0x20, null);
  assert.equal(new Set(surfaces.map(({ address }) => address)).size, 4);
  assert.deepEqual(
    surfaces.map((surface) => surface.GetDesc().Width),
    [4, 4, 4, 4],
  );
});

test('reflection gives structs with strings, and objects that are no IUnknown', () => {
  const source =
    'cbuffer Look { float4 tint; float gain; }; float4 main() : SV_Target { return tint * gain * TWO; }';
  const { code } = compiler.D3DCompile(
    Buffer.from(source),
    null,
    [{ Name: 'TWO', Definition: '2' }],
    null,
    'main',
    'ps_4_0',
    0,
    0,
  );
  const reflection = compiler.D3DReflect(code, d.ID3D11ShaderReflection);
  const buffer = reflection.GetConstantBufferByIndex(0);
  assert.equal(reflection.GetOutputParameterDesc(0).SemanticName, 'SV_Target');
  reflection.Release();
  const { Name, Variables, Size } = buffer.GetDesc();
  assert.deepEqual({ Name, Variables, Size }, { Name: 'Look', Variables: 2, Size: 32 });
  assert.equal(buffer.GetVariableByName('tint').GetType().GetDesc().Columns, 4);
});
