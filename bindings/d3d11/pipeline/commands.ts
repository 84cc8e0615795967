import * as d from 'd3d-bindgen';
import { alsoFor } from '../../also-for.js';
import { methodsOf } from '../../methods-of.js';
import { copies } from '../copies.js';
import { createdFor, slotsExist } from './shaders.js';

// What a context does besides the work of the shader stages: inputs, outputs, draws and dispatches.

const CONTEXT = 'ID3D11DeviceContext';

const INDICES = 'graphics index buffer';

const inputs: d.Declaration[] = [
  d.guard(`${CONTEXT}.IASetVertexBuffers`, 'on-the-gpu', ({ ppVertexBuffers }) => ({
    require: d.every(ppVertexBuffers, ({ description }) =>
      d.not(d.is(description.Usage, 'D3D11_USAGE_STAGING')),
    ),
    summary: 'a staging buffer cannot be drawn from',
    remedy: 'Copy it into a buffer that has D3D11_BIND_VERTEX_BUFFER.',
  })),
  d.guard(`${CONTEXT}.IASetIndexBuffer`, 'bound-as-created', ({ pIndexBuffer }) => ({
    when: d.not(d.isNull(pIndexBuffer)),
    require: d.has(pIndexBuffer.description.BindFlags, 'D3D11_BIND_INDEX_BUFFER'),
  })),
  d.guard(`${CONTEXT}.IAGetVertexBuffers`, 'slots-exist', ({ StartSlot, NumBuffers }) =>
    slotsExist(StartSlot, NumBuffers, 'D3D11_IA_VERTEX_INPUT_RESOURCE_SLOT_COUNT'),
  ),
  d.effects(`${CONTEXT}.IASetVertexBuffers`, ({ ppVertexBuffers, StartSlot }) => [
    d.binds('graphics vertex buffers', ppVertexBuffers, { first: StartSlot }),
  ]),
  d.rule(`${CONTEXT}.IASetIndexBuffer`, 'index-format', ({ pIndexBuffer, Format }) => ({
    when: d.not(d.isNull(pIndexBuffer)),
    require: d.is(Format, 'DXGI_FORMAT_R16_UINT', 'DXGI_FORMAT_R32_UINT'),
    remedy: 'Store the indices in a Uint16Array or a Uint32Array.',
    guardsMemory: true,
    cites: d.cite(`${CONTEXT}.IASetIndexBuffer`, 'Format', 'DXGI_FORMAT_R16_UINT'),
  })),
  d.effects(`${CONTEXT}.IASetIndexBuffer`, ({ pIndexBuffer }) => [d.binds(INDICES, pIndexBuffer)]),
  d.guard(`${CONTEXT}.IASetPrimitiveTopology`, 'topology-exists', ({ Topology }) => ({
    require: d.or(
      d.atMost(Topology, 'D3D_PRIMITIVE_TOPOLOGY_TRIANGLESTRIP'),
      d.between(Topology, 'D3D_PRIMITIVE_TOPOLOGY_LINELIST_ADJ', 'D3D_PRIMITIVE_TOPOLOGY_TRIANGLESTRIP_ADJ'),
      d.between(
        Topology,
        'D3D_PRIMITIVE_TOPOLOGY_1_CONTROL_POINT_PATCHLIST',
        'D3D_PRIMITIVE_TOPOLOGY_32_CONTROL_POINT_PATCHLIST',
      ),
    ),
    summary: 'the call needs a topology of Direct3D 11',
    remedy: 'Pass one of the D3D11_PRIMITIVE_TOPOLOGY constants.',
  })),
];

const viewSlots = ({ device }: d.Term<typeof CONTEXT>): d.Operand =>
  d.choose(
    d.atMost('D3D_FEATURE_LEVEL_11_1', device.featureLevel),
    'D3D11_1_UAV_SLOT_COUNT',
    'D3D11_PS_CS_UAV_REGISTER_COUNT',
  );

const viewSlotsExist = (self: d.Term<typeof CONTEXT>, first: d.Operand, count: d.Operand): d.GuardBody => ({
  ...slotsExist(first, count, viewSlots(self)),
  summary: 'there are 8 slots for unordered-access views, or 64 from feature level 11.1',
  remedy: 'Start at a lower slot, or pass fewer views.',
});

const targetsExist = (count: d.Operand): d.GuardBody => ({
  require: d.atMost(count, 'D3D11_SIMULTANEOUS_RENDER_TARGET_COUNT'),
});

const OUTPUTS = 'graphics output';

const outputs: d.Declaration[] = [
  d.guard(`${CONTEXT}.SOSetTargets`, 'bound-as-created', ({ ppSOTargets }) =>
    createdFor(ppSOTargets, 'D3D11_BIND_STREAM_OUTPUT'),
  ),
  ...(['Set', 'Get'] as const).flatMap((verb) => [
    d.guard(`${CONTEXT}.OM${verb}RenderTargets`, 'slots-exist', ({ NumViews }) => targetsExist(NumViews)),
    d.guard(`${CONTEXT}.OM${verb}RenderTargetsAndUnorderedAccessViews`, 'slots-exist', ({ NumRTVs }) =>
      targetsExist(NumRTVs),
    ),
    d.guard(`${CONTEXT}.OM${verb}RenderTargetsAndUnorderedAccessViews`, 'view-slots-exist', (args) =>
      viewSlotsExist(args.self, args.UAVStartSlot, args.NumUAVs),
    ),
    d.guard(`${CONTEXT}.CS${verb}UnorderedAccessViews`, 'slots-exist', ({ self, StartSlot, NumUAVs }) =>
      viewSlotsExist(self, StartSlot, NumUAVs),
    ),
    d.guard(`${CONTEXT}.SO${verb}Targets`, 'slots-exist', ({ NumBuffers }) => ({
      require: d.atMost(NumBuffers, 'D3D11_SO_BUFFER_SLOT_COUNT'),
    })),
  ]),
  d.guard(`${CONTEXT}.RSSetViewports`, 'slots-exist', ({ NumViewports }) => ({
    require: d.atMost(NumViewports, 'D3D11_VIEWPORT_AND_SCISSORRECT_OBJECT_COUNT_PER_PIPELINE'),
  })),
  d.guard(`${CONTEXT}.RSSetScissorRects`, 'slots-exist', ({ NumRects }) => ({
    require: d.atMost(NumRects, 'D3D11_VIEWPORT_AND_SCISSORRECT_OBJECT_COUNT_PER_PIPELINE'),
  })),
  d.effects<`${typeof CONTEXT}.OMSetRenderTargets`>(`${CONTEXT}.OMSetRenderTargets*`, (args) => [
    d.unbinds(OUTPUTS),
    d.binds(`${OUTPUTS} targets`, args.ppRenderTargetViews),
    d.binds(`${OUTPUTS} depth targets`, args.pDepthStencilView),
  ]),
  d.effects(`${CONTEXT}.OMSetRenderTargetsAndUnorderedAccessViews`, (args) => [
    d.binds(`${OUTPUTS} views`, args.ppUnorderedAccessViews, { first: args.UAVStartSlot }),
  ]),
  d.effects(`${CONTEXT}.SOSetTargets`, ({ ppSOTargets }) => [
    d.unbinds('graphics streams'),
    d.binds('graphics streams', ppSOTargets),
  ]),
  d.effects(`${CONTEXT}.CSSetUnorderedAccessViews`, (args) => [
    d.binds('compute output views', args.ppUnorderedAccessViews, { first: args.StartSlot }),
  ]),
];

function wordsInside(buffer: d.Term<'ID3D11Buffer'>, offset: d.Operand, words: number): d.GuardBody {
  return {
    require: d.and(d.multipleOf(offset, 4), d.atMost(d.plus(offset, 4 * words), buffer.shape.width)),
    summary: `the call needs ${4 * words} bytes of the buffer, from an offset that is a multiple of 4`,
    remedy: 'Correct the offset, or create a larger buffer.',
  };
}

const INDIRECT = [
  ['DrawInstancedIndirect', 4],
  ['DrawIndexedInstancedIndirect', 5],
  ['DispatchIndirect', 3],
] as const;

const work: d.Declaration[] = [
  // A staging texture has no image on DXVK, which follows the null pointer.
  d.guard(`${CONTEXT}.ResolveSubresource`, 'on-the-gpu', ({ pDstResource }) => ({
    require: d.not(d.is(pDstResource.description.Usage, 'D3D11_USAGE_STAGING')),
    remedy: 'Resolve into a default texture, and copy that.',
  })),
  d.rule(
    `${CONTEXT}.Dispatch`,
    'groups-within-limit',
    ({ ThreadGroupCountX, ThreadGroupCountY, ThreadGroupCountZ }) => ({
      require: d.and(
        ...[ThreadGroupCountX, ThreadGroupCountY, ThreadGroupCountZ].map((count) =>
          d.atMost(count, 'D3D11_CS_DISPATCH_MAX_THREAD_GROUPS_PER_DIMENSION'),
        ),
      ),
      summary: 'a dispatch has at most 65535 groups each way',
      remedy: 'Give a group more threads, or spread the groups over two axes.',
      cites: d.cite(`${CONTEXT}.Dispatch`, 'ThreadGroupCountX', '65535'),
    }),
  ),
  ...INDIRECT.map(([name]) =>
    d.guard(`${CONTEXT}.${name}`, 'made-for-indirect-args', ({ pBufferForArgs }) => ({
      require: d.has(pBufferForArgs.description.MiscFlags, 'D3D11_RESOURCE_MISC_DRAWINDIRECT_ARGS'),
      remedy: 'Add the flag to MiscFlags when creating the buffer.',
    })),
  ),
  ...INDIRECT.map(([name, words]) =>
    d.guard(`${CONTEXT}.${name}`, 'arguments-inside-buffer', (args) =>
      wordsInside(args.pBufferForArgs, args.AlignedByteOffsetForArgs, words),
    ),
  ),
  d.guard(`${CONTEXT}.CopyStructureCount`, 'count-inside-buffer', (args) =>
    wordsInside(args.pDstBuffer, args.DstAlignedByteOffset, 1),
  ),
  d.effects(`${CONTEXT}.Draw*`, () => [
    d.usesBound('graphics'),
    d.needsBoth('the hull shader', 'the domain shader'),
    d.needsBound('the vertex shader', `${CONTEXT}.VSGetShader`),
  ]),
  // Without indices Windows draws vertex 0 over and over, which makes no line or triangle. Wine dies.
  d.effects(`${CONTEXT}.DrawIndexed*`, () => [d.needsBound(INDICES, `${CONTEXT}.IAGetIndexBuffer`)]),
  d.effects(`${CONTEXT}.Dispatch*`, () => [
    d.usesBound('compute'),
    d.needsBound('the compute shader', `${CONTEXT}.CSGetShader`),
  ]),
  d.effects(`${CONTEXT}.ClearState*`, () => [d.unbinds()]),
  d.effects(`${CONTEXT}1.SwapDeviceContextState`, ({ self, pState, ppPreviousState }) =>
    [
      d.unbinds('', ppPreviousState),
      d.copiesBound(self, ppPreviousState),
      d.unbinds(),
      d.copiesBound(pState, self),
      // Some pages let the state be null, and the call then swaps nothing.
    ].map((effect) =>
      d.onlyIf(d.and(d.is(self.type, 'D3D11_DEVICE_CONTEXT_IMMEDIATE'), d.not(d.isNull(pState))), effect),
    ),
  ),
];

const copiesWithFlags: d.Declaration[] = [
  ...alsoFor(`${CONTEXT}1.CopySubresourceRegion1`, `${CONTEXT}.CopySubresourceRegion`, copies),
  ...alsoFor(
    `${CONTEXT}1.UpdateSubresource1`,
    `${CONTEXT}.UpdateSubresource`,
    copies,
    (name) => name !== 'whole-constant-buffer',
  ),
];

/** Windows does nothing with an empty box. For a buffer, DXVK takes right - left for a size, whatever its sign. */
function unlessEmpty(box: d.Term<'D3D11_BOX'>): d.Effect[] {
  const isEmpty = d.or(
    d.atMost(box.right, box.left),
    d.atMost(box.bottom, box.top),
    d.atMost(box.back, box.front),
  );
  return [d.onlyIf(d.and(d.not(d.isNull(box)), isEmpty), d.doesNothing())];
}

const emptyBoxes: d.Declaration[] = [
  d.effects([`${CONTEXT}.UpdateSubresource`, `${CONTEXT}1.UpdateSubresource1`], ({ pDstBox }) =>
    unlessEmpty(pDstBox),
  ),
  d.effects([`${CONTEXT}.CopySubresourceRegion`, `${CONTEXT}1.CopySubresourceRegion1`], ({ pSrcBox }) =>
    unlessEmpty(pSrcBox),
  ),
];

const isDiscardable = ({ description }: d.Term<'ID3D11Resource'>): d.Operand =>
  d.is(description.Usage, 'D3D11_USAGE_DEFAULT', 'D3D11_USAGE_DYNAMIC');

const discards: d.Declaration[] = [
  ...(['DiscardView', 'DiscardView1'] as const).map((name) =>
    d.rule(`${CONTEXT}1.${name}`, 'discardable', ({ pResourceView }) => ({
      require: isDiscardable(pResourceView.resource),
      summary: 'the call needs a view of a default or dynamic resource',
      remedy: 'Leave the call out, since an immutable resource keeps its contents.',
      cites: d.cite(`${CONTEXT}1.${name}`, 'pResourceView', 'D3D11_USAGE_DYNAMIC'),
    })),
  ),
  // With the rule off, the call is dropped as on Windows. DXVK would throw a staging buffer's bytes away.
  d.effects(`${CONTEXT}1.DiscardResource`, ({ pResource }) => [
    d.onlyIf(d.not(isDiscardable(pResource)), d.doesNothing()),
  ]),
];

const FORBIDDEN_BY_PAGE = [
  [
    `${CONTEXT}.RSSetViewports`,
    'A viewport of negative size, beyond the bounds, or with a depth outside 0 to 1',
  ],
  [`${CONTEXT}.SetResourceMinLOD`, 'A resource without D3D11_RESOURCE_MISC_RESOURCE_CLAMP'],
  [`${CONTEXT}1.ClearView`, 'A view of a 3D texture'],
] as const;

const exceptions: d.Declaration[] = [
  ...FORBIDDEN_BY_PAGE.map(([method, call]) =>
    d.exception(method, {
      call,
      is: 'passed',
      because: "Its page forbids it, but none of Wine's conformance tests shows what Windows does.",
    }),
  ),
  d.exception(`${CONTEXT}.DrawIndexed`, {
    call: 'An indexed draw of any kind with no index buffer',
    is: 'refused',
    because: 'Windows takes every index for 0, but Wine dies of it. The draw is dropped, with one warning.',
  }),
  d.exception(`${CONTEXT}.Draw`, {
    call: 'A draw of any kind with no vertex shader, or a dispatch with no compute shader',
    is: 'passed',
    because: 'It is dropped as on Windows, with one warning and no error.',
  }),
  d.exception(`${CONTEXT}.IASetPrimitiveTopology`, {
    call: 'A draw of any kind with a topology that the hull or geometry shader does not take',
    is: 'passed',
    because: "Only a shader's instructions say what it takes, and they are not read.",
  }),
  d.exception(`${CONTEXT}.OMSetRenderTargetsAndUnorderedAccessViews`, {
    call: 'D3D11_KEEP_RENDER_TARGETS_AND_DEPTH_STENCIL or D3D11_KEEP_UNORDERED_ACCESS_VIEWS as a count',
    is: 'refused',
    because: 'The counts come from the arrays, so neither can be passed. Give the current views again.',
  }),
  d.exception(`${CONTEXT}.OMSetRenderTargets`, {
    call: 'A view of another device, or such an object in any other slot',
    is: 'refused',
    because:
      "Windows binds the view (Wine's test_render_target_device_mismatch), but its memory belongs to the other device, and no test draws to it.",
  }),
  d.exception(`${CONTEXT}1.SwapDeviceContextState`, {
    call: 'A null state',
    is: 'refused',
    because: 'Windows swaps nothing and gives no previous state, so the call has no use.',
  }),
  d.exception(`${CONTEXT}.PSSetShaderResources`, {
    call: 'In any stage, a view of a subresource that is bound as an output',
    is: 'passed',
    because: 'Windows empties the slot without an error. Which subresources the views share is not tracked.',
  }),
];

export default d.defineBindings({
  module: 'd3d11',
  symbols: [
    ...['Set', 'Get'].flatMap((verb) =>
      methodsOf(
        CONTEXT,
        `IA${verb}InputLayout IA${verb}IndexBuffer IA${verb}VertexBuffers IA${verb}PrimitiveTopology SO${verb}Targets
        RS${verb}State RS${verb}Viewports RS${verb}ScissorRects OM${verb}BlendState OM${verb}DepthStencilState
        OM${verb}RenderTargets OM${verb}RenderTargetsAndUnorderedAccessViews CS${verb}UnorderedAccessViews
        ${verb}Predication ${verb}ResourceMinLOD`,
      ),
    ),
    ...methodsOf(
      CONTEXT,
      `DrawAuto DrawIndexed DrawIndexedInstanced DrawIndexedInstancedIndirect DrawInstanced DrawInstancedIndirect
      Dispatch DispatchIndirect ClearDepthStencilView ClearUnorderedAccessViewFloat ClearUnorderedAccessViewUint
      ClearState CopyStructureCount GenerateMips GetContextFlags`,
    ),
    ...methodsOf(
      `${CONTEXT}1`,
      'ClearView CopySubresourceRegion1 DiscardResource DiscardView DiscardView1 SwapDeviceContextState UpdateSubresource1',
    ),
    'ID3D11CommandList.GetContextFlags',
  ],
  constants: ['D3D11_CS_DISPATCH_MAX_THREAD_GROUPS_PER_DIMENSION', 'D3D11_DEFAULT_SAMPLE_MASK'],
  declarations: [inputs, outputs, work, copiesWithFlags, emptyBoxes, discards, exceptions],
});
