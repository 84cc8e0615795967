import * as d from 'd3d-bindgen';

// What calls do to the objects that they are given. The patterns also cover the methods that users add.

/** Methods that only note or report an object, which may thus be mapped. */
const PASSIVE = ['*.*Set*', '*.*Get*'] as const;

const UNACQUIRED = 'its keyed mutex is not held. Call AcquireSync first.';

const lending = [
  d.withheld(
    'ID3D10Resource',
    ({ description }) => d.has(description.MiscFlags, 'D3D10_RESOURCE_MISC_SHARED_KEYEDMUTEX'),
    UNACQUIRED,
  ),
  d.withheld(
    'ID3D11Resource',
    ({ description }) => d.has(description.MiscFlags, 'D3D11_RESOURCE_MISC_SHARED_KEYEDMUTEX'),
    UNACQUIRED,
  ),
  d.effects('IDXGIKeyedMutex.AcquireSync', ({ self }) => [d.lends(self, UNACQUIRED, 'WAIT_TIMEOUT')]),
  d.effects('IDXGIKeyedMutex.ReleaseSync', () => [d.reclaims()]),
  d.effects('IDXGIOutputDuplication.AcquireNextFrame', ({ ppDesktopResource }) => [
    d.lends(ppDesktopResource, 'its frame has been released. Copy it before ReleaseFrame.'),
  ]),
  d.effects('IDXGIOutputDuplication.ReleaseFrame', () => [d.reclaims()]),
];

/** Direct3D 10 keeps no references to what is bound. */
const weakly = true;

const d3d10 = [
  d.fact('ID3D10View', 'resource', 'ID3D10View.GetResource'),
  d.effects('ID3D10Device.*', () => [d.usesArguments('Subresource')], { except: [...PASSIVE, '*.Create*'] }),
  ...(['VS', 'GS', 'PS'] as const).flatMap((stage) => [
    d.effects(`ID3D10Device.${stage}SetShaderResources`, (args) => [
      d.binds(`${stage} resources`, args.ppShaderResourceViews, { first: args.StartSlot, weakly }),
    ]),
    d.effects(`ID3D10Device.${stage}SetConstantBuffers`, (args) => [
      d.binds(`${stage} constant buffers`, args.ppConstantBuffers, { first: args.StartSlot, weakly }),
    ]),
  ]),
  d.effects('ID3D10Device.IASetVertexBuffers', ({ ppVertexBuffers, StartSlot }) => [
    d.binds('vertex buffers', ppVertexBuffers, { first: StartSlot, weakly }),
  ]),
  d.effects('ID3D10Device.IASetIndexBuffer', ({ pIndexBuffer }) => [
    d.binds('the index buffer', pIndexBuffer, { weakly }),
  ]),
  d.effects('ID3D10Device.ClearState', () => [d.unbinds()]),
  // Draw itself has a documented rule for this.
  d.effects('ID3D10Device.Draw*', () => [d.usesBound()], { except: ['ID3D10Device.Draw'] }),
  d.effects('ID3D10Device.Draw*', () => [d.needsBound('the vertex shader', 'ID3D10Device.VSGetShader')]),
];

const d3d11 = [
  d.fact('ID3D11View', 'resource', 'ID3D11View.GetResource'),
  d.effects(['ID3D11DeviceContext.*', 'ID3D11VideoContext.*'], () => [d.usesArguments('Subresource')], {
    except: [...PASSIVE],
  }),
  d.effects('ID3D11DeviceContext.FinishCommandList', ({ RestoreDeferredContextState, ppCommandList }) => [
    d.handsOver(ppCommandList),
    d.onlyIf(d.not(RestoreDeferredContextState), d.unbinds()),
  ]),
  d.effects('ID3D11DeviceContext.ExecuteCommandList', ({ pCommandList, RestoreContextState }) => [
    d.submits(pCommandList),
    d.onlyIf(d.not(RestoreContextState), d.unbinds()),
  ]),
];

/** Direct3D 12 neither keeps alive what a command list uses nor checks its state. */
const d3d12 = [
  d.effects('ID3D12Device.CreateCommandList', ({ ppCommandList, pCommandAllocator }) => [
    d.startsRecording(ppCommandList, pCommandAllocator),
  ]),
  d.effects<'ID3D12GraphicsCommandList.Reset'>('ID3D12*CommandList.Reset', ({ self, pAllocator }) => [
    d.startsRecording(self, pAllocator),
  ]),
  d.effects('ID3D12*CommandList.*', () => [d.records()], { except: ['*.Reset', '*.Get*'] }),
  d.effects('ID3D12*CommandList.Close', () => [d.stopsRecording()]),
  d.effects('ID3D12CommandAllocator.Reset', () => [d.recycles()]),
  d.timeline({
    create: 'ID3D12Device.CreateFence',
    signal: 'ID3D12CommandQueue.Signal',
    reached: 'ID3D12Fence.GetCompletedValue',
  }),
  d.effects('ID3D12CommandQueue.ExecuteCommandLists', ({ ppCommandLists }) => [d.submits(ppCommandLists)]),
  d.effects('ID3D12CommandQueue.*', () => [d.records()], {
    except: ['ID3D12CommandQueue.ExecuteCommandLists'],
  }),
];

export default d.defineBindings({
  symbols: ['ID3D10Device.VSGetShader'],
  declarations: [lending, d3d10, d3d11, d3d12],
});
