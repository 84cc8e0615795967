import type { Element, ElementContent, Root } from 'hast';

// Most parts of a page are paragraphs with a little inline markup. Setting up the Markdown and HTML parsers for each
// takes ten times as long as reading it here. Anything that this file is not sure of is left to them.

const WORDS = String.raw`[A-Za-z\d](?:[\w .:,()-]*[A-Za-z\d])?`;
const TOKEN = new RegExp(
  [
    String.raw`<(?<open>b|i|code|strong|em)>|<a href="(?<href>[^"&<>\s]*)">|</(?<close>[a-z]+)>`,
    String.raw`\x60(?<code>[^\x60\s](?:[^\x60\n]*[^\x60\s])?)\x60(?!\x60)`,
    String.raw`(?<stars>\*\*?)(?<stressed>${WORDS})\k<stars>(?!\*)`,
    String.raw`\[(?<bold>\*\*|)(?<label>${WORDS})\k<bold>\]\((?<target>[\w./:#-]+)\)`,
  ].join('|'),
  'g',
);
/** A line that could open a list, a quote, a heading or a block of HTML, or that ends in a hard break. */
const SPECIAL_LINE =
  /^(?! *(?:[A-Za-z("]|\[\w|<(?:[bi]>|a )[^\n]*>[^\n]*\S|\*\*?[A-Za-z]|\x60\w))| {2}\n|\t/m;
const SPECIAL_TEXT = /[<>&\\|\x60]|\][(:[]|\[\^|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/;

/** Reads one paragraph, which starts on line `firstLine`. */
function paragraphOf(source: string, firstLine: number): Element | undefined {
  const paragraph: Element = { type: 'element', tagName: 'p', properties: {}, children: [] };
  const open = [paragraph];
  const add = (node: ElementContent): unknown => open.at(-1)?.children.push(node);
  const text = (value: string, offset: number): ElementContent => {
    const before = source.slice(0, offset).split('\n');
    const start = { line: firstLine + before.length - 1, column: (before.at(-1)?.length ?? 0) + 1 };
    return { type: 'text', value, position: { start, end: start } };
  };
  const element = (tagName: string, href?: string, ...children: ElementContent[]): Element => ({
    type: 'element',
    tagName,
    properties: { href },
    children,
  });
  let end = 0;
  let loose = '';
  const addTextUpTo = (offset: number): void => {
    if (offset > end) add(text(source.slice(end, offset).replace(/\n +/g, '\n'), end));
    loose += `${source.slice(end, offset)} `;
  };
  for (const { 0: token, index, groups = {} } of source.matchAll(TOKEN)) {
    addTextUpTo(index);
    end = index + token.length;
    const { href, close, code, stars = '', stressed, bold = '', label, target } = groups;
    if (source[index - 1] === '!' || ((stars || bold) && source.replace(TOKEN, '').includes('*')))
      return undefined;
    if (code) add(element('code', undefined, text(code, index)));
    else if (stressed) add(element('em', undefined, text(stressed, index + stars.length)));
    else if (label) add(element('a', target, text(label, index + 1 + bold.length)));
    else if (!close) {
      const opened = element(groups.open ?? 'a', href);
      if (open.some(({ tagName }) => tagName === opened.tagName)) return undefined;
      add(opened);
      open.push(opened);
    } else if (open.length === 1 || open.pop()?.tagName !== close) return undefined;
  }
  addTextUpTo(source.length);
  // One run of stars has nothing to pair with, and is a pointer's.
  const isPlain = open.length === 1 && !SPECIAL_TEXT.test(loose) && !/\*[^*]+\*/.test(loose);
  return isPlain ? paragraph : undefined;
}

/** The tree that the parsers would give for a text of plain paragraphs; nothing for any other text. */
export function parsePlainMarkdown(lines: string[]): Root | undefined {
  const children: Element[] = [];
  for (let start = 0; start < lines.length; start++) {
    if (!lines[start]?.trim()) continue;
    let end = start;
    while (lines[end]?.trim()) end++;
    const source = lines.slice(start, end).join('\n').trimEnd();
    const paragraph = SPECIAL_LINE.test(source) ? undefined : paragraphOf(source, start + 1);
    if (!paragraph) return undefined;
    children.push(paragraph);
    start = end;
  }
  return { type: 'root', children };
}
