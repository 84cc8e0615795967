import path from 'node:path';
import { type Diagnostic, type Severity, formatDiagnostic } from '../diagnostics.js';
import { displayPath } from '../paths.js';
import type { Progress } from '../toolchain/progress.js';

const COLOURS: Record<Severity, number> = { error: 31, warning: 33, note: 36 };
const CLEAR_LINE = '\r\x1b[K';

const isTerminal = process.stderr.isTTY && process.env.TERM !== 'dumb';
const hasColour = isTerminal && !process.env.NO_COLOR;

/** One line that each step overwrites. Nothing unless someone is watching. */
export const progress: Progress = (step) => {
  if (isTerminal) process.stderr.write(`${CLEAR_LINE}${step && `${step}…`}`);
};

export function say(text: string): void {
  progress('');
  process.stdout.write(`${text}\n`);
}

/** A path as it can be pasted into a command. npm would take a bare name for a package in the registry. */
export function asArgument(file: string): string {
  const shown = displayPath(path.resolve(file));
  const explicit = path.isAbsolute(shown) || shown === '.' ? shown : `.${path.sep}${shown}`;
  return /^[\w.:/\\-]+$/.test(explicit) ? explicit : `"${explicit}"`;
}

export function sayJson(value: unknown): void {
  say(JSON.stringify(value, null, 2));
}

export function report(diagnostics: Diagnostic[]): void {
  progress('');
  for (const diagnostic of diagnostics) {
    const { severity } = diagnostic;
    const line = formatDiagnostic(diagnostic);
    console.error(hasColour ? line.replace(`${severity}:`, `\x1b[${COLOURS[severity]}m$&\x1b[0m`) : line);
  }
}
