// Random sequences of transfers, held against a model of each resource's bytes.
// MODEL_SEED chooses other sequences, MODEL_ROUNDS more for each format, and MODEL_FORMATS a pattern of names.
// Runs: plain, in copy mode

import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { needs } from './driver.js';
import { Choices } from './model/choices.js';
import { scenes11 } from './model/d3d11.js';
import { scenes12 } from './model/d3d12.js';
import { BYTES, FORMATS } from './model/formats.js';
import { runSequence } from './model/sequence.js';
import { Gpu12 } from './support.js';

const { MODEL_SEED, MODEL_ROUNDS = 1, MODEL_FORMATS, FORBID_EXTERNAL_BUFFERS } = process.env;
const SEED = Number(MODEL_SEED ?? (FORBID_EXTERNAL_BUFFERS ? 2 : 1));
const STEPS = 8;
const BUFFER_SEQUENCES = 16;
/** Copy mode changes only the views, which know nothing of formats, so a third of those is enough for it. */
const SHARE = FORBID_EXTERNAL_BUFFERS && !MODEL_SEED ? 3 : 1;
const TEXTURES = FORMATS.filter((_, index) => index % SHARE === 0);

const gpu = new Gpu12();

/** `scenesOf(format)` gives a maker of scenes for each dimension in which the driver has the format. */
async function holdAgainstModel(formats, scenesOf, expected) {
  const routes = new Set();
  const failures = [];
  let served = 0;
  for (const [number, format] of formats.entries()) {
    const scenes = format.name.match(MODEL_FORMATS) ? scenesOf(format) : [];
    if (scenes.length === 0) continue;
    served++;
    const property = fc.asyncProperty(fc.gen(), async (generate) => {
      const choices = new Choices(generate);
      using scene = choices.oneOf(scenes)(choices);
      await runSequence(scene, choices, STEPS, routes);
    });
    const settings = { seed: SEED * 1000 + number, numRuns: Number(MODEL_ROUNDS) };
    const { failed, errorInstance } = await fc.check(property, {
      ...settings,
      endOnFailure: true,
      unbiased: true,
    });
    if (failed) failures.push(`${format.name}: ${errorInstance.message}`);
  }
  assert.equal(failures.length, 0, failures.join('\n\n'));
  if (MODEL_FORMATS) return;
  assert.ok(served >= expected.formats, `only ${served} formats were served`);
  assert.equal(routes.size, expected.routes, `the routes taken were ${[...routes].join('; ')}`);
}

const BUFFERS = Array(BUFFER_SEQUENCES).fill(BYTES);

test('model: D3D11 buffers', () => holdAgainstModel(BUFFERS, scenes11, { formats: 1, routes: 14 }));

test('model: D3D11 textures', () =>
  holdAgainstModel(TEXTURES, scenes11, { formats: 84 / SHARE, routes: 14 }));

test('model: D3D12 buffers', needs('d3d12'), () =>
  holdAgainstModel(BUFFERS, (format) => scenes12(gpu, format), { formats: 1, routes: 12 }),
);

test('model: D3D12 textures', needs('d3d12'), () =>
  holdAgainstModel(TEXTURES, (format) => scenes12(gpu, format), { formats: 72 / SHARE, routes: 8 }),
);
