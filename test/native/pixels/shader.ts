// The reference against what a pixel shader loads from the same texture.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import { driver } from '../driver.js';
import { compile } from '../pipeline/support.js';
import { SAMPLED, context, device, texture2D } from '../support.js';
import { assertClose, converted, formatNamed, noise, textureIfServed } from './support.js';
import { CONVERTIBLE } from './values.js';

const [WIDTH, HEIGHT] = [32, 16];

/** DXVK swaps the red and blue of these two, against their names and Microsoft's DirectXTex. */
const FAULTY = { dxvk: /^(R8G8_B8G8|G8R8_G8B8)/ };

const loading = (type) =>
  compile(
    `Texture2D<${type}4> t; float4 main(float4 at : SV_Position) : SV_Target { return t.Load(int3(at.xy, 0)); }`,
    'ps_4_0',
  );

test('conversions: floats are the values that a shader loads', () => {
  const code = compile('float4 main(float4 at : POSITION) : SV_Position { return at; }', 'vs_4_0');
  using vertexShader = device.CreateVertexShader(code, null);
  using layout = device.CreateInputLayout(
    [{ SemanticName: 'POSITION', Format: d.DXGI_FORMAT_R32G32_FLOAT }],
    code,
  );
  using corners = device.CreateBuffer(
    { ByteWidth: 24, BindFlags: d.D3D11_BIND_VERTEX_BUFFER },
    { pSysMem: Float32Array.of(-1, -1, -1, 3, 3, -1) },
  );
  using target = texture2D(WIDTH, HEIGHT, {
    ...SAMPLED,
    Format: d.DXGI_FORMAT_R32G32B32A32_FLOAT,
    BindFlags: d.D3D11_BIND_RENDER_TARGET,
  });
  using targetView = device.CreateRenderTargetView(target, null);
  context.IASetInputLayout(layout);
  context.IASetPrimitiveTopology(d.D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
  context.IASetVertexBuffers(0, [corners], [8], [0]);
  context.VSSetShader(vertexShader, null);
  context.RSSetViewports([{ Width: WIDTH, Height: HEIGHT, MaxDepth: 1 }]);
  context.OMSetRenderTargets([targetView], null);

  const compared = [];
  for (const [type, pattern] of [
    ['uint', /_UINT$/],
    ['int', /_SINT$/],
    ['float', /(NORM|SRGB|FLOAT|EXP)$/],
  ]) {
    using shader = device.CreatePixelShader(loading(type), null);
    context.PSSetShader(shader, null);
    for (const name of CONVERTIBLE.filter(
      (each) => /^[RGBA]\d/.test(each) && pattern.test(each) && !FAULTY[driver]?.test(each),
    )) {
      const Format = formatNamed(name);
      const { rowBytes, byteLength } = d.packedSize({ Format, Width: WIDTH, Height: HEIGHT });
      const pSysMem = noise(byteLength, Format);
      using texture = textureIfServed(
        WIDTH,
        HEIGHT,
        { ...SAMPLED, Format },
        { pSysMem, SysMemPitch: rowBytes },
      );
      if (!texture) continue;
      using view = device.CreateShaderResourceView(texture, null);
      context.PSSetShaderResources(0, [view]);
      context.Draw(3, 0);
      const loaded = context.readback(target, 0, new Float32Array(WIDTH * HEIGHT * 4));
      // Direct3D allows half a step of sRGB, and a shader may flush the smallest floats to zero.
      const tolerance = (value) =>
        Math.abs(value) * (/SRGB/.test(name) ? 0.01 : 1e-6) + (/SRGB/.test(name) ? 2e-4 : 2 ** -126);
      assertClose(converted(name, WIDTH, HEIGHT, pSysMem, { convert: 'rgba32f' }), loaded, tolerance, name);
      compared.push(name);
    }
  }
  context.ClearState();
  assert.ok(compared.length >= 45, compared.join());
});
