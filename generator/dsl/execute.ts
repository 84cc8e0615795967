// Runs a configuration file, and gives each of its faults a place.

import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import * as esbuild from 'esbuild';
import { type Position, UserError, startOf } from '../diagnostics.js';
import { isIdentifier } from '../names.js';
import { displayPath, inPackage } from '../paths.js';
import { buildFailure } from '../toolchain/build-failure.js';
import { placeOfFailure, watching } from './instrument.js';

export const BUILT_IN_BINDINGS = inPackage('bindings', 'index.ts');

function bundled(
  file: string,
  plugins: esbuild.Plugin[] = [],
): Promise<esbuild.BuildResult<{ write: false; metafile: true }>> {
  return esbuild.build({
    entryPoints: [file],
    bundle: true,
    write: false,
    metafile: true,
    format: 'esm',
    platform: 'node',
    logLevel: 'silent',
    alias: { 'd3d-bindgen': inPackage('generator', 'dsl', 'index.ts') },
    define: { 'import.meta.url': JSON.stringify(pathToFileURL(file).href) },
    tsconfigRaw: {},
    plugins,
  });
}

/** A configuration file and all that it imports. Only the file itself while it does not compile. */
export async function sourcesOfConfig(file: string): Promise<string[]> {
  const result = await bundled(path.resolve(file)).catch(() => undefined);
  return result ? Object.keys(result.metafile.inputs) : [file];
}

/** An error about a key of an object belongs to the line of that key, somewhere after the start of its call. */
function placeOfKey(call: Position, key: unknown): Position {
  if (typeof key !== 'string' || !isIdentifier(key)) return call;
  const lines = readFileSync(call.file, 'utf8').split('\n');
  const pattern = new RegExp(`\\b${key}\\s*:`);
  const index = lines.findIndex((line, at) => at >= call.line - 1 && pattern.test(line));
  return index < 0 ? call : { ...call, line: index + 1, column: (lines[index]?.search(pattern) ?? 0) + 1 };
}

async function moduleUrlOf(file: string, plugins?: esbuild.Plugin[]): Promise<string> {
  const { outputFiles } = await bundled(file, plugins).catch((error: unknown) =>
    Promise.reject(buildFailure(error, displayPath(file))),
  );
  return `data:text/javascript;base64,${Buffer.from(outputFiles[0]?.contents ?? []).toString('base64')}`;
}

export async function defaultExportOf(file: string): Promise<unknown> {
  // A user's file is first compiled as it was written, since watching it moves the columns of syntax errors.
  const plain = await moduleUrlOf(file);
  // A module that threw once would throw again without running, and so without a place.
  const url = file === BUILT_IN_BINDINGS ? plain : `${await moduleUrlOf(file, [watching])}#${randomUUID()}`;
  try {
    return ((await import(url)) as { default?: unknown }).default;
  } catch (error) {
    const call = placeOfFailure();
    if (error instanceof UserError) throw error;
    const { message = String(error), key } = error as { message?: string; key?: unknown };
    throw new UserError(message, call ? placeOfKey(call, key) : startOf(displayPath(file)));
  }
}
