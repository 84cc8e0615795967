// Applications that bundle their code.

import { cpSync } from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { beforeAll, describe, expect, test } from 'vitest';
import { read, write } from '../support/cli.js';
import { onWindowsNode } from '../support/windows.js';
import { application, attempt, root } from './projects.js';

const CALLS = `const { device } = d.D3D11CreateDevice(null, d.D3D_DRIVER_TYPE_HARDWARE, null, 0, null, d.D3D11_SDK_VERSION);
  console.log('Created', device.CreateBuffer({ ByteWidth: 16, BindFlags: d.D3D11_BIND_VERTEX_BUFFER }).GetDesc().ByteWidth);`;

describe('a bundle', () => {
  let project: string;
  beforeAll(async () => {
    project = write(await application(), {
      'imports.js': `import * as d from 'd3d-bindgen/d3d11';\n${CALLS}`,
      'requires.cjs': `const d = require('d3d-bindgen/d3d11');\n${CALLS}`,
    });
  });

  const fileFor = (name: string, format: string) =>
    path.join(project, 'out', `${name}.${format === 'cjs' ? 'cjs' : 'mjs'}`);

  const BUNDLERS = {
    async esbuild(entry: string, format, external = []) {
      const outfile = fileFor(`esbuild-${entry}-${external.length}`, format);
      const options = { bundle: true, platform: 'node', logLevel: 'error' } as const;
      await esbuild.build({
        ...options,
        entryPoints: [path.join(project, entry)],
        format,
        outfile,
        external,
      });
      return outfile;
    },
    /** As Electron's main process is built: a library, for which Node's modules are external. */
    async vite(entry: string, format, external = []) {
      const file = fileFor(`vite-${entry}-${external.length}`, format);
      const lib = { entry, formats: [format === 'esm' ? 'es' : format], fileName: () => path.basename(file) };
      const build = {
        lib,
        outDir: 'out',
        emptyOutDir: false,
        rollupOptions: { external: [/^node:/, ...external] },
      };
      await vite.build({ root: project, configFile: false, logLevel: 'error', build });
      return file;
    },
  };

  test('works with no configuration, and holds none of the bindings', async () => {
    const files = [];
    for (const bundle of Object.values(BUNDLERS))
      files.push(
        await bundle('imports.js', 'esm'),
        await bundle('imports.js', 'cjs'),
        await bundle('requires.cjs', 'cjs'),
      );
    for (const file of files) expect(read(file), file).not.toContain('has been released');
    const imports = files.map((file) => `await import('./out/${path.basename(file)}');`);
    write(project, { 'bundles.js': imports.join('\n') });
    const result = await onWindowsNode(path.join(project, 'bundles.js'));
    expect(result).toEqual({ code: 0, stdout: 'Created 16\n'.repeat(files.length), stderr: '' });
  });

  test.for(['esbuild', 'vite'])(
    'of %s that cannot reach the package gives the line to add, which works',
    async (name) => {
      cpSync(await BUNDLERS[name]('imports.js', 'cjs'), path.join(root, 'alone.cjs'));
      const { stderr } = await attempt('node alone.cjs', root);
      expect(stderr).toContain('d3d-bindgen has a native addon and cannot be bundled');
      const [, flag, pattern] = /^ +esbuild: --external:([\w-]+)\s+Vite: .*external: \[\/(.+)\/\]/m.exec(
        stderr,
      );
      const file = await BUNDLERS[name]('imports.js', 'cjs', [name === 'vite' ? new RegExp(pattern) : flag]);
      expect(read(file)).toMatch(/require\(["'`]d3d-bindgen\/d3d11["'`]\)/);
    },
  );
});
