import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { inCache } from '../paths.js';
import { writeAtomically } from '../atomic-write.js';
import { type AddonSpec, DEFINES, addonApiFolder } from './addon-spec.js';
import { mustRun } from './process.js';
import type { Progress } from './progress.js';
import { MINGW, locate } from './system-packages.js';

const FLAGS = [
  '-std=c++17',
  '-O2',
  '-Wall',
  '-Wextra',
  '-Werror',
  '-fno-strict-aliasing',
  '-ffunction-sections',
  '-fno-diagnostics-color',
];
const UNUSED_OBJECTS_LAST_DAYS = 14;

interface ApiHeaders {
  include_dir: string;
  symbols: Record<string, { js_native_api_symbols: string[]; node_api_symbols: string[] }>;
}

function digest(...parts: (string | Buffer)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part).update('\0'), createHash('sha256'))
    .digest('hex')
    .slice(0, 32);
}

/** A source file and every file of ours that it includes. */
function contentsOf(file: string, includeFolders: string[], seen = new Set<string>()): string[] {
  if (seen.has(file)) return [];
  seen.add(file);
  const text = readFileSync(file, 'utf8');
  const included = [...text.matchAll(/^#include "(.+)"/gm)].flatMap(
    ([, name = '']) =>
      [path.dirname(file), ...includeFolders]
        .map((folder) => path.join(folder, name))
        .find((each) => existsSync(each)) ?? [],
  );
  return [text, ...included.flatMap((each) => contentsOf(each, includeFolders, seen))];
}

/** The folder of the list that native/host_imports.cc includes. */
function symbolListFolder({ symbols }: ApiHeaders): string {
  const names = Object.values(symbols.v8 ?? {}).flat();
  const list = names.map((name) => `NODE_API_SYMBOL(${name})\n`).join('');
  const folder = inCache('include', digest(list));
  writeAtomically(path.join(folder, 'node_api_symbols.inc'), list);
  return folder;
}

function pruneObjects(folder: string): void {
  const limit = Date.now() - UNUSED_OBJECTS_LAST_DAYS * 24 * 3600 * 1000;
  for (const file of readdirSync(folder).map((name) => path.join(folder, name))) {
    if ((statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? limit) < limit) rmSync(file, { force: true });
  }
}

/** Cross-compiles an addon. Objects are cached by content, so that all packages share the work. */
export async function compileWithMingw(
  { sources, includeFolders, output }: AddonSpec,
  progress: Progress,
): Promise<void> {
  const compiler = locate(MINGW);
  const api = createRequire(import.meta.url)('node-api-headers') as ApiHeaders;
  const ours = [...includeFolders, symbolListFolder(api)];
  const flags = [
    ...FLAGS,
    ...[...DEFINES, 'NAPI_EXTERN=__declspec(dllimport)'].map((define) => `-D${define}`),
  ];
  const includes = [
    ...ours.map((folder) => `-I${folder}`),
    ...[api.include_dir, addonApiFolder()].flatMap((folder) => ['-isystem', folder]),
  ];
  const toolchain = digest(
    await mustRun('The compiler does not run.', compiler, ['--version']),
    readFileSync(path.join(addonApiFolder(), 'napi-inl.h')),
  );
  const folder = inCache('objects');
  mkdirSync(folder, { recursive: true });

  const units = sources.map((source) => {
    const contents = contentsOf(source, ours);
    return {
      source,
      size: contents.join('').length,
      object: path.join(folder, `${digest(toolchain, ...flags, ...contents)}.o`),
    };
  });
  const waiting = units.filter(({ object }) => !existsSync(object)).sort((a, b) => b.size - a.size);
  const total = waiting.length;
  const compileNext = async (): Promise<void> => {
    for (let unit = waiting.shift(); unit; unit = waiting.shift()) {
      progress(`Compiling ${path.basename(unit.source)} (${total - waiting.length} of ${total})`);
      const draft = `${unit.object}.${process.pid}`;
      await mustRun(`${unit.source} does not compile.`, compiler, [
        ...flags,
        ...includes,
        '-c',
        unit.source,
        '-o',
        draft,
      ]);
      renameSync(draft, unit.object);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, compileNext));

  progress('Linking');
  const objects = units.map(({ object }) => object);
  for (const object of objects) utimesSync(object, new Date(), new Date());
  const linked = `${output}.${process.pid}.dll`;
  mkdirSync(path.dirname(output), { recursive: true });
  await mustRun('The addon does not link.', compiler, [
    '-shared',
    '-static',
    '-s',
    '-Wl,--gc-sections,--no-insert-timestamp',
    ...objects,
    '-o',
    linked,
  ]);
  renameSync(linked, output);
  pruneObjects(folder);
}
