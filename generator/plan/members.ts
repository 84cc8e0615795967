import { UserError } from '../diagnostics.js';
import { didYouMean } from '../names.js';
import { type Expr, argsOf } from '../rules/expr.js';
import {
  type DerivedPlan,
  type MethodPlan,
  type Plan,
  type ValueType,
  BOOLEAN,
  NUMBER,
  elementOf,
  inputType,
} from './plan.js';

export const SHAPE_FIELDS = [
  ...['dimension', 'width', 'height', 'depth', 'arraySize', 'mipLevels', 'mostMipLevels'],
  ...['format', 'samples', 'quality', 'subresources'],
];

/** The first element of an array, as a member of it. */
export const FIRST = '0';

const QUANTITIES = new Set(['add', 'sub', 'mul', 'hostBytes', 'packedBytes']);

/** What the names in an expression stand for. */
export interface Site {
  name: string;
  self?: ValueType;
  params: Record<string, ValueType | undefined>;
  items?: Record<string, ValueType | undefined>;
}

export interface Member {
  name: string;
  type: ValueType;
  /** Missing for a plain field. */
  derived?: DerivedPlan;
}

export function siteOfMethod({ name, symbol, params }: MethodPlan): Site {
  const types = params.flatMap((each) => {
    const { kind } = each.role;
    const type =
      kind === 'count' ? NUMBER : kind === 'memory' ? { ...BOOLEAN, nullable: true } : inputType(each);
    return type ? [[each.name, type] as const] : [];
  });
  const self: ValueType | undefined = symbol.interface
    ? { kind: 'object', name: symbol.interface }
    : undefined;
  return { name, self, params: Object.fromEntries(types) };
}

/** Where the sizes of an input are worked out, which may speak of each `element` and its `index`. */
export function siteOfSizes(method: MethodPlan, input: ValueType): Site {
  return {
    ...siteOfMethod(method),
    items: { element: elementOf(input), index: { kind: 'primitive', primitive: 'uint32' } },
  };
}

export function siteOfType(self: ValueType & { name: string }): Site {
  return { name: self.name, self, params: {} };
}

/** The members of every type, and from them the types of expressions. */
export class Members {
  /** The enum of the formats that shapes take. */
  #formats?: string;

  constructor(
    private readonly plan: Plan,
    private readonly enumOf: (constant: string) => string | undefined,
  ) {}

  lineage(name: string): string[] {
    const base = this.plan.interfaces.get(name)?.base;
    return base ? [name, ...this.lineage(base)] : [name];
  }

  of(type: ValueType): Member[] {
    if (type.kind === 'shape') return SHAPE_FIELDS.map((name) => ({ name, type: NUMBER }));
    if (type.kind === 'array')
      return [
        { name: 'length', type: NUMBER },
        { name: FIRST, type: type.element },
      ];
    if (type.kind !== 'object' && type.kind !== 'struct') return [];
    const fieldsOf = (name: string): Member[] =>
      this.plan.structs.get(name)?.fields.filter(({ isCount }) => !isCount) ?? [];
    if (type.kind === 'struct' && type.variants) {
      const [first = [], ...others] = type.variants.map(fieldsOf);
      return first.filter(({ name }) =>
        others.every((fields) => fields.some((other) => other.name === name)),
      );
    }
    const derived = this.lineage(type.name).flatMap((owner) =>
      this.plan.derived.filter((each) => each.owner.name === owner),
    );
    return [
      ...fieldsOf(type.name),
      ...derived.map((each) => ({ name: each.name, type: each.type, derived: each })),
    ];
  }

  find(type: ValueType, name: string): Member | undefined {
    return this.of(type).find((member) => member.name === name);
  }

  /** The member that a `field` expression reads. */
  read(expr: Expr & { op: 'field' }, site: Site): Member {
    const owner = this.typeOf(expr.args[0], site);
    const member = this.find(owner, expr.name);
    if (member) return member;
    const hint = didYouMean(
      expr.name,
      this.of(owner).map(({ name }) => name),
    );
    throw new UserError(
      `${site.name}: ${'name' in owner ? owner.name : owner.kind} has no field or fact ${expr.name}.${hint}`,
    );
  }

  /** The site inside an `every`. */
  within(expr: Expr & { op: 'every' }, site: Site): Site {
    const array = this.typeOf(expr.args[0], site);
    if (array.kind !== 'array') throw new UserError(`${site.name}: every() needs an array.`);
    return { ...site, items: { ...site.items, [expr.name]: array.element } };
  }

  typeOf(expr: Expr, site: Site): ValueType {
    const known = (type: ValueType | undefined, what: string): ValueType => {
      if (!type) throw new UserError(`${site.name}: ${what} is not an input that a rule can read.`);
      return type;
    };
    switch (expr.op) {
      case 'self':
        return known(site.self, 'self');
      case 'param':
        return known(Object.hasOwn(site.params, expr.name) ? site.params[expr.name] : undefined, expr.name);
      case 'item':
        return known(site.items?.[expr.name], expr.name);
      case 'field':
        return this.read(expr, site).type;
      case 'value':
        return typeof expr.value === 'number' ? NUMBER : BOOLEAN;
      case 'constant':
        return NUMBER;
      case 'shape':
        return { kind: 'shape' };
      case 'choose':
        return this.typeOf(argsOf(expr)[1] ?? expr, site);
      case 'call':
        if (expr.element) return { kind: 'array', element: { kind: 'object', name: expr.element } };
        return QUANTITIES.has(expr.name) ? NUMBER : BOOLEAN;
      default:
        return QUANTITIES.has(expr.op) ? NUMBER : BOOLEAN;
    }
  }

  /** Another API's formats have other numbers, and would give other sizes without a word. */
  #verifyFormat(format: Expr | undefined, site: Site): void {
    for (const choice of format?.op === 'choose' ? argsOf(format).slice(1) : [])
      this.#verifyFormat(choice, site);
    const type = format && this.typeOf(format, site);
    const name =
      format?.op === 'constant' ? this.enumOf(format.name) : type?.kind === 'enum' ? type.name : undefined;
    // The built-in shapes come first, and use the formats that the runtime knows.
    this.#formats ??= name;
    if (name && name !== this.#formats) {
      throw new UserError(
        `${site.name}: the format of a shape must be a ${this.#formats}, but is a ${name}. Give bytesPerTexel instead.`,
      );
    }
  }

  /** Throws if the expression reads anything that does not exist. */
  verify(expr: Expr, site: Site): void {
    this.typeOf(expr, site);
    if (expr.op === 'shape') this.#verifyFormat(expr.args[expr.keys.indexOf('format')], site);
    const inner = expr.op === 'every' ? this.within(expr, site) : site;
    for (const arg of argsOf(expr)) this.verify(arg, inner);
  }
}
