import { unique } from '../collections.js';
import { type Block, type Link, type Paragraph, positionIn } from '../read/page.js';
import { isInterfaceName } from './c-type.js';
import type { Section, Sentence } from './ir.js';

type Context = Pick<Sentence, 'note' | 'leadIns' | 'row'>;

/** Turns a lower-case name from a link into the symbol's real name, when it is known. */
export type NameResolver = (lowerCaseName: string) => string | undefined;

const SENTENCE_END = /(?<!\b(?:e\.g|i\.e|vs|etc|approx)|\.\.)[.!?]["')]?\s+(?=[^a-z]|[a-z]+[A-Z])/g;
const NAME = /\b[A-Za-z]\w*(?:::\w+)?/g;
const PAGE_LINK = /\/n([a-z])-\w+-([\w-]+)/;

function linkedSymbol({ href }: Link, resolve: NameResolver): string | undefined {
  const [, kind, slug] = PAGE_LINK.exec(`/${href.toLowerCase()}`) ?? [];
  if (!slug) return undefined;
  return resolve(slug.replace('-', '.')) ?? (kind === 'e' || kind === 's' ? slug.toUpperCase() : undefined);
}

function symbolsIn(text: string, links: Link[], resolve: NameResolver): string[] {
  const named = (text.match(NAME) ?? [])
    .filter(
      (name) => name.includes('::') || /^[A-Z][A-Z0-9]*_[A-Z0-9_x]+$/.test(name) || isInterfaceName(name),
    )
    .map((name) => name.replace('::', '.'));
  // Links often lead to the wrong page, so one counts only when its text names no symbol itself.
  const linked = links
    .filter((link) => !named.some((name) => name.includes(link.text.replace('::', '.'))))
    .flatMap((link) => linkedSymbol(link, resolve) ?? []);
  return unique([...named, ...linked]);
}

function split(paragraph: Paragraph, context: Context, resolve: NameResolver): Sentence[] {
  const starts = [0, ...[...paragraph.text.matchAll(SENTENCE_END)].map((end) => end.index + end[0].length)];
  return starts.map((start, index) => {
    const end = starts[index + 1] ?? paragraph.text.length;
    const text = paragraph.text.slice(start, end).trim();
    const links = paragraph.links.filter(({ offset }) => offset >= start && offset < end);
    const symbols = symbolsIn(text, links, resolve);
    return {
      text,
      symbols,
      at: positionIn(paragraph, start),
      ...context,
      ...(index > 0 && { continues: true }),
    };
  });
}

function ownText(blocks: Block[]): string {
  return blocks.flatMap((block) => (block.kind === 'paragraph' ? [block.text] : [])).join(' ');
}

/** Groups blocks under their headings, as sentences and code samples. */
export function sectionsOf(blocks: Block[], resolve: NameResolver): Section[] {
  let current: Section = { sentences: [], samples: [] };
  const sections = [current];
  const visit = (block: Block, context: Context, previous?: Block): void => {
    switch (block.kind) {
      case 'heading':
        sections.push((current = { heading: block.text || undefined, sentences: [], samples: [] }));
        break;
      case 'code':
        current.samples.push({ code: block.text, at: block.at });
        break;
      case 'paragraph':
        current.sentences.push(...split(block, context, resolve));
        break;
      case 'note':
        visitAll(block.blocks, { ...context, note: true });
        break;
      case 'table':
        for (const row of block.rows) visitAll(row.flat(), { ...context, row: ownText(row[0] ?? []) });
        break;
      case 'list': {
        const leadIn = previous?.kind === 'paragraph' ? current.sentences.at(-1) : undefined;
        if (leadIn) leadIn.items = block.items.map(ownText);
        const leadIns = [...(context.leadIns ?? []), leadIn?.text ?? ''];
        for (const item of block.items) visitAll(item, { ...context, leadIns });
      }
    }
  };
  const visitAll = (children: Block[], context: Context): void =>
    children.forEach((child, index) => visit(child, context, children[index - 1]));
  visitAll(blocks, {});
  return sections.filter(({ sentences, samples }) => sentences.length + samples.length > 0);
}

export function sentencesOf(blocks: Block[], resolve: NameResolver): Sentence[] {
  return sectionsOf(blocks, resolve).flatMap(({ sentences }) => sentences);
}
