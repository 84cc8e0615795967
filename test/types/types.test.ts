import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { inPackage } from '../../generator/paths.js';
import { read, typeErrors, write } from '../support/cli.js';
import { scratch } from '../support/paths.js';

test('misuse does not compile, and proper use does', async () => {
  expect(await typeErrors([inPackage('test', 'types', 'usage.ts')])).toBe('');
});

/** What a sample in the docs may take for granted. */
const GIVEN = `declare global {
  const d: typeof import('d3d-bindgen/d3d11');
  const d3d12: typeof import('d3d-bindgen/d3d12');
  const device: import('d3d-bindgen/d3d11').ID3D11Device;
  const context: import('d3d-bindgen/d3d11').ID3D11DeviceContext;
  const texture: import('d3d-bindgen/d3d11').ID3D11Texture2D;
  const buffer: import('d3d-bindgen/d3d11').ID3D11Buffer;
  const queue: import('d3d-bindgen/d3d12').ID3D12CommandQueue;
  const fence: import('d3d-bindgen/d3d12').ID3D12Fence;
  const resource: import('d3d-bindgen/d3d12').ID3D12Resource;
  const pixels: Uint8Array;
  const signal: AbortSignal;
}
export {};`;

test('the samples in the docs compile', async () => {
  const pages = ['README.md', ...readdirSync(inPackage('docs')).map((name) => `docs/${name}`)];
  const samples = pages.flatMap((name) =>
    [...read(inPackage(name)).matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code], index) => [
      `${path.basename(name)}.${index}.ts`,
      `${code}\nexport {};`,
    ]),
  );
  const folder = write(scratch('doc-samples'), { ...Object.fromEntries(samples), 'given.ts': GIVEN });
  expect(samples.length).toBeGreaterThan(8);
  expect(await typeErrors(readdirSync(folder).map((name) => path.join(folder, name)))).toBe('');
});
