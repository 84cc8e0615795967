import assert from 'node:assert/strict';
import { afterEach, test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import { needs } from '../driver.js';
import { DYNAMIC, SAMPLED, buffer, context, device, texture2D } from '../support.js';
import { assertRefused, compile, emptyShader } from './support.js';

afterEach(() => context.ClearState());

const context1 = context.QueryInterface(d.ID3D11DeviceContext1);
const filled = (data, desc) =>
  device.CreateBuffer({ ByteWidth: data.byteLength, ...desc }, { pSysMem: data });
const dynamic = (bind, size = 16) => buffer(size, { ...DYNAMIC, BindFlags: d[`D3D11_BIND_${bind}`] });
const discard = (resource, on = context) => on.Map(resource, 0, d.D3D11_MAP_WRITE_DISCARD, 0);

const vertexCode = compile('float4 main(float4 at : POSITION) : SV_Position { return at; }', 'vs_4_0');
const vertexShader = device.CreateVertexShader(vertexCode, null);
const pixelShader = device.CreatePixelShader(
  compile('cbuffer C { float4 c; }; float4 main() : SV_Target { return c; }', 'ps_4_0'),
  null,
);
const layout = device.CreateInputLayout(
  [{ SemanticName: 'POSITION', Format: d.DXGI_FORMAT_R32G32_FLOAT }],
  vertexCode,
);
const corners = filled(Float32Array.of(-1, -1, -1, 3, 3, -1), { BindFlags: d.D3D11_BIND_VERTEX_BUFFER });
const target = texture2D(1, 1, { ...SAMPLED, BindFlags: d.D3D11_BIND_RENDER_TARGET });
const targetView = device.CreateRenderTargetView(target, null);
const colour = dynamic('CONSTANT_BUFFER');
const pixel = () => [...context.readback(target, 0)];

/** After this, a triangle covers the one pixel with magenta. */
function prepare(on = context) {
  on.ClearRenderTargetView(targetView, [0, 0, 0, 0]);
  on.write(colour, 0, Float32Array.of(1, 0, 1, 1));
  on.IASetInputLayout(layout);
  on.IASetPrimitiveTopology(d.D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
  on.IASetVertexBuffers(0, [corners], [8], [0]);
  on.VSSetShader(vertexShader, null);
  on.RSSetViewports([{ Width: 1, Height: 1, MaxDepth: 1 }]);
  on.PSSetShader(pixelShader, null);
  on.PSSetConstantBuffers(0, [colour]);
  on.OMSetRenderTargets([targetView], null);
}
const MAGENTA = [255, 0, 255, 255];

test('each kind of draw draws, and is refused while a bound buffer is mapped', () => {
  using indices = filled(Uint16Array.of(0, 1, 2, 0), { BindFlags: d.D3D11_BIND_INDEX_BUFFER });
  using indirect = filled(Uint32Array.of(0, 3, 1, 0, 0, 0), {
    BindFlags: d.D3D11_BIND_SHADER_RESOURCE,
    MiscFlags: d.D3D11_RESOURCE_MISC_DRAWINDIRECT_ARGS,
  });
  const draws = {
    Draw: [3, 0],
    DrawIndexed: [3, 0, 0],
    DrawInstanced: [3, 2, 0, 0],
    DrawIndexedInstanced: [3, 2, 0, 0, 0],
    DrawInstancedIndirect: [indirect, 4],
    DrawIndexedInstancedIndirect: [indirect, 4],
  };
  for (const [name, args] of Object.entries(draws)) {
    prepare();
    context.IASetIndexBuffer(indices, d.DXGI_FORMAT_R16_UINT, 0);
    context[name](...args);
    assert.deepEqual(pixel(), MAGENTA, name);
    using mapping = discard(colour);
    assertRefused(() => context[name](...args), /slot 0 of graphics PS constant buffers is mapped/);
  }
});

test('a mapped resource stops the work of whichever slot it is in, until null unbinds it', () => {
  using texture = texture2D(4, 4, { ...SAMPLED, ...DYNAMIC });
  using view = device.CreateShaderResourceView(texture, null);
  using constants = dynamic('CONSTANT_BUFFER', 256);
  using vertices = dynamic('VERTEX_BUFFER');
  using indices = dynamic('INDEX_BUFFER');
  const slots = [
    ['IA', vertices, vertices, (each) => context.IASetVertexBuffers(5, [each], [4], [0])],
    ['IA', indices, indices, (each) => context.IASetIndexBuffer(each, d.DXGI_FORMAT_R16_UINT, 0)],
    ...['VS', 'HS', 'DS', 'GS', 'PS', 'CS'].flatMap((stage) => [
      [stage, texture, view, (each) => context[`${stage}SetShaderResources`](127, [each])],
      [stage, constants, constants, (each) => context[`${stage}SetConstantBuffers`](13, [each])],
      [stage, constants, constants, (each) => context1[`${stage}SetConstantBuffers1`](13, [each], [0], [16])],
    ]),
  ];
  for (const [stage, resource, bound, bind] of slots) {
    prepare();
    const works = [() => context.Draw(3, 0), () => context.Dispatch(1, 1, 1)];
    const [own, other] = stage === 'CS' ? works.reverse() : works;
    bind(bound);
    using mapping = discard(resource);
    assertRefused(own, /is mapped/);
    other();
    bind(null);
    own();
    assert.deepEqual(pixel(), MAGENTA);
  }
});

test('a draw with no indices, or half of the tessellation stages, never reaches the driver', () => {
  prepare();
  context.DrawIndexed(3, 0, 0);
  assert.deepEqual(pixel(), [0, 0, 0, 0]);
  using domain = device.CreateDomainShader(emptyShader('Domain'), null);
  context.DSSetShader(domain, null);
  assertRefused(() => context.Draw(3, 0), /the domain shader is set, but the hull shader is not/);
});

test('what a context state has bound goes and comes back with it', () => {
  using device1 = device.QueryInterface(d.ID3D11Device1);
  const ID3D11Device = 'db6f6ddb-ac77-4e88-8253-819df9bbf140';
  using other = device1.CreateDeviceContextState(
    0,
    [device.GetFeatureLevel()],
    d.D3D11_SDK_VERSION,
    ID3D11Device,
  ).contextState;
  prepare();
  using first = context1.SwapDeviceContextState(other);
  const mapping = discard(colour);
  context.Draw(3, 0);
  context1.SwapDeviceContextState(first).Release();
  assertRefused(() => context.Draw(3, 0), /is mapped/);
  mapping.unmap();
});

test('a command list draws, unless what it draws with is mapped', () => {
  using deferred = device.CreateDeferredContext(0);
  prepare(deferred);
  deferred.Draw(3, 0);
  using list = deferred.FinishCommandList(false);
  const mapping = discard(colour);
  assertRefused(() => context.ExecuteCommandList(list, false), /is mapped/);
  mapping.unmap();
  context.ExecuteCommandList(list, false);
  assert.deepEqual(pixel(), MAGENTA);
});

test('depth, blending, scissors and parts of constant buffers take effect', () => {
  using depth = texture2D(1, 1, {
    ...SAMPLED,
    Format: d.DXGI_FORMAT_D32_FLOAT,
    BindFlags: d.D3D11_BIND_DEPTH_STENCIL,
  });
  using depthView = device.CreateDepthStencilView(depth, null);
  using redOnly = device.CreateBlendState({
    RenderTarget: Array(8).fill({ RenderTargetWriteMask: d.D3D11_COLOR_WRITE_ENABLE_RED }),
  });
  using scissors = device.CreateRasterizerState({
    FillMode: d.D3D11_FILL_SOLID,
    CullMode: d.D3D11_CULL_NONE,
    ScissorEnable: true,
  });
  using parts = filled(new Float32Array(128).fill(1, 65, 66), { BindFlags: d.D3D11_BIND_CONSTANT_BUFFER });
  const drawnAfter = (change) => {
    context.ClearState();
    prepare();
    change();
    context.Draw(3, 0);
    return pixel();
  };
  const behind = (value) => () => {
    context.OMSetRenderTargets([targetView], depthView);
    context.ClearDepthStencilView(depthView, d.D3D11_CLEAR_DEPTH, value, 0);
  };
  assert.deepEqual(drawnAfter(behind(1)), MAGENTA);
  assert.deepEqual(drawnAfter(behind(0)), [0, 0, 0, 0]);
  assert.deepEqual(
    drawnAfter(() => context.OMSetBlendState(redOnly, null, 1)),
    [255, 0, 0, 0],
  );
  assert.deepEqual(
    drawnAfter(() => context.RSSetState(scissors)),
    [0, 0, 0, 0],
  );
  assert.deepEqual(
    drawnAfter(() => context1.PSSetConstantBuffers1(0, [parts], [16], [16])),
    [0, 255, 0, 0],
  );
});

test('the getters give back what was set, with null for an empty slot', () => {
  prepare();
  const addresses = (objects) => objects.map((object) => object?.address ?? null);
  const { vertexBuffers, strides } = context.IAGetVertexBuffers(0, 2);
  assert.deepEqual([addresses(vertexBuffers), strides[0]], [[corners.address, null], 8]);
  assert.deepEqual(addresses(context.PSGetConstantBuffers(0, 2)), [colour.address, null]);
  const { renderTargetViews, depthStencilView } = context.OMGetRenderTargets(8);
  assert.deepEqual(addresses([...renderTargetViews, depthStencilView]), [
    targetView.address,
    ...Array(8).fill(null),
  ]);
  assert.equal(context.PSGetShader().pixelShader.address, pixelShader.address);
  assert.deepEqual(context.GSGetShader(), { geometryShader: null, classInstances: [] });
  assert.deepEqual(context.RSGetViewports(), [
    { TopLeftX: 0, TopLeftY: 0, Width: 1, Height: 1, MinDepth: 0, MaxDepth: 1 },
  ]);
  assert.deepEqual(context.OMGetBlendState(), {
    blendState: null,
    blendFactor: [1, 1, 1, 1],
    sampleMask: 0xffffffff,
  });
  assert.equal(context.IAGetPrimitiveTopology(), d.D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
});

test('a dispatch takes its size from a buffer', needs('compute shaders'), () => {
  const source =
    'RWBuffer<uint> o; [numthreads(1, 1, 1)] void main(uint3 id : SV_DispatchThreadID) { o[id.x] = id.x + 1; }';
  using shader = device.CreateComputeShader(compile(source, 'cs_5_0'), null);
  using output = buffer(16, { BindFlags: d.D3D11_BIND_UNORDERED_ACCESS });
  using view = device.CreateUnorderedAccessView(output, {
    Format: d.DXGI_FORMAT_R32_UINT,
    ViewDimension: d.D3D11_UAV_DIMENSION_BUFFER,
    Buffer: { NumElements: 4 },
  });
  using size = filled(Uint32Array.of(0, 3, 1, 1), { MiscFlags: d.D3D11_RESOURCE_MISC_DRAWINDIRECT_ARGS });
  context.ClearUnorderedAccessViewUint(view, [9, 9, 9, 9]);
  context.CSSetShader(shader, null);
  context.CSSetUnorderedAccessViews(0, [view], null);
  context.DispatchIndirect(size, 4);
  assert.deepEqual(context.readback(output, 0, new Uint32Array(4)), Uint32Array.of(1, 2, 3, 9));
});
