import { has } from '../../runtime/arguments/enums.js';
import * as formats from '../../runtime/layout/formats.js';
import * as geometry from '../../runtime/layout/geometry.js';
import { Shape, type ShapeFields } from '../../runtime/layout/shape.js';
import { type Expr, argsOf } from '../rules/expr.js';
import { type Members, type Site, siteOfType } from './members.js';

/** Stands for a COM object while calls are tried out at generation time. */
export class ModelObject {
  readonly facts = new Map<string, unknown>();
  readonly mappings: { subresource: unknown; scope: unknown; pointerless: boolean }[] = [];
  readonly holds: ModelObject[] = [];

  constructor(
    readonly sample: string,
    readonly type: string,
    /** Samples that put another in a new state share its identity. */
    readonly identity: string,
  ) {}
}

export interface Values {
  self?: unknown;
  params: Record<string, unknown>;
  items?: Record<string, unknown>;
}

/** The result of an expression that reads something that has no value. */
export const UNKNOWN = Symbol('unknown');

const identityOf = (object: unknown): string | null =>
  object instanceof ModelObject ? object.identity : null;

function mapped(resource: ModelObject, subresource: unknown, scope: unknown): boolean {
  return resource.mappings.some(
    (each) =>
      (subresource === null || each.subresource === subresource) &&
      identityOf(each.scope) === identityOf(scope),
  );
}

const BUILTINS: Record<string, (...args: never[]) => unknown> = {
  ...geometry,
  ...formats,
  // A sample states only the facts that it gives.
  isAnswered: () => true,
  isMapped: mapped,
  wasMapped: mapped,
  isMappedWithoutPointer: (resource: ModelObject, subresource: number) =>
    resource.mappings.some((each) => each.pointerless && each.subresource === subresource),
  mappedAmongHeld: (holder: ModelObject) => holder.holds.filter(({ mappings }) => mappings.length > 0),
  sameObject: (first: ModelObject, second: ModelObject) => first.identity === second.identity,
};

const OPERATORS: Record<string, ((...args: never[]) => unknown) | undefined> = {
  not: (value: unknown) => !value,
  isNull: (value: unknown) => value === null,
  oneOf: (value: unknown, ...options: unknown[]) =>
    options.includes(typeof value === 'boolean' ? Number(value) : value),
  has,
  hasOnly: (value: number, ...flags: number[]) => flags.reduce((rest, flag) => rest & ~flag, value) === 0,
  lt: (left: number, right: number) => left < right,
  le: (left: number, right: number) => left <= right,
  between: (value: number, low: number, high: number) => value >= low && value <= high,
  multipleOf: (value: number, step: number) => value % step === 0,
  add: (left: number, right: number) => left + right,
  sub: (left: number, right: number) => left - right,
  mul: (left: number, right: number) => left * right,
};

/** Gives expressions the meaning that generated code gives them. */
export class Evaluator {
  constructor(
    private readonly members: Members,
    readonly constantValue: (name: string) => number | undefined,
  ) {}

  run(expr: Expr, site: Site, values: Values): unknown {
    const run = (inner: Expr): unknown => this.run(inner, site, values);
    const found = (value: unknown): unknown => (value === undefined ? UNKNOWN : value);
    switch (expr.op) {
      case 'value':
        return expr.value;
      case 'constant':
        return found(this.constantValue(expr.name));
      case 'self':
        return found(values.self);
      case 'param':
        return found(values.params[expr.name]);
      case 'item':
        return found(values.items?.[expr.name]);
      case 'field':
        return found(this.#member(expr, run(expr.args[0]), site));
      case 'and':
      case 'or':
        return this.#chain(expr.args.length, expr.op === 'or', (index) => run(expr.args[index] ?? expr));
      case 'choose': {
        const [test = expr, ifTrue = expr, ifFalse = expr] = expr.args;
        const chosen = run(test);
        return chosen === UNKNOWN ? UNKNOWN : run(chosen ? ifTrue : ifFalse);
      }
      case 'every': {
        const array = run(expr.args[0]) ?? [];
        if (!Array.isArray(array)) return UNKNOWN;
        const inner = this.members.within(expr, site);
        const passes = (element: unknown): unknown =>
          element === null ||
          this.run(expr.args[1], inner, { ...values, items: { ...values.items, [expr.name]: element } });
        return this.#chain(array.length, false, (index) => passes(array[index]));
      }
      default: {
        const args = argsOf(expr).map(run);
        if (args.includes(UNKNOWN)) return UNKNOWN;
        if (expr.op === 'shape')
          return new Shape(
            Object.fromEntries(expr.keys.map((key, index) => [key, args[index]])) as unknown as ShapeFields,
          );
        return found((expr.op === 'call' ? BUILTINS[expr.name] : OPERATORS[expr.op])?.(...(args as never[])));
      }
    }
  }

  #chain(count: number, stopsAt: boolean, part: (index: number) => unknown): unknown {
    for (let index = 0; index < count; index++) {
      const value = part(index);
      if (value === UNKNOWN) return UNKNOWN;
      if (Boolean(value) === stopsAt) return stopsAt;
    }
    return !stopsAt;
  }

  #member(expr: Expr & { op: 'field' }, owner: unknown, site: Site): unknown {
    if (typeof owner !== 'object' || owner === null) return undefined;
    if (owner instanceof ModelObject && owner.facts.has(expr.name)) return owner.facts.get(expr.name);
    if (expr.name in owner) return (owner as Record<string, unknown>)[expr.name];
    const { derived } = this.members.read(expr, site);
    return derived?.value && this.run(derived.value, siteOfType(derived.owner), { self: owner, params: {} });
  }
}
