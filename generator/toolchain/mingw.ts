import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { UserError } from '../diagnostics.js';
import { inCache } from '../paths.js';
import { writeAtomically } from '../atomic-write.js';
import { type AddonSpec, DEFINES, addonApiFolder } from './addon-spec.js';
import type { Architecture } from './architecture.js';
import { digest } from './digest.js';
import { DIRECTX_HEADERS, adaptedHeaders } from './directx-headers.js';
import { cached, isCached, pruneCache } from './object-cache.js';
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
const LINK_FLAGS = ['-shared', '-static', '-s', '-Wl,--gc-sections,--no-insert-timestamp'];

/** Reading these is two thirds of the time of a small unit. */
const PREAMBLE = ['#include <napi.h>', '#include <windows.h>'];
/** With fewer units to compile, precompiling the preamble costs more than it saves. */
const UNITS_THAT_PAY_FOR_PREAMBLE = 3;

interface ApiHeaders {
  include_dir: string;
  symbols: Record<string, { js_native_api_symbols: string[]; node_api_symbols: string[] }>;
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

/** The preprocessor's flags for an addon, which any compiler with GCC's flags and MinGW's headers can take. */
export function preprocessorFlags(includeFolders: string[]): { defines: string[]; includes: string[] } {
  const api = createRequire(import.meta.url)('node-api-headers') as ApiHeaders;
  const theirs = [adaptedHeaders(locate(DIRECTX_HEADERS)), api.include_dir, addonApiFolder()];
  return {
    defines: [...DEFINES, 'NAPI_EXTERN=__declspec(dllimport)'].map((define) => `-D${define}`),
    includes: [
      ...[...includeFolders, symbolListFolder(api)].map((folder) => `-I${folder}`),
      ...theirs.flatMap((folder) => ['-isystem', folder]),
    ],
  };
}

/** Cross-compiles an addon, and gives its file. Objects are cached by content, so that all packages share the work. */
export async function compileWithMingw(
  { sources, includeFolders }: AddonSpec,
  arch: Architecture,
  progress: Progress,
): Promise<string> {
  if (arch !== 'x64') {
    throw new UserError(
      `MinGW-w64's GCC compiles only for x64. Run "build --arch ${arch}" on Windows, where MSVC compiles it.`,
    );
  }
  const compiler = locate(MINGW);
  const { defines, includes } = preprocessorFlags(includeFolders);
  const ours = includes.flatMap((flag) => (flag.startsWith('-I') ? [flag.slice(2)] : []));
  const flags = [...FLAGS, ...defines];
  const toolchain = digest(
    await mustRun('The compiler does not run.', compiler, ['--version']),
    readFileSync(path.join(addonApiFolder(), 'napi-inl.h')),
    path.basename(adaptedHeaders(locate(DIRECTX_HEADERS))),
  );
  const compile = (source: string, output: string, more: string[]): Promise<string> =>
    mustRun(`${source} does not compile.`, compiler, [...flags, ...includes, ...more, source, '-o', output]);

  const units = sources.map((source) => {
    const contents = contentsOf(source, ours);
    const text = contents.join('');
    return {
      source,
      size: text.length,
      hasPreamble: PREAMBLE.every((line) => text.includes(line)),
      object: `${digest(toolchain, ...flags, ...contents)}.o`,
    };
  });

  const preamble = `${digest(toolchain, ...flags, ...PREAMBLE)}.h`;
  const waiting = units.filter(({ object }) => !isCached(object));
  const header = await cached(preamble, (draft) => writeFileSync(draft, `${PREAMBLE.join('\n')}\n`));
  const users = waiting.filter(({ hasPreamble }) => hasPreamble).length;
  if (users >= UNITS_THAT_PAY_FOR_PREAMBLE) {
    progress('Precompiling headers');
    // GCC takes this file in place of the header beside it.
    await cached(`${preamble}.gch`, (draft) => compile(header, draft, ['-x', 'c++-header']));
  }

  const queue = units.toSorted((a, b) => b.size - a.size);
  const objects = new Map<string, string>();
  let started = 0;
  const compileNext = async (): Promise<void> => {
    for (let unit = queue.shift(); unit; unit = queue.shift()) {
      const { source, hasPreamble } = unit;
      const object = await cached(unit.object, (draft) => {
        progress(`Compiling ${path.basename(source)} (${++started} of ${waiting.length})`);
        return compile(source, draft, [...(hasPreamble ? ['-include', header] : []), '-c']);
      });
      objects.set(source, object);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, compileNext));

  const inputs = [...LINK_FLAGS, ...sources.flatMap((source) => objects.get(source) ?? [])];
  const addon = await cached(
    `${digest(...LINK_FLAGS, ...units.map(({ object }) => object))}.dll`,
    (draft) => {
      progress('Linking');
      return mustRun('The addon does not link.', compiler, [...inputs, '-o', draft]);
    },
  );
  pruneCache();
  return addon;
}
