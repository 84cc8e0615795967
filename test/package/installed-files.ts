// What the tarball of the whole package holds.

import { existsSync } from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { filesIn } from '../../generator/files.js';
import { packageRoot } from '../../generator/paths.js';
import { read, typeErrors, write } from '../support/cli.js';
import { application, developer, shell, tarball } from './projects.js';

const withoutCode = (markdown: string) => markdown.replace(/^```[^]*?^```/gm, '');

/** As GitHub names them. */
const anchorsOf = (file: string) =>
  [...withoutCode(read(file)).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

describe('the installed package', () => {
  let project: string;
  let installed: string;
  beforeAll(async () => {
    project = await developer();
    installed = path.join(project, 'node_modules', 'd3d-bindgen');
  });

  test('has what each link of its manual leads to', () => {
    const links = filesIn(installed, ['README.md', 'docs']).flatMap((page) =>
      [...withoutCode(read(installed, page)).matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => ({
        page,
        link,
      })),
    );
    const broken = links.filter(({ page, link }) => {
      const [name, anchor] = link.split('#');
      const file = name ? path.join(installed, path.dirname(page), name) : path.join(installed, page);
      return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
    });
    expect(links.length).toBeGreaterThan(30);
    expect(broken).toEqual([]);
  });

  test('has the examples, and all that they import', async () => {
    const examples = filesIn(installed, ['examples']);
    expect(examples).toEqual(filesIn(packageRoot, ['examples']));
    const { errors } = await esbuild.build({
      absWorkingDir: installed,
      entryPoints: examples.filter((name) => name.endsWith('.ts')).map((name) => `./${name}`),
      external: ['d3d-bindgen', 'electron'],
      bundle: true,
      write: false,
      outdir: 'unwritten',
      format: 'esm',
      platform: 'node',
    });
    expect(errors).toEqual([]);
  });

  test('loads no generator with the bindings, and the generator through require', async () => {
    write(project, {
      'both.cjs': `require('d3d-bindgen/d3d11');
        const others = Object.keys(require.cache).filter((file) => !file.includes(require('node:path').join('node_modules', 'd3d-bindgen')));
        console.log(others.length, typeof require('d3d-bindgen').generate);`,
    });
    expect((await shell('node both.cjs', project)).trim()).toBe('1 function');
  });

  test('gives the DSL its types, as an extract does the bindings', async () => {
    write(project, {
      'config.ts':
        "import { defineBindings } from 'd3d-bindgen';\n// @ts-expect-error\ndefineBindings({ symbols: ['Nope'] });",
    });
    const files = [path.join(project, 'config.ts'), path.join(await application(), 'round-trip.ts')];
    expect(await typeErrors(files)).toBe('');
  });

  test('passes publint and are-the-types-wrong', async () => {
    const file = await tarball();
    expect(await shell(`npx publint run "${file}" --strict`, packageRoot)).toContain('All good');
    expect(await shell(`npx attw "${file}" --no-definitely-typed`, packageRoot)).toContain(
      'No problems found',
    );
  });
});
