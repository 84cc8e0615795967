import { UserError, startOf } from '../diagnostics.js';

export const MAX_PAGE_BYTES = 1024 * 1024;
export const MAX_NESTING = 64;
/** Markdown parsers take quadratic time over brackets and emphasis marks that never close. */
const MAX_MARKS_PER_PARAGRAPH = 4000;

const NESTING_TAG = /<(\/?)(?:div|span|ul|ol|dl|table|blockquote|b|i|em|strong|sup|sub|code)\b[^<>]*>/gi;
const CONTAINER_PREFIX = /^(?:[ \t]*(?:>|[-*+][ \t]|\d+[.)][ \t]))+/;

export function tooDeep(file: string, line: number): UserError {
  return new UserError(`Markup is nested more than ${MAX_NESTING} levels deep.`, startOf(file, line));
}

/** Refuses, in one cheap pass, text that would exhaust the parser's stack or time. */
export function checkComplexity(lines: string[], file: string, firstLine: number): void {
  let depth = 0;
  let marks = 0;
  lines.forEach((line, index) => {
    for (const [, closing] of line.matchAll(NESTING_TAG)) {
      depth = Math.max(0, depth + (closing ? -1 : 1));
      if (depth > MAX_NESTING) throw tooDeep(file, firstLine + index);
    }
    const prefix = CONTAINER_PREFIX.exec(line.slice(0, MAX_NESTING * 8))?.[0] ?? '';
    if (prefix.replace(/[\s\d]/g, '').length > MAX_NESTING || prefix.length > MAX_NESTING * 4) {
      throw tooDeep(file, firstLine + index);
    }
    marks = line.trim() ? marks + (line.match(/[[\]*`]|\b_|_\b/g)?.length ?? 0) : 0;
    if (marks > MAX_MARKS_PER_PARAGRAPH) {
      const message = `One paragraph has more than ${MAX_MARKS_PER_PARAGRAPH} brackets and emphasis marks.`;
      throw new UserError(message, startOf(file, firstLine + index));
    }
  });
}
