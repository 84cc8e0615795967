import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { UserError, startOf } from '../diagnostics.js';
import { decode } from './decode.js';
import { readFrontMatter } from './front-matter.js';
import { MAX_PAGE_BYTES } from './limits.js';
import { hasPageMarkers, identifyMarkdown, readMarkdownPage } from './markdown-page.js';
import type { Identity, Page } from './page.js';
import { identifyPasted, readPastedPage } from './pasted-page.js';

const HEAD_OF_LARGE_FILE = 16 * 1024;

export const NOT_A_PAGE =
  'This is not a reference page. It has neither front matter with a UID nor the title line of a Learn page.';

export interface Recognised {
  identity: Identity;
  /** Parses the body, which is the expensive part. */
  read(): Page;
}

function readBounded(file: string): { bytes: Buffer; size: number } {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const { size } = fstatSync(descriptor);
    const bytes = Buffer.alloc(size > MAX_PAGE_BYTES ? HEAD_OF_LARGE_FILE : size);
    readSync(descriptor, bytes);
    return { bytes, size };
  } catch (error) {
    throw new UserError(`The file cannot be read: ${(error as Error).message}`, startOf(file));
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function recogniseText(text: string, file: string): Recognised | undefined {
  const lines = text.split('\n');
  const matter = readFrontMatter(lines);
  const marked = matter && identifyMarkdown(matter);
  if (marked) return { identity: marked, read: () => readMarkdownPage(lines, matter, marked, file) };
  const pasted = identifyPasted(lines);
  if (pasted) return { identity: pasted, read: () => readPastedPage(lines, pasted, file) };
  if (hasPageMarkers(lines) && !/^NA:/i.test(matter?.values.get('uid') ?? '')) {
    const cause = matter ? 'Its front matter has no UID like "NF:header.Symbol"' : 'It has no front matter';
    throw new UserError(`This looks like a reference page, but names no symbol. ${cause}.`, startOf(file));
  }
  return undefined;
}

/** Tells by content whether a file is a reference page, and for which symbol. */
export function recognise(file: string): Recognised | undefined {
  const { bytes, size } = readBounded(file);
  const page = recogniseText(decode(bytes), file);
  if (page && size > MAX_PAGE_BYTES) {
    throw new UserError(`The page has ${size} bytes; the limit is ${MAX_PAGE_BYTES}.`, startOf(file));
  }
  return page;
}
