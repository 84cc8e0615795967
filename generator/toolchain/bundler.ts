import { realpathSync } from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { withSlashes } from '../paths.js';

/** A source file, relative to the package, and the values that it exports. */
export interface Exported {
  file: string;
  names: string[];
}

/** Makes CommonJS files of a package's TypeScript. */
export class Bundler {
  readonly #root: string;
  readonly #options;

  constructor(root: string) {
    // esbuild names files by their real paths.
    this.#root = realpathSync(root);
    this.#options = {
      absWorkingDir: this.#root,
      bundle: true,
      write: false,
      platform: 'node',
      target: 'node20',
      logLevel: 'silent',
      tsconfigRaw: { compilerOptions: { alwaysStrict: true, useDefineForClassFields: false } },
    } satisfies esbuild.BuildOptions;
  }

  async exportsOf(files: string[]): Promise<Exported[]> {
    const { metafile } = await esbuild.build({
      ...this.#options,
      entryPoints: files.map((file) => `./${file}`),
      outdir: 'unwritten',
      format: 'esm',
      metafile: true,
    });
    const outputs = Object.values(metafile.outputs);
    return files.map((file) => ({
      file,
      names: outputs.find(({ entryPoint }) => entryPoint === file)?.exports ?? [],
    }));
  }

  /** `substitutes` has code to take in place of some files. */
  async bundle(
    contents: string,
    substitutes: Map<string, string>,
    around: { before: string; after: string },
  ): Promise<string> {
    const substituting: esbuild.Plugin = {
      name: 'substitutes',
      setup: (build) =>
        build.onLoad({ filter: /\.ts$/ }, (file) => {
          const code = substitutes.get(withSlashes(path.relative(this.#root, file.path)));
          return code === undefined ? undefined : { contents: code };
        }),
    };
    const { outputFiles } = await esbuild.build({
      ...this.#options,
      stdin: { contents, resolveDir: this.#root },
      plugins: [substituting],
      format: 'cjs',
      banner: { js: `'use strict';${around.before}` },
      footer: { js: around.after },
      // Names stay, for stack traces.
      minifySyntax: true,
      minifyWhitespace: true,
      lineLimit: 120,
    });
    return outputFiles[0]?.text ?? '';
  }
}
