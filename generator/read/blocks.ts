import type { Element, Nodes, Text } from 'hast';
import rehypeRaw from 'rehype-raw';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import type { Position } from '../diagnostics.js';
import { plainText } from './decode.js';
import { MAX_NESTING, checkComplexity, tooDeep } from './limits.js';
import { type Block, type Paragraph, paragraphFrom } from './page.js';
import { parsePlainMarkdown } from './plain-markdown.js';

const markdown = unified()
  .use(remarkParse)
  // These pages were converted from XML and kept its indentation, which never means code.
  .data('micromarkExtensions', [{ disable: { null: ['codeIndented', 'setextUnderline'] } }])
  .use(remarkRehype, { allowDangerousHtml: true });
/** Only for a text that may hold a table, since it doubles the time. */
const withTables = markdown().use(remarkGfm, { singleTilde: false });
const html = unified().use(rehypeRaw);

const INLINE = new Set('a b i u em strong code span sub sup kbd var tt font del img mark'.split(' '));
const UNREAD = new Set(['script', 'style']);
const NOTE_LABEL = /^(?:\[!\w+\]|(?:Note|Important|Caution|Warning|Tip)\b:?(?! that))\s*/;

function textOf(node: Nodes): string {
  if (node.type === 'text') return plainText(node.value);
  return 'children' in node ? node.children.map(textOf).join('') : '';
}

function childrenNamed(parent: Element, ...names: string[]): Element[] {
  return parent.children.flatMap((child) => {
    if (child.type !== 'element') return [];
    return names.includes(child.tagName) ? [child] : childrenNamed(child, ...names);
  });
}

export function noteOf(blocks: Block[]): Block {
  const [first, ...rest] = blocks;
  const label = first?.kind === 'paragraph' && NOTE_LABEL.exec(first.text)?.[0];
  if (!label) return { kind: 'note', blocks };
  const opening = paragraphFrom(first, label.length);
  return { kind: 'note', blocks: opening.text ? [opening, ...rest] : rest };
}

/** Flattens an HTML tree into blocks. Inline markup goes; its text and links stay. */
class BlockWriter {
  readonly #blocks: Block[] = [];
  #open: Paragraph = { kind: 'paragraph', text: '', links: [], marks: [] };

  constructor(
    private readonly origin: Position,
    private readonly depth = 0,
  ) {}

  read(nodes: Nodes[]): Block[] {
    for (const node of nodes) this.#visit(node, this.depth);
    this.#endParagraph();
    return this.#blocks;
  }

  #positionOf(node: Nodes): Position {
    const { line = 1, column = 1 } = node.position?.start ?? {};
    return { file: this.origin.file, line: this.origin.line + line - 1, column };
  }

  #endParagraph(): void {
    const text = this.#open.text.trimEnd();
    if (text) this.#blocks.push({ ...this.#open, text });
    this.#open = { kind: 'paragraph', text: '', links: [], marks: [] };
  }

  #addText(node: Text): void {
    const start = this.#positionOf(node);
    const lines = textOf(node).split('\n');
    lines.forEach((line, index) => {
      // Inside raw HTML, Markdown leaves blank lines and its own marks as they are.
      if (!line.trim() && index > 0 && index < lines.length - 1) this.#endParagraph();
      const open = this.#open;
      const piece = `${index > 0 ? ' ' : ''}${line}`
        .replace(/\*\*(\w+)\*\*|`(\w+)`|\[([^[\]]+)\]\([^()\s]+\)/g, '$1$2$3')
        .replace(/\s+/g, ' ');
      const added = open.text === '' || open.text.endsWith(' ') ? piece.trimStart() : piece;
      if (added.trim()) {
        const column = (index > 0 ? 1 : start.column) + line.search(/\S/);
        const at = { ...start, line: start.line + index, column };
        open.marks.push({ offset: open.text.length + added.search(/\S/), at });
      }
      open.text += added;
    });
  }

  #addInline(element: Element, depth: number): void {
    const open = this.#open;
    const offset = open.text.length;
    // A footnote mark must not join the word before it.
    if (element.tagName === 'sup') open.text += '^';
    for (const child of element.children) this.#visit(child, depth + 1);
    const { href } = element.properties;
    if (typeof href === 'string') open.links.push({ offset, href, text: open.text.slice(offset).trim() });
  }

  #blockOf(element: Element, depth: number): Block | undefined {
    const inside = (parent: Element): Block[] =>
      new BlockWriter(this.origin, depth + 1).read(parent.children);
    const { tagName, properties } = element;
    const at = this.#positionOf(element);
    if (/^h\d$/.test(tagName))
      return { kind: 'heading', text: textOf(element).replace(/\s+/g, ' ').trim(), at };
    if (tagName === 'pre') return { kind: 'code', text: textOf(element).trim(), at };
    if (tagName === 'ul' || tagName === 'ol') {
      return { kind: 'list', items: childrenNamed(element, 'li').map(inside) };
    }
    if (tagName === 'table' && childrenNamed(element, 'pre').length === 0) {
      const rows = childrenNamed(element, 'tr').map((row) => childrenNamed(row, 'td', 'th').map(inside));
      return { kind: 'table', rows };
    }
    const isNote = tagName === 'blockquote' || String(properties.className).includes('alert');
    return isNote ? noteOf(inside(element)) : undefined;
  }

  #visit(node: Nodes, depth: number): void {
    if (depth > MAX_NESTING) throw tooDeep(this.origin.file, this.#positionOf(node).line);
    if (node.type === 'text') this.#addText(node);
    if (node.type !== 'element' || UNREAD.has(node.tagName)) return;
    if (INLINE.has(node.tagName)) return this.#addInline(node, depth);
    this.#endParagraph();
    const block = this.#blockOf(node, depth);
    if (block) this.#blocks.push(block);
    else for (const child of node.children) this.#visit(child, depth + 1);
    this.#endParagraph();
  }
}

/** Reads any Markdown and HTML, with the parsers that know all of both. */
export function parseAnyBlocks(lines: string[], origin: Position): Block[] {
  // The stars of `Thing*const*` are pointers, not emphasis.
  const source = lines.join('\n').replace(/(?<![\\*\s])\*const\*/g, '\\*const\\*');
  const tree = markdown.runSync((source.includes('|') ? withTables : markdown).parse(source));
  return new BlockWriter(origin).read((source.includes('<') ? html.runSync(tree, source) : tree).children);
}

/** Parses lines of Markdown and HTML that start at `origin`. */
export function parseBlocks(lines: string[], origin: Position): Block[] {
  checkComplexity(lines, origin.file, origin.line);
  const plain = lines.some((line) => line.includes('*const*')) ? undefined : parsePlainMarkdown(lines);
  return plain ? new BlockWriter(origin).read(plain.children) : parseAnyBlocks(lines, origin);
}
