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
      const header = sources.library.headers.includeFor(symbol);
      if (!header || this.#ofHeader.has(header)) continue;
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

  of(symbol: string): string {
    const header = this.sources.library.headers.includeFor(symbol) ?? '';
    return this.#ofHeader.get(header) ?? this.names.find((name) => header.startsWith(name)) ?? COMMON_MODULE;
  }

  /** The headers to include for some symbols: first those that the bindings list, in their order. */
  headersOf(symbols: string[]): string[] {
    const used = symbols.flatMap((symbol) => this.sources.library.headers.includeFor(symbol) ?? []);
    return unique([...[...this.#ofHeader.keys()].filter((header) => used.includes(header)), ...used]);
  }
}
