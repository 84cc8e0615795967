import { sole, unique, uniqueBy } from '../collections.js';
import { UserError } from '../diagnostics.js';
import type { TermDefinition } from '../dsl/config.js';
import * as x from '../rules/expr.js';
import type { Expr, Role } from '../rules/expr.js';
import type { Vocabulary } from '../rules/vocabulary.js';
import type { Members, Site } from './members.js';
import { type Plan, type ValueType, elementOf } from './plan.js';

const ROLE_NAMES: Record<Role, RegExp> = {
  resource: /./,
  source: /^p*(?:Src|Source)/,
  destination: /^p*De?st/,
};

/** Its divisors are the powers of two that a number can hold exactly. */
const GREATEST_POWER_OF_TWO = 2 ** 52;

/** Turns what prose leaves open into the arguments, fields and facts of one method or struct. */
export class Binder {
  readonly #taken = new Map<string, boolean>();

  constructor(
    private readonly site: Site,
    private readonly plan: Plan,
    private readonly members: Members,
    private readonly vocabulary: Vocabulary,
    private readonly terms: TermDefinition[],
  ) {}

  #unbound(cause: string): UserError {
    return new UserError(`${this.site.name}: ${cause}`);
  }

  #typeOf(expr: Expr): ValueType {
    return elementOf(this.members.typeOf(expr, this.site));
  }

  /** The argument, or else the object itself, that has a shape and plays the role. */
  subject(role: Role): Expr | undefined {
    const hasShape = (type?: ValueType): boolean =>
      type !== undefined && this.members.find(type, 'shape') !== undefined;
    const names = Object.keys(this.site.params).filter((name) => hasShape(this.site.params[name]));
    if (role === 'resource' && names.length === 0) return hasShape(this.site.self) ? x.SELF : undefined;
    return sole(names.filter((name) => ROLE_NAMES[role].test(name)).map(x.param));
  }

  /** The paths from a value to those of its parts that hold the enum. They pass through no other object. */
  #carriers(root: Expr, type: ValueType, enumName: string, intoObject = false): Expr[] {
    if (type.kind === 'enum') return type.name === enumName ? [root] : [];
    if (type.kind !== 'struct' && !(type.kind === 'object' && intoObject)) return [];
    const byMember = this.members
      .of(type)
      .filter(({ derived }) => !derived?.value)
      .map((member) => this.#carriers(x.field(root, member.name), member.type, enumName));
    // Several facts of an object may tell the same thing. One that is added later must not unbind its rules.
    return type.kind === 'object' ? (byMember.find(({ length }) => length > 0) ?? []) : byMember.flat();
  }

  /** What the caller supplies directly: arguments and their fields, or the fields of the struct. */
  #directCarrier(constant: string): Expr | undefined {
    const { self, params } = this.site;
    const roots = Object.entries(params).map(([name, type]) => [x.param(name), type] as const);
    const carriers = [...roots, [x.SELF, self] as const].flatMap(([root, type]) =>
      type ? this.#carriers(root, type, this.vocabulary.enumOf(constant) ?? '') : [],
    );
    return sole(carriers);
  }

  /** Whether the caller supplies any constant of some expressions here. It spares binding each rule of each enum. */
  takesAConstantOf(exprs: Expr[]): boolean {
    return exprs.flatMap(x.nodesOf).some((node) => {
      const name = 'name' in node ? node.name : '';
      const enumName = this.vocabulary.enumOf(name);
      if (enumName === undefined) return false;
      if (!this.#taken.has(enumName)) this.#taken.set(enumName, this.#directCarrier(name) !== undefined);
      return this.#taken.get(enumName);
    });
  }

  #carries(carrier: Expr | undefined, constant: string): Expr {
    if (!carrier) throw this.#unbound(`no single argument or field holds ${constant}`);
    return x.apply(
      this.vocabulary.isFlags(this.vocabulary.enumOf(constant) ?? '') ? 'has' : 'oneOf',
      carrier,
      x.constant(constant),
    );
  }

  /** Settles who is meant. What is said of objects stays in the page's words, for messages. */
  name(expr: Expr): Expr {
    return x.rewrite(expr, (node) => {
      if (node.op === 'role') {
        const subject = this.subject(node.name);
        if (!subject) throw this.#unbound(`no single argument is the ${node.name}`);
        return subject;
      }
      if (node.op === 'usesAlone')
        return x.apply(
          'hasOnly',
          x.argsOf(this.#carries(this.#directCarrier(node.name), node.name))[0] ?? node,
          x.constant(node.name),
        );
      if (node.op === 'uses') {
        const carrier = this.#directCarrier(node.name);
        return carrier
          ? this.#carries(carrier, node.name)
          : this.name({ op: 'createdWith', name: node.name, args: [{ op: 'role', name: 'resource' }] });
      }
      if (node.op !== 'createdWith') return undefined;
      const object = this.name(node.args[0]);
      // A description stands for a resource that this very call creates.
      return this.#typeOf(object).kind === 'struct'
        ? this.#carries(this.#directCarrier(node.name), node.name)
        : { ...node, args: [object] };
    });
  }

  /** Replaces the page's words by tests of facts. */
  expand(expr: Expr, site = this.site): Expr {
    return x.rewrite(expr, (node) => {
      if (node.op === 'every')
        return { ...node, args: [node.args[0], this.expand(node.args[1], this.members.within(node, site))] };
      if (node.op !== 'createdWith' && node.op !== 'term') return undefined;
      const [object = x.SELF, second = x.SELF] = node.args;
      const type = this.members.typeOf(object, site);
      if (node.op === 'createdWith') {
        return this.#carries(
          sole(this.#carriers(object, type, this.vocabulary.enumOf(node.name) ?? '', true)),
          node.name,
        );
      }
      if (node.name === 'power of two')
        return x.apply('multipleOf', x.literal(GREATEST_POWER_OF_TWO), object);
      if (type.kind === 'enum' || type.kind === 'primitive') return this.#ofFormat(node.name, object);
      const defined = this.terms.findLast((term) => term.phrase === node.name && this.#fits(term, type));
      if (defined)
        return x.rewrite(defined.value, (part) =>
          part.op === 'param' ? (part.name === 'first' ? object : second) : undefined,
        );
      return this.#constantCalled(node.name, object, type);
    });
  }

  /** A term that asks only about a resource's format can be said of a format too. */
  #ofFormat(phrase: string, format: Expr): Expr {
    const meaning = this.terms.findLast((term) => term.phrase === phrase && !term.type)?.value;
    const isFormat = (node: Expr): boolean => x.pathOf(node)?.join('.') === 'first.shape.format';
    if (!meaning || !x.leavesOf(meaning).every(isFormat))
      throw this.#unbound(`the bindings do not define the term "${phrase}"`);
    return x.rewrite(meaning, (node) => (isFormat(node) ? format : undefined));
  }

  #fits(term: TermDefinition, type: ValueType): boolean {
    return term.type
      ? 'name' in type && this.members.lineage(type.name).includes(term.type)
      : this.members.find(type, 'shape') !== undefined;
  }

  /** A word such as "default" names a constant in several enums, but in only one that the object has. */
  #constantCalled(words: string, object: Expr, type: ValueType): Expr {
    const enumsIn = (inner: ValueType, intoObject: boolean): string[] =>
      inner.kind === 'enum'
        ? [inner.name]
        : inner.kind === 'struct' || intoObject
          ? this.members.of(inner).flatMap((member) => enumsIn(member.type, false))
          : [];
    const name = sole(
      unique(enumsIn(type, true))
        .flatMap((enumName) => this.vocabulary.membersOf(enumName))
        .filter((member) =>
          [words, words.replace(/ (?:buffer|usage)$/, '')].includes(this.vocabulary.shortName(member)),
        ),
    );
    if (!name) throw this.#unbound(`the bindings do not define the term "${words}"`);
    return this.#carries(sole(this.#carriers(object, type, this.vocabulary.enumOf(name) ?? '', true)), name);
  }

  /** What is said of an array of objects is said of each. */
  overElements(when: Expr | undefined, require: Expr): { when?: Expr; require: Expr } {
    const clause = x.clauseOf({ when, require });
    const array = x
      .nodesOf(clause)
      .flatMap((node) => (node.op === 'createdWith' || node.op === 'term' ? node.args : []))
      .find(
        (object) =>
          x.pathOf(object)?.[0] !== 'element' && this.members.typeOf(object, this.site).kind === 'array',
      );
    if (!array) return { when, require };
    const test = x.rewrite(clause, (node) =>
      x.canonical(node) === x.canonical(array) ? { op: 'item', name: 'element' } : undefined,
    );
    return { require: { op: 'every', name: 'element', args: [array, test] } };
  }

  /** That a field is the member of its union which is in use, if it is in one. */
  #inUse(node: Expr & { op: 'field' }): Expr | undefined {
    const [owner] = node.args;
    const type = this.members.typeOf(owner, this.site);
    const unions = type.kind === 'struct' ? this.plan.structs.get(type.name)?.unions : undefined;
    const union = unions?.find(({ members }) => members.includes(node.name));
    if (!union) return undefined;
    const selector = union.tag?.cases[node.name];
    if (!union.tag || !selector) throw this.#unbound(`nothing says when ${node.name} is in use`);
    return x.apply('oneOf', x.field(owner, union.tag.field), ...[selector].flat().map(x.constant));
  }

  /** A rule says nothing of an optional argument that was not given, or of an idle member of a union. */
  presence(exprs: Expr[]): Expr {
    const conditions = (node: Expr): (Expr | undefined)[] => {
      if (node.op !== 'field' || !x.pathOf(node)) return x.argsOf(node).flatMap(conditions);
      if (x.pathOf(node)?.[0] === 'element') return [];
      const [owner] = node.args;
      const isGiven = this.members.typeOf(owner, this.site).nullable
        ? x.negate(x.apply('isNull', owner))
        : undefined;
      return [...conditions(owner), isGiven, this.#inUse(node)];
    };
    return x.all(
      ...uniqueBy(
        exprs.flatMap(conditions).filter((each) => each !== undefined),
        x.canonical,
      ),
    );
  }
}
