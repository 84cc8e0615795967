import type { Members, Site } from '../../plan/members.js';
import type { DerivedPlan } from '../../plan/plan.js';
import { type Expr, argsOf, canonical, pathOf } from '../../rules/expr.js';
import { quote } from '../output.js';
import type { TsFile } from './file.js';

const enum Binding {
  Choice,
  Or,
  And,
  Comparison,
  Sum,
  Product,
  Atom,
}

type Code = [text: string, binding: Binding];

export function derivedName({ owner, name }: DerivedPlan): string {
  return `${owner.name}_${name}`;
}

/** The name of an argument or of a part of one, as a string literal for messages. */
export function quotedPath(expr: Expr): string {
  return quote(pathOf(expr)?.join('.') ?? '');
}

/** Writes expressions as TypeScript. */
export class ExpressionWriter {
  readonly #constants = new Map<string, string>();

  constructor(
    private readonly file: TsFile,
    private readonly members: Members,
    private readonly site: Site,
    /** The variable that holds a parameter. */
    private readonly local: (param: string) => string,
    private readonly self = 'self',
  ) {}

  write(expr: Expr): string {
    return this.#code(expr)[0];
  }

  /** A path that may lead through what is absent, in which case it is `undefined`. */
  ifPresent(expr: Expr): string {
    if (expr.op !== 'field' || this.#constants.has(canonical(expr))) return this.write(expr);
    const [of] = expr.args;
    if (!this.#mayLack(of)) return this.write(expr);
    const owner = this.ifPresent(of);
    return this.members.read(expr, this.site).derived
      ? `(${owner} ? ${this.write(expr)} : undefined)`
      : `${owner}?.${/^\d/.test(expr.name) ? `[${expr.name}]` : expr.name}`;
  }

  #mayLack(expr: Expr): boolean {
    if (this.members.typeOf(expr, this.site).nullable) return true;
    if (expr.op !== 'field') return false;
    const owner = this.members.typeOf(expr.args[0], this.site);
    const unions = owner.kind === 'struct' ? this.file.plan.structs.get(owner.name)?.unions : undefined;
    const isInUnion = unions?.some(({ members }) => members.includes(expr.name)) === true;
    return isInUnion || owner.kind === 'array' || this.#mayLack(expr.args[0]);
  }

  /** A statement that keeps a field in a constant, which stands for it from then on. */
  keep(name: string, expr: Expr): string {
    const statement = `const ${name} = ${this.write(expr)};`;
    this.#constants.set(canonical(expr), name);
    return statement;
  }

  /** The value as a number, or a comparison would not see 1n and 1 as equal. */
  number(expr: Expr, least = Binding.Choice): string {
    const type = expr.op === 'value' ? undefined : this.members.typeOf(expr, this.site);
    const converts = type?.kind === 'primitive' && ['int64', 'uint64', 'bool'].includes(type.primitive);
    return converts ? `Number(${this.write(expr)})` : this.#operand(expr, least);
  }

  #operand(expr: Expr, least: Binding): string {
    const [text, binding] = this.#code(expr);
    return binding < least ? `(${text})` : text;
  }

  #argument(expr: Expr): string {
    const type = expr.op === 'value' ? undefined : this.members.typeOf(expr, this.site);
    return type?.kind === 'primitive' && type.primitive !== 'bool' ? this.number(expr) : this.write(expr);
  }

  #field(expr: Expr & { op: 'field' }): string {
    const [of] = expr.args;
    const { derived } = this.members.read(expr, this.site);
    const owner = `${this.#operand(of, Binding.Atom)}${this.members.typeOf(of, this.site).nullable ? '!' : ''}`;
    if (!derived) return `${owner}.${expr.name}`;
    return `${this.file.member('facts', derivedName(derived), derived.owner.name)}${derived.owner.kind === 'object' ? '.of' : ''}(${owner})`;
  }

  /** The index of the first element that fails the test of an `every`. */
  indexAtFault(expr: Expr & { op: 'every' }): string {
    return this.#overElements(expr, 'findIndex', (test) => `!(${test})`);
  }

  #overElements(expr: Expr & { op: 'every' }, verb: string, around: (test: string) => string): string {
    const [array, inner] = expr.args;
    const site = this.members.within(expr, this.site);
    const test = new ExpressionWriter(this.file, this.members, site, this.local, this.self).#operand(
      inner,
      Binding.Or,
    );
    const elements = this.members.typeOf(array, this.site).nullable
      ? `(${this.write(array)} ?? [])`
      : this.#operand(array, Binding.Atom);
    const orNull = site.items?.[expr.name]?.nullable ? `${expr.name} === null || ` : '';
    return `${elements}.${verb}((${expr.name}) => ${around(orNull + test)})`;
  }

  /** A test, or with `holds` false its negation, written without a needless `!`. */
  #test(expr: Expr, holds: boolean): Code {
    const [subject = expr, ...others] = argsOf(expr);
    const [first = expr, second = expr] = others;
    const value = (): string => this.number(subject, Binding.Sum);
    const [equals, either, both] = holds ? ['===', '||', '&&'] : ['!==', '&&', '||'];
    const chain = (parts: string[], sign: string): Code => [
      parts.join(` ${sign} `),
      parts.length === 1 ? Binding.Comparison : sign === '&&' ? Binding.And : Binding.Or,
    ];
    const compare = (sign: string, opposite: string, other: Expr): string =>
      `${value()} ${holds ? sign : opposite} ${this.number(other, Binding.Sum)}`;
    switch (expr.op) {
      case 'oneOf':
        return chain(
          others.map((option) => compare('===', '!==', option)),
          either,
        );
      case 'between':
        return chain([compare('>=', '<', first), compare('<=', '>', second)], both);
      case 'lt':
        return [compare('<', '>=', first), Binding.Comparison];
      case 'le':
        return [compare('<=', '>', first), Binding.Comparison];
      case 'multipleOf':
        return [
          `${this.number(subject, Binding.Product)} % ${this.number(first, Binding.Atom)} ${equals} 0`,
          Binding.Comparison,
        ];
      case 'hasOnly': {
        const flags = others.map((flag) => this.number(flag)).join(' | ');
        return [
          `(${value()} & ~${others.length > 1 ? `(${flags})` : flags}) ${equals} 0`,
          Binding.Comparison,
        ];
      }
      case 'isNull': {
        const type = this.members.typeOf(subject, this.site);
        const isHandle = type.kind === 'primitive' && !type.nullable;
        return [
          `${this.#operand(subject, Binding.Sum)} ${equals} ${isHandle ? '0n' : 'null'}`,
          Binding.Comparison,
        ];
      }
      default:
        return [`!${this.#operand(expr, Binding.Atom)}`, Binding.Atom];
    }
  }

  #code(expr: Expr): Code {
    const [first = expr, second = expr, third = expr] = argsOf(expr);
    const arithmetic = (sign: string, binding: Binding): Code => [
      `${this.number(first, binding)} ${sign} ${this.number(second, binding + 1)}`,
      binding,
    ];
    switch (expr.op) {
      case 'value':
        return [String(expr.value), Binding.Atom];
      case 'constant':
        return [this.file.constant(expr.name), Binding.Atom];
      case 'self':
        return [this.self, Binding.Atom];
      case 'param':
        return [this.local(expr.name), Binding.Atom];
      case 'item':
        return [expr.name, Binding.Atom];
      case 'field':
        return [this.#constants.get(canonical(expr)) ?? this.#field(expr), Binding.Atom];
      case 'and':
        return [expr.args.map((arg) => this.#operand(arg, Binding.And)).join(' && '), Binding.And];
      case 'or':
        return [expr.args.map((arg) => this.#operand(arg, Binding.Or)).join(' || '), Binding.Or];
      case 'not':
        return this.#test(first, false);
      case 'choose':
        return [
          `${this.#operand(first, Binding.Or)} ? ${this.#argument(second)} : ${this.#argument(third)}`,
          Binding.Choice,
        ];
      case 'add':
        return arithmetic('+', Binding.Sum);
      case 'sub':
        return arithmetic('-', Binding.Sum);
      case 'mul':
        return arithmetic('*', Binding.Product);
      case 'has':
      case 'call':
        return [
          `${this.file.runtime(expr.op === 'call' ? expr.name : 'has')}(${expr.args.map((arg) => this.#argument(arg)).join(', ')})`,
          Binding.Atom,
        ];
      case 'shape': {
        const fields = expr.keys.map((key, index) => `${key}: ${this.#argument(expr.args[index] ?? expr)}`);
        return [`new ${this.file.runtime('Shape')}({ ${fields.join(', ')} })`, Binding.Atom];
      }
      case 'every':
        return [this.#overElements(expr, 'every', (test) => test), Binding.Atom];
      case 'role':
      case 'uses':
      case 'usesAlone':
      case 'createdWith':
      case 'term':
        throw new Error(`The prose form ${expr.op} was not bound`);
      default:
        return this.#test(expr, true);
    }
  }
}
