import { readdirSync } from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { buildFailure } from '../dsl/load.js';
import { writeAtomically } from '../write/atomic.js';

const OPTIONS = {
  bundle: true,
  write: false,
  platform: 'node',
  target: 'node20',
  logLevel: 'silent',
  tsconfigRaw: { compilerOptions: { alwaysStrict: true, useDefineForClassFields: false } },
} satisfies esbuild.BuildOptions;

/** Code that exports a module as a plain object. A namespace would cost a getter for each constant. */
async function exportOf(root: string, module: string): Promise<string> {
  const file = `./generated/ts/${module}/index.ts`;
  const { metafile } = await esbuild.build({
    ...OPTIONS,
    absWorkingDir: root,
    entryPoints: [file],
    format: 'esm',
    metafile: true,
  });
  const members = Object.values(metafile.outputs).flatMap(({ exports }) =>
    exports.map((name) => `${name}: ${module}.${name}`),
  );
  return `import * as ${module} from '${file}';\nexports.${module} = Object.freeze({ ${members.join(', ')} });`;
}

async function bundle(root: string): Promise<string> {
  const entries = readdirSync(path.join(root, 'generated', 'entry')).filter((name) => name.endsWith('.cjs'));
  const parts = await Promise.all(entries.map((name) => exportOf(root, path.parse(name).name)));
  const stdin = { contents: parts.join('\n'), resolveDir: root };
  const { outputFiles } = await esbuild.build({ ...OPTIONS, absWorkingDir: root, stdin, format: 'cjs' });
  // esbuild turns every top-level constant into a `var`, which V8 must load anew on each use.
  const foldable = outputFiles[0]?.text.replace(/^var /gm, 'let ') ?? '';
  return (await esbuild.transform(`'use strict';${foldable}`, { minifyWhitespace: true, lineLimit: 120 }))
    .code;
}

/** One CommonJS file for all modules, which loads fast and serves `import` and `require` alike. */
export async function bundleBindings(root: string): Promise<void> {
  const file = path.join(root, 'dist', 'bindings.cjs');
  writeAtomically(
    file,
    await bundle(root).catch((error: unknown) => Promise.reject(buildFailure(error, file))),
  );
}
