import { wordsOf } from '../../names.js';
import { type Expr, SELF, canonical, nodesOf } from '../expr.js';
import { type Parser, either, optional, phrase, series, token } from './parser.js';
import { impliedResource, textureType } from './referents.js';
import type { Scope } from './scope.js';
import {
  type Trait,
  allTraits,
  anyTrait,
  createdWith,
  creation,
  model,
  origin,
  passingState,
  properties,
  term,
  without,
} from './traits.js';
import { constantName, contentWords, resourceNoun } from './words.js';

// Kinds of resources and other objects, and what can be said of one.

/** A kind of object, such as "dynamic textures". */
export interface Kind {
  trait: Trait;
  /** The object of the call that is meant when no other is named. */
  subject: Expr;
}

const RESOURCE_NOUN = /^(resource|subresource|texture|buffer|surface|cubemap)s?$/;
/** "Off" and "back" are members too, but of enums that say nothing of an object. */
const ENUM_OF_KINDS = /USAGE|BIND|RESOURCE|BUFFER|TEXTURE|HEAP|POOL|CONTEXT|LIST|QUEUE|FENCE|DEVICE|SWAP/;
const TYPED_NOUN = /^(context|device|list|queue|heap|allocator|chain|fence)s?$/;

/** Whether what is said of an object is more than that it is a buffer or a texture. */
export function isParticular(expr: Expr): boolean {
  return nodesOf(expr).some(
    (node) => node.op === 'createdWith' || (node.op === 'term' && !/^(?:buffer|texture)$/.test(node.name)),
  );
}

/** Words before a noun are a constant where the API has one of that name, and otherwise a term. */
function traitOf(words: string[], noun: string, scope: Scope): Trait {
  const named = (parts: string[]): string | undefined => {
    const name = scope.vocabulary.memberCalled(scope.family, parts.join(' '));
    return name && ENUM_OF_KINDS.test(scope.vocabulary.enumOf(name) ?? '') ? name : undefined;
  };
  const nounTrait = noun === 'texture' || noun === 'buffer' || noun === 'cubemap' ? [term(noun)] : [];
  if (words.length === 0) return allTraits(nounTrait);
  if (words[0] === 'non' && words.length > 1) {
    const affirmed = traitOf(words.slice(1), 'resource', scope);
    return allTraits([without(affirmed), ...nounTrait]);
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
const typedNoun = token(({ word }) => TYPED_NOUN.exec(word)?.[1]);

/** Lists, contexts and the like, whose kind is a member of an enum of types. */
function typedKind(list: string[] | null, noun: string, scope: Scope): Kind | undefined {
  const subject = scope.isSelf(noun) ? SELF : scope.inputs.called([noun])?.expr;
  const traits = list?.map((words) => {
    const name = scope.vocabulary.memberOfCategory(scope.family, words, `${noun} type`);
    return name ? createdWith(name) : traitOf(words.split(' '), noun, scope);
  });
  const isMisread = list?.some((words) => /\b(?:command|device|descriptor|swap|mode)$/.test(words));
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
        (noun !== 'resource' || words.endsWith('s')),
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
  phrase`${textureType} (resource|resources)?`((dimension, scope) => ({
    trait: traitOf([dimension], 'texture', scope),
    subject: impliedResource(scope),
  })),
  phrase`(texture array|texture arrays)`((scope) => ({
    trait: term('texture array'),
    subject: impliedResource(scope),
  })),
  phrase`(render target|render targets)`((scope) => ({
    trait: traitOf(['render', 'target'], 'resource', scope),
    subject: impliedResource(scope),
  })),
  phrase`${constantName} ${resourceNoun}`((name, noun, scope) => ({
    trait: allTraits([createdWith(name), traitOf([], noun, scope)]),
    subject: impliedResource(scope),
  })),
  phrase`${optional(adjectives)} mode? (device|command|descriptor|swap)? ${typedNoun}`(typedKind),
  phrase`${constantName} (device|command|descriptor|swap)? ${typedNoun}`((name, noun, scope) => {
    const bare = typedKind(null, noun, scope);
    return bare && { ...bare, trait: createdWith(name) };
  }),
  // A type is a noun of its own, as "bundle" is, where a method is named after things of that type.
  token(({ word }, { vocabulary, family, selfNoun, symbol }): Kind | undefined => {
    const noun = word.replace(/s$/, '');
    const name = vocabulary.memberOfCategory(family, noun, `${selfNoun} type`);
    const { headers } = vocabulary;
    const methods = name
      ? headers.lineage(symbol.interface ?? '').flatMap((owner) => headers.methodsOf(owner))
      : [];
    return name && methods.some((method) => wordsOf(method).at(-1) === noun)
      ? { trait: createdWith(name), subject: SELF }
      : undefined;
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
  model,
  phrase`multisampled`(() => term('multisampled')),
  phrase`(single sampled|non multisampled)`(() => without(term('multisampled'))),
  phrase`${token(({ word }, scope) => scope.vocabulary.memberOfCategory(scope.family, word, 'usage'))}`(
    createdWith,
  ),
  phrase`${token(({ word }) => /^[123]d$/.exec(word)?.[0])}`(term),
);

/** A verb other than "be", with what follows it. */
export const objectVerb: Parser<Trait> = either(
  phrase`(reside|resides|live|lives) ${creation}`((trait) => trait),
  phrase`(point to|points to|refer to|refers to|reference|references|specify) ${state}`((trait) => trait),
  // An object also "uses" the constants of calls on it.
  phrase`(use|uses) ${properties}`((trait, { vocabulary }) =>
    nodesOf(trait(SELF)).every(
      (node) => node.op !== 'createdWith' || vocabulary.describes(vocabulary.enumOf(node.name) ?? ''),
    )
      ? trait
      : undefined,
  ),
  phrase`(have|has) ${properties}`((trait, scope) =>
    !scope.ownConstant &&
    nodesOf(trait(SELF)).some((node) => node.op === 'createdWith' && node.name.includes('_STATE_'))
      ? undefined
      : trait,
  ),
  phrase`(support|supports) ${contentWords}`((words) => term(words)),
);
