import { describe, expect, test } from 'vitest';
import { inPackage } from '../../generator/paths.js';
import { type RunOptions, run } from '../../generator/toolchain/run.js';
import { windowsPath, windowsUrl } from '../../generator/toolchain/script.js';
import { PROXY } from './paths.js';

export async function onWindowsNode(script: string, args: string[] = [], options: RunOptions = {}) {
  const output = { stdout: '', stderr: '' };
  const env = { D3D_BINDGEN_TEST_PROXY: windowsPath(PROXY), ...options.env };
  const code = await run(script, args, {
    ...options,
    env,
    onOutput: (stream, bytes) => (output[stream] += bytes.toString()),
  });
  return { code, ...output };
}

async function nativeResults(script: string, options: RunOptions = {}) {
  const nodeArgs = [
    '--expose-gc',
    `--test-reporter=${windowsUrl(inPackage('test', 'support', 'reporter.mjs'))}`,
  ];
  const { code, stdout, stderr } = await onWindowsNode(script, [], { ...options, nodeArgs });
  const results = [...stdout.matchAll(/^@@(.*)$/gm)].map(
    ([, json]) => JSON.parse(json) as { name: string; error?: string; skipped?: string },
  );
  return { code, results, log: `${stdout.replace(/^@@.*$/gm, '').trim()}\n${stderr}`.slice(-4000) };
}

/** Runs a file of node:test cases, expects all to pass, and gives their names. */
export async function expectToPass(script: string, options: RunOptions = {}) {
  const { code, results, log } = await nativeResults(script, options);
  expect(results.filter(({ error, skipped }) => error ?? skipped)).toEqual([]);
  expect([code, results.length > 0], log).toEqual([0, true]);
  return results.map(({ name }) => name);
}

/** Runs a file of node:test cases in one Windows Node, and reports each as a test here. A skip is a failure. */
export async function describeNative(title: string, script: string, options: RunOptions = {}) {
  const { code, results, log } = await nativeResults(script, options);
  describe(title, () => {
    test.for(results)('$name', ({ error, skipped }) => {
      if (error) throw new Error(error);
      expect(skipped).toBeUndefined();
    });
    test('the process ran its cases and ended cleanly', () => {
      expect(results.length, log).toBeGreaterThan(0);
      expect(code, log).toBe(0);
    });
  });
}
