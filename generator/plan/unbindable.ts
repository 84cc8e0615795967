import { type Position, UserError } from '../diagnostics.js';

/** A symbol cannot be bound safely from what is known. `fix` is the DSL line that would tell the rest. */
export function unbindable(symbol: string, cause: string, at: Position, fix?: string): UserError {
  return new UserError(
    `${symbol} cannot be bound: ${cause}.${fix ? ` Add to a --config file: ${fix}` : ''}`,
    at,
  );
}

export function sizeLine(symbol: string, slot: string, size: string): string {
  return `sizes('${symbol}', () => ({ ${slot}: ${size} }))`;
}
