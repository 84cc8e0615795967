import { listed } from '../collections.js';
import { wordsOf } from '../names.js';
import { BUILTINS } from '../rules/builtins.js';
import { type Expr, all, argsOf, canonical, negate, operands, pathOf } from '../rules/expr.js';
import type { Site } from './members.js';

/** Steps of a path that the reader did not write and need not see. */
const UNSPOKEN = new Set(['description', 'shape']);
const SIGNS: Record<string, string | undefined> = { add: '+', sub: '-', mul: '×' };
const DIMENSIONS = ['a buffer', 'a 1D texture', 'a 2D texture', 'a 3D texture'];
/** The form of the builtins' own words: "$1 and $2 not to be mapped". */
const BUILTIN_CLAUSE = /^(.*?) (not )?to (\w+) (.*)$/;

const SHARED_START = /^.*? (?:created with|to be|to have|is|has) (?:created with )?/;

/** A path as the argument that it starts from and the rest. */
export function spokenPath(expr: Expr): [argument: string, property: string] {
  const [argument = '', ...rest] = pathOf(expr) ?? [];
  return [argument, rest.filter((step) => !UNSPOKEN.has(step)).join('.')];
}

/** The object and the name, for an expression that reads a part of a shape. */
export function partOfShape(expr: Expr | undefined): [object: Expr, name: string] | undefined {
  const shape = expr?.op === 'field' ? expr.args[0] : undefined;
  return expr?.op === 'field' && shape?.op === 'field' && shape.name === 'shape'
    ? [shape.args[0], expr.name]
    : undefined;
}

/** The last word of a method's interface, without a version: "resource", "context". */
function kindOfObject(method: string): string {
  return /[A-Z][a-z]+(?=[\dD]*(?:\.|$))/.exec(method)?.[0].toLowerCase() ?? 'object';
}

interface Clause {
  subject: string;
  verb: string;
  rest: string;
  isDenied?: boolean;
  isPlural?: boolean;
}

function asDemand({ subject, verb, rest, isDenied }: Clause): string {
  return `${subject} ${isDenied ? 'not ' : ''}to ${verb} ${rest}`;
}

function asFact({ subject, verb, rest, isDenied, isPlural }: Clause): string {
  if (verb === 'be') return `${subject} ${isPlural ? 'are' : 'is'}${isDenied ? ' not' : ''} ${rest}`;
  if (isDenied) return `${subject} ${isPlural ? 'do' : 'does'} not ${verb} ${rest}`;
  return `${subject} ${isPlural ? verb : verb === 'have' ? 'has' : `${verb}${verb.endsWith('s') ? 'es' : 's'}`} ${rest}`;
}

const isFixed = ({ op }: Expr): boolean => op === 'value' || op === 'constant';

/** Puts rules into words, for errors and for JSDoc. */
export class Wording {
  constructor(
    private readonly site: Site,
    private readonly valueOf: (constant: string) => number | undefined,
    /** What "the resource" means at the site. */
    private readonly resource?: Expr,
    /** What the item of an `every` is called. */
    private readonly element = 'the element',
  ) {}

  rule(given: Expr | undefined, required: Expr): string {
    const { when, require } = withCondition(given, required);
    const demand = this.#words(require, asDemand);
    if (!when) return `the call needs ${demand}`;
    const [subject, ...options] = argsOf(when);
    if ((when.op === 'oneOf' || when.op === 'has') && subject && options.every(({ op }) => op === 'constant'))
      return `${this.#noun(subject)} ${listed(
        options.map((option) => this.#noun(option)),
        'or',
      )} needs ${demand}`;
    return `when ${this.#words(when, asFact)}, the call needs ${demand}`;
  }

  #noun(expr: Expr): string {
    if (expr.op === 'value' || expr.op === 'constant')
      return expr.op === 'value' ? String(expr.value) : expr.name;
    if (expr.op === 'call') return this.#filled(BUILTINS[expr.name].says, expr);
    const sign = SIGNS[expr.op];
    if (sign) {
      const bracketed = (arg: Expr, index: number): string =>
        SIGNS[arg.op] && arg.op !== 'mul' && (expr.op === 'mul' || index > 0)
          ? `(${this.#noun(arg)})`
          : this.#noun(arg);
      return argsOf(expr).map(bracketed).join(` ${sign} `);
    }
    const [argument, property] = spokenPath(expr);
    const [object, part] = partOfShape(expr) ?? [];
    if (object && part === 'subresources') return `the number of subresources of ${this.#noun(object)}`;
    if (argument === 'element') return property ? `the ${property} of ${this.element}` : this.element;
    if (argument !== 'this') return [argument, property].filter(Boolean).join('.') || 'its value';
    if (this.site.self?.kind === 'struct')
      return object?.op === 'self' ? `the ${property}` : property || 'the resource';
    return `the ${kindOfObject(this.site.name)}${property && `'s ${property}`}`;
  }

  /** A constant that limits a number is given with its value, which the reader would have to look up. */
  #limit(expr: Expr): string {
    const value = expr.op === 'constant' ? this.valueOf(expr.name) : undefined;
    return value === undefined ? this.#noun(expr) : `${this.#noun(expr)} (${value})`;
  }

  #filled(template: string, expr: Expr): string {
    return template.replace(/\$(\d)/g, (_mark, place: string) =>
      this.#noun(argsOf(expr)[Number(place) - 1] ?? expr),
    );
  }

  #words(expr: Expr, mood: (clause: Clause) => string): string {
    if (expr.op === 'and' || expr.op === 'or') return this.#joined(expr.op, operands(expr.op, expr), mood);
    const [inner = expr] = expr.op === 'not' ? expr.args : [];
    const isDenied = inner !== expr;
    if (inner.op === 'every') {
      const each = `${isDenied ? 'some' : 'each'} element of ${this.#noun(inner.args[0])}`;
      return new Wording(this.site, this.valueOf, this.resource, each).#words(
        isDenied ? negate(inner.args[1]) : inner.args[1],
        mood,
      );
    }
    if (inner.op === 'call') return this.#builtin(inner, isDenied, mood);
    const isOfResource =
      inner.op === 'createdWith' && this.resource && canonical(inner.args[0]) === canonical(this.resource);
    if (isOfResource && mood === asDemand)
      return `a resource ${isDenied ? 'not ' : ''}created with ${inner.name}`;
    return mood(this.#clause(inner, isDenied));
  }

  /** Parts that start alike say their start once: "X to be A or B". */
  #joined(word: 'and' | 'or', parts: Expr[], mood: (clause: Clause) => string): string {
    const texts = parts.map((part) =>
      part.op === 'and' || part.op === 'or' ? `(${this.#words(part, mood)})` : this.#words(part, mood),
    );
    const [start] = SHARED_START.exec(texts[0] ?? '') ?? [];
    const isShared = start && texts.every((text) => text.startsWith(start) && !/ (?:or|and|not) /.test(text));
    return isShared
      ? `${start}${listed(
          texts.map((text) => text.slice(start.length)),
          word,
        )}`
      : listed(texts, word);
  }

  #builtin(expr: Expr & { op: 'call' }, isDenied: boolean, mood: (clause: Clause) => string): string {
    const { says, denies }: { says: string; denies?: string } = BUILTINS[expr.name];
    const template = (isDenied && denies) || says;
    const [, subject, not, verb = '', rest = ''] = BUILTIN_CLAUSE.exec(template) ?? [];
    const isStillDenied = isDenied && !denies;
    if (subject === undefined)
      return `${mood === asFact ? 'it has ' : ''}${isStillDenied ? 'anything but ' : ''}${this.#filled(template, expr)}`;
    return mood({
      subject: this.#filled(subject, expr),
      verb,
      rest: this.#filled(rest, expr),
      isDenied: isStillDenied !== Boolean(not),
      isPlural: subject.includes(' and '),
    });
  }

  #comparison(expr: Expr, left: Expr, right: Expr): Clause {
    const isSwapped = isFixed(left) && !isFixed(right);
    const [subject, limit] = isSwapped ? [right, left] : [left, right];
    const [object, part] = partOfShape(subject) ?? [];
    const isOne = limit.op === 'value' && limit.value === 1;
    if (object && part === 'samples' && isOne && isSwapped === (expr.op === 'lt'))
      return { subject: this.#noun(object), verb: 'be', rest: 'multisampled', isDenied: !isSwapped };
    const [strict, loose] = isSwapped ? ['greater than', 'at least'] : ['less than', 'at most'];
    return {
      subject: this.#noun(subject),
      verb: 'be',
      rest: `${expr.op === 'lt' ? strict : loose} ${this.#limit(limit)}`,
    };
  }

  #clause(expr: Expr, isDenied: boolean): Clause {
    const [first = expr, ...others] = argsOf(expr);
    const rest = others.map((arg) => this.#noun(arg));
    const says = (verb: string, words: string, of = first): Clause => ({
      subject: this.#noun(of),
      verb,
      rest: words,
      isDenied,
    });
    switch (expr.op) {
      case 'oneOf': {
        const [object, part] = partOfShape(first) ?? [];
        const kinds = others.flatMap(
          (option) => (option.op === 'value' && DIMENSIONS[Number(option.value)]) || [],
        );
        return part === 'dimension' && kinds.length === others.length
          ? says('be', listed(kinds, 'or'), object)
          : says('be', listed(rest, 'or'));
      }
      case 'has':
        return says('have', rest.join());
      case 'hasOnly':
        return {
          ...says('have', `${isDenied ? 'a flag other than' : 'no flag but'} ${listed(rest, 'and')}`),
          isDenied: false,
        };
      case 'isNull':
        return says('be', 'null');
      case 'lt':
      case 'le':
        return this.#comparison(expr, first, others[0] ?? first);
      case 'between':
        return says('be', `from ${others.map((limit) => this.#limit(limit)).join(' to ')}`);
      case 'multipleOf':
        return says('be', `a multiple of ${this.#limit(others[0] ?? first)}`);
      case 'createdWith':
        if (this.resource && canonical(first) === canonical(this.resource))
          return { ...says('be', `created with ${expr.name}`), subject: 'the resource' };
        return says('be', first.op === 'self' ? typeCalled(expr.name) : `created with ${expr.name}`);
      case 'term':
        return rest.length > 0
          ? {
              ...says(...pairPhrase(expr.name)),
              subject: `${this.#noun(first)} and ${rest.join()}`,
              isPlural: true,
            }
          : says(...termPhrase(expr.name, first));
      default:
        return { subject: this.#noun(expr), verb: 'be', rest: String(!isDenied) };
    }
  }
}

/** "A is not X, or B is Y" is easier to follow as "when A is X, B must be Y". */
function withCondition(when: Expr | undefined, require: Expr): { when?: Expr; require: Expr } {
  const [first, second, third] = operands('or', require);
  if (!first || !second || third || first.op !== 'not') return { when, require };
  return { when: all(when, negate(first)), require: second };
}

function typeCalled(constant: string): string {
  const word = wordsOf(constant).at(-1) ?? '';
  return constant.includes('_TYPE_') ? `of type ${constant}` : word;
}

function pairPhrase(term: string): [verb: string, rest: string] {
  if (term.startsWith('same')) return ['have', `the ${term.replace(/dimension$/, 'dimensions')}`];
  return [term.startsWith('different') ? 'be' : 'have', `${term}s`];
}

function termPhrase(term: string, subject: Expr): [verb: string, rest: string] {
  if (/^\dd$/.test(term)) return ['be', term.toUpperCase()];
  const hasIt = term.endsWith(' format') && !/format$/i.test(pathOf(subject)?.at(-1) ?? '');
  return [hasIt ? 'have' : 'be', /(?:texture|buffer|map|format)$|^power/.test(term) ? `a ${term}` : term];
}
