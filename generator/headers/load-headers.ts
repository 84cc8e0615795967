import { matchesGlob } from '../../runtime/glob.js';
import { unique } from '../collections.js';
import type { Diagnostics } from '../diagnostics.js';
import type { Config } from '../dsl/load.js';
import { splitName } from '../names.js';
import type { Layer } from '../read/layer.js';
import { canPreprocess } from '../toolchain/preprocess.js';
import { BUILT_IN_FACTS, areOutdated, factsOf } from './cache.js';
import { readFacts } from './facts.js';
import { Headers } from './headers.js';
import { locateHeaders } from './installed.js';

/** What a run asks for beyond the built-in bindings. */
interface Requests {
  headers: string[][];
  symbols: string[];
  constants: string[];
}

function requestsOf({ parts }: Config, additions: string[]): Requests {
  const users = parts.filter(({ at }) => at.file !== parts[0]?.at.file);
  const symbols = [...users.flatMap((part) => part.symbols), ...additions];
  return {
    headers: parts.map((part) => part.headers),
    symbols: symbols.map((name) => name.replace('::', '.')),
    constants: users.flatMap((part) => part.constants),
  };
}

/** The header that a request names, or that its page belongs to. */
function headerOfRequest(name: string, layers: Layer[]): string | undefined {
  if (/^[\w-]+\.h$/i.test(name)) return name.toLowerCase();
  const folder = layers
    .map((layer) => layer.folderOf(name) ?? layer.folderOf(splitName(name).owner ?? ''))
    .findLast(Boolean);
  return folder && `${folder}.h`;
}

/** Of the platform's macros the facts hold only those that were asked for, so a wildcard may match more. */
function lacksMacros(headers: Headers, pattern: string): boolean {
  const found = headers.constantNames().filter((name) => matchesGlob(pattern, name));
  return found.length === 0 || (pattern.includes('*') && found.some((name) => !headers.includeFor(name)));
}

/**
 * The facts for a run. The built-in bindings alone rest on the committed ones, so that every machine generates the
 * same files. Once more is asked for, the compiler's own headers come first, since they will compile the result.
 */
export async function loadHeaders(
  config: Config,
  layers: Layer[],
  additions: string[],
  diagnostics: Diagnostics,
): Promise<Headers> {
  const requests = requestsOf(config, additions);
  const committed = readFacts(BUILT_IN_FACTS);
  const headers = new Headers();
  if (requests.symbols.length + requests.constants.length > 0 && (await areOutdated(committed))) {
    headers.add(await factsOf(committed.headers));
    headers.areCommitted = false;
  }
  headers.add(committed);

  for (const listed of requests.headers) {
    const missing = listed.filter((header) => !headers.files.has(header));
    if (missing.length > 0) headers.add(await factsOf(missing));
  }
  const unknown = (): string[] =>
    requests.symbols.filter((name) => !headers.headerOf(name) && !headers.constant(name));
  for (const header of unique(unknown().flatMap((name) => headerOfRequest(name, layers) ?? []))) {
    if (headers.files.has(header)) continue;
    if (canPreprocess() && !(await locateHeaders([header]))[0]) headers.absent.add(header);
    else headers.add(await factsOf([header]));
  }
  const macros = [
    ...requests.constants,
    ...unknown().filter((name) => /^[A-Z][A-Z0-9_]+$/.test(name)),
  ].filter((pattern) => lacksMacros(headers, pattern));
  if (macros.length > 0 && canPreprocess()) headers.add(await factsOf([], macros));

  for (const correction of config.all('correction'))
    diagnostics.attempt(() => headers.correct(correction), 'error', correction.at);
  return headers;
}
