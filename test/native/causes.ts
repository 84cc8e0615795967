import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import { SAMPLED, buffer, texture2D } from './support.js';

function assertCause(cause, call) {
  d.configureRules('off');
  assert.throws(call, (error) => {
    assert.equal(error.code, 'E_INVALIDARG');
    assert.equal(error.causes.length, 1, error.message);
    assert.match(error.causes[0], cause);
    assert.ok(error.message.endsWith(error.causes[0]) && error.stack.includes(error.message));
    return true;
  });
}

test('causes: an empty buffer is named', () => {
  assertCause(/^A buffer cannot be empty \(pDesc has ByteWidth 0\)/, () => buffer(0));
});

test('causes: the device is asked about the format', () => {
  assertCause(/no 2D textures.*DXGI_FORMAT_UNKNOWN/, () =>
    texture2D(4, 4, { ...SAMPLED, Format: d.DXGI_FORMAT_UNKNOWN }),
  );
  assertCause(/for depth-stencil buffers.*DXGI_FORMAT_R8G8B8A8_UNORM/, () =>
    texture2D(4, 4, { ...SAMPLED, BindFlags: d.D3D11_BIND_DEPTH_STENCIL }),
  );
});
