import { parseDocument } from 'yaml';

export interface FrontMatter {
  /** Keys are lower case. Empty values are left out. */
  values: Map<string, string>;
  /** Index of the first line after the closing `---`; undefined when that is missing. */
  end?: number;
}

const FENCE = /^---\s*$/;
const USED_KEY = /^(uid|title|ms\.date|req\.(?:header|lib|dll)|learn)\s*:/i;

function scalar(source: string): string {
  if (/^\w[^#]*$/.test(source)) return source;
  const document = parseDocument(source, { schema: 'failsafe' });
  const value: unknown = document.errors.length === 0 ? document.toJS() : undefined;
  return typeof value === 'string' ? value : source;
}

/** Each value is parsed alone, since published pages hold invalid YAML among keys that we never use. */
export function readFrontMatter(lines: string[]): FrontMatter | undefined {
  const start = lines.findIndex((line) => line.trim() !== '');
  if (!FENCE.test(lines[start]?.trimStart() ?? '')) return undefined;
  const closing = lines.findIndex((line, index) => index > start && FENCE.test(line));
  const values = new Map<string, string>();
  for (const line of lines.slice(start + 1, closing < 0 ? undefined : closing)) {
    const [label, key] = USED_KEY.exec(line) ?? [];
    const value = label && line.slice(label.length).trim();
    if (key && value) values.set(key.toLowerCase(), scalar(value));
  }
  return { values, end: closing < 0 ? undefined : closing + 1 };
}
