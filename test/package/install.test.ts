// The package as users install it. The parts share their projects, and so are one test file.

import { readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { write } from '../support/cli.js';
import './installed-bindings.js';
import './installed-bundles.js';
import './installed-files.js';
import './installed-commands.js';
import { ROUND_TRIP, attempt, clone, projectWith, root, shell } from './projects.js';

afterAll(() => rmSync(root, { recursive: true, force: true }));

test('from a git URL, it builds itself and makes the round trip', async () => {
  const project = await projectWith('git', `git+${pathToFileURL(await clone())}`);
  expect(await shell('npx d3d-bindgen run round-trip.ts', project)).toContain(ROUND_TRIP);
});

test('npm pack fails when the addon cannot be built', async () => {
  const source = write(await clone(), { 'native/broken.cc': '#error The addon is broken' });
  const tarballs = () => readdirSync(source).filter((name) => name.endsWith('.tgz'));
  for (const name of tarballs()) rmSync(path.join(source, name));
  const { code, stderr } = await attempt('npm pack', source);
  expect([code, stderr, tarballs()]).toEqual([1, expect.stringContaining('The addon is broken'), []]);
});
