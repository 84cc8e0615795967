// Draws a textured triangle that turns a little in each frame, checks the last frame, and saves it.

import assert from 'node:assert/strict';
import * as d from 'd3d-bindgen/d3d11';
import { D3DCompile } from 'd3d-bindgen/d3dcompiler';
import { savePng } from './save-png.js';

const [SIZE, FRAMES, STEP, SQUARES] = [256, 30, 0.01, 8];
const BACKGROUND = [32, 32, 48, 255];
const texelAt = (x: number, y: number): number[] =>
  (x ^ y) & 1 ? [255, 32 * x, 32 * y, 255] : [255, 255, 255, 255];

/** Each corner is x, y, u, v. They run clockwise, or the triangle would face away. */
const CORNERS = [
  [0, 0.8, 0.5, 0],
  [0.7, -0.6, 1, 1],
  [-0.7, -0.6, 0, 1],
] as const;

const SOURCE = `
  cbuffer Frame : register(b0) { float4 turn; };
  Texture2D picture : register(t0);
  SamplerState nearest : register(s0);

  struct Corner { float4 position : SV_Position; float2 uv : TEXCOORD; };

  Corner place(float2 position : POSITION, float2 uv : TEXCOORD) {
    Corner corner;
    corner.position = float4(dot(position, turn.xy), dot(position, turn.zw), 0, 1);
    corner.uv = uv;
    return corner;
  }

  float4 paint(Corner corner) : SV_Target { return picture.Sample(nearest, corner.uv); }`;

const { device, immediateContext: context } = d.D3D11CreateDevice(
  null,
  d.D3D_DRIVER_TYPE_HARDWARE,
  null,
  0,
  null,
  d.D3D11_SDK_VERSION,
);

using vertexCode = D3DCompile(SOURCE, 'triangle.hlsl', null, null, 'place', 'vs_4_0', 0, 0).code;
using pixelCode = D3DCompile(SOURCE, 'triangle.hlsl', null, null, 'paint', 'ps_4_0', 0, 0).code;
using vertexShader = device.CreateVertexShader(vertexCode, null);
using pixelShader = device.CreatePixelShader(pixelCode, null);
using layout = device.CreateInputLayout(
  [
    { SemanticName: 'POSITION', Format: d.DXGI_FORMAT_R32G32_FLOAT },
    { SemanticName: 'TEXCOORD', Format: d.DXGI_FORMAT_R32G32_FLOAT, AlignedByteOffset: 8 },
  ],
  vertexCode,
);

using vertices = device.CreateBuffer(
  { ByteWidth: 48, BindFlags: d.D3D11_BIND_VERTEX_BUFFER },
  { pSysMem: new Float32Array(CORNERS.flat()) },
);
using constants = device.CreateBuffer({
  ByteWidth: 16,
  Usage: d.D3D11_USAGE_DYNAMIC,
  BindFlags: d.D3D11_BIND_CONSTANT_BUFFER,
  CPUAccessFlags: d.D3D11_CPU_ACCESS_WRITE,
});

const rgba = {
  MipLevels: 1,
  ArraySize: 1,
  Format: d.DXGI_FORMAT_R8G8B8A8_UNORM,
  SampleDesc: { Count: 1 },
} as const;
const texels = Array.from({ length: SQUARES ** 2 }, (_, index) =>
  texelAt(index % SQUARES, Math.floor(index / SQUARES)),
);
using picture = device.CreateTexture2D(
  { ...rgba, Width: SQUARES, Height: SQUARES, BindFlags: d.D3D11_BIND_SHADER_RESOURCE },
  { pSysMem: new Uint8Array(texels.flat()), SysMemPitch: SQUARES * 4 },
);
using pictureView = device.CreateShaderResourceView(picture, null);
using sampler = device.CreateSamplerState({
  Filter: d.D3D11_FILTER_MIN_MAG_MIP_POINT,
  AddressU: d.D3D11_TEXTURE_ADDRESS_CLAMP,
  AddressV: d.D3D11_TEXTURE_ADDRESS_CLAMP,
  AddressW: d.D3D11_TEXTURE_ADDRESS_CLAMP,
  ComparisonFunc: d.D3D11_COMPARISON_NEVER,
});
using target = device.CreateTexture2D({
  ...rgba,
  Width: SIZE,
  Height: SIZE,
  BindFlags: d.D3D11_BIND_RENDER_TARGET,
});
using targetView = device.CreateRenderTargetView(target, null);

context.IASetInputLayout(layout);
context.IASetPrimitiveTopology(d.D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
context.IASetVertexBuffers(0, [vertices], [16], [0]);
context.VSSetShader(vertexShader, null);
context.VSSetConstantBuffers(0, [constants]);
context.RSSetViewports([{ Width: SIZE, Height: SIZE, MaxDepth: 1 }]);
context.PSSetShader(pixelShader, null);
context.PSSetShaderResources(0, [pictureView]);
context.PSSetSamplers(0, [sampler]);
context.OMSetRenderTargets([targetView], null);

for (let frame = 1; frame <= FRAMES; frame++) {
  const [cos, sin] = [Math.cos(frame * STEP), Math.sin(frame * STEP)];
  {
    // The block ends the mapping. A draw is refused while a buffer that is bound is mapped.
    using mapping = context.Map(constants, 0, d.D3D11_MAP_WRITE_DISCARD, 0);
    mapping.write(new Float32Array([cos, -sin, sin, cos]));
  }
  context.ClearRenderTargetView(
    targetView,
    new Float32Array(BACKGROUND).map((channel) => channel / 255),
  );
  context.Draw(3, 0);
}
const drawn = context.readback(target, 0);

/** What JavaScript makes of a point of the last frame, given in pixels. */
const colourAt = (column: number, row: number): string => {
  const [turnedX, turnedY] = [(2 * column) / SIZE - 1, 1 - (2 * row) / SIZE];
  const [cos, sin] = [Math.cos(FRAMES * STEP), Math.sin(FRAMES * STEP)];
  const [x, y] = [cos * turnedX + sin * turnedY, cos * turnedY - sin * turnedX];
  const [[, top], [right, bottom]] = CORNERS;
  const [u, v] = [(x / right + 1) / 2, (top - y) / (top - bottom)];
  const isInside = v < 1 && Math.abs(u - 0.5) < v / 2;
  return String(isInside ? texelAt(Math.floor(u * SQUARES), Math.floor(v * SQUARES)) : BACKGROUND);
};

// Where an edge passes within a hair of a pixel's centre, the GPU may round either way.
const NEAR_THE_CENTRE = [0.48, 0.52];
for (let row = 0; row < SIZE; row++) {
  for (let column = 0; column < SIZE; column++) {
    const allowed = NEAR_THE_CENTRE.flatMap((dx) =>
      NEAR_THE_CENTRE.map((dy) => colourAt(column + dx, row + dy)),
    );
    const found = String(drawn.subarray((row * SIZE + column) * 4).subarray(0, 4));
    assert.ok(allowed.includes(found), `The pixel at ${column}, ${row} is ${found}, not ${allowed[0]}.`);
  }
}
console.log(`All ${SIZE ** 2} pixels of frame ${FRAMES} are as JavaScript computes them.`);
savePng(process.argv[2] ?? 'triangle.png', SIZE, SIZE, drawn);
