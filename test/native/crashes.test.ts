import path from 'node:path';
import { expect, test } from 'vitest';
import { write } from '../support/cli.js';
import { scratch } from '../support/paths.js';
import { onWindowsNode } from '../support/windows.js';

const root = write(scratch('crashes'), {
  'fault.cjs': `
    const proxy = { exports: {} };
    process.dlopen(proxy, process.env.D3D_BINDGEN_TEST_PROXY);
    proxy.exports.watch(8n);`,
  'stall.cjs': `
    const proxy = { exports: {} };
    process.dlopen(proxy, process.env.D3D_BINDGEN_TEST_PROXY);
    proxy.exports.describeStep('a step that ends');
    proxy.exports.describeStep('a step that does not');
    proxy.exports.reportStalls(100);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(process.argv[2]));`,
  'abort.cjs': 'process.abort();',
  'exit.cjs': 'process.exit(5);',
  'late-code.cjs': "process.on('exit', () => (process.exitCode = 5));",
  'throw.cjs': "throw new Error('on purpose');",
});

test.for([
  ['fault', 'an access violation (exception 0xC0000005)'],
  ['abort', 'it aborted'],
])('run names a crash: %s', async ([name, cause]) => {
  const { code, stderr } = await onWindowsNode(path.join(root, `${name}.cjs`));
  expect(stderr).toContain(`Windows Node crashed: ${cause}.`);
  expect(code).not.toBe(0);
});

test.for([
  ['exit', 5],
  ['late-code', 5],
  ['throw', 1],
])('run takes no orderly failure for a crash: %s', async ([name, expected]) => {
  const { code, stderr } = await onWindowsNode(path.join(root, `${name}.cjs`));
  expect([code, stderr.includes('crashed')]).toEqual([expected, false]);
});

test('run says when it ends a script at its time limit', async () => {
  const { code, stderr } = await onWindowsNode(path.join(root, 'stall.cjs'), ['Infinity'], { timeout: 2000 });
  expect(stderr).toContain('Windows Node was ended at its time limit of 2000 ms.');
  expect([code === 0, stderr.includes('crashed')]).toEqual([false, false]);
});

test('the proxy names the step at which a script is stuck', async () => {
  const { code, stderr } = await onWindowsNode(path.join(root, 'stall.cjs'), ['3000']);
  expect(stderr).toContain('For over 100 ms at: a step that does not');
  expect([code, stderr.includes('a step that ends')]).toEqual([0, false]);
});
