import type { BuildFailure } from 'esbuild';
import { UserError } from '../diagnostics.js';

/** The first of esbuild's errors, at its place or else at the start of `fallback`. */
export function buildFailure(error: unknown, fallback: string): UserError {
  const [first] = (error as Partial<BuildFailure>).errors ?? [];
  const { file = fallback, line = 1, column = 0 } = first?.location ?? {};
  return new UserError(first?.text ?? (error as Error).message, { file, line, column: column + 1 });
}
