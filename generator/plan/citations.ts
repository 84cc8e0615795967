import { UserError } from '../diagnostics.js';
import type { Citation } from '../dsl/config.js';
import { originOf } from '../dsl/instrument.js';
import { type Sentence, passagesOf } from '../model/ir.js';
import type { Library } from '../model/library.js';
import { didYouMean } from '../names.js';

/** A page that is gone makes a citation stale. A name that never was one is a mistake. */
export function verifyCitation(citation: Pick<Citation, 'page'>, library: Library): void {
  const { page } = citation;
  const { headers } = library;
  if (library.layerOf(page) ?? headers.get(page) ?? headers.signature(page)) return;
  throw new UserError(
    `There is no page or symbol ${page}.${didYouMean(page, headers.symbolNames())}`,
    originOf(citation),
  );
}

/** The sentences that a citation points to on the page as it is now. */
export function citedSentences({ page, section, mentions }: Citation, library: Library): Sentence[] {
  const symbol = library.symbol(page);
  if (!symbol) return [];
  const label = (symbol.params && library.slot(symbol, section)?.name) ?? section;
  const mentionsAll = ({ text, leadIns = [] }: Sentence): boolean => {
    const words = (mention: string): string[] => mention.toLowerCase().split('|');
    const isIn = (where: string, mention: string): boolean =>
      words(mention).some((word) => where.toLowerCase().includes(word));
    return (
      mentions.every((mention) => isIn([...leadIns, text].join(' '), mention)) &&
      (mentions.length === 0 || mentions.some((mention) => isIn(text, mention)))
    );
  };
  return passagesOf(symbol)
    .filter(
      (passage) =>
        section === '*' ||
        passage.part === section ||
        (passage.part !== 'remarks' && passage.label === label),
    )
    .flatMap(({ sentences }) => sentences)
    .filter(mentionsAll);
}
