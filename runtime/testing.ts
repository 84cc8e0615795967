// The harness of the generated tests. It takes the bindings as an argument, since they are the built ones.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import type * as Runtime from './index.js';

type Api = typeof Runtime;
type Recipe = (use: Use) => unknown;

export interface Sample {
  make: Recipe;
  shared: boolean;
}

/** Gives a test its sample objects, and releases them afterwards. */
export interface Use {
  (sample: Sample): unknown;
  keep<T>(value: T): T;
  bytes(): Uint8Array;
  /** The handle of some loaded DLL. */
  module(): bigint;
  /** Has the test proxy add to an object what the driver lacks. */
  inject(name: string, object: Runtime.ComObject): void;
}

type Proxy = Record<string, ((address?: bigint) => bigint) | undefined>;

class NeedsProxy extends Error {}

const sharedSamples = new Map<Sample, unknown>();
let proxy: Proxy | undefined;

function callProxy(name: string, address?: bigint): bigint {
  const file = process.env.D3D_BINDGEN_TEST_PROXY;
  if (!file) throw new NeedsProxy();
  if (!proxy) {
    const module = { exports: {} };
    process.dlopen(module, file);
    proxy = module.exports;
  }
  return (proxy[name] ?? assert.fail(`The proxy has no function ${name}`))(address);
}

function dispose(value: unknown): void {
  if (typeof value !== 'object' || value === null) return;
  if (Symbol.dispose in value) (value as Disposable)[Symbol.dispose]();
  else if (!ArrayBuffer.isView(value)) Object.values(value).forEach(dispose);
}

function inScene(recipe: Recipe): void {
  const own = new Map<Sample, unknown>();
  const kept: unknown[] = [];
  const keep = <T>(value: T): T => (kept.push(value), value);
  const make = (sample: Sample): unknown => {
    const made = sample.shared ? sharedSamples : own;
    if (!made.has(sample)) made.set(sample, sample.shared ? sample.make(use) : keep(sample.make(use)));
    return made.get(sample);
  };
  const inject = (name: string, object: Runtime.ComObject): void => void callProxy(name, object.address);
  const use: Use = Object.assign(make, {
    keep,
    inject,
    bytes: () => new Uint8Array(2 ** 20),
    module: () => callProxy('module'),
  });
  try {
    keep(recipe(use));
  } finally {
    const isShared = (value: unknown): boolean => [...sharedSamples.values()].includes(value);
    for (const value of kept.reverse()) if (!isShared(value)) dispose(value);
    if (proxy) callProxy('reset');
  }
}

/** What a call throws, if anything. */
function thrownBy(recipe: Recipe): unknown {
  try {
    return void inScene(recipe);
  } catch (error) {
    if (error instanceof NeedsProxy) throw error;
    return error;
  }
}

function testUnlessItNeedsProxy(name: string, body: () => void): void {
  void test(name, (context) => {
    try {
      body();
    } catch (error) {
      if (!(error instanceof NeedsProxy)) throw error;
      context.skip("it needs d3d-bindgen's test proxy");
    }
  });
}

/** A driver may still turn a legal call down, for a feature that it lacks. */
function assertReachesDriver(api: Api, recipe: Recipe): void {
  const error = thrownBy(recipe);
  if (!(error instanceof api.HResultError)) assert.ifError(error);
}

export function sample(make: Recipe, { shared = false } = {}): Sample {
  return { make, shared };
}

export function testRule(
  api: Api,
  id: string,
  calls: { breaks: Recipe; alsoBreaks?: string[]; satisfies: Recipe },
): void {
  const ruleBrokenWithout = (off: string[]): unknown => {
    api.configureRules('off', off);
    try {
      const error = thrownBy(calls.breaks);
      return error instanceof api.PreconditionError ? error.rule : error;
    } finally {
      api.configureRules('throw');
    }
  };
  const others = calls.alsoBreaks ?? [];
  testUnlessItNeedsProxy(`rule ${id}`, () => {
    assert.equal(ruleBrokenWithout(others), id);
    assert.notEqual(
      ruleBrokenWithout([...others, id]),
      id,
      'switched off, the rule must not be what stops the call',
    );
    assertReachesDriver(api, calls.satisfies);
  });
}

export function testCall(api: Api, name: string, call: Recipe): void {
  testUnlessItNeedsProxy(`${name} takes a valid call to the driver`, () => assertReachesDriver(api, call));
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
