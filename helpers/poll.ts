import { setImmediate, setTimeout } from 'node:timers/promises';

export interface WaitOptions {
  /** Rejects the promise with the signal's reason. */
  signal?: AbortSignal;
  /** Rejects the promise with a `TimeoutError` after this many milliseconds. */
  timeout?: number;
}

/** A Windows timer may take 15 ms, so short waits only yield to the event loop. */
const EAGER_MILLISECONDS = 2;

export function checkWaitOptions(method: string, { signal, timeout = Infinity }: WaitOptions): void {
  if (typeof timeout !== 'number' || !(timeout >= 0))
    throw new RangeError(`${method}: options.timeout must be a number of milliseconds.`);
  if (signal !== undefined && !(signal instanceof AbortSignal))
    throw new TypeError(`${method}: options.signal must be an AbortSignal.`);
  signal?.throwIfAborted();
}

/** Tries until the answer is not null. It stays on this thread, as an immediate context demands. */
export async function poll<T>(method: string, attempt: () => T | null, options: WaitOptions): Promise<T> {
  const { signal, timeout = Infinity } = options;
  checkWaitOptions(method, { signal, timeout });
  const start = performance.now();
  for (;;) {
    const result = attempt();
    if (result !== null) return result;
    const waited = performance.now() - start;
    if (waited >= timeout)
      throw new DOMException(`${method}: the GPU did not finish within ${timeout} ms.`, 'TimeoutError');
    await (waited < EAGER_MILLISECONDS ? setImmediate() : setTimeout(1));
    signal?.throwIfAborted();
  }
}
