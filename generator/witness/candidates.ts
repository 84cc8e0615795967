import { unique, uniqueBy } from '../collections.js';
import { type Plan, type ValueType, inputType } from '../plan/plan.js';
import type { World } from './world.js';

/** Enums larger than this are tried with the members that a rule or a sample names, or else a spread of them. */
const SMALL_ENUM = 24;

/** The values that the search tries for each type. `numbers` are those that the test in question names. */
export class Candidates {
  /** The structs and enum values that the samples pass, by type. */
  readonly #seen = new Map<string, unknown[]>();

  constructor(
    private readonly world: World,
    private readonly plan: Plan,
  ) {
    for (const { method, params } of world.calls)
      for (const each of method.params) this.#note(inputType(each), params[each.name]);
    for (const [name, values] of this.#seen) this.#seen.set(name, uniqueBy(values, JSON.stringify));
  }

  of(type: ValueType, numbers: number[]): unknown[] {
    const values = this.#present(type, numbers).filter((value) => value !== undefined);
    return type.nullable ? [null, ...values] : values;
  }

  /** For flags: the current value with one of the named ones switched. */
  near(type: ValueType, numbers: number[], current: unknown): number[] {
    const isFlags = type.kind === 'enum' && this.plan.enums.get(type.name)?.flags;
    return isFlags && typeof current === 'number' ? numbers.map((flag) => (current ^ flag) >>> 0) : [];
  }

  #note(type: ValueType | undefined, value: unknown): void {
    if (!type || value === null || value === undefined) return;
    if (type.kind === 'array') for (const element of value as unknown[]) this.#note(type.element, element);
    if (type.kind !== 'struct' && type.kind !== 'enum') return;
    this.#seen.set(type.name, [...(this.#seen.get(type.name) ?? []), value]);
    for (const each of this.plan.structs.get(type.name)?.fields ?? [])
      this.#note(each.type, (value as Record<string, unknown>)[each.name]);
  }

  #present(type: ValueType, numbers: number[]): unknown[] {
    const blank = (): unknown => this.world.value({ ...type, nullable: false });
    switch (type.kind) {
      case 'object':
        return this.world.objectsOf(type.name);
      case 'array':
        return type.length ? [blank()] : this.of(type.element, numbers).map((element) => [element]);
      case 'struct':
        return [...(this.#seen.get(type.name) ?? []), ...this.world.objectsOf(type.name), blank()];
      case 'enum': {
        const { flags = false, members = [] } = this.plan.enums.get(type.name) ?? {};
        const all = members.map(({ value }) => value);
        const named = all.filter((value) => numbers.includes(value));
        const seen = (this.#seen.get(type.name) ?? []) as number[];
        const stride = Math.ceil(all.length / 32);
        const spread = named.length > 0 ? [] : all.filter((_, index) => index % stride === 0);
        const chosen = all.length <= SMALL_ENUM ? all : [...seen, ...named, ...all.slice(0, 2), ...spread];
        const pairs = named.flatMap((first) => chosen.map((second) => (first | second) >>> 0));
        return unique(flags ? [0, ...chosen, ...pairs] : chosen);
      }
      case 'primitive': {
        if (type.primitive === 'bool') return [true, 0];
        // A module handle cannot be made up, so `true` asks the test for that of the running program.
        if (type.primitive === 'module') return [null, true];
        if (type.primitive === 'handle' || type.primitive === 'guid') return [blank()];
        const most = 2 ** Number(/\d+/.exec(type.primitive)?.[0] ?? 32) / (type.primitive[0] === 'i' ? 2 : 1);
        const around = numbers.flatMap((value) => [value, value + 1, value - 1]);
        return unique([0, 1, 2, 30, ...around, 64, 2 ** 16, 2 ** 20]).filter(
          (value) => value >= 0 && value < most,
        );
      }
      default:
        return [blank()];
    }
  }
}
