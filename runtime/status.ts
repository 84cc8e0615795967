import type { Reference } from './objects/reference.js';
import { type Observed, describe } from './observed.js';
import type { Status } from './types.js';

const statusNames = new Map<number, string>();

export function defineStatuses(codes: Record<string, number>): void {
  for (const [name, value] of Object.entries(codes))
    if (!statusNames.has(value)) statusNames.set(value, name);
}

function nameOf(status: number): string {
  return statusNames.get(status) ?? `0x${status.toString(16).toUpperCase().padStart(8, '0')}`;
}

/** Direct3D answered with a failing `HRESULT`. */
export class HResultError extends Error {
  override name = 'HResultError';
  /** The symbolic name of `hresult`, or its hexadecimal digits when it has none. */
  readonly code: string;
  /** Likely causes, which were looked for after the failure. They are in the message too. */
  readonly causes: string[] = [];
  /** After a device was removed, why. */
  readonly removedReason?: { hresult: number; code: string };

  constructor(
    method: string,
    /** Unsigned, like the exported constants. */
    readonly hresult: number,
    /** When the method's page says that this code comes. */
    readonly condition?: string,
    removedReason?: number,
    /** With the debug layer on, what it has said since the device's last error. */
    readonly debugMessages: readonly string[] = [],
  ) {
    const documented = condition ? ` Documented cause: ${condition}.` : '';
    const removal = removedReason ? ` The device was removed with ${nameOf(removedReason)}.` : '';
    super([`${method} failed with ${nameOf(hresult)}.${documented}${removal}`, ...debugMessages].join('\n'));
    this.code = nameOf(hresult);
    if (removedReason) this.removedReason = { hresult: removedReason, code: nameOf(removedReason) };
  }
}

export function failed(status: Status): boolean {
  return status >= 0x8000_0000;
}

/** The error for a status. `conditions` has the page's words for each code. */
export function failure(
  method: string,
  status: Status,
  self?: Reference,
  conditions: Record<string, string> = {},
): HResultError {
  const device = self?.device;
  const removal = device?.type.inherited('removal');
  const reason = device && removal?.codes.includes(status) ? removal.reasonOf(device) : undefined;
  const messages = device?.type.inherited('debugMessages')?.(device);
  return new HResultError(method, status, conditions[nameOf(status)], reason, messages);
}

/** Lengthens the message, and the copy of it that the stack starts with. */
export function addLines(error: Error, lines: string[]): void {
  const { message, stack } = error;
  error.message = [message, ...lines].join('\n');
  error.stack = stack?.replace(message, () => error.message);
}

export function addCause(error: HResultError, says: string, observed: Observed[] = []): void {
  const values = describe(observed);
  const cause = `${says.charAt(0).toUpperCase()}${says.slice(1)}${values && ` (${values})`}.`;
  error.causes.push(cause);
  addLines(error, [cause]);
}

/** For a question that old runtimes and some objects refuse. */
export function unlessRefused<T>(question: () => T | undefined): T | undefined {
  try {
    return question();
  } catch (error) {
    if (error instanceof HResultError) return undefined;
    throw error;
  }
}

/** A device that refuses a question supports nothing of what was asked. */
export function answerOrZero(question: () => number): number {
  return unlessRefused(question) ?? 0;
}
