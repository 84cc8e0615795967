// Blurs an image with a compute shader of Direct3D 11: write, dispatch, read.

import * as d from 'd3d-bindgen/d3d11';
import { D3DCompile } from 'd3d-bindgen/d3dcompiler';
import { GAIN, GROUP, HEIGHT, SOURCE, WIDTH, image, verify } from './blur.js';

const { device, immediateContext: context } = d.D3D11CreateDevice(
  null,
  d.D3D_DRIVER_TYPE_HARDWARE,
  null,
  0,
  null,
  d.D3D11_SDK_VERSION,
);

using code = D3DCompile(SOURCE, 'blur.hlsl', null, null, 'main', 'cs_5_0', 0, 0).code;
using shader = device.CreateComputeShader(code, null);

const dynamic = { Usage: d.D3D11_USAGE_DYNAMIC, CPUAccessFlags: d.D3D11_CPU_ACCESS_WRITE } as const;
const floats: d.D3D11_TEXTURE2D_DESC = {
  Width: WIDTH,
  Height: HEIGHT,
  MipLevels: 1,
  ArraySize: 1,
  Format: d.DXGI_FORMAT_R32_FLOAT,
  SampleDesc: { Count: 1 },
};
using settings = device.CreateBuffer({ ...dynamic, ByteWidth: 16, BindFlags: d.D3D11_BIND_CONSTANT_BUFFER });
using source = device.CreateTexture2D({ ...floats, ...dynamic, BindFlags: d.D3D11_BIND_SHADER_RESOURCE });
using result = device.CreateTexture2D({ ...floats, BindFlags: d.D3D11_BIND_UNORDERED_ACCESS });
using sourceView = device.CreateShaderResourceView(source, null);
using resultView = device.CreateUnorderedAccessView(result, null);

context.write(settings, 0, Float32Array.of(GAIN, 0, 0, 0));
context.write(source, 0, image);

context.CSSetShader(shader, null);
context.CSSetConstantBuffers(0, [settings]);
context.CSSetShaderResources(0, [sourceView]);
context.CSSetUnorderedAccessViews(0, [resultView], null);
context.Dispatch(WIDTH / GROUP, HEIGHT / GROUP, 1);

verify(await context.readAsync(result, 0, new Float32Array(image.length)));
