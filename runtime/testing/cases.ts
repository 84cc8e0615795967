// The kinds of generated test.

import assert from 'node:assert/strict';
import { type TestContext, test } from 'node:test';
import type { HResultError } from '../index.js';
import { driver, excuseFor } from './limits.js';
import { callProxy } from './proxy.js';
import { type Api, BrokenSample, type Recipe, Scene, Unserved } from './scene.js';

interface Witnesses {
  method: string;
  breaks: Recipe;
  /** Rules that `breaks` cannot keep. */
  alsoBreaks?: string[];
  /** For a check that protects memory: words of the `RangeError` that it throws when switched off. */
  refusal?: string;
  satisfies: Recipe;
  /** Set when nobody has vouched that a driver accepts `satisfies`. */
  guessed?: boolean;
}

/** What a call throws, if anything, while the rules `off` are switched off. */
function thrownBy(api: Api, recipe: Recipe, off: string[] | 'all' = []): unknown {
  const scene = new Scene();
  api.configureRules('off', off === 'all' ? undefined : off);
  try {
    return void scene.use.keep(recipe(scene.use));
  } catch (error) {
    if (error instanceof Unserved || error instanceof BrokenSample) throw error;
    return error;
  } finally {
    api.configureRules('throw');
    scene.close();
  }
}

function testWhereServed(title: string, subjects: string[], body: (context: TestContext) => void): void {
  void test(title, { skip: excuseFor(subjects) }, (context) => {
    callProxy('describeStep', title);
    try {
      body(context);
    } catch (error) {
      if (!(error instanceof Unserved)) throw error;
      context.skip(error.message);
    }
  });
}

/** Makes a call that keeps every rule. Gives the driver's refusal of it, unless a limit foretells that. */
function refusalOf(api: Api, subjects: string[], recipe: Recipe): HResultError | undefined {
  const error = thrownBy(api, recipe);
  if (error instanceof api.HResultError) return excuseFor(subjects, error.code) ? undefined : error;
  assert.ifError(error);
  return undefined;
}

function unlisted({ message }: HResultError): string {
  return `${message} Give the method an example(), or if the call is valid, a driverLimit() on ${driver}.`;
}

function assertGuards(error: unknown, { method, refusal = '' }: Witnesses): void {
  assert.ok(
    error instanceof RangeError && error.message.startsWith(`${method}: ${refusal}`),
    `expected a RangeError that says "${refusal}", but got ${String(error)}`,
  );
}

function testCheck(api: Api, kind: string, id: string, calls: Witnesses, assertBreaks: () => void): void {
  const subjects = [id, calls.method];
  testWhereServed(`${kind} ${id}`, subjects, (context) => {
    assertBreaks();
    const refusal = refusalOf(api, subjects, calls.satisfies);
    if (refusal && !calls.guessed) assert.fail(unlisted(refusal));
    // The check has let the call through, and that is all that a guess can show.
    if (refusal) context.diagnostic(unlisted(refusal));
  });
}

export function testRule(api: Api, id: string, calls: Witnesses): void {
  const { breaks, alsoBreaks = [], refusal } = calls;
  const ruleOf = (error: unknown): unknown => (error instanceof api.PreconditionError ? error.rule : error);
  testCheck(api, 'rule', id, calls, () => {
    assert.equal(ruleOf(thrownBy(api, breaks, alsoBreaks)), id);
    const switchedOff = thrownBy(api, breaks, [...alsoBreaks, id]);
    if (refusal) assertGuards(switchedOff, calls);
    else assert.notEqual(ruleOf(switchedOff), id, 'switched off, the rule must not be what stops the call');
  });
}

export function testGuard(api: Api, id: string, calls: Witnesses): void {
  testCheck(api, 'guard', id, calls, () => assertGuards(thrownBy(api, calls.breaks, 'all'), calls));
}

export function testCall(api: Api, name: string, call: Recipe, { guessed = false } = {}): void {
  testWhereServed(`${name} takes a valid call to the driver`, [name], () => {
    const refusal = refusalOf(api, [name], call);
    if (refusal && guessed) throw new Unserved(unlisted(refusal));
    if (refusal) assert.fail(unlisted(refusal));
  });
}

export function testChecksArguments(
  name: string,
  method: (...args: unknown[]) => unknown,
  first: string,
): void {
  void test(`${name} refuses a wrong ${first}`, () => {
    assert.throws(() => method.call({}, Symbol('wrong')), {
      name: 'TypeError',
      message: new RegExp(`^${name}: ${first} must be`),
    });
  });
}
