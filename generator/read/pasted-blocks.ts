import { startOf } from '../diagnostics.js';
import { noteOf } from './blocks.js';
import type { Block, Paragraph } from './page.js';

export interface Line {
  text: string;
  number: number;
}

const CODE_LINE = /[;{}]$|^(?:\/\/|#(?:include|define|if)|\s{2,}\S)/;
const NOTE_START = /^(?:Note|Important|Caution|Warning)(?:\s{2}|\s*$)/;

function paragraphOf({ text, number }: Line, file: string): Paragraph {
  const marks = [{ offset: 0, at: startOf(file, number) }];
  return { kind: 'paragraph', text: text.replace(/\s+/g, ' ').trim(), links: [], marks };
}

function isHeading(text: string): boolean {
  return /^[A-Z][^.:;=]{2,80}$/.test(text) && /[a-z]/.test(text) && !text.startsWith('Type');
}

/** The index of the first line from `start` that does not belong. */
function endOfRun(lines: Line[], start: number, belongs: (text: string) => boolean): number {
  const end = lines.findIndex((line, index) => index >= start && !belongs(line.text));
  return end < 0 ? lines.length : end;
}

function endOfNote(lines: Line[], start: number): number {
  if (/\s\S/.test(lines[start]?.text ?? '')) return start + 1;
  // A label on its own line heads a note that a line of one space closes, or else one paragraph.
  const closing = endOfRun(lines, start + 1, (text) => text !== ' ');
  return closing < lines.length ? closing : endOfRun(lines, start + 1, (text) => !text.trim()) + 1;
}

/** Recovers headings, notes, lists, tables and code from the shape of plain lines. */
export function pastedBlocks(lines: Line[], file: string, insideNote = false): Block[] {
  const blocks: Block[] = [];
  for (let index = 0, end = 1; index < lines.length; index = end, end++) {
    const line = lines[index];
    if (!line?.text.trim()) continue;
    const previous = blocks.at(-1);
    const leadIn = previous?.kind === 'paragraph' && previous.text.endsWith(':') ? previous.text : '';
    const at = startOf(file, line.number);
    const runEnd = endOfRun(lines, index, (text) => text.trim() !== '');
    const run = lines.slice(index, runEnd);
    if (!insideNote && NOTE_START.test(line.text)) {
      end = endOfNote(lines, index);
      blocks.push(noteOf(pastedBlocks(lines.slice(index, end), file, true)));
    } else if (/\bcode:$/.test(leadIn) || CODE_LINE.test(line.text.trimEnd())) {
      end = runEnd;
      blocks.push({ kind: 'code', text: run.map(({ text }) => text.trimEnd()).join('\n'), at });
    } else if (/\S\t/.test(line.text)) {
      end = runEnd;
      const cellsOf = (row: Line): Block[][] =>
        row.text.split('\t').map((text) => (text.trim() ? [paragraphOf({ ...row, text }, file)] : []));
      blocks.push({ kind: 'table', rows: run.map(cellsOf) });
    } else if (leadIn && run.length > 1) {
      end = runEnd;
      blocks.push({ kind: 'list', items: run.map((item) => [paragraphOf(item, file)]) });
    } else if (!insideNote && isHeading(line.text.trim())) {
      blocks.push({ kind: 'heading', text: line.text.trim(), at });
    } else {
      blocks.push(paragraphOf(line, file));
    }
  }
  return blocks;
}
