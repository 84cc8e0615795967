import { setImmediate } from 'node:timers/promises';

const WARM_UP_ROUNDS = 3;
const ROUNDS = 21;

/** Does the work a number of times. */
export type Contender = (times: number) => void;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

function formatTime(nanoseconds: number): string {
  return nanoseconds >= 1e5
    ? `${(nanoseconds / 1e6).toFixed(2)} ms`
    : `${nanoseconds.toFixed(nanoseconds < 100 ? 1 : 0)} ns`;
}

export interface Race<Name extends string> {
  times: number;
  contenders: Record<Name, Contender>;
  /** Counts the collection of what a run left, and its finalizers, as part of the run. */
  leavesGarbage?: boolean;
  /** For work that is too short for V8 to optimise it in the usual rounds. */
  warmUpRounds?: number;
  /** Spoils the destination before each run. */
  before(): void;
  /** Throws unless the contender left the right bytes. */
  verify(name: Name): void;
}

export async function collectGarbage(): Promise<void> {
  // Buffers are swept on another thread, and only the next collection waits for that.
  for (let pass = 0; pass < 2; pass++) {
    globalThis.gc?.();
    await setImmediate();
  }
}

/** The median nanoseconds of each contender. They take turns, so that noise falls on all alike. */
export async function race<Name extends string>(
  title: string,
  work: Race<Name>,
): Promise<Record<Name, number>> {
  const names = Object.keys(work.contenders) as Name[];
  const samples = new Map(names.map((name) => [name, [] as number[]]));
  for (let round = -(work.warmUpRounds ?? WARM_UP_ROUNDS); round < ROUNDS; round++) {
    for (const name of names) {
      work.before();
      // Or this contender would pay for the last of what the one before it left.
      if (work.leavesGarbage) await collectGarbage();
      const start = performance.now();
      work.contenders[name](work.times);
      if (work.leavesGarbage) await collectGarbage();
      if (round >= 0) samples.get(name)?.push(((performance.now() - start) * 1e6) / work.times);
      work.verify(name);
    }
  }
  const medians = names.map((name) => [name, median(samples.get(name) ?? [])] as const);
  console.log(`${title}\n  ${medians.map(([name, time]) => `${name} ${formatTime(time)}`).join(', ')}`);
  return Object.fromEntries(medians) as Record<Name, number>;
}

export function show(what: string, value: number): void {
  console.log(`  ${what}: ${value.toFixed(2)}`);
}

export function judge(what: string, value: number, target: { atMost: number } | { atLeast: number }): void {
  const isMet = 'atMost' in target ? value <= target.atMost : value >= target.atLeast;
  const wanted = 'atMost' in target ? `≤ ${target.atMost}` : `≥ ${target.atLeast}`;
  console.log(`  ${what}: ${value.toFixed(2)}, target ${wanted}: ${isMet ? 'met' : 'MISSED'}`);
}
