// Calls every method of a package at random.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { FuzzTable } from './fuzz-table.js';
import { Fuzzer } from './fuzzer.js';
import { callProxy } from './proxy.js';
import { Random } from './random.js';
import type { Api, Sample } from './scene.js';

const CALLS = Number(process.env.FUZZ_CALLS ?? 20_000);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
/** After so many calls, the objects are made anew. */
const CALLS_IN_A_SCENE = 2500;
/** Functions make devices and factories, which is slow. */
const MOST_CALLS_OF_A_FUNCTION = 12;
const STALL_MILLISECONDS = 60_000;

function fuzz(fuzzer: Fuzzer, seeds: Random): void {
  const { targets, random, stock } = fuzzer;
  // An address or a busy GPU decides some calls, and so how many numbers they draw. That must not shift the rest.
  const restart = (): void => random.restart(seeds.below(2 ** 32));
  for (let step = 0; step < Math.max(CALLS, targets.length); step++) {
    if (step % CALLS_IN_A_SCENE === 0) stock.renew();
    restart();
    const target = targets[step] ?? random.pick(targets);
    if (target && (target.owner ?? target.calls < MOST_CALLS_OF_A_FUNCTION)) fuzzer.call(target);
    restart();
    fuzzer.touchMappings();
  }
}

export function testAtRandom(api: Api, samples: Record<string, Sample>, table: FuzzTable): void {
  // Nonsense draws many warnings, which would bury the report of a crash.
  process.removeAllListeners('warning');
  callProxy('reportStalls', STALL_MILLISECONDS);
  for (const [index, mode] of (['throw', 'off'] as const).entries()) {
    void test(`fuzz: random calls never crash, overrun or throw a foreign error, with rules set to ${mode}`, (context) => {
      const fuzzer = new Fuzzer(api, samples, table);
      // Most calls end in an error, and with source maps its stack takes far longer than the call.
      const { stackTraceLimit } = Error;
      if (!process.env.FUZZ_STACKS) Error.stackTraceLimit = 0;
      api.configureRules(mode);
      // The results come only at the end, which a crash does not reach.
      console.error(`Fuzzing with rules set to ${mode}.`);
      try {
        fuzz(fuzzer, new Random(SEED * 2 + index));
      } finally {
        Error.stackTraceLimit = stackTraceLimit;
        api.configureRules('throw');
        fuzzer.stock.renew();
      }
      const { targets, mappings, reentries } = fuzzer;
      const refused = targets.filter(({ accepted }) => accepted === 0).map(({ name }) => name);
      context.diagnostic(
        `${targets.length} of ${Object.keys(table.methods).length} methods called, ${refused.length} never ` +
          `accepted; ${mappings.copies} copies; ${reentries} getters that called the bindings`,
      );
      // A fuzzer whose calls all stop at the first check would pass too.
      assert.ok(refused.length <= targets.length / 4, `never accepted: ${refused.join(', ')}`);
      assert.ok(mappings.copies > CALLS / 1000, `only ${mappings.copies} copies were accepted`);
      assert.ok(reentries > CALLS / 1000, `only ${reentries} getters ran`);
    });
  }
}
