import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import * as esbuild from 'esbuild';
import { groupBy } from '../collections.js';
import { type Position, UserError, startOf } from '../diagnostics.js';
import { isIdentifier } from '../names.js';
import { displayPath, inPackage } from '../paths.js';
import { BINDINGS_VERSION, type Bindings, type Declaration } from './config.js';
import { originOf, placeOfFailure, watching } from './instrument.js';

const BUILT_IN_BINDINGS = inPackage('bindings', 'index.ts');

export type Located<T> = T & { at: Position };

/** The built-in bindings and a user's, as one. */
export class Config {
  readonly #byKind: Map<string, Located<Declaration>[]>;

  constructor(readonly parts: Located<Bindings>[]) {
    const located = parts.flatMap(({ declarations, at }) =>
      declarations.map((each) => ({ ...each, at: originOf(each) ?? at })),
    );
    this.#byKind = groupBy(located, ({ kind }) => kind);
  }

  get packageName(): string {
    return this.parts.findLast(({ packageName }) => packageName)?.packageName ?? 'd3d-bindgen';
  }

  /** The declarations of one kind. A user's come after the built-in ones. */
  all<Kind extends Declaration['kind']>(kind: Kind): Located<Extract<Declaration, { kind: Kind }>>[] {
    return [...(this.#byKind.get(kind) ?? [])] as Located<Extract<Declaration, { kind: Kind }>>[];
  }
}

export function buildFailure(error: unknown, fallback: string): UserError {
  const [first] = (error as Partial<esbuild.BuildFailure>).errors ?? [];
  const { file = fallback, line = 1, column = 0 } = first?.location ?? {};
  return new UserError(first?.text ?? (error as Error).message, { file, line, column: column + 1 });
}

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

async function defaultExportOf(file: string): Promise<unknown> {
  const compile = (plugins?: esbuild.Plugin[]): ReturnType<typeof bundled> =>
    bundled(file, plugins).catch((error: unknown) => Promise.reject(buildFailure(error, displayPath(file))));
  // A file that does not compile is reported as it was written.
  const plain = await compile();
  const { outputFiles } = file === BUILT_IN_BINDINGS ? plain : await compile([watching]);
  const source = Buffer.from(outputFiles[0]?.contents ?? []).toString('base64');
  // A module that threw once would throw again without running, and so without a place.
  const fresh = file === BUILT_IN_BINDINGS ? '' : `#${randomUUID()}`;
  try {
    return ((await import(`data:text/javascript;base64,${source}${fresh}`)) as { default?: unknown }).default;
  } catch (error) {
    const call = placeOfFailure();
    if (error instanceof UserError) throw error;
    const { message = String(error), key } = error as { message?: string; key?: unknown };
    throw new UserError(message, call ? placeOfKey(call, key) : startOf(displayPath(file)));
  }
}

async function loadBindings(file: string): Promise<Located<Bindings>[]> {
  if (!existsSync(file)) throw new UserError(`There is no configuration file at ${file}.`);
  const at = startOf(displayPath(path.resolve(file)));
  return [await defaultExportOf(path.resolve(file))].flat().map((exported) => {
    const bindings = exported as Bindings | undefined;
    if (bindings?.version !== BINDINGS_VERSION) {
      throw new UserError('The default export must be what defineBindings returns, or an array of that.', at);
    }
    if (bindings.module !== undefined && !isIdentifier(bindings.module)) {
      throw new UserError(`The module name ${JSON.stringify(bindings.module)} is not an identifier.`, at);
    }
    const header = bindings.headers.find((name) => !/^[\w-]+\.h$/.test(name));
    if (header) throw new UserError(`${JSON.stringify(header)} is not the name of a header.`, at);
    return { ...bindings, at };
  });
}

/** A release may come to use the id of a user's rule. That rule keeps it, and both are checked. */
function yieldingIds(builtIn: Located<Bindings>[], users: Bindings[]): Located<Bindings>[] {
  const idOf = (each: Declaration): string[] => (each.kind === 'rule' ? [`${each.symbol}/${each.name}`] : []);
  const taken = new Set(users.flatMap(({ declarations }) => declarations.flatMap(idOf)));
  const yielded = (each: Declaration): Declaration =>
    each.kind === 'rule' && idOf(each).some((id) => taken.has(id))
      ? { ...each, name: `${each.name}.built-in` }
      : each;
  return builtIn.map((part) => ({ ...part, declarations: part.declarations.map(yielded) }));
}

export async function loadConfig(userFile?: string): Promise<Config> {
  const [builtIn, users] = await Promise.all([
    loadBindings(BUILT_IN_BINDINGS),
    userFile === undefined ? [] : loadBindings(userFile),
  ]);
  return new Config([...yieldingIds(builtIn, users), ...users]);
}
