import type { Position } from '../diagnostics.js';

/** A reference page with its markup gone. Later stages see nothing else of the file. */
export interface Page extends Identity {
  file: string;
  header?: string;
  library?: string;
  dll?: string;
  /** The address of the original on Microsoft Learn, where the page gives it. */
  url?: string;
  sections: Partial<Record<SectionName, Block[]>>;
  /** Parameters, fields or enum members, in page order. */
  entries: Entry[];
}

export type PageKind = 'method' | 'function' | 'interface' | 'struct' | 'enum' | 'other';

export interface Identity {
  kind: PageKind;
  /** `Interface.Method` for a method. */
  name: string;
  /** The header's name without `.h`, which is also the page's folder. */
  folder: string;
  /** When the page was last revised, in milliseconds. */
  revised?: number;
}

export type SectionName = 'description' | 'inheritance' | 'returns' | 'remarks';

export interface Entry {
  role: 'param' | 'field';
  /** All that follows the marker: `pDesc [in]`, `FLAG_A:0x1L`. */
  heading: string;
  /** What a Syntax block says of the entry: a C type, or an enum value. */
  declared?: string;
  blocks: Block[];
  at: Position;
}

export interface Paragraph {
  kind: 'paragraph';
  text: string;
  links: Link[];
  /** Where pieces of `text` stand in the file, in order of offset. */
  marks: { offset: number; at: Position }[];
}

export interface Link {
  offset: number;
  text: string;
  href: string;
}

export type Block =
  | Paragraph
  | { kind: 'heading'; text: string; at: Position }
  | { kind: 'code'; text: string; at: Position }
  | { kind: 'note'; blocks: Block[] }
  | { kind: 'list'; items: Block[][] }
  | { kind: 'table'; rows: Block[][][] };

export function positionIn(paragraph: Paragraph, offset = 0): Position {
  const mark = paragraph.marks.findLast((candidate) => candidate.offset <= offset) ?? paragraph.marks[0];
  if (!mark) throw new Error('A paragraph with text always has a mark');
  return { ...mark.at, column: mark.at.column + Math.max(0, offset - mark.offset) };
}

/** The paragraph without its first `length` characters. */
export function paragraphFrom(paragraph: Paragraph, length: number): Paragraph {
  const shift = <T extends { offset: number }>(item: T): T => ({ ...item, offset: item.offset - length });
  const { text, links, marks } = paragraph;
  return { kind: 'paragraph', text: text.slice(length), links: links.map(shift), marks: marks.map(shift) };
}
