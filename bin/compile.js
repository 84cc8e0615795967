import { existsSync, mkdirSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const outdir = path.join(root, 'dist', 'generator');
const isCheckout = existsSync(path.join(root, 'test'));
const ENTRIES = {
  index: 'generator/index.ts',
  cli: 'generator/cli/main.ts',
  ...(isCheckout && { tasks: 'scripts/tasks.ts' }),
};

/**
 * @param {string} folder
 * @returns {number}
 */
function lastChangeIn(folder) {
  const names = readdirSync(path.join(root, folder), { recursive: true, encoding: 'utf8' });
  return Math.max(...names.map((name) => statSync(path.join(root, folder, name)).mtimeMs));
}

/** In a checkout the sources change. In an installed package, file times mean nothing. */
function isCurrent() {
  const built = statSync(path.join(outdir, 'cli.js'), { throwIfNoEntry: false });
  return (
    built !== undefined &&
    (!isCheckout ||
      ['bench', 'generator', 'runtime', 'scripts'].every((folder) => lastChangeIn(folder) < built.mtimeMs))
  );
}

/**
 * Node 20 does not run TypeScript, so the generator is bundled on first use. That needs no install script.
 * @param {keyof typeof ENTRIES} entry
 */
export async function runCompiled(entry) {
  if (!isCurrent()) {
    const { build } = await import('esbuild');
    const { outputFiles } = await build({
      absWorkingDir: root,
      entryPoints: ENTRIES,
      outdir,
      write: false,
      bundle: true,
      splitting: true,
      packages: 'external',
      chunkNames: 'chunks/[name]-[hash]',
      format: 'esm',
      platform: 'node',
      target: 'node20',
    });
    mkdirSync(path.join(outdir, 'chunks'), { recursive: true });
    // The file that marks the bundle as current goes last.
    for (const { path: file, contents } of outputFiles.sort(
      (a, b) => Number(a.path.endsWith('cli.js')) - Number(b.path.endsWith('cli.js')),
    )) {
      writeFileSync(`${file}.${process.pid}`, contents);
      renameSync(`${file}.${process.pid}`, file);
    }
  }
  await import(new URL(`../dist/generator/${entry}.js`, import.meta.url).href);
}
