import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import * as esbuild from 'esbuild';
import { UserError } from '../diagnostics.js';
import { buildFailure } from './build-failure.js';
import { onWindows } from './process.js';

/** A path of this machine as Windows Node sees it. */
export function windowsPath(file: string): string {
  return onWindows ? path.resolve(file) : `Z:${path.resolve(file).replaceAll('/', '\\')}`;
}

export function windowsUrl(file: string): string {
  const { href } = pathToFileURL(file);
  return onWindows ? href : href.replace('file://', 'file:///Z:');
}

/** Leaves packages where they are, by absolute address, since the bundle lies elsewhere. */
const packagesInPlace: esbuild.Plugin = {
  name: 'packages in place',
  setup(build) {
    build.onResolve({ filter: /^[^./]/ }, async ({ path: specifier, kind, resolveDir, pluginData }) => {
      if (pluginData || kind === 'entry-point' || path.isAbsolute(specifier)) return undefined;
      const found = await build.resolve(specifier, { kind, resolveDir, pluginData: true });
      if (found.errors.length > 0 || found.external) return found;
      return {
        path: kind === 'require-call' ? windowsPath(found.path) : windowsUrl(found.path),
        external: true,
      };
    });
  },
};

/** Node 20 runs neither TypeScript nor `using`. A script with either is bundled into `folder` first. */
export async function runnable(script: string, folder: string): Promise<string> {
  if (!existsSync(script)) throw new UserError(`There is no script at ${script}.`);
  if (
    !/\.[cm]?ts$/.test(script) &&
    !/(?:^|[;{(])\s*(?:await )?using \w+ *=/m.test(readFileSync(script, 'utf8'))
  )
    return script;
  const outfile = path.join(folder, 'script.mjs');
  const url = JSON.stringify(windowsUrl(script));
  const { outputFiles } = await esbuild
    .build({
      entryPoints: [script],
      outfile,
      bundle: true,
      write: false,
      logLevel: 'silent',
      tsconfigRaw: {},
      format: 'esm',
      platform: 'node',
      target: 'node20',
      sourcemap: 'inline',
      plugins: [packagesInPlace],
      define: { 'import.meta.url': url },
      banner: { js: `const require = (await import('node:module')).createRequire(${url});` },
    })
    .catch((error: unknown) => Promise.reject(buildFailure(error, script)));
  writeFileSync(outfile, outputFiles[0]?.contents ?? '');
  return outfile;
}
