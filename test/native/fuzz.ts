// Calls every bound method at random.

import assert from 'node:assert/strict';
import { openSync, writeSync } from 'node:fs';
import { test } from 'node:test';
import { inspect } from 'node:util';
import ir from '../../generated/ir.json';
import { api } from './fuzz-scene.js';
import { Fuzzer } from './fuzzer.js';

const methods = ir.symbols.filter(({ params }) => params);
const CALLS = Number(process.env.FUZZ_CALLS ?? 60_000);
/** Name a file here to learn which call crashed. */
const trace = process.env.FUZZ_TRACE && openSync(process.env.FUZZ_TRACE, 'w');

for (const [index, mode] of ['throw', 'off'].entries()) {
  test(`fuzz: random calls of every method never crash, with rules set to ${mode}`, () => {
    const fuzzer = new Fuzzer(Number(process.env.FUZZ_SEED ?? 1) + index);
    const called = new Set();
    const accepted = new Set();
    api.configureRules(mode);
    for (let step = 0; step < CALLS; step++) {
      const method = fuzzer.pick(methods);
      const name = `${method.interface ?? 'api'}.${method.name}`;
      const self = method.interface ? fuzzer.objectOf(method.interface) : api;
      // Devices and factories are slow to make.
      if (!self || (method.dll && step > 2000)) continue;
      const args = fuzzer.call(name, method);
      if (trace)
        writeSync(
          trace,
          `${mode} ${step} ${name} ${inspect(args, { depth: 5, maxArrayLength: 8 }).replace(/\s+/g, ' ')}\n`,
        );
      called.add(name);
      for (const action of [
        () => (fuzzer.accept(name, args, self[method.name](...args)), accepted.add(name)),
        () => fuzzer.touchMappings(),
      ]) {
        try {
          action();
        } catch (error) {
          assert.ok(error instanceof Error);
        }
      }
    }
    // Before anything can fail: the proxy has one keyed mutex, which the next scene takes over.
    for (const object of fuzzer.objects) object.Release();
    assert.equal(called.size, methods.length);
    assert.ok(fuzzer.oneStepCopies > CALLS / 5000, `only ${fuzzer.oneStepCopies} copies were accepted`);
    const refused = [...called].filter((name) => !accepted.has(name));
    assert.ok(refused.length <= methods.length / 10, `never accepted: ${refused.join(', ')}`);
  });
}
