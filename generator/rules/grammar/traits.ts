import { type Expr, all, any, apply, field, literal, negate } from '../expr.js';
import { type Parser, either, optional, phrase, series, token } from './parser.js';
import type { Scope } from './scope.js';
import { constantName, contentWords } from './words.js';

// What an object was made with, and where.

/** Something said of an object. */
export type Trait = (object: Expr) => Expr;

export const term =
  (name: string): Trait =>
  (object) => ({ op: 'term', name, args: [object] });
export const createdWith =
  (name: string): Trait =>
  (object) => ({ op: 'createdWith', name, args: [object] });
export const without =
  (trait: Trait): Trait =>
  (object) =>
    negate(trait(object));
export const allTraits =
  (traits: Trait[]): Trait =>
  (object) =>
    all(...traits.map((trait) => trait(object)));
export const anyTrait =
  (traits: Trait[]): Trait =>
  (object) =>
    any(...traits.map((trait) => trait(object)));

const hasOne =
  (part: string): Trait =>
  (object) =>
    apply('oneOf', field(field(object, 'shape'), part), literal(1));

const categoryNoun = token(({ word }) => (word === 'usage' || word === 'access' ? word : undefined));

function categoryTraits(list: string[], category: string, scope: Scope): Trait[] {
  return list.map((words) => {
    const name = scope.vocabulary.memberOfCategory(scope.family, words.replace(/^cpu /, ''), category);
    return name ? createdWith(name) : term(`${words} ${category}`);
  });
}

/** The parts of a shape, by the words for one of them. */
export const countedPart = either(
  phrase`(mip|mipmap|mip map)? (level|levels)`(() => 'mipLevels'),
  phrase`(mip|mips|mipmaps)`(() => 'mipLevels'),
  phrase`(subresource|subresources)`(() => 'subresources'),
  phrase`(sample|samples)`(() => 'samples'),
  phrase`array (slice|slices)`(() => 'arraySize'),
);

const capitalised = token(({ text }) => /^[A-Z]\w*$/.test(text) || undefined);

/** Where in its description an object has a constant. The constant's enum tells as much. */
const whereSet = either(
  phrase`in (its|the|their) ${optional(contentWords)} flags`(() => true),
  phrase`in (its|the) ${capitalised} (member|field) (of|in) (the|its)? ${capitalised} structure? (that describes it|that describes the buffer|that describes the texture|that describes the resource)?`(
    () => true,
  ),
);

const property: Parser<Trait> = either(
  phrase`(at least)? ${constantName} (set|specified|enabled)? ${optional(whereSet)}`(createdWith),
  phrase`layout ${constantName}`(createdWith),
  phrase`(a|the|its) (pool|heap|usage|bind|resource)? (type|usage|flag|pool|layout) (of|set to) ${constantName}`(
    createdWith,
  ),
  phrase`the? ${series(contentWords, 'and')} ${categoryNoun} flag?`((list, category, scope) =>
    allTraits(categoryTraits(list, category, scope)),
  ),
  phrase`either? ${series(contentWords, 'or')} ${categoryNoun}`((list, category, scope) =>
    list.length > 1 ? anyTrait(categoryTraits(list, category, scope)) : undefined,
  ),
  phrase`multisampling (capability|enabled)?`(() => term('multisampled')),
  phrase`(only|exactly|just)? (one|1|a single) ${countedPart}`(hasOne),
  phrase`(more than one|more than 1|multiple|several) ${countedPart}`((part) => without(hasOne(part))),
  phrase`mipmaps`(() => without(hasOne('mipLevels'))),
);

/** What follows "created with". */
export const properties: Parser<Trait> = either(
  phrase`both? ${series(property, 'and|and with')}`(allTraits),
  phrase`either? ${series(property, 'or|nor')}`((traits) =>
    traits.length > 1 ? anyTrait(traits) : undefined,
  ),
);

const place: Parser<Trait> = either(
  // A state, which an object only passes through, is no place.
  phrase`${constantName} (heaps|pool|memory pool|memory)?`((name) =>
    /HEAP|POOL/.test(name) ? createdWith(name) : undefined,
  ),
  phrase`a? (heap|heaps) of type ${constantName}`(createdWith),
  phrase`(a|the)? ${contentWords} (heap|heaps)`((words, scope) => {
    const name = scope.vocabulary.memberOfCategory(scope.family, words, 'heap type');
    return name ? createdWith(name) : undefined;
  }),
  phrase`the ${token(({ word }) => /^(?:default|managed|scratch|system)$/.exec(word)?.[0])} memory? pool`(
    (word) => term(`${word} pool`),
  ),
);

const methodName = token(({ text }) => /^(?:\w+::)?(Create[A-Z]\w+)$/.exec(text)?.[1]);

/** The method that made an object. No description tells it, so it is a term. */
export const maker: Parser<Trait> = either(
  phrase`the? ${methodName} (method|function)?`((name) => term(`created by ${name}`)),
);

/** How a swap chain presents. */
export const model: Parser<Trait> = either(
  phrase`${token(({ word }) => /^(?:flip|bitblt)$/.exec(word)?.[0])} presentation? model`((way) =>
    term(`${way} model`),
  ),
);

export const creation: Parser<Trait> = either(
  phrase`(created|allocated) (with|using|by using|together with|by specifying) ${properties}`(
    (trait) => trait,
  ),
  phrase`created (by|with|through|using|by calling|by using) ${maker}`((trait) => trait),
  phrase`created as ${constantName}`(createdWith),
  phrase`(created|allocated) without ${constantName}`((name) => without(createdWith(name))),
  phrase`(created|allocated|placed|located)? (on|in|from) either? ${series(place, 'or')}`(anyTrait),
  phrase`in ${constantName}`((format, scope) =>
    format.includes('_FORMAT_') && scope.sentenceSays('format') ? createdWith(format) : undefined,
  ),
  phrase`of (type|heap type) ${series(constantName, 'or|and')}`((names) => anyTrait(names.map(createdWith))),
);

export const PASSING_STATES = ['mapped', 'locked'];
export const passingState = token(({ word }) => (PASSING_STATES.includes(word) ? term(word) : undefined));

/** What may follow the noun of a kind. */
export const origin: Parser<Trait> = either(
  phrase`(that is|that are) (currently|already)? ${passingState}`((trait) => trait),
  creation,
  phrase`(that|which) (is|are|was|were|has been|have been) ${creation}`((trait) => trait),
  phrase`(that|which) (is|are|was|were) not ${creation}`(without),
  phrase`(with|that has|that have|that uses|that use|that you create with|that you created with) ${properties}`(
    (trait) => trait,
  ),
  phrase`(without|that does not have|that do not have|that lacks) ${constantName}`((name) =>
    without(createdWith(name)),
  ),
);
