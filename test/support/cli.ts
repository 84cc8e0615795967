import { cpSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { inPackage } from '../../generator/paths.js';
import { execute } from '../../generator/toolchain/process.js';

export const BIN = inPackage('bin', 'd3d-bindgen.js');

export const cli = (...args: string[]) => execute(process.execPath, [BIN, ...args]);

/** Runs a command that must succeed. */
export async function succeed(...args: string[]) {
  const result = await cli(...args);
  expect(result.code, result.stderr).toBe(0);
  return result;
}

export const read = (...parts: string[]) => readFileSync(path.join(...parts), 'utf8');

export function write(folder: string, files: Record<string, string | Buffer>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

export function snapshotOf(folder: string) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const files = entries.map((entry) => path.join(entry.parentPath ?? entry.path, entry.name));
  return Object.fromEntries(
    files.map((file) => [path.relative(folder, file).replaceAll('\\', '/'), read(file)]),
  );
}

/** Copies scripts into a generated package, where `d3d-bindgen` means that package. */
export function adopt(packageFolder: string, name: string) {
  cpSync(inPackage(name), path.join(packageFolder, name), { recursive: true });
  return path.join(packageFolder, name);
}

export const builtInPage = (name: string) => read(inPackage('docs-src', name.split('-')[1], name));

/** Type-checks files against the built package that they lie in. */
export async function typeErrors(files: string[], more: string[] = []) {
  const flags = [
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    '--lib',
    'es2023,esnext.disposable',
    '--types',
    'node',
  ];
  return (
    await execute(process.execPath, [
      inPackage('node_modules', 'typescript', 'bin', 'tsc'),
      ...flags,
      ...more,
      ...files,
    ])
  ).stdout;
}
