import { availableParallelism } from 'node:os';
import { describe, expect, test } from 'vitest';
import { inPackage } from '../../generator/paths.js';
import { type RunOptions, run } from '../../generator/toolchain/run.js';
import { windowsPath, windowsUrl } from '../../generator/toolchain/script.js';
import { PROXY } from './paths.js';

export async function onWindowsNode(script: string, args: string[] = [], options: RunOptions = {}) {
  const output = { stdout: '', stderr: '' };
  // Wine's rendering thread spins while it waits, which starves the suite that runs beside this one.
  const env = { D3D_BINDGEN_TEST_PROXY: windowsPath(PROXY), WINE_D3D_CONFIG: 'csmt=0', ...options.env };
  const code = await run(script, args, {
    ...options,
    env,
    onOutput: (stream, bytes) => (output[stream] += bytes.toString()),
  });
  return { code, ...output };
}

/** Runs a file of node:test cases in one Windows Node. */
async function nativeResults(script: string, options: RunOptions = {}) {
  const nodeArgs = [
    '--expose-gc',
    `--test-reporter=${windowsUrl(inPackage('test', 'support', 'reporter.mjs'))}`,
  ];
  const { code, stdout, stderr } = await onWindowsNode(script, [], {
    timeout: 300_000,
    ...options,
    nodeArgs,
  });
  const results = [...stdout.matchAll(/^@@(.*)$/gm)].map(
    ([, json]) => JSON.parse(json) as { name: string; error?: string; unserved?: string },
  );
  return { code, results, log: `${stdout.replace(/^@@.*$/gm, '').trim()}\n${stderr}`.slice(-4000) };
}

/** Runs suites side by side, and gives each its `outcome`. */
export async function withOutcomes(suites) {
  const runs = suites.map((suite) => ({ ...suite }));
  const waiting = [...runs];
  const work = async () => {
    for (let run = waiting.shift(); run; run = waiting.shift())
      run.outcome = await nativeResults(run.script, run.options);
  };
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, work));
  return runs;
}

/** Runs a file of node:test cases, expects none to fail, and gives the names of those that passed. */
export async function expectToPass(script: string, options: RunOptions = {}) {
  const { code, results, log } = await nativeResults(script, options);
  const served = results.filter(({ unserved }) => !unserved);
  expect(served.filter(({ error }) => error)).toEqual([]);
  expect([code, served.length > 0], log).toEqual([0, true]);
  return served.map(({ name }) => name);
}

/** Reports each case of a native run as a test here. One that the driver cannot serve is skipped, with why. */
export function describeResults(title: string, { code, results, log }) {
  describe(title, () => {
    for (const { name, error, unserved } of results) {
      test(name, ({ skip }) => {
        if (error) throw new Error(error);
        if (unserved) skip(String(unserved));
      });
    }
    test('the process ran its cases and ended cleanly', () => {
      expect(results.length, log).toBeGreaterThan(0);
      expect(code, log).toBe(0);
    });
  });
}

export async function describeNative(title: string, script: string, options: RunOptions = {}) {
  describeResults(title, await nativeResults(script, options));
}
