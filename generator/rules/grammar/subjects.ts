import { sole } from '../../collections.js';
import { type Expr, all, any, field, negate } from '../expr.js';
import { attribute, attributeOf } from './attributes.js';
import { type Value, stem, stemsOf } from './inputs.js';
import { holder, identifier, namedValue } from './named.js';
import { type Parser, either, optional, phrase, series, token } from './parser.js';
import { quantity } from './quantities.js';
import { asObject, describedBy, object, partOf, role, topicOf, value } from './referents.js';
import type { Scope } from './scope.js';
import type { Test } from './values.js';
import { contentWords, isContentWord, resourceNoun } from './words.js';

// The subject of a clause: one value or several, and how what is said spreads over them.

export interface Group {
  values: Value[];
  /** Of how many the clause speaks. */
  of: 'each' | 'some' | 'none';
}

/** Stands for each element of an array, until the whole claim is known and can be put inside an `every`. */
export const EACH = '*';

export const each = (...values: Value[]): Group => ({ values, of: 'each' });

export function spread({ values, of }: Group, test: Test, scope: Scope): Expr | undefined {
  const exprs = values.flatMap((subject) => test(subject, scope) ?? []);
  if (exprs.length < values.length) return undefined;
  return of === 'each' ? all(...exprs) : of === 'some' ? any(...exprs) : negate(any(...exprs));
}

/** An array stands for each of its elements. The binder sees to that for an array of objects. */
export function elementsOf(array: Value | undefined): Value | undefined {
  if (!array?.type || array.isObject) return array?.isObject ? array : undefined;
  const isArray = array.array === true && array.type.base !== 'void' && array.type.pointers <= 1;
  const type = { ...array.type, pointers: 0, sizes: [] };
  return isArray ? { expr: field(array.expr, EACH), name: array.name, type } : undefined;
}

const computed = phrase`${quantity}`((expr): Value | undefined =>
  ['add', 'sub', 'mul'].includes(expr.op) ? { expr, name: '' } : undefined,
);
const one = either(value, computed);

const SIDES = [role('source'), role('destination')].map(asObject);

/** The source and the destination, in a call that has both. */
function bothSides(scope: Scope): Value[] | undefined {
  const has = (word: string): boolean => scope.inputs.direct.some(({ name }) => stemsOf(name).includes(word));
  return has('source') && has('destination') ? SIDES : undefined;
}

function sideAttributes(name: string, scope: Scope): Group | undefined {
  const parts = SIDES.flatMap(({ expr }) => attributeOf(expr, name, scope) ?? []);
  return parts.length === 2 ? each(...parts) : undefined;
}

const bothNamed = either(
  phrase`(the|both|both the)? source and the? destination ${optional(resourceNoun)}`(() => true),
  phrase`(the|both the) source (resource|texture|buffer|surface|render target) and the? destination ${resourceNoun}`(
    () => true,
  ),
  phrase`(both|both of the|the two) ${resourceNoun}`((_noun, scope) => (bothSides(scope) ? true : undefined)),
);

const plainNoun = token((word, scope) => (isContentWord(word) ? describedBy([word.word], scope) : undefined));

/** "The offsets": every number whose name ends so. */
const allSoCalled = phrase`(the|both|both the|all) ${token(({ word }) => /^[a-z]{3,}s$/.exec(word)?.[0])}`(
  (noun, scope) => {
    const values = scope.inputs.direct.filter(
      ({ name, type }) => !type?.pointers && stemsOf(name).at(-1) === stem(noun) && !name.endsWith('s'),
    );
    return values.length === 2 && !scope.ownValue ? each(...values) : undefined;
  },
);

const eachKnown = (values: (Value | undefined)[]): Group | undefined =>
  values.every((known) => known !== undefined) ? each(...values) : undefined;

const owner = either(
  object,
  phrase`(a|all|any)? ${resourceNoun} (that is|that are)? created? with this (format|flag|layout)`(
    (_noun, scope) => (scope.ownConstant ? role('resource') : undefined),
  ),
);

const definite: Parser<Group> = either(
  phrase`both? ${series(one, 'and')} both?`((values) => each(...values)),
  phrase`(either|at least one of|one of)? ${series(one, 'or')}`((values): Group | undefined =>
    values.length > 1 ? { values, of: 'some' } : undefined,
  ),
  phrase`${one} (,|or) ${one} ,? or both`((first, second): Group => ({
    values: [first, second],
    of: 'some',
  })),
  phrase`at least one of ${series(one, 'and')}`((values): Group => ({ values, of: 'some' })),
  phrase`neither ${series(one, 'nor|or')}`((values): Group => ({ values, of: 'none' })),
  phrase`(the|both the|each of the) ${series(namedValue, 'and')} (parameters|arguments|members|fields|values|coordinates)`(
    (values) => each(...values),
  ),
  phrase`(the|both the) ${series(identifier, 'and')} (members|fields) (of|in) ${holder}`((names, find) =>
    eachKnown(names.map(find)),
  ),
  phrase`(the|both the) ${series(attribute, 'and')} of ${owner}`((names, of, scope) =>
    names.length > 1 ? eachKnown(names.map((name) => partOf(of, name, scope))) : undefined,
  ),
  phrase`${bothNamed}`(() => each(...SIDES)),
  phrase`${bothNamed} ${attribute}`((_both, name, scope) => sideAttributes(name, scope)),
  phrase`the ${attribute} of ${bothNamed}`((name, _both, scope) => sideAttributes(name, scope)),
  phrase`(the|both the) ${series(plainNoun, 'and')}`((values) =>
    values.length > 1 ? each(...values) : undefined,
  ),
  allSoCalled,
  phrase`neither (of the)? ${resourceNoun}`(
    (_noun, scope): Group | undefined => bothSides(scope) && { values: SIDES, of: 'none' },
  ),
  phrase`either (of the)? ${resourceNoun}`(
    (_noun, scope): Group | undefined => bothSides(scope) && { values: SIDES, of: 'some' },
  ),
);

export const subjects: Parser<Group> = either(
  definite,
  phrase`(they|both|these)`((scope) => {
    const topic = topicOf(definite, scope);
    return topic && topic.values.length > 1 ? each(...topic.values) : undefined;
  }),
);

/** "The textures", which can only be the two that a comparison is about. */
export const pair: Parser<Group> = either(
  subjects,
  phrase`the (resources|textures|surfaces|buffers)`((scope) => bothSides(scope) && each(...SIDES)),
);

/** Each element of an array. */
export const elements: Parser<Group> = either(
  phrase`the (address|addresses)`(({ ownValue }) => {
    const element = ownValue?.type?.base.endsWith('ADDRESS') ? elementsOf(ownValue) : undefined;
    return element && each(element);
  }),
  phrase`(each|every|all|all the|all of the|the) (element|elements|entry|entries|value|values|item|items) (of|in) ${value}`(
    (array) => {
      const element = elementsOf(array);
      return element && each(element);
    },
  ),
  phrase`(each|every|all|all the) ${contentWords} ${optional(phrase`of ${contentWords}`((words) => words))} (in the array|in this array)?`(
    (words, counted, scope) => {
      const noun = stem(sole(words.split(' ')) ?? '');
      const isOwn = /^(?:element|entry|value|component)$/.test(noun) && counted === null;
      const definition = scope.definition.toLowerCase();
      const isMentioned = noun !== '' && definition.includes(noun) && definition.includes(counted ?? '');
      const element = isOwn || isMentioned ? elementsOf(scope.ownValue) : undefined;
      return element && each(element);
    },
  ),
);
