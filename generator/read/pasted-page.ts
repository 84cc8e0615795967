import { UserError, startOf } from '../diagnostics.js';
import type { Block, Entry, Identity, Page, PageKind } from './page.js';
import { type Line, pastedBlocks } from './pasted-blocks.js';

const TITLE =
  /^(\w+(?:::\w+)?) (method|function|interface|structure|union|enumeration|callback function) \((\w+)\.h\)$/i;
const KINDS: Record<string, PageKind> = {
  method: 'method',
  function: 'function',
  interface: 'interface',
  structure: 'struct',
  union: 'struct',
  enumeration: 'enum',
};
const HEADINGS =
  /^(syntax|parameters|members|constants|return value|remarks|inheritance|methods|requirements|see also)$/i;
/** The site's own lines between the title and the description: dates, breadcrumbs, buttons. */
const isFurniture = (text: string): boolean => !/\p{L}{2}.*\s.*[\p{L}\d)][.:]$/u.test(text.trim());

function titleOf(lines: string[]): { index: number; identity: Identity } | undefined {
  const index = lines.slice(0, 200).findIndex((line) => TITLE.test(line.trim()));
  const [, name, word, header] = TITLE.exec(lines[index]?.trim() ?? '') ?? [];
  if (!name || !word || !header) return undefined;
  const kind = KINDS[word.toLowerCase()] ?? 'other';
  return { index, identity: { kind, name: name.replace('::', '.'), folder: header.toLowerCase() } };
}

/** Recognises text copied from a rendered Learn page by its title line and a heading below it. */
export function identifyPasted(lines: string[]): Identity | undefined {
  return lines.some((line) => HEADINGS.test(line.trim())) ? titleOf(lines)?.identity : undefined;
}

function splitSections(lines: string[], start: number): Map<string, Line[]> {
  let current: Line[] = [];
  const sections = new Map([['description', current]]);
  lines.slice(start).forEach((text, index) => {
    const heading = HEADINGS.test(text.trim()) ? text.trim().toLowerCase() : undefined;
    // The table of contents lists the headings first; the real ones come later and replace them.
    if (heading) sections.set(heading, (current = []));
    else current.push({ text, number: start + index + 1 });
  });
  const listedLast = [...sections.values()].find((body) => body.some(({ text }) => !isFurniture(text)));
  if (sections.get('description')?.every(({ text }) => isFurniture(text)) && listedLast) {
    sections.set('description', listedLast);
  }
  return sections;
}

/** The names in the Syntax block, each with its C type or enum value. */
function declarations(syntax: Line[], kind: PageKind): Map<string, string> {
  const source = syntax.map(({ text }) => text).join('\n');
  const body = /[({]([^]*)[)}]/.exec(source)?.[1] ?? '';
  const pieces = body.replace(/^\s*\[[a-z, ]+\]|\b(?:union|struct)\s*\{|\}[^;\n]*/gim, '').split(/[,;]/);
  const found = new Map<string, string>();
  for (const piece of pieces.map((text) => text.trim())) {
    const [, member, value = ''] = /^(\w+)(?:\s*=\s*(.+))?$/.exec(piece) ?? [];
    const [, type, name, size = ''] = /^(.*[\s*\]])(\w+)((?:\[\w+\])*)(?:\s*:\s*\d+)?$/s.exec(piece) ?? [];
    if (kind === 'enum' && member) found.set(member, value);
    else if (type && name) found.set(name, type + size);
  }
  return found;
}

function readEntries(
  body: Line[],
  declared: Map<string, string>,
  role: Entry['role'],
  file: string,
): Entry[] {
  const starts = body.flatMap(({ text, number }, index) => {
    const [, attributes = '', name = '', size = ''] =
      /^(\[[^\]]*\])?\s*(\w+)(\[\w+\])?$/.exec(text.trim()) ?? [];
    return declared.has(name)
      ? [{ name, heading: `${name}${size} ${attributes}`.trim(), index, number }]
      : [];
  });
  return starts.map(({ name, heading, index, number }, order) => {
    const text = body.slice(index + 1, starts[order + 1]?.index);
    const value = text.map((line) => /^Value:\s*(.+)/.exec(line.text)?.[1]).find(Boolean);
    const blocks = pastedBlocks(
      text.filter((line) => !line.text.startsWith('Value:')),
      file,
    );
    return { role, heading, declared: value ?? declared.get(name), blocks, at: startOf(file, number) };
  });
}

export function readPastedPage(lines: string[], identity: Identity, file: string): Page {
  const sections = splitSections(lines, (titleOf(lines)?.index ?? 0) + 1);
  const linesOf = (name: string): Line[] => sections.get(name) ?? [];
  const blocksOf = (name: string): Block[] => pastedBlocks(linesOf(name), file);
  const requirement = (label: string): string | undefined =>
    linesOf('requirements')
      .map(({ text }) => new RegExp(`^${label}\\s+(\\S+)`, 'i').exec(text)?.[1])
      .find(Boolean);

  const declared = declarations(linesOf('syntax'), identity.kind);
  const body = ['parameters', 'members', 'constants'].flatMap(linesOf);
  const entries = readEntries(body, declared, sections.has('parameters') ? 'param' : 'field', file);
  const missing = [...declared.keys()].find(
    (name) => !entries.some(({ heading }) => heading.startsWith(name)),
  );
  if (missing && identity.kind !== 'enum') {
    const at = startOf(file, linesOf('syntax')[0]?.number);
    throw new UserError(`The Syntax block declares ${missing}, but the page does not describe it.`, at);
  }
  if (declared.size === 0 && body.some(({ text }) => text.trim())) {
    throw new UserError('The pasted page has no Syntax block. Copy the whole page.', startOf(file));
  }
  return {
    ...identity,
    file,
    header: requirement('Header'),
    library: requirement('Library'),
    dll: requirement('DLL'),
    sections: {
      description: pastedBlocks(
        linesOf('description').filter(({ text }) => !isFurniture(text)),
        file,
      ),
      inheritance: blocksOf('inheritance'),
      returns: blocksOf('return value'),
      remarks: blocksOf('remarks'),
    },
    entries,
  };
}
