// The stream output, input layouts, states, mip generation and discards of Direct3D 11, and its views of depth.

import * as d from 'd3d-bindgen/d3d11';
import { EMPTY_SHADERS, POSITION_SHADER } from '../../../bindings/sample-shaders.js';
import { DYNAMIC, IMMUTABLE, STAGING, device11, format } from './devices.js';
import { product, verdicts } from './table.js';

verdicts('stream output', 'test_stream_output, test_fl10_stream_output_desc', (table) => {
  const code = Uint8Array.from(POSITION_SHADER);
  const create = (level, entries, stream) => () =>
    device11(level).device.CreateGeometryShaderWithStreamOutput(code, entries, null, stream, null);
  const whole = { SemanticName: 'SV_Position', ComponentCount: 4 };
  const row = (isLegal, ...entries) =>
    table.row(isLegal, JSON.stringify(entries), create(11, entries, 0), /components-exist/);
  for (const part of product({ StartComponent: [0, 1, 3, 4], ComponentCount: [0, 1, 3, 4, 5] }))
    row(part.ComponentCount > 0 && part.StartComponent + part.ComponentCount <= 4, { ...whole, ...part });
  row(true, whole, { ComponentCount: 8 });
  for (const fault of [{ ComponentCount: 0 }, { StartComponent: 1 }, { SemanticIndex: 1 }])
    row(false, whole, { ComponentCount: 8, ...fault });
  for (const { level, stream } of product({
    level: [10, 11],
    stream: [0, 1, d.D3D11_SO_NO_RASTERIZED_STREAM],
  }))
    table.row(
      level === 11 || stream === 0,
      `stream ${stream} at ${level}`,
      create(level, [whole], stream),
      /rasterizes-first-stream/,
    );
});

verdicts('input layouts', 'test_create_input_layout', (table) => {
  table.carriedOut('no elements for no inputs', () =>
    device11().device.CreateInputLayout([], Uint8Array.from(EMPTY_SHADERS.Vertex)),
  );
});

verdicts('logic operations', 'test_logic_op', (table) => {
  const device = table.hold(device11().device.QueryInterface(d.ID3D11Device1));
  const create = (LogicOpEnable) => () =>
    device.CreateBlendState1({
      IndependentBlendEnable: true,
      RenderTarget: Array(8).fill({ LogicOpEnable }),
    });
  table.carriedOut('independent targets', create(false));
  table.rejected('independent targets with one', create(true), /one-logic-op/);
});

verdicts('generating mips', 'test_generate_mips', (table) => {
  const gpu = device11();
  for (const { kind, misc } of product({ kind: ['Texture2D', 'Texture3D'], misc: ['', 'GENERATE_MIPS'] })) {
    const texture = table.hold(
      gpu.create(kind, { bind: 'SHADER_RESOURCE RENDER_TARGET', MipLevels: 2, misc }),
    );
    const view = table.hold(gpu.device.CreateShaderResourceView(texture, null));
    table.row(misc !== '', `${kind} ${misc}`, () => gpu.context.GenerateMips(view), /made-for-mips/);
  }
});

verdicts('discards', "Microsoft's pages of DiscardResource and DiscardView", (table) => {
  const gpu = device11();
  const context = table.hold(gpu.context.QueryInterface(d.ID3D11DeviceContext1));
  const DEFAULT = { usage: 'DEFAULT', bind: 'SHADER_RESOURCE' };
  for (const { kind, made } of product({
    kind: ['Buffer', 'Texture2D'],
    made: [DEFAULT, DYNAMIC, IMMUTABLE, STAGING],
  })) {
    const isLegal = made === DEFAULT || made === DYNAMIC;
    const resource = table.hold(gpu.create(kind, made));
    table.row(isLegal, `${made.usage} ${kind}`, () => context.DiscardResource(resource), /default\.dynamic/);
    if (kind === 'Buffer' || made === STAGING) continue;
    const view = table.hold(gpu.device.CreateShaderResourceView(resource, null));
    for (const method of ['DiscardView', 'DiscardView1'])
      table.row(isLegal, `${method} of ${made.usage}`, () => context[method](view), /discardable/);
  }
});

verdicts('formats of depth-stencil views', 'test_create_depthstencil_view', (table) => {
  const gpu = device11();
  for (const [typeless, typed] of [
    ['R24G8_TYPELESS', 'D24_UNORM_S8_UINT'],
    ['R32G8X24_TYPELESS', 'D32_FLOAT_S8X24_UINT'],
  ]) {
    for (const { own, seen } of product({ own: [typeless, typed], seen: [typeless, typed, 'UNKNOWN'] })) {
      const texture = table.hold(gpu.create('Texture2D', { bind: 'DEPTH_STENCIL', format: own }));
      const desc = { Format: format(seen), ViewDimension: d.D3D11_DSV_DIMENSION_TEXTURE2D, Texture2D: {} };
      table.row(
        (seen === 'UNKNOWN' ? own : seen) === typed,
        `${own} as ${seen}`,
        () => gpu.device.CreateDepthStencilView(texture, desc),
        /typed-format/,
      );
    }
  }
});
