import assert from 'node:assert/strict';
import { test } from 'node:test';
import { D3DCompile, HResultError, liveObjectCount } from 'd3d-bindgen/d3dcompiler';
import { containerOf } from '../../../bindings/sample-shaders.js';
import { device } from '../support.js';
import { assertRefused, compile, emptyShader } from './support.js';

const PIXELS = 'float4 main() : SV_Target { return SHADE; }';
const shaded = (Definition) => compile(PIXELS, 'ps_4_0', [{ Name: 'SHADE', Definition }]);

test('D3DCompile takes a string or bytes, and macros without a terminator', () => {
  const { code, errorMsgs } = D3DCompile(
    Buffer.from(PIXELS),
    null,
    [{ Name: 'SHADE', Definition: '1' }],
    null,
    'main',
    'ps_4_0',
    0,
    0,
  );
  assert.equal(errorMsgs, null);
  assert.deepEqual(code.bytes, shaded('1'));
  assert.notDeepEqual(code.bytes, shaded('2'));
  assert.match(code.text, /^DXBC/);
  code.bytes.fill(0);
  device.CreatePixelShader(code, null).Release();
  code.Release();
  assert.throws(() => device.CreatePixelShader(code, null), {
    name: 'TypeError',
    message: /pShaderBytecode .* released/,
  });
});

test("a failure has the compiler's words, and leaves no blob behind", () => {
  const before = liveObjectCount();
  assert.throws(
    () => compile(`\n${PIXELS}`, 'ps_4_0'),
    (error) => error instanceof HResultError && /test\.hlsl\W2\b.*SHADE/.test(error.message),
  );
  assert.ok(liveObjectCount() <= before);
  assert.throws(() => D3DCompile(PIXELS, null, null, {}, 'main', 'ps_4_0', 0, 0), /pInclude must be null/);
});

test("the checksum agrees with the compiler's, however the last block is filled", () => {
  const endings = new Set();
  for (let length = 1; length <= 64; length += 4) {
    const code = compile(
      `float4 main(float4 shade : ${'X'.repeat(length)}) : SV_Target { return shade; }`,
      'ps_4_0',
    );
    endings.add(code.length % 64);
    device.CreatePixelShader(code, null).Release();
  }
  assert.equal(endings.size, 16);
});

test('bytecode that is cut short, too long or changed anywhere never reaches the driver', () => {
  const code = shaded('1');
  const create = (bytes) => () => device.CreatePixelShader(bytes, null);
  for (let at = 0; at < code.length; at++) {
    assertRefused(
      create(code.subarray(0, at)),
      /pShaderBytecode (is not compiled|is cut short|holds \d+ bytes, but its header says)/,
    );
    assertRefused(
      create(code.with(at, code[at] ^ 0x40)),
      /pShaderBytecode (is not compiled|is damaged|holds \d+ bytes)/,
    );
  }
  assertRefused(create(Uint8Array.of(...code, 0)), /but its header says/);
  assertRefused(create(code.with(-1, 7)), /its checksum does not match/);
  assertRefused(create(Buffer.from(PIXELS)), /is not compiled/);
  device.CreatePixelShader(Uint8Array.of(0, ...code).subarray(1), null).Release();
});

test('a container with a good checksum still needs the right content', () => {
  const create = (chunks) => () => device.CreateVertexShader(Uint8Array.from(containerOf(chunks)), null);
  assertRefused(
    () => device.CreateVertexShader(shaded('1'), null),
    /must be a vertex shader, but is a pixel shader/,
  );
  assertRefused(create({ ISGN: [0, 8] }), /holds no vertex shader/);
  assertRefused(create({ SHDR: [0x10040, 1000] }), /its program is longer than its chunk/);
  const layout = [{ SemanticName: 'POSITION', Format: 2 }];
  assertRefused(
    () => device.CreateInputLayout(layout, Uint8Array.from(containerOf({ OSGN: [0, 8] }))),
    /holds no input signature/,
  );
});

test('only DXIL may be unsigned', () => {
  const unsigned = (bytes) => Uint8Array.from(bytes).fill(0, 4, 20);
  assertRefused(() => device.CreateVertexShader(unsigned(emptyShader('Vertex')), null), /checksum/);
  // Getting as far as the stage shows that the checksum has passed.
  assertRefused(
    () => device.CreateVertexShader(unsigned(containerOf({ DXIL: [0x50060, 2] })), null),
    /but is a compute shader/,
  );
});
