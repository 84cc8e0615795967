import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { HResultError, PreconditionError, configureRules } from 'd3d-bindgen/d3d11';
import { driver } from '../driver.js';

const newCounts = () => ({ carriedOut: 0, driverLacks: 0, byRule: 0, byGuard: 0, byDriver: 0 });
const totals = newCounts();
after(() => console.log(`verdicts on ${driver}: ${JSON.stringify(totals)}`));

/** Who stopped a call, and what a row's pattern is held against: a rule's id, a guard's words or a code. */
function blame(error) {
  if (error instanceof PreconditionError) return ['byRule', error.rule];
  if (error instanceof HResultError) return ['byDriver', error.code];
  return [error instanceof RangeError ? 'byGuard' : undefined, error.message];
}

/** The rows of one table. What their calls return is released at its end. */
class Table {
  counts = newCounts();
  faults = [];
  #held = [];

  /** Keeps an object that rows need until the table ends. */
  hold(object) {
    if (object?.[Symbol.dispose]) this.#held.push(object);
    return object;
  }

  /**
   * Windows carries the call out, so we must not refuse it. Nor may the driver, unless `lacking` gives a
   * reason under its name. Returns the call's result.
   */
  carriedOut(label, call, lacking = {}) {
    try {
      const result = this.hold(call());
      this.counts.carriedOut++;
      return result;
    } catch (error) {
      if (error instanceof HResultError && lacking[driver]) this.counts.driverLacks++;
      else this.faults.push(`${label}: Windows carries it out, but: ${error.message}`);
    }
  }

  /** Windows rejects or drops the call, so it must end in an error that matches `by`. */
  rejected(label, call, by) {
    this.#expectError(label, call, by, ['byRule', 'byGuard', 'byDriver']);
  }

  /** The call could corrupt memory, so it must not reach the driver even with the rules off. */
  guarded(label, call, by) {
    configureRules('off');
    this.#expectError(label, call, by, ['byGuard']);
    configureRules('throw');
  }

  /** `carriedOut` or `rejected`, for a loop whose rows go both ways. */
  row(isLegal, label, call, by, lacking) {
    return isLegal ? this.carriedOut(label, call, lacking) : this.rejected(label, call, by);
  }

  #expectError(label, call, by, kinds) {
    assert.ok(by instanceof RegExp, `${label} does not say who stops it`);
    try {
      call()?.[Symbol.dispose]?.();
      this.faults.push(`${label}: passes in silence`);
    } catch (error) {
      const [kind, cause] = blame(error);
      if (kinds.includes(kind) && by.test(cause)) this.counts[kind]++;
      else this.faults.push(`${label}: expected ${by}, but got ${error.rule ?? ''} ${error.message}`);
    }
  }

  [Symbol.dispose]() {
    for (const object of this.#held.reverse()) object[Symbol.dispose]();
  }
}

/** A test of rows that one piece of `evidence` vouches for. `options` are the test's, such as `needs('d3d12')`. */
export function verdicts(subject, evidence, rows, options = {}) {
  test(`verdicts: ${subject} (${evidence})`, options, (context) => {
    using table = new Table();
    rows(table);
    context.diagnostic(JSON.stringify(table.counts));
    for (const [kind, count] of Object.entries(table.counts)) totals[kind] += count;
    assert.ok(
      table.faults.length === 0,
      [`${table.faults.length} faults`, ...table.faults.slice(0, 20)].join('\n'),
    );
    assert.ok(Object.values(table.counts).some(Boolean), 'the table has no rows');
  });
}

/** Every combination of the values of some axes. */
export function product(axes) {
  return Object.entries(axes).reduce(
    (rows, [key, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [key]: value }))),
    [{}],
  );
}

export const words = (text) => text.split(/\s+/).filter(Boolean);
export const box = (left, top, front, right, bottom, back) => ({ left, top, front, right, bottom, back });
