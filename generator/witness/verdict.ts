import { type Check, breachOf } from '../plan/plan.js';
import { uniqueBy } from '../collections.js';
import { type Expr, leavesOf, pathOf } from '../rules/expr.js';
import { type Shortfall, shortfall } from './shortfall.js';
import type { Call } from './world.js';

/** What a path reads of a call. It stops at an object, and at a struct whose property it asks for. */
function inputAt({ self, params }: Call, path: string[]): unknown {
  let value: unknown = path[0] === 'this' ? self : params[path[0] ?? ''];
  for (let depth = 1; depth < path.length; depth++) {
    const part = (value as Record<string, unknown> | null | undefined)?.[path[depth] ?? ''];
    if (part === undefined) break;
    value = part;
  }
  return value;
}

/** Tells how far calls are from keeping a check. One try seldom differs from the last in what a check reads. */
export class Verdict {
  readonly breach: Expr;
  readonly #paths: string[][];
  readonly #inputs: unknown[] = [];
  #last?: Shortfall;

  constructor(
    check: Check,
    private readonly evaluate: (test: Expr, call: Call) => unknown,
  ) {
    this.breach = breachOf(check);
    this.#paths = uniqueBy(
      leavesOf(this.breach).map((leaf) => pathOf(leaf) ?? []),
      (path) => path.join(),
    );
  }

  on(call: Call): Shortfall {
    this.#paths.forEach((path, index) => {
      const input = inputAt(call, path);
      if (input !== this.#inputs[index]) this.#last = undefined;
      this.#inputs[index] = input;
    });
    return (this.#last ??= shortfall(this.breach, false, (test) => this.evaluate(test, call)));
  }
}
