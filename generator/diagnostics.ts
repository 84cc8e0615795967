export interface Position {
  file: string;
  line: number;
  column: number;
}

export type Severity = 'error' | 'warning' | 'note';

export interface Diagnostic {
  severity: Severity;
  message: string;
  at?: Position;
}

/** A fault in the input or the machine, not in this program. It is shown without a stack trace. */
export class UserError extends Error {
  constructor(
    message: string,
    readonly at?: Position,
  ) {
    super(message);
  }
}

export function startOf(file: string, line = 1): Position {
  return { file, line, column: 1 };
}

export function formatDiagnostic({ severity, message, at }: Diagnostic): string {
  const place = at ? `${at.file}:${at.line}:${at.column}` : 'd3d-bindgen';
  return `${place}: ${severity}: ${message}`;
}

/** Collects findings, so that one run reports all of them, each once. */
export class Diagnostics {
  readonly #byText = new Map<string, Diagnostic>();

  get all(): Diagnostic[] {
    return [...this.#byText.values()];
  }

  get failed(): boolean {
    return this.all.some(({ severity }) => severity === 'error');
  }

  report(severity: Severity, message: string, at?: Position): void {
    const diagnostic = { severity, message, at };
    this.#byText.set(formatDiagnostic(diagnostic), diagnostic);
  }

  /** Turns the warnings about a known mistake of a file into notes. */
  accept(file: string, mentions: string, because: string): void {
    for (const diagnostic of this.#byText.values()) {
      if (
        diagnostic.severity === 'warning' &&
        diagnostic.at?.file === file &&
        diagnostic.message.includes(mentions)
      )
        Object.assign(diagnostic, { severity: 'note', message: `${diagnostic.message} Known: ${because}` });
    }
  }

  /** Runs `work`, and turns a `UserError` into a finding, at `place` if it has no position. */
  attempt<T>(work: () => T, severity: Severity = 'error', place?: Position): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.report(severity, error.message, error.at ?? place);
      return undefined;
    }
  }
}
