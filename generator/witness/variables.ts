import { unique, uniqueBy } from '../collections.js';
import type { Planned } from '../plan/make-plan.js';
import { FIRST, type Site } from '../plan/members.js';
import { type MethodPlan, type ParamPlan, type ValueType, elementOf, inputType } from '../plan/plan.js';
import { type Expr, argsOf, field, leavesOf, nodesOf, pathOf, rewrite } from '../rules/expr.js';
import type { Candidates } from './candidates.js';

/** A part of a call that the search may change, and what to try in place of its current value. */
export interface Variable {
  path: string[];
  candidates: (current: unknown) => unknown[];
}

const LONGEST_ARRAY = 1024;

/** Finds the variables of the calls of one method. */
export class Variables {
  readonly #ofTests = new Map<Expr, Variable[]>();

  constructor(
    private readonly method: MethodPlan,
    private readonly site: Site,
    private readonly planned: Planned,
    private readonly candidates: Candidates,
  ) {}

  /** The object arguments, and the object that is called. */
  get objects(): Variable[] {
    const { params, self } = this.site;
    return Object.entries({ ...params, this: self }).flatMap(([name, type]) =>
      type && elementOf(type).kind === 'object' ? [this.#variable([name], type, [])] : [],
    );
  }

  ofParam(param: ParamPlan): Variable {
    const type = inputType(param);
    return type ? this.#variable([param.name], type, []) : { path: [param.name], candidates: () => [] };
  }

  /** An array, to be tried with these numbers of like elements. */
  ofLength(param: ParamPlan, lengths: number[]): Variable {
    const type = inputType(param);
    const candidates = (current: unknown): unknown[] => {
      if (type?.kind !== 'array') return [];
      const [element] = Array.isArray(current) && current.length > 0 ? (current as unknown[]) : [];
      const filler = element ?? this.candidates.of(type.element, [])[0];
      return lengths.filter((each) => each <= LONGEST_ARRAY).map((each) => Array<unknown>(each).fill(filler));
    };
    return { path: [param.name], candidates };
  }

  /** What a test depends on. */
  readBy(test: Expr): Variable[] {
    const variables = this.#ofTests.get(test) ?? this.#find(this.#inlined(test));
    this.#ofTests.set(test, variables);
    return variables;
  }

  #variable(path: string[], type: ValueType, numbers: number[]): Variable {
    let values: unknown[] | undefined;
    const candidates = (current: unknown): unknown[] => [
      ...this.candidates.near(type, numbers, current),
      ...(values ??= this.candidates.of(type, numbers)),
    ];
    return { path, candidates };
  }

  #find(test: Expr): Variable[] {
    const { members, evaluator } = this.planned;
    const numbers = unique(
      nodesOf(test).flatMap((node) => {
        const value =
          node.op === 'constant' ? evaluator.constantValue(node.name) : node.op === 'value' && node.value;
        return typeof value === 'number' ? [value] : [];
      }),
    );
    const leaves = leavesOf(test);
    const counted = leaves.flatMap((leaf) => this.#arrayCountedBy(leaf) ?? []);
    const settable = leaves.flatMap((leaf) =>
      this.#arrayCountedBy(leaf) ? [] : (this.#settable(leaf) ?? []),
    );
    const fieldsOf = (expr: Expr): Expr[] => {
      const type = members.typeOf(expr, this.site);
      return (type.kind === 'struct' ? members.of(type) : [])
        .filter((member) => member.type.kind === 'primitive' && !member.derived)
        .map(({ name }) => field(expr, name));
    };
    const lengths = unique([0, 1, 2, ...numbers.flatMap((value) => (value < 0 ? [] : [value, value + 1]))]);
    return [
      ...uniqueBy([...settable, ...settable.flatMap(fieldsOf)], (expr) => pathOf(expr)?.join() ?? '').map(
        (expr) => this.#variable(pathOf(expr) ?? [], members.typeOf(expr, this.site), numbers),
      ),
      ...counted.map((array) => this.ofLength(array, lengths)),
    ];
  }

  /** The array parameter whose length a path reads. */
  #arrayCountedBy(leaf: Expr): ParamPlan | undefined {
    const named = (name?: string): ParamPlan | undefined =>
      this.method.params.find((each) => each.name === name);
    const [root, member] = pathOf(leaf) ?? [];
    const param = named(root);
    if (param?.role.kind === 'count') return named(param.role.of[0]);
    return param && member === 'length' && inputType(param)?.kind === 'array' ? param : undefined;
  }

  /** Looks through the properties of structs, to the fields that they are made of. */
  #inlined(expr: Expr): Expr {
    return rewrite(expr, (node) => {
      if (node.op === 'every') return node;
      const derived = node.op === 'field' ? this.planned.members.read(node, this.site).derived : undefined;
      if (!derived?.value || derived.owner.kind !== 'struct') return undefined;
      const value = rewrite(derived.value, (part) => (part.op === 'self' ? argsOf(node)[0] : undefined));
      return this.#inlined(value);
    });
  }

  /** The longest start of a path that the caller chooses: it stops at an object. */
  #settable(leaf: Expr): Expr | undefined {
    if (leaf.op !== 'field') return leaf.op === 'item' ? undefined : leaf;
    const outer = this.#settable(leaf.args[0]);
    return outer === leaf.args[0] &&
      (leaf.name === FIRST || this.planned.members.typeOf(outer, this.site).kind === 'struct')
      ? leaf
      : outer;
  }
}
