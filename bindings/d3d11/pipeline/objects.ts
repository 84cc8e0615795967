import * as d from 'd3d-bindgen';
import { methodsOf } from '../../methods-of.js';

// States, queries, fences and what else a device hands out.

const STATES = ['Blend', 'DepthStencil', 'Rasterizer', 'Sampler'] as const;
const PRIVATE_DATA = 'GetPrivateData SetPrivateData SetPrivateDataInterface';

export default d.defineBindings({
  module: 'd3d11',
  symbols: [
    ...STATES.flatMap((kind) => [`ID3D11Device.Create${kind}State`, `ID3D11${kind}State.GetDesc`] as const),
    ...(['Blend', 'Rasterizer'] as const).flatMap(
      (kind) => [`ID3D11Device1.Create${kind}State1`, `ID3D11${kind}State1.GetDesc1`] as const,
    ),
    ...methodsOf(
      'ID3D11Device',
      `CheckCounter CheckCounterInfo CheckFormatSupport CheckMultisampleQualityLevels CreateCounter CreatePredicate
      GetCreationFlags GetExceptionMode SetExceptionMode ${PRIVATE_DATA}`,
    ),
    ...methodsOf(
      'ID3D11Device1',
      'CreateDeferredContext1 CreateDeviceContextState GetImmediateContext1 OpenSharedResourceByName',
    ),
    ...methodsOf('ID3D11DeviceChild', PRIVATE_DATA),
    ...methodsOf('ID3D11Resource', 'GetEvictionPriority SetEvictionPriority'),
    'ID3D11Asynchronous.GetDataSize',
    'ID3D11Counter.GetDesc',
    'ID3D11Query.GetDesc',
    ...methodsOf('ID3D11Multithread', 'Enter Leave GetMultithreadProtected SetMultithreadProtected'),
    ...methodsOf('ID3D11Device5', 'CreateFence OpenSharedFence'),
    ...methodsOf('ID3D11DeviceContext4', 'Signal Wait'),
    ...methodsOf('ID3D11Fence', 'CreateSharedHandle GetCompletedValue SetEventOnCompletion'),
    'D3D11_COLOR_WRITE_ENABLE',
    'D3D11_STANDARD_MULTISAMPLE_QUALITY_LEVELS',
  ],
  constants: ['D3D11_FLOAT32_MAX', 'D3D11_DEFAULT_STENCIL_*', 'DXGI_RESOURCE_PRIORITY_*'],
  declarations: [
    d.acceptsText('ID3D11Device.SetPrivateData', 'pData'),
    d.acceptsText('ID3D11DeviceChild.SetPrivateData', 'pData'),
    d.patch(
      'ID3D11Fence.CreateSharedHandle',
      'pAttributes',
      { alwaysNull: true },
      'A security descriptor has no size that could be checked.',
    ),
    d.rule('D3D11_BLEND_DESC1', 'one-logic-op', ({ IndependentBlendEnable, RenderTarget }) => ({
      when: IndependentBlendEnable,
      require: d.every(RenderTarget, ({ LogicOpEnable }) => d.not(LogicOpEnable)),
      summary: 'a logic operation cannot be combined with IndependentBlendEnable',
      remedy: 'Switch that off. The first element then holds for all targets.',
      evidence: "Wine's test_logic_op",
    })),
    d.exception('ID3D11Device.CreateQuery', {
      call: 'A creation of any kind with a null output, which only has the arguments checked',
      is: 'refused',
      because: 'Outputs are results, so there is none to pass. Create the object and release it.',
    }),
    d.effects('ID3D11Fence.CreateSharedHandle', ({ pHandle }) => [d.opens(pHandle)]),
    d.effects('ID3D11Multithread.Enter', () => [d.locks()]),
    d.effects('ID3D11Multithread.Leave', () => [d.unlocks()]),
    ...(['Signal', 'Wait'] as const).map((name) =>
      d.rule(`ID3D11DeviceContext4.${name}`, 'immediate-only', ({ self }) => ({
        require: d.is(self.type, 'D3D11_DEVICE_CONTEXT_IMMEDIATE'),
        summary: 'a deferred context cannot use a fence',
        remedy: 'Call it on the immediate context.',
        cites: d.cite(`ID3D11DeviceContext4.${name}`, '*', 'immediate'),
      })),
    ),
  ],
});
