import * as d from 'd3d-bindgen';
import { methodsOf } from '../../methods-of.js';

// The six stages: their shaders, and the slots that each has.

export const STAGES = [
  ['VS', 'Vertex'],
  ['HS', 'Hull'],
  ['DS', 'Domain'],
  ['GS', 'Geometry'],
  ['PS', 'Pixel'],
  ['CS', 'Compute'],
] as const;

const CONTEXT = 'ID3D11DeviceContext';
const STREAMING = 'ID3D11Device.CreateGeometryShaderWithStreamOutput';
const LAYOUT = 'ID3D11Device.CreateInputLayout';
const OFFSETS = "Wine's test_constant_buffer_offset";

export function slotsExist(first: d.Operand, count: d.Operand, slots: d.Operand): d.GuardBody {
  return { require: d.atMost(d.plus(first, count), slots) };
}

/** A buffer that lacks the flag may have no memory on the GPU, and Wine then follows a null pointer. */
export function createdFor(buffers: d.Term<'ID3D11Buffer[]'>, flag: d.ConstantName): d.GuardBody {
  return { require: d.every(buffers, ({ description }) => d.has(description.BindFlags, flag)) };
}

function slotsOf(stage: (typeof STAGES)[number][0]): d.Declaration[] {
  const bank = stage === 'CS' ? 'compute' : `graphics ${stage}`;
  const parts = `${CONTEXT}1.${stage}SetConstantBuffers1` as const;
  return [
    ...(['Set', 'Get'] as const).flatMap((verb) => [
      ...(
        [`${CONTEXT}.${stage}${verb}ConstantBuffers`, `${CONTEXT}1.${stage}${verb}ConstantBuffers1`] as const
      ).map((method) =>
        d.guard(method, 'slots-exist', ({ StartSlot, NumBuffers }) =>
          slotsExist(StartSlot, NumBuffers, 'D3D11_COMMONSHADER_CONSTANT_BUFFER_API_SLOT_COUNT'),
        ),
      ),
      d.guard(`${CONTEXT}.${stage}${verb}ShaderResources`, 'slots-exist', ({ StartSlot, NumViews }) =>
        slotsExist(StartSlot, NumViews, 'D3D11_COMMONSHADER_INPUT_RESOURCE_SLOT_COUNT'),
      ),
      d.guard(`${CONTEXT}.${stage}${verb}Samplers`, 'slots-exist', ({ StartSlot, NumSamplers }) =>
        slotsExist(StartSlot, NumSamplers, 'D3D11_COMMONSHADER_SAMPLER_SLOT_COUNT'),
      ),
    ]),
    d.guard(`${CONTEXT}.${stage}SetShader`, 'interfaces-exist', ({ NumClassInstances }) => ({
      require: d.atMost(NumClassInstances, 'D3D11_SHADER_MAX_INTERFACES'),
    })),
    ...([`${CONTEXT}.${stage}SetConstantBuffers`, parts] as const).map((method) =>
      d.guard(method, 'bound-as-created', ({ ppConstantBuffers }) =>
        createdFor(ppConstantBuffers, 'D3D11_BIND_CONSTANT_BUFFER'),
      ),
    ),
    d.guard(parts, 'both-or-neither', ({ pFirstConstant, pNumConstants }) => ({
      require: d.choose(d.isNull(pFirstConstant), d.isNull(pNumConstants), d.not(d.isNull(pNumConstants))),
      summary: 'the call needs both pFirstConstant and pNumConstants, or neither',
      remedy: 'Pass null for both to bind whole buffers.',
    })),
    d.rule(parts, 'aligned-parts', ({ pFirstConstant, pNumConstants }) => ({
      require: d.and(
        d.every(pFirstConstant, (first) => d.multipleOf(first, 16)),
        d.every(pNumConstants, (count) =>
          d.and(d.multipleOf(count, 16), d.atMost(count, 'D3D11_REQ_CONSTANT_BUFFER_ELEMENT_COUNT')),
        ),
      ),
      summary:
        'a part needs a first constant and a count that are multiples of 16, and at most 4096 constants',
      remedy: 'Start each part at a multiple of 256 bytes, and round its size up to one.',
      evidence: OFFSETS,
    })),
    d.effects([`${CONTEXT}.${stage}SetConstantBuffers`, parts], ({ StartSlot, ppConstantBuffers }) => [
      d.binds(`${bank} constant buffers`, ppConstantBuffers, { first: StartSlot }),
    ]),
    d.effects(`${CONTEXT}.${stage}SetShaderResources`, ({ StartSlot, ppShaderResourceViews }) => [
      d.binds(`${bank} resources`, ppShaderResourceViews, { first: StartSlot }),
    ]),
  ];
}

const creation: d.Declaration[] = [
  ...STAGES.map(([, name]) =>
    d.effects(`ID3D11Device.Create${name}Shader`, ({ pShaderBytecode }) => [
      d.parses(pShaderBytecode, `${name.toLowerCase() as Lowercase<typeof name>} shader`),
    ]),
  ),
  d.effects(STREAMING, ({ pShaderBytecode }) => [d.parses(pShaderBytecode, 'output signature')]),
  d.guard(STREAMING, 'streams-exist', ({ pSODeclaration, NumEntries, NumStrides, RasterizedStream }) => ({
    require: d.and(
      d.atMost(NumEntries, d.times('D3D11_SO_STREAM_COUNT', 'D3D11_SO_OUTPUT_COMPONENT_COUNT')),
      d.atMost(NumStrides, 'D3D11_SO_BUFFER_SLOT_COUNT'),
      d.or(
        d.lessThan(RasterizedStream, 'D3D11_SO_STREAM_COUNT'),
        d.is(RasterizedStream, 'D3D11_SO_NO_RASTERIZED_STREAM'),
      ),
      d.every(pSODeclaration, ({ Stream, OutputSlot }) =>
        d.and(
          d.lessThan(Stream, 'D3D11_SO_STREAM_COUNT'),
          d.lessThan(OutputSlot, 'D3D11_SO_BUFFER_SLOT_COUNT'),
        ),
      ),
    ),
    summary: 'stream output has 4 streams, 4 buffers and 512 entries',
    remedy: 'Number them from 0 to 3.',
  })),
  d.rule('D3D11_SO_DECLARATION_ENTRY', 'components-exist', (entry) => ({
    require: d.and(
      d.lessThan(0, entry.ComponentCount),
      d.choose(
        d.isNull(entry.SemanticName),
        d.and(d.is(entry.SemanticIndex, 0), d.is(entry.StartComponent, 0)),
        d.atMost(d.plus(entry.StartComponent, entry.ComponentCount), 4),
      ),
    ),
    summary: 'an entry needs some of the 4 components of an output, and a gap a ComponentCount alone',
    remedy: 'Correct StartComponent and ComponentCount.',
    evidence: "Wine's test_stream_output",
  })),
  d.rule(STREAMING, 'rasterizes-first-stream', ({ self, RasterizedStream }) => ({
    when: d.lessThan(self.featureLevel, 'D3D_FEATURE_LEVEL_11_0'),
    require: d.is(RasterizedStream, 0),
    summary: 'below feature level 11.0, the call needs RasterizedStream to be 0',
    remedy: 'To draw nothing there, unbind the pixel shader and the depth-stencil view.',
    evidence: "Wine's test_fl10_stream_output_desc",
  })),
  d.effects(LAYOUT, (args) => [d.parses(args.pShaderBytecodeWithInputSignature, 'input signature')]),
  d.guard(LAYOUT, 'elements-exist', ({ NumElements }) => ({
    require: d.atMost(NumElements, 'D3D11_STANDARD_VERTEX_ELEMENT_COUNT'),
  })),
  d.guard('D3D11_INPUT_ELEMENT_DESC', 'slot-exists', ({ InputSlot }) => ({
    require: d.lessThan(InputSlot, 'D3D11_IA_VERTEX_INPUT_RESOURCE_SLOT_COUNT'),
  })),
];

const exceptions: d.Declaration[] = [
  d.exception('ID3D11Device.CreateVertexShader', {
    call: 'A shader of any stage whose model is above the feature level',
    is: 'passed',
    because: 'Windows returns an error itself. DXVK does not, nor Wine for model 4.1.',
  }),
  d.exception(STREAMING, {
    call: "Entries that do not fit the shader's outputs, each other, the strides or the feature level",
    is: 'passed',
    because: 'Windows returns an error itself, and so does Wine for nearly all. DXVK does not.',
  }),
  d.exception(LAYOUT, {
    call: 'Elements of one slot that differ in InputSlotClass',
    is: 'passed',
    because: 'Windows and DXVK return an error themselves. Wine does not.',
  }),
];

export default d.defineBindings({
  module: 'd3d11',
  symbols: [
    ...STAGES.flatMap(([stage, name]): d.SymbolName[] => [
      `ID3D11Device.Create${name}Shader`,
      ...(['Set', 'Get'] as const).flatMap((verb): d.SymbolName[] => [
        ...(['Shader', 'ConstantBuffers', 'ShaderResources', 'Samplers'] as const).map(
          (what) => `${CONTEXT}.${stage}${verb}${what}` as const,
        ),
        `${CONTEXT}1.${stage}${verb}ConstantBuffers1`,
      ]),
    ]),
    STREAMING,
    LAYOUT,
    'ID3D11Device.CreateClassLinkage',
    ...methodsOf('ID3D11ClassLinkage', 'CreateClassInstance GetClassInstance'),
    ...methodsOf('ID3D11ClassInstance', 'GetClassLinkage GetDesc GetInstanceName GetTypeName'),
  ],
  constants: [
    'D3D11_COMMONSHADER_*_SLOT_COUNT',
    'D3D11_APPEND_ALIGNED_ELEMENT',
    'D3D11_SO_NO_RASTERIZED_STREAM',
    'D3D11_SO_*_COUNT',
  ],
  declarations: [
    creation,
    exceptions,
    ...STAGES.map(([stage]) => slotsOf(stage)),
    d.effects(`${CONTEXT}.VSSetShader`, ({ pVertexShader }) => [d.binds('the vertex shader', pVertexShader)]),
    d.effects(`${CONTEXT}.HSSetShader`, ({ pHullShader }) => [d.binds('the hull shader', pHullShader)]),
    d.effects(`${CONTEXT}.DSSetShader`, ({ pDomainShader }) => [d.binds('the domain shader', pDomainShader)]),
    d.effects(`${CONTEXT}.CSSetShader`, ({ pComputeShader }) => [
      d.binds('the compute shader', pComputeShader),
    ]),
  ],
});
