import { defineBindings, trust } from 'd3d-bindgen';

export default defineBindings({
  symbols: [
    'ID3D12Device.CreateRenderTargetView',
    'ID3D12GraphicsCommandList.ClearRenderTargetView',
    'ID3D12GraphicsCommandList.IASetVertexBuffers',
  ],
  declarations: [
    trust('ID3D12GraphicsCommandList.SetComputeRootShaderResourceView', 'D3D12_GPU_VIRTUAL_ADDRESS'),
  ],
});
