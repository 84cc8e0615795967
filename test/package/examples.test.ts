import { readFileSync } from 'node:fs';
import path from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { inPackage } from '../../generator/paths.js';
import { windowsPath } from '../../generator/toolchain/script.js';
import { read, succeed, write } from '../support/cli.js';
import { scratch } from '../support/paths.js';
import { expectToPass } from '../support/windows.js';

const root = scratch('examples');
const runExample = (name: string, ...args: string[]) =>
  succeed('run', inPackage('examples', `${name}.ts`), ...args);

function picture(file: string) {
  const { width, height, data } = PNG.sync.read(readFileSync(file));
  return {
    size: [width, height],
    at: (x: number, y: number) => [...data.subarray((y * width + x) * 4).subarray(0, 4)],
  };
}

test.for([
  ['round-trip', 'All 231 pixels'],
  ['stream-vertices', 'Streamed 100 batches'],
  ['upload-ring', 'frames went through a ring'],
  ['float-texels', 'The middle texel is 0.5'],
])('%s', async ([name, expected]) => {
  expect((await runExample(name)).stdout).toContain(expected);
});

test("the README's first sample", async () => {
  const [, code] = /^```ts\n([^]*?)^```/m.exec(read(inPackage('README.md')));
  write(root, { 'readme.ts': code });
  const { stdout, stderr } = await succeed('run', path.join(root, 'readme.ts'));
  expect([stdout, stderr]).toEqual([expect.stringContaining('1, 4, 9, 16'), '']);
});

test('readback-png saves the picture that it drew', async () => {
  const file = path.join(root, 'readback.png');
  await runExample('readback-png', windowsPath(file));
  const { size, at } = picture(file);
  expect(size).toEqual([330, 130]);
  expect([at(60, 60), at(165, 60), at(270, 60)]).toEqual([
    [255, 0, 0, 255],
    [0, 255, 0, 255],
    [0, 0, 255, 255],
  ]);
});

test('the shared texture and the screenshot, against the proxy', async () => {
  const file = path.join(root, 'screenshot.png');
  const passed = await expectToPass(inPackage('test', 'package', 'example-cases.ts'), {
    env: { SCREENSHOT: windowsPath(file) },
  });
  expect(passed).toHaveLength(2);
  const { size, at } = picture(file);
  expect([size, at(1, 2)]).toEqual([
    [64, 48],
    [200, 10, 4, 255],
  ]);
});
