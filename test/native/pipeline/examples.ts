// Each example compares what the GPU made with what JavaScript computes, and throws at a difference.

import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { needs } from '../driver.js';

async function outputOf(context, run) {
  const log = context.mock.method(console, 'log', () => {});
  await run();
  return log.mock.calls.map((call) => call.arguments[0]).join('\n');
}

test('the triangle example', async (context) => {
  const file = (process.argv[2] = path.join(tmpdir(), `triangle-${process.pid}.png`));
  context.after(() => rmSync(file, { force: true }));
  assert.match(
    await outputOf(context, () => import('../../../examples/triangle.js')),
    /All 65536 pixels[^]*Saved/,
  );
});

test('the blur example of Direct3D 11', needs('compute shaders'), async (context) => {
  assert.match(
    await outputOf(context, () => import('../../../examples/blur-d3d11.js')),
    /All 24000 blurred pixels/,
  );
});

test('the blur example of Direct3D 12', needs('d3d12', 'compute shaders'), async (context) => {
  assert.match(
    await outputOf(context, () => import('../../../examples/blur-d3d12.js')),
    /All 24000 blurred pixels[^]*The GPU took/,
  );
});
