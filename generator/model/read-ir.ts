import { sortedBy } from '../collections.js';
import { type Diagnostics, UserError, startOf } from '../diagnostics.js';
import type { Headers } from '../headers/headers.js';
import { filesUnder } from '../read/layer.js';
import type { Page } from '../read/page.js';
import { NOT_A_PAGE, recognise } from '../read/read-page.js';
import { extractRules } from '../rules/extract.js';
import { Vocabulary } from '../rules/vocabulary.js';
import { type ApiSymbol, IR_VERSION, type Ir } from './ir.js';
import { type Surroundings, symbolOf } from './symbol.js';

export function surroundingsOf(headers: Headers, pages: Pick<Page, 'name' | 'kind'>[] = []): Surroundings {
  const byLowerCase = new Map(pages.map((page) => [page.name.toLowerCase(), page]));
  return {
    headers,
    resolve: (name) => byLowerCase.get(name)?.name ?? headers.withRealCase(name),
    isType(name) {
      const kind = headers.get(name)?.kind ?? byLowerCase.get(name.toLowerCase())?.kind;
      if (kind) return kind === 'enum' || kind === 'struct' || kind === 'interface' || kind === 'alias';
      return headers.constant(name) || name.includes('.') ? false : undefined;
    },
  };
}

/** Models pages as they stand. The headers serve only to tell which words are names, and to witness sizes. */
export function modelPages(pages: Page[], headers: Headers, diagnostics: Diagnostics): ApiSymbol[] {
  const around = surroundingsOf(headers, pages);
  const symbols = pages.flatMap((page) => diagnostics.attempt(() => symbolOf(page, around)) ?? []);
  const vocabulary = new Vocabulary(headers, symbols);
  for (const symbol of symbols) symbol.rules = extractRules(symbol, vocabulary, diagnostics);
  return symbols;
}

/** The IR of every page in some files and folders: one symbol for each page. */
export function readIr(paths: string[], headers: Headers, diagnostics: Diagnostics): Ir {
  const pages = paths.flatMap((root) => {
    const files = sortedBy(diagnostics.attempt(() => filesUnder(root)) ?? [], (file) => file);
    return files.flatMap(
      (file) =>
        diagnostics.attempt(() => {
          const page = recognise(file)?.read();
          // Among the files of a folder there are others than pages. A file that is named must be one.
          if (!page && file === root) throw new UserError(NOT_A_PAGE, startOf(file));
          return page;
        }) ?? [],
    );
  });
  return { version: IR_VERSION, symbols: modelPages(pages, headers, diagnostics) };
}
