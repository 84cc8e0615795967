// The sample objects of the generated tests.

import type * as Runtime from '../index.js';
import { excuseFor } from './limits.js';
import { callProxy, hasProxy } from './proxy.js';

/** The harness takes the bindings as an argument, since they are the built ones. */
export type Api = typeof Runtime;
export type Recipe = (use: Use) => unknown;

export interface Sample {
  name: string;
  make: Recipe;
  shared?: boolean;
  guessed?: boolean;
  /** For a shared sample: what the proxy, which forgets between tests, is told again. */
  inject?: string;
}

/** Gives a test its sample objects, and releases them afterwards. */
export interface Use {
  (sample: Sample): unknown;
  keep<T>(value: T): T;
  bytes(): Uint8Array;
  /** The handle of some loaded DLL. */
  module(): unknown;
  window(): unknown;
  /** Has the test proxy add to an object what the driver lacks. */
  inject(name: string, object: Runtime.ComObject): void;
}

/** A test cannot run here, for the reason in the message. */
export class Unserved extends Error {}

/** A declared sample could not be made, which no test may take for the outcome of its own call. */
export class BrokenSample extends Error {}

const sharedSamples = new Map<Sample, unknown>();

export function sample(name: string, make: Recipe, options: Partial<Sample> = {}): Sample {
  return { name, make, ...options };
}

export function isShared(value: unknown): boolean {
  return [...sharedSamples.values()].includes(value);
}

export function dispose(value: unknown): void {
  if (typeof value !== 'object' || value === null || isShared(value)) return;
  if (Symbol.dispose in value) (value as Disposable)[Symbol.dispose]();
  else if (!ArrayBuffer.isView(value)) Object.values(value).forEach(dispose);
}

function throughProxy(name: string, argument?: unknown): unknown {
  if (!hasProxy) throw new Unserved("it needs d3d-bindgen's test proxy");
  return callProxy(name, argument);
}

function make({ name, make, guessed }: Sample, use: Use): unknown {
  const avoided = excuseFor([name]);
  if (avoided) throw new Unserved(avoided);
  callProxy('describeStep', `making the sample ${name}`);
  try {
    const made = make(use);
    if (made === null) throw new Error('its call gave null');
    return made;
  } catch (error) {
    if (error instanceof Unserved || error instanceof BrokenSample) throw error;
    const { code, message } = error as Runtime.HResultError;
    const problem = `the sample ${name} could not be made: ${message}`;
    const excuse = guessed ? problem : code && excuseFor([name], code);
    throw excuse ? new Unserved(excuse) : new BrokenSample(problem, { cause: error });
  }
}

/** Makes each sample when it is first used, and again if it has been released. */
export class Scene {
  readonly #own = new Map<Sample, unknown>();
  readonly #kept: unknown[] = [];

  readonly use: Use = Object.assign((sample: Sample) => this.#get(sample), {
    keep: <T>(value: T): T => (this.#kept.push(value), value),
    inject: (name: string, object: Runtime.ComObject) => void throughProxy(name, object.address),
    bytes: () => new Uint8Array(2 ** 20),
    module: () => throughProxy('module'),
    window: () => throughProxy('createWindow'),
  });

  #get(sample: Sample): unknown {
    const made = sample.shared ? sharedSamples : this.#own;
    if (!made.has(sample) || (made.get(sample) as Runtime.ComObject).released)
      made.set(sample, this.use.keep(make(sample, this.use)));
    else if (sample.inject) this.use.inject(sample.inject, made.get(sample) as Runtime.ComObject);
    return made.get(sample);
  }

  close(): void {
    callProxy('describeStep', 'releasing the samples');
    for (const value of this.#kept.splice(0).reverse()) dispose(value);
    this.#own.clear();
    callProxy('reset');
  }
}
