// The objects and values that the fuzzer has: the package's samples, and what its own calls have returned.

import type { ComObject } from '../index.js';
import { type Stock, Verbatim, isFields } from './fuzz-drafts.js';
import type { FuzzTable, FuzzType } from './fuzz-table.js';
import { mayFuzz } from './limits.js';
import { callProxy } from './proxy.js';
import type { Random } from './random.js';
import { type Api, BrokenSample, type Sample, Scene, Unserved, dispose } from './scene.js';

const MOST_OBJECTS = 24;
const MOST_RESULTS = 8;

const namesOf = (value: object): string => Object.keys(value).join();

export class FuzzStock implements Stock {
  readonly interfaceNames: string[];
  readonly scene = new Scene();
  /** For each interface, the samples that this driver can make. The empty name has all. */
  readonly #samplesOf = new Map<string, string[]>();
  /** Results, by the names of their fields. */
  readonly #results = new Map<string, unknown[]>();
  #objects: ComObject[] = [];

  constructor(
    private readonly api: Api,
    private readonly samples: Record<string, Sample>,
    private readonly table: FuzzTable,
    private readonly random: Random,
  ) {
    this.interfaceNames = Object.keys(api).filter(
      (name) => this.classOf(name)?.prototype instanceof api.ComObject,
    );
    for (const sample of Object.values(samples).filter(({ name }) => mayFuzz(name))) {
      try {
        const object = this.scene.use(sample);
        for (const type of ['', ...this.interfaceNames.filter((name) => this.#has(object, name))])
          this.#samplesOf.set(type, [...(this.#samplesOf.get(type) ?? []), `@${sample.name}`]);
      } catch (error) {
        if (!(error instanceof Unserved)) throw error;
      }
      this.scene.close();
    }
  }

  classOf(name: string): (new () => ComObject) | undefined {
    return (this.api as unknown as Record<string, (new () => ComObject) | undefined>)[name];
  }

  canMake(draft: string): boolean {
    return this.#samplesOf.get('')?.includes(draft) ?? false;
  }

  /** The sample that `@name` stands for. Null when earlier calls have left no way to make it. */
  sample(draft: string): unknown {
    const sample = this.samples[draft.slice(1)];
    try {
      return sample ? this.scene.use(sample) : null;
    } catch (error) {
      if (error instanceof Unserved || error instanceof BrokenSample) return null;
      throw error;
    }
  }

  objectsOf(type = ''): unknown[] {
    const made = this.#objects.filter((object) => !type || this.#has(object, type));
    return [...(this.#samplesOf.get(type) ?? []), ...made.map((object) => new Verbatim(object))];
  }

  resultsOf({ kind, name = '' }: FuzzType): unknown[] {
    const fields = this.table.structs[name]?.map((field) => field.name).join();
    return this.#results.get(kind === 'struct' ? (fields ?? '') : kind) ?? [];
  }

  keep(result: unknown): void {
    if (result instanceof this.api.ComObject) {
      if (this.#objects.push(result) > MOST_OBJECTS)
        dispose(this.#objects.splice(this.random.below(MOST_OBJECTS), 1)[0]);
    } else if (typeof result === 'bigint' || isFields(result)) {
      const key = typeof result === 'bigint' ? 'uint64' : namesOf(result);
      this.#results.set(key, [result, ...(this.#results.get(key) ?? []).slice(0, MOST_RESULTS)]);
    }
    if (Array.isArray(result) || isFields(result)) for (const part of Object.values(result)) this.keep(part);
  }

  /** Releases everything, so that the samples come back in their declared states. */
  renew(): void {
    callProxy('describeStep', 'releasing what the calls have made');
    this.#objects.splice(0).forEach(dispose);
    this.#results.clear();
    this.scene.close();
  }

  #has(object: unknown, type: string): boolean {
    const wanted = this.classOf(type);
    return wanted !== undefined && object instanceof wanted;
  }
}
