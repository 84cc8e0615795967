import { groupBy } from '../../collections.js';
import type { Scope } from './scope.js';
import type { Token } from './tokens.js';

// Combinators that return every reading of a phrase. English is ambiguous, and the caller wants to know.

export interface Input {
  tokens: Token[];
  scope: Scope;
  memo: Map<Parser<unknown>, Reading<unknown>[][]>;
}

export interface Reading<T> {
  value: T;
  end: number;
}

export type Parser<T> = (input: Input, start: number) => Reading<T>[];

/** Bounds the work on a sentence built to be ambiguous. */
const MAX_READINGS = 200;
const NO_READING: never[] = [];

/** The fullest reading of the words that some tokens start with. */
export function readStart<T>(parser: Parser<T>, tokens: Token[], scope: Scope): Reading<T> | undefined {
  return parser({ tokens, scope, memo: new Map() }, 0).toSorted((a, b) => b.end - a.end)[0];
}

export function readWhole<T>(parser: Parser<T>, tokens: Token[], scope: Scope): T[] {
  scope.tokens = tokens;
  const readings = parser({ tokens, scope, memo: new Map() }, 0);
  return readings.filter(({ end }) => end === tokens.length).map(({ value }) => value);
}

/** One token, for which `meaning` gives a value. */
export function token<T>(meaning: (token: Token, scope: Scope) => T | undefined): Parser<T> {
  return ({ tokens, scope }, start) => {
    const value = tokens[start] && meaning(tokens[start], scope);
    return value === undefined ? NO_READING : [{ value, end: start + 1 }];
  };
}

export function either<T>(...parsers: Parser<T>[]): Parser<T> {
  const parser: Parser<T> = (input, start) => {
    let known = input.memo.get(parser);
    if (!known) input.memo.set(parser, (known = []));
    let found = known[start];
    if (!found) {
      found = NO_READING;
      for (const each of parsers) {
        const more = each(input, start);
        if (more.length > 0) found = found.length > 0 ? [...found, ...more].slice(0, MAX_READINGS) : more;
      }
      known[start] = found;
    }
    return found as Reading<T>[];
  };
  return parser;
}

export function optional<T>(parser: Parser<T>): Parser<T | null> {
  return (input, start) => [...parser(input, start), { value: null, end: start }];
}

/** A run of one to `most` tokens that all pass `accepts`. */
export function run(accepts: (token: Token) => boolean, most = Infinity): Parser<Token[]> {
  return ({ tokens }, start) => {
    const readings: Reading<Token[]>[] = [];
    for (const next of tokens.slice(start, start + most)) {
      if (!accepts(next)) break;
      readings.push({ value: [...(readings.at(-1)?.value ?? []), next], end: start + readings.length + 1 });
    }
    return readings;
  };
}

/** One or more items. With several, `last` stands before the last, and `last` or a comma between the others. */
export function series<T>(item: Parser<T>, last: string): Parser<T[]> {
  const closing = words(`,? (${last})`);
  const comma = words(',');
  const tail: Parser<T[]> = either(
    sequence([closing, item], (value: T) => [value]),
    sequence([either(closing, comma), item, (input, start) => tail(input, start)], (value: T, rest: T[]) => [
      value,
      ...rest,
    ]),
  );
  return either(sequence([item, optional(tail)], (value: T, rest: T[] | null) => [value, ...(rest ?? [])]));
}

const NOTHING = Symbol('literal words have no value');

/** Literal words. `(a|b c)` is a choice, and `?` makes the word or choice before it optional. */
function words(pattern: string): Parser<unknown> {
  const steps = [...pattern.matchAll(/(?:\(([^)]*)\)|([^\s?]+))(\??)/g)].map(([, choice, single, mark]) => {
    const options = (choice ?? single ?? '').split('|').map((option) => option.split(' '));
    return { byFirstWord: groupBy(options, ([first = '']) => first), isOptional: mark === '?' };
  });
  const needed = steps.findIndex(({ isOptional }) => !isOptional);
  const openers = new Set(steps.slice(0, needed + 1).flatMap(({ byFirstWord }) => [...byFirstWord.keys()]));
  return ({ tokens }, start) => {
    // Nearly every attempt ends at its first word.
    if (needed >= 0 && !openers.has(tokens[start]?.word ?? '')) return NO_READING;
    let ends = [start];
    for (const { byFirstWord, isOptional } of steps) {
      const next = isOptional ? [...ends] : [];
      for (const at of ends) {
        for (const option of byFirstWord.get(tokens[at]?.word ?? '') ?? NO_READING) {
          const end = at + option.length;
          if (standsAt(option, tokens, at) && !next.includes(end)) next.push(end);
        }
      }
      if (next.length === 0) return NO_READING;
      ends = next;
    }
    return ends.map((end) => ({ value: NOTHING, end }));
  };
}

function standsAt(option: string[], tokens: Token[], at: number): boolean {
  for (let index = 0; index < option.length; index++) {
    if (tokens[at + index]?.word !== option[index]) return false;
  }
  return true;
}

function sequence<R>(parsers: Parser<unknown>[], meaning: (...values: never[]) => R | undefined): Parser<R> {
  const [first, ...rest] = parsers;
  return (input, start) => {
    const opening = first?.(input, start) ?? NO_READING;
    if (opening.length === 0) return NO_READING;
    let readings = opening.map(({ value, end }): Reading<unknown[]> => ({
      value: value === NOTHING ? [] : [value],
      end,
    }));
    for (const parser of rest) {
      const longer: Reading<unknown[]>[] = [];
      for (const before of readings) {
        for (const { value, end } of parser(input, before.end))
          longer.push({ value: value === NOTHING ? before.value : [...before.value, value], end });
      }
      if (longer.length === 0) return NO_READING;
      readings = longer;
    }
    const found: Reading<R>[] = [];
    for (const { value: values, end } of readings) {
      const value = meaning(...([...values, input.scope] as never[]));
      if (value !== undefined) found.push({ value, end });
    }
    return found;
  };
}

/**
 * A production, written as the words that it matches: phrase`(at most|up to) ${quantity}`(meaning).
 * The meaning gets the value of each parser and then the scope, and rejects the reading with `undefined`.
 */
export function phrase<T extends unknown[]>(
  literals: TemplateStringsArray,
  ...parsers: { [K in keyof T]: Parser<T[K]> }
): <R>(meaning: (...values: [...T, Scope]) => R | undefined) => Parser<R> {
  const steps = literals.flatMap((text, index) => [
    ...(text.trim() ? [words(text)] : []),
    ...parsers.slice(index, index + 1),
  ]);
  return (meaning) => sequence(steps, meaning as never);
}

/** Words that carry no meaning but their presence. */
export function saying(literals: TemplateStringsArray): Parser<true> {
  return either(sequence([words(literals.join(''))], () => true));
}

/** Whether some words are there. */
export function whether(parser: Parser<unknown>): Parser<boolean> {
  return sequence([optional(parser)], (found: unknown) => found !== null);
}
