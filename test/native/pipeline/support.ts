import assert from 'node:assert/strict';
import * as d from 'd3d-bindgen/d3d12';
import { D3DCompile } from 'd3d-bindgen/d3dcompiler';
import { EMPTY_SHADERS } from '../../../bindings/sample-shaders.js';
import { Gpu12 } from '../support.js';

export function compile(source, target, defines = null) {
  using code = D3DCompile(source, 'test.hlsl', defines, null, 'main', target, 0, 0).code;
  return code.bytes;
}

export const emptyShader = (stage) => Uint8Array.from(EMPTY_SHADERS[stage]);

export const assertRefused = (call, message) => assert.throws(call, { name: 'RangeError', message });

export const VIEWS = d.D3D12_DESCRIPTOR_HEAP_TYPE_CBV_SRV_UAV;
export const SAMPLERS = d.D3D12_DESCRIPTOR_HEAP_TYPE_SAMPLER;

export const table = (...ranges) => ({
  ParameterType: d.D3D12_ROOT_PARAMETER_TYPE_DESCRIPTOR_TABLE,
  DescriptorTable: {
    pDescriptorRanges: ranges.map(([type, NumDescriptors, more]) => ({
      RangeType: d[`D3D12_DESCRIPTOR_RANGE_TYPE_${type}`],
      NumDescriptors,
      OffsetInDescriptorsFromTableStart: d.D3D12_DESCRIPTOR_RANGE_OFFSET_APPEND,
      ...more,
    })),
  },
});
export const constants = (Num32BitValues, ShaderRegister = 0) => ({
  ParameterType: d.D3D12_ROOT_PARAMETER_TYPE_32BIT_CONSTANTS,
  Constants: { Num32BitValues, ShaderRegister },
});
export const rootView = (type, ShaderRegister = 0) => ({
  ParameterType: d[`D3D12_ROOT_PARAMETER_TYPE_${type}`],
  Descriptor: { ShaderRegister },
});

export const uints = (NumElements, FirstElement = 0) => ({
  Format: d.DXGI_FORMAT_R32_UINT,
  ViewDimension: d.D3D12_UAV_DIMENSION_BUFFER,
  Buffer: { FirstElement, NumElements },
});

class Computer extends Gpu12 {
  heap(Type, NumDescriptors, isVisible = true) {
    return this.device.CreateDescriptorHeap(
      { Type, NumDescriptors, Flags: Number(isVisible) },
      d.ID3D12DescriptorHeap,
    );
  }

  /** `side` is CPU or GPU. */
  handle(heap, index = 0, side = 'CPU') {
    const { ptr } = heap[`Get${side}DescriptorHandleForHeapStart`]();
    return { ptr: ptr + BigInt(index * this.device.GetDescriptorHandleIncrementSize(heap.GetDesc().Type)) };
  }

  writable(Width) {
    return this.resource('default', {
      Dimension: d.D3D12_RESOURCE_DIMENSION_BUFFER,
      Width,
      Layout: d.D3D12_TEXTURE_LAYOUT_ROW_MAJOR,
      Flags: d.D3D12_RESOURCE_FLAG_ALLOW_UNORDERED_ACCESS,
    });
  }

  signature(...pParameters) {
    using blob = d.D3D12SerializeRootSignature({ pParameters }, d.D3D_ROOT_SIGNATURE_VERSION_1).blob;
    return this.device.CreateRootSignature(0, blob, d.ID3D12RootSignature);
  }

  pipeline(pRootSignature, pShaderBytecode = emptyShader('Compute')) {
    return this.device.CreateComputePipelineState(
      { pRootSignature, CS: { pShaderBytecode } },
      d.ID3D12PipelineState,
    );
  }
}

export const gpu = new Computer({ intercept: false });
