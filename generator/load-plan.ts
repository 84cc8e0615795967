import { type Diagnostics, UserError, startOf } from './diagnostics.js';
import { loadConfig } from './dsl/load.js';
import { loadHeaders } from './headers/load-headers.js';
import { Library } from './model/library.js';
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
  const headers = await loadHeaders(config, layers, add, diagnostics);
  const sources = { config, diagnostics, library: new Library(layers, headers, config, diagnostics) };
  return { sources, planned: makePlan(sources, add) };
}
