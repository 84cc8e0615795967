// Makes random calls, and throws when the bindings answer one with anything but an error of their own.

import { inspect } from 'node:util';
import type { ReadWriteMapping } from '../index.js';
import { FencedBytes, MOST_BYTES } from './fenced-bytes.js';
import { Bytes, Drafter, type Fields, Verbatim, isFields } from './fuzz-drafts.js';
import { MappingFuzzer } from './fuzz-mappings.js';
import { FuzzStock } from './fuzz-stock.js';
import type { FuzzMethod, FuzzTable, FuzzType } from './fuzz-table.js';
import { mayFuzz } from './limits.js';
import { callProxy } from './proxy.js';
import { Random } from './random.js';
import { type Api, type Sample, dispose } from './scene.js';

interface Draft {
  self?: unknown;
  args: unknown[];
}

export interface Target extends FuzzMethod {
  name: string;
  owner?: string;
  /** The seeds that this driver can serve, and then the latest calls that were accepted. */
  good: Draft[];
  /** How many of `good` are seeds. */
  lasting: number;
  calls: number;
  accepted: number;
}

const MOST_LEARNED = 6;
const TRACES = Boolean(process.env.FUZZ_TRACE);

/** Our errors start with the name of what was called, or of the object at fault. The engine's never do. */
const OUR_MESSAGE = /^(?!\w+\.prototype\.)(?:[\w.]+(?::| failed with)|This I\w+) /;

function samplesIn(draft: unknown): string[] {
  if (typeof draft === 'string') return draft.startsWith('@') ? [draft] : [];
  return Array.isArray(draft) || isFields(draft) ? Object.values(draft).flatMap(samplesIn) : [];
}

function buffersIn(draft: unknown): Bytes[] {
  if (draft instanceof Bytes) return [draft];
  return Array.isArray(draft) || isFields(draft) ? Object.values(draft).flatMap(buffersIn) : [];
}

export class Fuzzer {
  /** The methods for which there is an object, and which the driver survives. */
  readonly targets: Target[];
  readonly random = new Random(0);
  readonly stock: FuzzStock;
  readonly mappings: MappingFuzzer;
  reentries = 0;
  readonly #bytes = new FencedBytes();
  readonly #drafter: Drafter;
  /** The objects of the call under way. */
  #passed: unknown[] = [];
  #depth = 0;

  constructor(
    private readonly api: Api,
    samples: Record<string, Sample>,
    private readonly table: FuzzTable,
  ) {
    this.stock = new FuzzStock(api, samples, table, this.random);
    this.#drafter = new Drafter(table, this.random, this.stock);
    this.mappings = new MappingFuzzer(this.random, this.#bytes, (value) => this.#reentrant(value));
    this.targets = Object.entries(table.methods).flatMap(([name, method]) => {
      const owner = name.includes('.') ? name.split('.')[0] : undefined;
      const good = method.seeds
        .map(({ on, args }) => ({
          self: on && `@${on}`,
          args: method.params.map(({ type }, index) => this.#fromSeed(type, args[index])),
        }))
        .filter((draft) => samplesIn(draft).every((sample) => this.stock.canMake(sample)));
      const lacksSeed = good.length === 0 && method.params.some(({ fixed }) => fixed);
      if (!mayFuzz(name) || lacksSeed || (owner && this.stock.objectsOf(owner).length === 0)) return [];
      return [{ ...method, name, owner, good, lasting: good.length, calls: 0, accepted: 0 }];
    });
  }

  /** The first calls of a method are its seeds, unchanged. */
  call(target: Target): void {
    const { random } = this;
    const seed = target.calls < target.lasting ? target.good[target.calls] : undefined;
    const mustFollow = target.params.some(({ fixed }) => fixed);
    const good = mustFollow || !random.oneIn(5) ? random.pick(target.good) : undefined;
    const isSameObject = good && (mustFollow || !random.oneIn(6));
    const draft = seed ?? {
      self: isSameObject ? good.self : target.owner && random.pick(this.stock.objectsOf(target.owner)),
      args: this.#drafter.arguments(target, good?.args),
    };
    target.calls++;
    if (!this.#attempt(target, draft, !seed && this.#depth === 0 && random.oneIn(6))) return;
    target.accepted++;
    target.good[Math.min(target.good.length, target.lasting + random.below(MOST_LEARNED))] = draft;
    const buffer = random.oneIn(8) ? random.pick(buffersIn(draft.args)) : undefined;
    if (buffer && this.#depth === 0) this.#squeeze(target, draft, buffer);
  }

  touchMappings(): void {
    const step = this.mappings.next();
    if (step) this.#guarded(step.description, step.action);
  }

  /** Finds the shortest buffer that the call accepts. Its end then lies right at the fence. */
  #squeeze(target: Target, draft: Draft, buffer: Bytes): void {
    const original = buffer.length;
    for (let [refused, accepted] = [-1, original]; accepted - refused > 1;) {
      buffer.length = (refused + accepted) >> 1;
      if (this.#attempt(target, draft, false)) accepted = buffer.length;
      else refused = buffer.length;
    }
    buffer.length = original;
  }

  #attempt({ name, owner, params }: Target, draft: Draft, reenters: boolean): boolean {
    if (this.#depth === 0) this.#passed = [];
    const self = owner ? this.#real({ kind: 'object' }, draft.self) : this.api;
    const args = params.map(({ type }, index) => this.#real(type, draft.args[index]));
    const given = args.map((arg) =>
      reenters && (isFields(arg) || Array.isArray(arg)) ? this.#reentrant(arg) : arg,
    );
    const holder = (owner ? this.stock.classOf(owner)?.prototype : this.api) as Fields;
    const method = holder[name.slice(name.indexOf('.') + 1)] as (...args: unknown[]) => unknown;
    const text = JSON.stringify([draft.self, ...draft.args], (_key, value: unknown) =>
      value instanceof Verbatim || typeof value === 'bigint'
        ? inspect(value instanceof Verbatim ? value.value : value, { depth: 0 })
        : value,
    );
    const description = `${name} ${text}${reenters ? ' with getters' : ''}`;
    return this.#guarded(description, () => {
      const result = method.apply(self, given);
      if (result && typeof result === 'object' && 'unmap' in result)
        this.mappings.keep({ mapping: result as ReadWriteMapping, self, args, description });
      else this.stock.keep(result);
    });
  }

  /** Whether the action was carried out. */
  #guarded(description: string, action: () => void): boolean {
    if (TRACES) console.error(description);
    callProxy('describeStep', description);
    try {
      try {
        action();
        return true;
      } catch (error) {
        if (error instanceof Error && OUR_MESSAGE.test(error.message)) return false;
        throw error;
      } finally {
        if (this.#depth === 0) this.#bytes.check();
      }
    } catch (cause) {
      throw new Error(`At ${description}\n${(cause as Error).stack}`, { cause });
    }
  }

  /** The same value, but reading one of its parts releases an argument, unmaps, or makes another call. */
  #reentrant<T extends object>(value: T): T {
    const { random } = this;
    const copy = (Array.isArray(value) ? [...(value as unknown[])] : { ...value }) as T;
    const [key, part] = random.pick(Object.entries(value) as [string, unknown][]) ?? [];
    if (key === undefined) return value;
    if ((isFields(part) || Array.isArray(part)) && random.oneIn(2))
      return Object.assign(copy, { [key]: this.#reentrant(part) });
    let reads = 0;
    const get = (): unknown => {
      // A second look gives something else, which must never reach the driver unchecked.
      if (reads++ > 0) return typeof part === 'number' ? 2 ** 31 - 1 : null;
      this.reentries++;
      this.#depth++;
      try {
        const action = random.below(3);
        const other = random.pick(this.targets);
        if (action === 0) dispose(random.pick(this.#passed));
        else if (action === 1) this.mappings.unmapOne();
        else if (other?.owner) this.call(other);
      } finally {
        this.#depth--;
      }
      return part;
    };
    return Object.defineProperty(copy, key, { get, enumerable: true });
  }

  /** Changes each part of a value that is neither a struct nor an array. */
  #mapped(type: FuzzType, value: unknown, change: (type: FuzzType, leaf: unknown) => unknown): unknown {
    const { element } = type;
    if (element && Array.isArray(value)) return value.map((each) => this.#mapped(element, each, change));
    if (!isFields(value)) return change(type, value);
    const fields = this.table.structs[type.name ?? ''];
    const typeOf = (key: string): FuzzType => fields?.find(({ name }) => name === key)?.type ?? { kind: '' };
    return Object.fromEntries(
      Object.entries(value).map(([key, part]) => [key, this.#mapped(typeOf(key), part, change)]),
    );
  }

  #fromSeed(type: FuzzType, value: unknown): unknown {
    return this.#mapped(type, value, ({ kind }, leaf) =>
      kind === 'bytes' && leaf === true ? new Bytes(MOST_BYTES) : leaf,
    );
  }

  #real(type: FuzzType, draft: unknown): unknown {
    return this.#mapped(type, draft, ({ kind }, leaf) => {
      if (leaf instanceof Bytes) return this.#bytes.lend(leaf.length);
      if (leaf instanceof Verbatim || (typeof leaf === 'string' && leaf.startsWith('@'))) {
        const value = leaf instanceof Verbatim ? leaf.value : this.stock.sample(leaf);
        if (value instanceof this.api.ComObject) this.#passed.push(value);
        return value;
      }
      if (kind === 'bytes' && (typeof leaf === 'string' || Array.isArray(leaf))) {
        const content = Buffer.from(leaf as string);
        return this.#bytes.lend(content.length, content);
      }
      if (kind === 'interfaceId') return this.stock.classOf(leaf as string);
      if (leaf !== true) return leaf;
      if (kind === 'module' || kind === 'handle') return callProxy(kind === 'module' ? kind : 'createWindow');
      return kind === 'memory' ? undefined : leaf;
    });
  }
}
