import { listed } from '../collections.js';
import { wordsOf } from '../names.js';
import { BUILTINS } from '../rules/builtins.js';
import { type Expr, argsOf, canonical, leavesOf, operands, pathOf } from '../rules/expr.js';
import type { Site } from './members.js';

/** Steps of a path that the reader did not write and need not see. */
const UNSPOKEN = new Set(['description', 'shape']);
const SIGNS: Record<string, string | undefined> = { add: '+', sub: '-', mul: '×' };

/** A path as the argument that it starts from and the rest. */
export function spokenPath(expr: Expr): [argument: string, property: string] {
  const [argument = '', ...rest] = pathOf(expr) ?? [];
  return [argument, rest.filter((step) => !UNSPOKEN.has(step)).join('.')];
}

function pairPhrase(term: string, is: string, have: string): string {
  if (term.startsWith('same')) return `${have} the ${term}`;
  return `${term.startsWith('different') ? is : have} ${term}s`;
}

/** The last word of a method's interface, without a version: "resource", "context". */
function kindOfObject(method: string): string {
  return /[A-Z][a-z]+(?=[\dD]*(?:\.|$))/.exec(method)?.[0].toLowerCase() ?? 'object';
}

/** Puts rules into words, for errors and for JSDoc. */
export class Wording {
  constructor(
    private readonly site: Site,
    /** What "the resource" means at the site. */
    private readonly resource?: Expr,
  ) {}

  rule(when: Expr | undefined, require: Expr): string {
    const demand = this.#predicate(require, true);
    if (!when) return `the call needs ${demand}`;
    const [subject, ...options] = argsOf(when).map((arg) => this.#noun(arg));
    if (when.op === 'oneOf' || when.op === 'has')
      return `${subject} ${listed(options, 'or')} needs ${demand}`;
    return `when ${this.#predicate(when, false)}, the call needs ${demand}`;
  }

  /** Advice for a rule that the bindings give none for. */
  remedy(require: Expr): string {
    const [leaf] = leavesOf(require);
    const [argument, property] = leaf ? spokenPath(leaf) : [];
    if (!leaf || argument === 'this' || argument === 'element')
      return `Change ${property || 'the arguments'} to suit.`;
    return this.site.params[argument ?? '']?.kind === 'object'
      ? `Pass a ${argument} that suits.`
      : `Change ${this.#noun(leaf)} to suit.`;
  }

  #noun(expr: Expr): string {
    if (expr.op === 'value' || expr.op === 'constant')
      return expr.op === 'value' ? String(expr.value) : expr.name;
    if (expr.op === 'call') return this.#call(expr, true);
    const sign = SIGNS[expr.op];
    if (sign)
      return argsOf(expr)
        .map((arg) => this.#noun(arg))
        .join(` ${sign} `);
    const [argument, property] = spokenPath(expr);
    if (argument === 'this' && this.site.self?.kind === 'struct') return property || 'the description';
    const owner = argument === 'this' ? `the ${kindOfObject(this.site.name)}` : argument;
    return argument === 'this' && property
      ? `${owner}'s ${property}`
      : [owner, property].filter(Boolean).join('.') || 'its value';
  }

  #call(expr: Expr & { op: 'call' }, holds: boolean): string {
    const builtin: { says: string; denies?: string } = BUILTINS[expr.name];
    const template = holds ? builtin.says : (builtin.denies ?? `not ${builtin.says}`);
    return template.replace(/\$(\d)/g, (_mark, place: string) =>
      this.#noun(expr.args[Number(place) - 1] ?? expr),
    );
  }

  /** As a demand, "x to be 1"; otherwise "x is 1". */
  #predicate(expr: Expr, asDemand: boolean, holds = true): string {
    const [subject = '', ...rest] = argsOf(expr).map((arg) => this.#noun(arg));
    const is = asDemand ? `${holds ? '' : 'not '}to be` : `is${holds ? '' : ' not'}`;
    const have = asDemand ? `${holds ? '' : 'not '}to have` : holds ? 'has' : 'lacks';
    switch (expr.op) {
      case 'not':
        return this.#predicate(expr.args[0] ?? expr, asDemand, !holds);
      case 'and':
      case 'or':
        return listed(
          operands(expr.op, expr).map((part) => this.#predicate(part, asDemand)),
          expr.op,
        );
      case 'oneOf':
        return `${subject} ${is} ${listed(rest, 'or')}`;
      case 'has':
        return `${subject} ${have} ${rest.join()}`;
      case 'hasOnly':
        return `${subject} ${have} no flag but ${listed(rest, 'and')}`;
      case 'isNull':
        return `${subject} ${is} null`;
      case 'lt':
      case 'le':
        return `${subject} ${is} ${expr.op === 'lt' ? 'less than' : 'at most'} ${rest.join()}`;
      case 'between':
        return `${subject} ${is} from ${rest.join(' to ')}`;
      case 'multipleOf':
        return `${subject} ${is} a multiple of ${rest.join()}`;
      case 'every':
        return this.#predicate(expr.args[1], asDemand).replace('element', `each of ${subject}`);
      case 'createdWith':
        if (canonical(expr.args[0]) !== (this.resource && canonical(this.resource))) {
          return `${subject} ${is} ${expr.args[0].op === 'self' ? wordsOf(expr.name).at(-1) : `created with ${expr.name}`}`;
        }
        return asDemand
          ? `a resource ${holds ? '' : 'not '}created with ${expr.name}`
          : `the resource ${have} ${expr.name}`;
      case 'term':
        if (rest.length > 0) return `${subject} and ${rest.join()} ${pairPhrase(expr.name, is, have)}`;
        return `${subject} ${is} ${/(?:texture|buffer|map)$/.test(expr.name) ? 'a ' : ''}${expr.name}`;
      case 'call':
        return asDemand
          ? this.#call(expr, holds)
          : this.#call(expr, holds)
              .replace(/(not )?to be/, 'is $1')
              .replace('  ', ' ');
      default:
        return `${this.#noun(expr)} ${is} true`;
    }
  }
}
