// A frame of 1,000 draws, each with a write to a constant buffer, a texture and a vertex buffer of its own.

import assert from 'node:assert/strict';
import * as d from 'd3d-bindgen/d3d11';
import { D3DCompile } from 'd3d-bindgen/d3dcompiler';
import koffi from 'koffi';
import { judge, race, show } from './measure.js';
import { cpp, koffiMethod, memcpy } from './rivals.js';
import { OBJECTS, Scene } from './scene.js';

const DRAWS = 1000;

// Each vertex buffer covers one pixel, which gets the number of the draw and that of the texture.
const SOURCE = `
  cbuffer Draw { float4 number; };
  Texture2D<float> picture;
  float4 place(float4 at : POSITION) : SV_Position { return at; }
  float4 paint() : SV_Target { return float4(number.x, picture.Load(int3(0, 0, 0)), 0, 0); }`;

const EXPECTED = Float32Array.from(
  Array.from({ length: OBJECTS }, (_, pixel) => [DRAWS - 1 - ((DRAWS - 1 - pixel) % OBJECTS), pixel]).flat(),
);

const ROW = { Height: 1, MipLevels: 1, ArraySize: 1, SampleDesc: { Count: 1 } };

function setShaders(device: d.ID3D11Device, context: d.ID3D11DeviceContext): void {
  const compile = (entry: string, target: string): d.Bytes =>
    D3DCompile(SOURCE, null, null, null, entry, target, 0, 0).code;
  const vertexCode = compile('place', 'vs_4_0');
  context.IASetInputLayout(
    device.CreateInputLayout([{ SemanticName: 'POSITION', Format: d.DXGI_FORMAT_R32G32_FLOAT }], vertexCode),
  );
  context.IASetPrimitiveTopology(d.D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
  context.VSSetShader(device.CreateVertexShader(vertexCode, null), null);
  context.PSSetShader(device.CreatePixelShader(compile('paint', 'ps_4_0'), null), null);
  context.RSSetViewports([{ Width: OBJECTS, Height: 1, MaxDepth: 1 }]);
}

function triangleOver(pixel: number): Float32Array {
  const [left, width] = [(2 * pixel) / OBJECTS - 1, 2 / OBJECTS];
  return Float32Array.of(left, -1, left + width / 2, 1, left + width, -1);
}

function koffiFrame(
  context: d.ID3D11DeviceContext,
  buffer: bigint,
  views: bigint[],
  vertices: bigint[],
): () => void {
  koffi.struct('Mapped', { pData: 'void *', RowPitch: 'uint32_t', DepthPitch: 'uint32_t' });
  const setViews = koffiMethod(context, 8, 'void', 'uint32_t, uint32_t, void **');
  const drawVertices = koffiMethod(context, 13, 'void', 'uint32_t, uint32_t');
  const map = koffiMethod(context, 14, 'long', 'void *, uint32_t, uint32_t, uint32_t, _Out_ Mapped *');
  const unmap = koffiMethod(context, 15, 'void', 'void *, uint32_t');
  const setVertices = koffiMethod(
    context,
    18,
    'void',
    'uint32_t, uint32_t, void **, const uint32_t *, const uint32_t *',
  );
  const [{ address }, values, mapped] = [context, new Float32Array(16), { pData: null }];
  return () => {
    for (let draw = 0; draw < DRAWS; draw++) {
      values[0] = draw;
      map(address, buffer, 0, d.D3D11_MAP_WRITE_DISCARD, 0, mapped);
      memcpy(mapped.pData, values, values.byteLength);
      unmap(address, buffer, 0);
      setViews(address, 0, 1, [views[draw % OBJECTS]]);
      setVertices(address, 0, 1, [vertices[draw % OBJECTS]], [8], [0]);
      drawVertices(address, 3, 0);
    }
  };
}

export async function draws(device: d.ID3D11Device, context: d.ID3D11DeviceContext): Promise<void> {
  using target = device.CreateTexture2D({
    ...ROW,
    Width: OBJECTS,
    Format: d.DXGI_FORMAT_R32G32_FLOAT,
    BindFlags: d.D3D11_BIND_RENDER_TARGET,
  });
  using targetView = device.CreateRenderTargetView(target, null);
  using constants = device.CreateBuffer({
    ByteWidth: 64,
    Usage: d.D3D11_USAGE_DYNAMIC,
    BindFlags: d.D3D11_BIND_CONSTANT_BUFFER,
    CPUAccessFlags: d.D3D11_CPU_ACCESS_WRITE,
  });
  using views = new Scene(context, (index) => {
    using texture = device.CreateTexture2D(
      { ...ROW, Width: 1, Format: d.DXGI_FORMAT_R32_FLOAT, BindFlags: d.D3D11_BIND_SHADER_RESOURCE },
      { pSysMem: Float32Array.of(index), SysMemPitch: 4 },
    );
    return device.CreateShaderResourceView(texture, null);
  });
  using vertices = new Scene(context, (index) =>
    device.CreateBuffer(
      { ByteWidth: 24, BindFlags: d.D3D11_BIND_VERTEX_BUFFER },
      { pSysMem: triangleOver(index) },
    ),
  );
  setShaders(device, context);
  context.PSSetConstantBuffers(0, [constants]);
  context.OMSetRenderTargets([targetView], null);

  const addresses = BigUint64Array.of(
    context.address,
    constants.address,
    ...views.pointers,
    ...vertices.pointers,
  );
  cpp.choose(addresses);
  const [values, drawn] = [new Float32Array(16), new Float32Array(EXPECTED.length)];
  const frames = {
    'C++': () => cpp.drawFrame(addresses, DRAWS),
    unchecked() {
      for (let draw = 0; draw < DRAWS; draw++) {
        values[0] = draw;
        cpp.writeConstants(draw, values);
        cpp.setTexture(draw);
        cpp.setTriangle(draw);
        cpp.draw(draw);
      }
    },
    bindings() {
      for (let draw = 0; draw < DRAWS; draw++) {
        values[0] = draw;
        context.write(constants, 0, values);
        context.PSSetShaderResources(0, [views.objects[draw % OBJECTS] ?? null]);
        context.IASetVertexBuffers(0, [vertices.objects[draw % OBJECTS] ?? null], [8], [0]);
        context.Draw(3, 0);
      }
    },
    koffi: koffiFrame(context, constants.address, views.pointers, vertices.pointers),
  };
  // Three frames would not be enough for V8 to optimise the wrappers.
  for (let frame = 0; frame < 30; frame++) for (const drawFrame of Object.values(frames)) drawFrame();
  // Only the calls are timed. The GPU catches up while the result is read.
  const result = await race(`A frame of ${DRAWS} draws`, {
    times: 1,
    warmUpRounds: 60,
    contenders: frames,
    before: () => context.ClearRenderTargetView(targetView, [-1, -1, 0, 0]),
    verify: () => assert.deepEqual(context.readback(target, 0, drawn), EXPECTED),
  });
  context.ClearState();
  show('unchecked / C++', result.unchecked / result['C++']);
  judge('bindings / C++', result.bindings / result['C++'], { atMost: 1.5 });
  judge('koffi / bindings', result.koffi / result.bindings, { atLeast: 1 });
  show('ns more than C++ for each draw', (result.bindings - result['C++']) / DRAWS);
}
