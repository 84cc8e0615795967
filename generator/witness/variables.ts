import { unique, uniqueBy } from '../collections.js';
import { FIRST, type Site } from '../plan/members.js';
import { type MethodPlan, type ValueType, inputType } from '../plan/plan.js';
import type { Planned } from '../plan/make-plan.js';
import { type Expr, argsOf, field, leavesOf, nodesOf, pathOf, rewrite } from '../rules/expr.js';
import type { Call, World } from './world.js';

/** A part of a call that the search may change, and what to try there. */
export interface Variable {
  path: string[];
  candidates: unknown[];
}

/** Enums larger than this are tried only with the members that a rule or a sample names. */
const SMALL_ENUM = 24;

export function withValue(call: Call, [root = '', ...rest]: string[], value: unknown): Call {
  const replace = (inside: unknown, [name, ...deeper]: string[]): unknown => {
    if (name === undefined || !inside) return name === undefined ? value : inside;
    const part = replace((inside as Record<string, unknown>)[name], deeper);
    return Array.isArray(inside) ? [part] : { ...inside, [name]: part };
  };
  return root === 'this'
    ? { ...call, self: value }
    : { ...call, params: { ...call.params, [root]: replace(call.params[root], rest) } };
}

/** Finds the variables of rules. */
export class Variables {
  constructor(
    private readonly world: World,
    private readonly planned: Planned,
  ) {}

  /** The objects and enums of a call, from which a first valid call is put together. */
  ofMethod(method: MethodPlan, site: Site): Variable[] {
    const typed = method.params.flatMap((each) => {
      const type = inputType(each);
      return type &&
        (type.kind === 'enum' || (!type.nullable && (type.kind === 'object' || type.kind === 'struct')))
        ? [{ path: [each.name], type }]
        : [];
    });
    const self = site.self ? [{ path: ['this'], type: site.self }] : [];
    return [...self, ...typed].map(({ path, type }) => ({ path, candidates: this.#candidates(type, []) }));
  }

  ofRule(exprs: Expr[], site: Site, method: MethodPlan): Variable[] {
    const expanded = exprs.map((expr) => this.#inlined(expr, site));
    const numbers = expanded.flatMap(nodesOf).flatMap((node) => {
      const value =
        node.op === 'constant'
          ? this.planned.evaluator.constantValue(node.name)
          : node.op === 'value'
            ? node.value
            : undefined;
      return typeof value === 'number' ? [value] : [];
    });
    const settable = expanded.flatMap(leavesOf).flatMap((leaf) => this.#settable(leaf, site, method) ?? []);
    const fieldsOf = (expr: Expr): Expr[] => {
      const type = this.planned.members.typeOf(expr, site);
      return type.kind === 'struct'
        ? this.planned.members
            .of(type)
            .filter((member) => member.type.kind === 'primitive' && !member.derived)
            .map(({ name }) => field(expr, name))
        : [];
    };
    return uniqueBy([...settable, ...settable.flatMap(fieldsOf)], (expr) => pathOf(expr)?.join() ?? '').map(
      (expr) => ({
        path: pathOf(expr) ?? [],
        candidates: this.#candidates(this.planned.members.typeOf(expr, site), unique(numbers)),
      }),
    );
  }

  /** Looks through the properties of structs, to the fields that they are made of. */
  #inlined(expr: Expr, site: Site): Expr {
    return rewrite(expr, (node) => {
      if (node.op === 'every') return node;
      const derived = node.op === 'field' ? this.planned.members.read(node, site).derived : undefined;
      if (!derived?.value || derived.owner.kind !== 'struct') return undefined;
      return rewrite(derived.value, (part) => (part.op === 'self' ? argsOf(node)[0] : undefined));
    });
  }

  /** The longest start of a path that the caller chooses: it stops at an object. */
  #settable(leaf: Expr, site: Site, method: MethodPlan): Expr | undefined {
    const [root] = pathOf(leaf) ?? [];
    if (root === 'element' || method.params.some(({ name, role }) => name === root && role.kind === 'count'))
      return undefined;
    if (leaf.op !== 'field') return leaf;
    const outer = this.#settable(leaf.args[0], site, method);
    return outer === leaf.args[0] &&
      (leaf.name === FIRST || this.planned.members.typeOf(outer, site).kind === 'struct')
      ? leaf
      : outer;
  }

  /** The values of one type that the samples pass. */
  #seen(type: ValueType & { name: string }): unknown[] {
    const within = (inner: ValueType | undefined, value: unknown): unknown[] => {
      if (!inner || value === null || value === undefined) return [];
      if (inner.kind === 'array')
        return (value as unknown[]).flatMap((element) => within(inner.element, element));
      if ('name' in inner && inner.name === type.name) return [value];
      const fields = inner.kind === 'struct' ? (this.planned.plan.structs.get(inner.name)?.fields ?? []) : [];
      return fields.flatMap((each) => within(each.type, (value as Record<string, unknown>)[each.name]));
    };
    return this.world.calls.flatMap(({ method, params }) =>
      method.params.flatMap((each) => within(inputType(each), params[each.name])),
    );
  }

  #candidates(type: ValueType, numbers: number[]): unknown[] {
    const withNull = (values: unknown[]): unknown[] => (type.nullable ? [null, ...values] : values);
    switch (type.kind) {
      case 'object':
        return withNull(this.world.objectsOf(type.name));
      case 'array':
        return withNull(
          type.length
            ? [this.world.value({ ...type, nullable: false })]
            : this.#candidates(type.element, numbers).map((element) => [element]),
        );
      case 'struct':
        return withNull(
          [...this.#seen(type), this.world.value({ ...type, nullable: false })].filter(
            (value) => value !== undefined,
          ),
        );
      case 'enum': {
        const { flags = false, members = [] } = this.planned.plan.enums.get(type.name) ?? {};
        const all = members.map(({ value }) => value);
        const named = all.filter((value) => numbers.includes(value));
        const chosen =
          all.length <= SMALL_ENUM ? all : [...(this.#seen(type) as number[]), ...named, ...all.slice(0, 2)];
        return unique(
          flags
            ? [0, ...chosen, ...named.flatMap((first) => chosen.map((second) => (first | second) >>> 0))]
            : chosen,
        );
      }
      case 'primitive':
        if (type.primitive === 'bool') return withNull([true]);
        // A module handle cannot be made up, so `true` asks the test for that of the running program.
        if (type.primitive === 'module') return [null, true];
        return unique([
          0,
          1,
          2,
          30,
          ...numbers.flatMap((value) => [value, value + 1, value - 1]),
          2 ** 20,
        ]).filter((value) => value >= 0);
      default:
        return withNull([this.world.value({ ...type, nullable: false })]);
    }
  }
}
