// A best-first search that changes, one at a time, only the arguments that are to blame for a call's faults.

import { unique } from '../collections.js';
import type { Variable } from './variables.js';
import type { Call } from './world.js';

export interface Appraisal {
  /** 0 for a perfect call, and below `UNUSABLE` for one that will do. */
  cost: number;
  /** What to change. It is asked of few calls, and so left for later. */
  blame: () => Variable[];
}

export const UNUSABLE = 100;

const MOST_TRIES = 1500;
/** Once a call will do, how many more are tried for a better one. */
const TRIES_TO_IMPROVE = 200;
const MOST_CHANGES = 6;

interface Attempt extends Appraisal {
  call: Call;
  changed: string[];
  /** The same in any order, as a key. Each seed has one of its own. */
  route: string;
}

function takeFirst<T>(items: T[], compare: (a: T, b: T) => number): T | undefined {
  const first = items.reduce((best, item, index) => (compare(item, items[best] as T) < 0 ? index : best), 0);
  return items.splice(first, 1)[0];
}

function valueAt({ self, params }: Call, [root = '', ...rest]: string[]): unknown {
  if (root === 'this') return self;
  return rest.reduce((inside, name) => (inside as Record<string, unknown> | null)?.[name], params[root]);
}

function replaced(inside: unknown, path: string[], depth: number, value: unknown): unknown {
  const name = path[depth];
  if (name === undefined || !inside) return name === undefined ? value : inside;
  const part = replaced((inside as Record<string, unknown>)[name], path, depth + 1, value);
  return Array.isArray(inside) ? inside.map(() => part) : { ...inside, [name]: part };
}

function withValue({ method, self, params }: Call, path: string[], value: unknown): Call {
  return path[0] === 'this'
    ? { method, self: value, params }
    : { method, self, params: replaced(params, path, 0, value) as Call['params'] };
}

/** The cheapest usable call near the seeds. `complete` fills in what follows from a changed argument. */
export function repair(
  seeds: Call[],
  appraise: (call: Call) => Appraisal,
  complete: (call: Call) => Call,
): Call | undefined {
  const open: Attempt[] = [];
  let best: Attempt | undefined;
  let triesLeft = MOST_TRIES;
  const attempt = (call: Call, changed: string[], route: string): Attempt => {
    const { cost, blame } = appraise(call);
    const made = { cost, blame, call, changed, route };
    triesLeft--;
    if (made.cost < (best?.cost ?? UNUSABLE)) {
      best = made;
      triesLeft = made.cost === 0 ? 0 : TRIES_TO_IMPROVE;
    }
    return made;
  };
  for (const [index, seed] of seeds.entries()) if (triesLeft > 0) open.push(attempt(seed, [], `${index}`));
  const visits = new Map<string, number>();
  const novelty = ({ route }: Attempt): number => visits.get(route) ?? 0;
  const cheapest = (a: Attempt, b: Attempt): number => a.cost - b.cost || a.changed.length - b.changed.length;
  const newest = (a: Attempt, b: Attempt): number =>
    novelty(a) - novelty(b) || a.changed.length - b.changed.length || a.cost - b.cost;
  // Every other turn goes to changes that have not been followed up, since the cheapest may be a dead end.
  for (let turn = 0; triesLeft > 0; turn++) {
    const parent = takeFirst(open, turn % 2 === 0 ? cheapest : newest);
    if (!parent) break;
    visits.set(parent.route, novelty(parent) + 1);
    const tried = new Map<string, Set<unknown>>();
    for (const { path, candidates } of parent.blame()) {
      const key = path.join();
      const current = valueAt(parent.call, path);
      const values = tried.get(key) ?? new Set([current]);
      tried.set(key, values);
      const changed = [...parent.changed, key];
      const route = unique(changed).sort().join(' ');
      for (const value of candidates(current)) {
        if (triesLeft <= 0 || values.has(value)) continue;
        values.add(value);
        const child = attempt(complete(withValue(parent.call, path, value)), changed, route);
        // Changing one thing again would go round in circles, unless it gains something.
        const isNew = child.cost < parent.cost || !parent.changed.includes(key);
        if (isNew && changed.length < MOST_CHANGES) open.push(child);
      }
    }
  }
  return best?.call;
}
