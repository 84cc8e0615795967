import { type Expr, SELF, all, any, canonical, negate } from '../expr.js';
import { type Parser, either, optional, phrase, series, token } from './parser.js';
import { impliedResource } from './referents.js';
import type { Scope } from './scope.js';
import { constantName, contentWords, resourceNoun } from './words.js';

// Kinds of resources and other objects, and what can be said of one.

/** Something said of an object. */
export type Trait = (object: Expr) => Expr;

/** A kind of object, such as "dynamic textures". */
export interface Kind {
  trait: Trait;
  /** The object of the call that is meant when no other is named. */
  subject: Expr;
}

const RESOURCE_NOUN = /^(resource|subresource|texture|buffer|surface|cubemap)s?$/;
const TYPED_NOUN = /^(context|device|list|queue|heap|allocator)s?$/;

const term =
  (name: string): Trait =>
  (object) => ({ op: 'term', name, args: [object] });
const createdWith =
  (name: string): Trait =>
  (object) => ({ op: 'createdWith', name, args: [object] });
const allTraits =
  (traits: Trait[]): Trait =>
  (object) =>
    all(...traits.map((trait) => trait(object)));
const anyTrait =
  (traits: Trait[]): Trait =>
  (object) =>
    any(...traits.map((trait) => trait(object)));

/** Words before a noun are a constant where the API has one of that name, and otherwise a term. */
function traitOf(words: string[], noun: string, scope: Scope): Trait {
  const named = (parts: string[]): string | undefined =>
    scope.vocabulary.memberCalled(scope.family, parts.join(' '));
  const nounTrait = noun === 'texture' || noun === 'buffer' || noun === 'cubemap' ? [term(noun)] : [];
  if (words.length === 0) return allTraits(nounTrait);
  if (words[0] === 'non' && words.length > 1) {
    const affirmed = traitOf(words.slice(1), 'resource', scope);
    return allTraits([(object) => negate(affirmed(object)), ...nounTrait]);
  }
  if (noun === 'resource' && /^(?:buffer|texture)$/.test(words.join(' '))) return term(words.join(' '));
  if (/^[123]d$/.test(words.join(' '))) return allTraits([term(words.join(' ')), ...nounTrait]);
  const whole = named([...words, noun]);
  if (whole) return createdWith(whole);
  const adjective = named(words);
  // A "depth buffer" or "back buffer" is no buffer.
  if (adjective)
    return allTraits([
      createdWith(adjective),
      ...(words[0] === 'depth' && noun === 'buffer' ? [] : nounTrait),
    ]);
  const first = words.length > 1 && named(words.slice(0, 1));
  if (first) return allTraits([createdWith(first), traitOf(words.slice(1), noun, scope)]);
  return noun === 'buffer'
    ? term([...words, noun].join(' '))
    : allTraits([term(words.join(' ')), ...nounTrait]);
}

const adjectives = series(
  phrase`${contentWords}`((words) => words),
  'and|or|nor',
);
const categoryNoun = token(({ word }) => (word === 'usage' || word === 'access' ? word : undefined));

function categoryTraits(list: string[], category: string, scope: Scope): Trait[] {
  return list.map((words) => {
    const name = scope.vocabulary.memberOfCategory(scope.family, words.replace(/^cpu /, ''), category);
    return name ? createdWith(name) : term(`${words} ${category}`);
  });
}

const property: Parser<Trait> = either(
  phrase`${constantName} (set|specified)?`(createdWith),
  phrase`the? ${series(contentWords, 'and')} ${categoryNoun} flag?`((list, category, scope) =>
    allTraits(categoryTraits(list, category, scope)),
  ),
  phrase`either? ${series(contentWords, 'or')} ${categoryNoun}`((list, category, scope) =>
    list.length > 1 ? anyTrait(categoryTraits(list, category, scope)) : undefined,
  ),
  phrase`multisampling (capability|enabled)?`(() => term('multisampled')),
);

/** What follows "created with". */
export const properties: Parser<Trait> = either(
  phrase`both? ${series(property, 'and')}`(allTraits),
  phrase`either? ${series(property, 'or|nor')}`((traits) =>
    traits.length > 1 ? anyTrait(traits) : undefined,
  ),
);

/** A place that an object is made in. A state, which it passes through, is none. */
const home = phrase`(on|in) ${constantName} (heaps|pool|memory pool|memory)?`((name) =>
  /HEAP|POOL/.test(name) ? createdWith(name) : undefined,
);

const creation: Parser<Trait> = either(
  phrase`(created|allocated) (with|using|by using|together with) ${properties}`((trait) => trait),
  phrase`(created|allocated) without ${constantName}`(
    (name): Trait =>
      (object) =>
        negate(createdWith(name)(object)),
  ),
  phrase`(created|allocated|placed|located)? ${home}`((trait) => trait),
  phrase`of type ${series(constantName, 'or|and')}`((names) => anyTrait(names.map(createdWith))),
);

const passingState = token(({ word }) => (word === 'mapped' || word === 'locked' ? term(word) : undefined));

const origin: Parser<Trait> = either(
  phrase`(that is|that are) (currently|already)? ${passingState}`((trait) => trait),
  phrase`(that is|that are|that was|that were|which was)? ${creation}`((trait) => trait),
  phrase`(with|that has|that have) ${properties}`((trait) => trait),
);

/** Lists, contexts and the like, whose kind is a member of an enum of types. */
function typedKind(list: string[] | null, noun: string, scope: Scope): Kind | undefined {
  const subject = scope.isSelf(noun) ? SELF : scope.inputs.called([noun])?.expr;
  const traits = list?.map((words) => {
    const name = scope.vocabulary.memberOfCategory(scope.family, words, `${noun} type`);
    return name ? createdWith(name) : traitOf(words.split(' '), noun, scope);
  });
  const isMisread = list?.some((words) => /\b(?:command|device|descriptor)$/.test(words));
  return subject && !isMisread ? { trait: traits ? anyTrait(traits) : allTraits([]), subject } : undefined;
}

const bareKind: Parser<Kind> = either(
  phrase`texture? (cube map|cube maps|cube texture|cube textures)`((scope) => ({
    trait: term('cubemap'),
    subject: impliedResource(scope),
  })),
  phrase`${resourceNoun}`((noun, scope) => ({
    trait: traitOf([], noun, scope),
    subject: impliedResource(scope),
  })),
  phrase`${adjectives} ${resourceNoun}`((list, noun, scope) =>
    list.some(
      (words) =>
        words.split(' ').some((word) => word !== 'resource' && RESOURCE_NOUN.test(word)) &&
        noun !== 'resource',
    )
      ? undefined
      : {
          trait: anyTrait(list.map((words) => traitOf(words.split(' '), noun, scope))),
          subject: impliedResource(scope),
        },
  ),
  phrase`non ${contentWords} , non ${contentWords} ${resourceNoun}`((first, second, noun, scope) => ({
    trait: allTraits([first, second].map((words) => traitOf(['non', ...words.split(' ')], noun, scope))),
    subject: impliedResource(scope),
  })),
  phrase`${constantName} ${resourceNoun}`((name, noun, scope) => ({
    trait: allTraits([createdWith(name), traitOf([], noun, scope)]),
    subject: impliedResource(scope),
  })),
  phrase`${optional(adjectives)} (device|command|descriptor)? ${token(({ word }) => TYPED_NOUN.exec(word)?.[1])}`(
    typedKind,
  ),
  // A type may be a noun of its own, as "bundle" is.
  token(({ word }, scope): Kind | undefined => {
    const name = scope.vocabulary.memberOfCategory(
      scope.family,
      word.replace(/s$/, ''),
      `${scope.selfNoun} type`,
    );
    return name && scope.selfNoun === 'list' ? { trait: createdWith(name), subject: SELF } : undefined;
  }),
);

const singleKind = phrase`(a|any)? ${bareKind} ${optional(origin)}`(({ trait, subject }, more): Kind => ({
  trait: more ? allTraits([trait, more]) : trait,
  subject,
}));

export const kind: Parser<Kind> = either(
  phrase`either? ${series(singleKind, 'or|and|nor')}`((kinds) => {
    const [first] = kinds;
    const agree = first && kinds.every(({ subject }) => canonical(subject) === canonical(first.subject));
    return agree ? { trait: anyTrait(kinds.map(({ trait }) => trait)), subject: first.subject } : undefined;
  }),
  phrase`the ${bareKind}`((bare) =>
    bare.subject === SELF && bare.trait(SELF).op !== 'value' ? bare : undefined,
  ),
);

/** What follows "is" or "must be". */
export const state: Parser<Trait> = either(
  phrase`a? ${creation}`((trait) => trait),
  phrase`(created as)? ${kind}`(({ trait }) => trait),
  phrase`(currently|already)? ${passingState}`((trait) => trait),
  phrase`multisampled`(() => term('multisampled')),
  phrase`(single sampled|non multisampled)`((): Trait => (subject) => negate(term('multisampled')(subject))),
  phrase`${token(({ word }, scope) => scope.vocabulary.memberOfCategory(scope.family, word, 'usage'))}`(
    createdWith,
  ),
  phrase`${token(({ word }) => /^[123]d$/.exec(word)?.[0])}`(term),
  phrase`a ${contentWords}`((words, scope) => {
    const name = scope.vocabulary.memberOfCategory(scope.family, words, 'bind');
    return name && !words.endsWith('buffer') && !words.endsWith('resource') ? createdWith(name) : undefined;
  }),
);

/** A verb other than "be", with what follows it. */
export const objectVerb: Parser<Trait> = either(
  phrase`(point to|points to|refer to|refers to) ${state}`((trait) => trait),
  phrase`(have|has) ${properties}`((trait) => trait),
  phrase`(support|supports) ${contentWords}`((words) => term(words)),
);
