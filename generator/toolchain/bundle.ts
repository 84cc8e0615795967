import { existsSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { writeAtomically } from '../atomic-write.js';
import { entriesIn, sourceOfEntry } from '../entry-points.js';
import { buildFailure } from './build-failure.js';

// Each entry point becomes a CommonJS file, which serves `import` and `require` alike. What several use is in shared
// files, so that a program loads only its own APIs. Nothing is minified, since this is what stack traces show.

/**
 * esbuild splits only ES modules, and its own CommonJS reaches every import through a getter. Its output has just
 * three forms of `import` and `export`, each at the start of a line, and no binding that changes is exported.
 */
function asCommonJs(code: string): string {
  const renamed = (names: string, swap: boolean): string =>
    names.replace(/(\S+) as ([\w$]+)/g, swap ? '$2: $1' : '$1: $2');
  const converted = code
    // esbuild has turned each `const` at the top into a `var`, which V8 does not take for a constant.
    .replace(/^var (?=\S+ = )/gm, 'let ')
    .replace(/^import (".+");$/gm, 'require($1);')
    .replace(
      /^import (\{[^}]*\}|[\w$]+) from (".+");$/gm,
      (_line, names: string, from: string) => `const ${renamed(names, false)} = require(${from});`,
    )
    .replace(
      /^export (\{[^}]*\});$/m,
      (_line, names: string) => `module.exports = Object.freeze(${renamed(names, true)});`,
    );
  return `'use strict';\n${converted}`;
}

export async function bundleBindings(folder: string): Promise<void> {
  // esbuild names files by their real paths.
  const root = realpathSync(folder);
  const dist = path.join(root, 'dist');
  const { outputFiles } = await esbuild
    .build({
      absWorkingDir: root,
      entryPoints: Object.fromEntries(
        entriesIn(root).map((name) => [name, `./${sourceOfEntry(root, name)}.ts`]),
      ),
      outdir: dist,
      outExtension: { '.js': '.cjs' },
      chunkNames: 'shared-[hash]',
      bundle: true,
      splitting: true,
      write: false,
      format: 'esm',
      platform: 'node',
      target: 'node20',
      logLevel: 'silent',
      tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    })
    .catch((error: unknown) => Promise.reject(buildFailure(error, dist)));
  const earlier = existsSync(dist) ? readdirSync(dist).filter((name) => name.endsWith('.cjs')) : [];
  for (const file of outputFiles) writeAtomically(file.path, asCommonJs(file.text));
  for (const name of earlier) {
    if (!outputFiles.some((file) => path.basename(file.path) === name)) rmSync(path.join(dist, name));
  }
}
