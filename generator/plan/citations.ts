import type { Citation } from '../dsl/config.js';
import { type Sentence, passagesOf } from '../model/ir.js';
import type { Library } from '../model/library.js';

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
