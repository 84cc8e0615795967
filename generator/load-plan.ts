import { unique } from './collections.js';
import { type Diagnostics, UserError, startOf } from './diagnostics.js';
import { type Config, loadConfig } from './dsl/load.js';
import { builtInHeaders, factsOf } from './headers/cache.js';
import type { Headers } from './headers/headers.js';
import { Library } from './model/library.js';
import { splitName } from './names.js';
import { displayPath, inPackage } from './paths.js';
import { type Planned, makePlan } from './plan/make-plan.js';
import type { Sources } from './plan/value-types.js';
import { Layer } from './read/layer.js';

export interface InputOptions {
  /** Files and folders of pages, layered over the built-in ones. Later paths win. */
  docs?: string[];
  /** A file whose default export extends the built-in bindings. */
  config?: string;
  /** More symbols, interfaces or headers to bind. */
  add?: string[];
}

export const BUILT_IN_PAGES = inPackage('docs-src');

/** Reads the headers that the committed facts lack: those of a user's modules, and of what is added. */
async function addHeaders(
  headers: Headers,
  config: Config,
  layers: Layer[],
  additions: string[],
): Promise<void> {
  for (const { headers: listed } of config.parts) {
    const [first, ...others] = listed.filter((header) => !headers.files.has(header));
    if (first) headers.add(await factsOf(first, others));
  }
  const unknown = [...config.parts.flatMap(({ symbols }) => symbols), ...additions]
    .map((name) => name.replace('::', '.'))
    .filter((name) => !headers.headerOf(name));
  const ofPages = unknown.flatMap((name) => {
    const folder = layers
      .map((layer) => layer.folderOf(name) ?? layer.folderOf(splitName(name).owner ?? ''))
      .findLast(Boolean);
    return folder ? [`${folder}.h`] : /^[\w-]+\.h$/i.test(name) ? [name.toLowerCase()] : [];
  });
  for (const header of unique(ofPages).filter((name) => !headers.files.has(name)))
    headers.add(await factsOf(header, []));
}

/** Reads pages, headers and bindings, and plans a package from them. */
export async function loadPlan(
  options: InputOptions,
  diagnostics: Diagnostics,
): Promise<{ sources: Sources; planned: Planned }> {
  const { docs = [], add = [] } = options;
  const config = await loadConfig(options.config);
  const layers = [displayPath(BUILT_IN_PAGES), ...docs].map((root) => new Layer(root, diagnostics));
  const empty = layers.find(({ isEmpty }) => isEmpty);
  if (empty && !diagnostics.failed)
    throw new UserError('There is no reference page here.', startOf(empty.root));
  const headers = builtInHeaders();
  await addHeaders(headers, config, layers, add);
  const sources = { config, diagnostics, library: new Library(layers, headers, config, diagnostics) };
  return { sources, planned: makePlan(sources, add) };
}
