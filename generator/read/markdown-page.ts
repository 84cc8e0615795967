import { UserError, startOf } from '../diagnostics.js';
import { parseBlocks } from './blocks.js';
import type { FrontMatter } from './front-matter.js';
import type { Identity, Page, PageKind, SectionName } from './page.js';

const KINDS: Record<string, PageKind> = { NF: 'function', NN: 'interface', NS: 'struct', NE: 'enum' };
const UID = /^(N[A-Z]):([\w-]+)\.(.+)$/i;
const MARKER = /^ {0,3}#{2,4}\s*[-–]([a-z][a-z-]*)\b\s*(.*?)\s*$/i;
/** Text that an old conversion left under the header's spelling of a name: `#### - Color[4] [in]`. */
const LEFTOVER = /^ {0,3}#{4,6} +- +(\w.*?)\s*$/;
const SECTIONS: readonly string[] = [
  'description',
  'inheritance',
  'returns',
  'remarks',
] satisfies SectionName[];

export function hasPageMarkers(lines: string[]): boolean {
  return lines.some((line) => MARKER.test(line));
}

/** Which symbol the front matter describes; nothing for an index or an article. */
export function identifyMarkdown({ values }: FrontMatter): Identity | undefined {
  const [, prefix, folder, identifier] = UID.exec(values.get('uid') ?? '') ?? [];
  if (!prefix || !folder || !identifier || prefix.toUpperCase() === 'NA') return undefined;
  const plain = identifier.replace(/[(~].*$/, '').replace('::', '.');
  const declared = KINDS[prefix.toUpperCase()] ?? 'other';
  const kind = declared === 'function' && plain.includes('.') ? 'method' : declared;
  // The UID of a struct or enum may hold its tag (`_NAME`), where the title has the name in use.
  const titled = /^\w+/.exec(values.get('title') ?? '')?.[0];
  const isTagged = (kind === 'struct' || kind === 'enum') && titled && plain.endsWith(titled);
  const revised = Date.parse(values.get('ms.date') ?? '');
  return {
    kind,
    name: isTagged ? titled : plain,
    folder: folder.toLowerCase(),
    revised: revised || undefined,
  };
}

const firstWord = (heading: string): string | undefined => /^[\w.]+/.exec(heading)?.[0];

/**
 * The `## -section` markers are found by line and each part is parsed alone: an unclosed HTML tag or
 * code fence would otherwise swallow the parameters that follow it.
 */
export function readMarkdownPage(
  lines: string[],
  matter: FrontMatter,
  identity: Identity,
  file: string,
): Page {
  const { values, end } = matter;
  if (end === undefined) throw new UserError('The front matter has no closing "---" line.', startOf(file));
  const markers = lines.flatMap((line, index) => {
    const [, name, heading = ''] = (index >= end && MARKER.exec(line)) || [];
    const leftover = index >= end ? LEFTOVER.exec(line)?.[1] : undefined;
    if (leftover) return [{ name: 'leftover', heading: leftover, index }];
    return name ? [{ name: name.toLowerCase(), heading, index }] : [];
  });
  if (markers.length === 0) {
    throw new UserError('The page has no sections, such as "## -description".', startOf(file, end + 1));
  }
  const page: Page = {
    ...identity,
    file,
    header: values.get('req.header'),
    library: values.get('req.lib'),
    dll: values.get('req.dll'),
    url: values.get('learn'),
    sections: {},
    entries: [],
  };
  markers.forEach(({ name, heading, index }, order) => {
    const body = lines.slice(index + 1, markers[order + 1]?.index);
    const origin = startOf(file, index + 2);
    if (name === 'param' || name === 'field') {
      page.entries.push({
        role: name,
        heading,
        blocks: parseBlocks(body, origin),
        at: startOf(file, index + 1),
      });
    } else if (name === 'leftover') {
      const empty = page.entries.find(
        (entry) => entry.blocks.length === 0 && firstWord(entry.heading) === firstWord(heading),
      );
      if (empty) Object.assign(empty, { heading, blocks: parseBlocks(body, origin) });
    } else if (SECTIONS.includes(name)) {
      (page.sections[name as SectionName] ??= []).push(...parseBlocks(body, origin));
    }
  });
  return page;
}
