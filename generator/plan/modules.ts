import { unique } from '../collections.js';
import { COMMON_MODULE } from './plan.js';
import type { Sources } from './value-types.js';

/** Which module each header belongs to. */
export class ModuleMap {
  readonly #ofHeader = new Map<string, string>();
  readonly names: string[];

  /** `wanted` are the symbols that were asked for: a header of theirs that no module has makes a new one. */
  constructor(
    private readonly sources: Sources,
    wanted: string[],
  ) {
    const { parts } = sources.config;
    for (const { module = COMMON_MODULE, headers } of parts) {
      for (const header of headers) if (!this.#ofHeader.has(header)) this.#ofHeader.set(header, module);
    }
    const declared = unique(parts.flatMap(({ module }) => module ?? []));
    for (const symbol of wanted) {
      const header = sources.library.headers.headerOf(symbol);
      if (!header || this.#ofHeader.has(header) || !sources.library.headers.files.has(header)) continue;
      const asked = parts.find(({ symbols }) => symbols.includes(symbol))?.module;
      this.#ofHeader.set(
        header,
        asked ??
          declared.find((name) => header.startsWith(name)) ??
          header.replace(/\.h$/, '').replace(/\W/g, '_'),
      );
    }
    this.names = unique([COMMON_MODULE, ...declared, ...this.#ofHeader.values()]);
  }

  ofHeader(header = ''): string {
    return this.#ofHeader.get(header) ?? this.names.find((name) => header.startsWith(name)) ?? COMMON_MODULE;
  }

  of(symbol: string): string {
    return this.ofHeader(this.sources.library.headers.headerOf(symbol));
  }

  /** The headers of some symbols, in the order in which the bindings list them. Others come with windows.h. */
  headersOf(symbols: string[]): string[] {
    const used = symbols.map((symbol) => this.sources.library.headers.headerOf(symbol));
    return [...this.#ofHeader.keys()].filter((header) => used.includes(header));
  }
}
