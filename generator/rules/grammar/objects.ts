import { type Expr, type Role, SELF, all, any, negate } from '../expr.js';
import { type Parser, either, optional, phrase, run, series, token } from './parser.js';
import type { Scope } from './scope.js';
import type { Token } from './tokens.js';
import { constantName, value } from './values.js';

// Resources and other objects: how a page refers to them, and what can be said of them.

/** Something said of an object. */
export type Trait = (object: Expr) => Expr;

/** A kind of object, such as "dynamic textures". */
export interface Kind {
  trait: Trait;
  /** The object of the call that is meant when no other is named. */
  subject: Expr;
}

const RESOURCE_NOUN = /^(resource|subresource|texture|buffer|surface|cubemap)s?$/;
const OTHER_NOUN = /^(context|device|list|queue)s?$/;
const FUNCTION_WORD =
  /^(?:a|the|this|that|these|those|any|all|each|every|some|other|same|no|not|and|or|of|on|in|to|for|with|as|by|from|if|when|is|are|be|been|must|can|may|only|you|your|its|source|destination|created|following|either|both|different|identical|compatible|matching|usage|access)$/;

export const role = (name: Role): Expr => ({ op: 'role', name });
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

function isContentWord({ word }: Token): boolean {
  return /^[a-z\d]+$/.test(word) && !FUNCTION_WORD.test(word) && !/^\d+$/.test(word);
}

const contentWords = phrase`${run(isContentWord, 3)}`((tokens) => tokens.map(({ word }) => word).join(' '));
const modifierWords = run((each) => isContentWord(each) && !OTHER_NOUN.test(each.word), 3);
const resourceNoun = token(({ word }) => RESOURCE_NOUN.exec(word)?.[1]);

/** In the text of `DstX`, "the resource" is the destination. In the text of an object, it is that object. */
export function impliedResource(scope: Scope): Expr {
  const own = scope.ownValue;
  if (own && scope.isObject(own)) return own.expr;
  if (/^p*De?st/.test(own?.slot.name ?? '')) return role('destination');
  return role(/^p*(?:Src|Source)/.test(own?.slot.name ?? '') ? 'source' : 'resource');
}

/** Words before a noun are a constant where the API has one of that name, and otherwise a term. */
function traitOf(words: string[], noun: string, scope: Scope): Trait {
  const named = (parts: string[]): string | undefined =>
    scope.vocabulary.memberCalled(scope.family, parts.join(' '));
  const nounTrait = noun === 'texture' || noun === 'buffer' || noun === 'cubemap' ? [term(noun)] : [];
  if (words.length === 0) return allTraits(nounTrait);
  const whole = named([...words, noun]);
  if (whole) return createdWith(whole);
  const adjective = named(words);
  if (adjective) return allTraits([createdWith(adjective), ...nounTrait]);
  const first = words.length > 1 && named(words.slice(0, 1));
  if (first) return allTraits([createdWith(first), traitOf(words.slice(1), noun, scope)]);
  // A "depth buffer" or "back buffer" is no buffer.
  return noun === 'buffer'
    ? term([...words, noun].join(' '))
    : allTraits([term(words.join(' ')), ...nounTrait]);
}

const adjectives = series(
  phrase`${contentWords}`((words) => words),
  'and|or',
);
const categoryNoun = token(({ word }) => (word === 'usage' || word === 'access' ? word : undefined));

function categoryTraits(list: string[], category: string, scope: Scope): Trait[] {
  return list.map((words) => {
    const name = scope.vocabulary.memberOfCategory(scope.family, words.replace(/^cpu /, ''), category);
    return name ? createdWith(name) : term(`${words} ${category}`);
  });
}

const property: Parser<Trait> = either(
  phrase`${constantName} set?`(createdWith),
  phrase`the? ${series(contentWords, 'and')} ${categoryNoun} flag?`((list, category, scope) =>
    allTraits(categoryTraits(list, category, scope)),
  ),
  phrase`either? ${series(contentWords, 'or')} ${categoryNoun}`((list, category, scope) =>
    list.length > 1 ? anyTrait(categoryTraits(list, category, scope)) : undefined,
  ),
  phrase`(multisampling|multi sampling) capability?`(() => term('multisampled')),
);

/** What follows "created with". */
export const properties: Parser<Trait> = either(
  phrase`both? ${series(property, 'and')}`(allTraits),
  phrase`either? ${series(property, 'or')}`((traits) => (traits.length > 1 ? anyTrait(traits) : undefined)),
);

const origin: Parser<Trait> = either(
  phrase`(that is|that are|that was|that were|which was)? (created with|created using|with) ${properties}`(
    (trait) => trait,
  ),
  phrase`(on|in) ${constantName} heaps?`(createdWith),
);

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
  phrase`${constantName} ${resourceNoun}`((name, noun, scope) => ({
    trait: allTraits([createdWith(name), traitOf([], noun, scope)]),
    subject: impliedResource(scope),
  })),
  phrase`${modifierWords} (device|command)? ${token(({ word }) => OTHER_NOUN.exec(word)?.[1])}`(
    (tokens, noun, scope) =>
      scope.isSelf(noun) && tokens.at(-1)?.word !== 'command'
        ? {
            trait: traitOf(
              tokens.map(({ word }) => word),
              noun,
              scope,
            ),
            subject: SELF,
          }
        : undefined,
  ),
);

const singleKind = phrase`(a|any)? ${bareKind} ${optional(origin)}`(({ trait, subject }, more): Kind => ({
  trait: more ? allTraits([trait, more]) : trait,
  subject,
}));

export const kind: Parser<Kind> = either(
  singleKind,
  phrase`${singleKind} (or|and) ${singleKind}`((first, second) =>
    first.subject === SELF || second.subject === SELF
      ? undefined
      : { trait: anyTrait([first.trait, second.trait]), subject: first.subject },
  ),
  phrase`the ${bareKind}`((bare) => (bare.subject === SELF ? bare : undefined)),
);

export const side = token(({ word }) =>
  word === 'source' || word === 'destination' ? role(word) : undefined,
);

/** A particular object of the call. */
export const object: Parser<Expr> = either(
  phrase`(the|this|the provided|the specified) ${resourceNoun} (being mapped)?`((_noun, scope) =>
    impliedResource(scope),
  ),
  phrase`(the|these) ${contentWords} ${resourceNoun}`((_words, _noun, scope) => {
    const own = scope.ownValue;
    return own && scope.isObject(own) ? own.expr : undefined;
  }),
  phrase`the ${side} ${optional(resourceNoun)}`((which) => which),
  phrase`${value}`((named, scope) => (scope.isObject(named) ? named.expr : undefined)),
);

/** What follows "is" or "must be". */
export const state: Parser<Trait> = either(
  phrase`a? (created with|created using) ${properties}`((trait) => trait),
  phrase`(created as)? ${kind}`(({ trait }) => trait),
  phrase`(currently|already)? mapped`(() => term('mapped')),
  phrase`(multisampled|multi sampled)`(() => term('multisampled')),
  phrase`(single sampled|non multisampled)`((): Trait => (subject) => negate(term('multisampled')(subject))),
);

/** What follows "must". */
export const objectPredicate: Parser<Trait> = either(
  phrase`(be|have been|point to) ${state}`((trait) => trait),
  phrase`have ${properties}`((trait) => trait),
  phrase`support ${contentWords}`((words) => term(words)),
);

const COMPARISONS: Record<string, string | undefined> = {
  same: 'same',
  identical: 'same',
  matching: 'same',
  different: 'different',
  compatible: 'compatible',
};

/** What follows "must" when the subject is a pair, as a term: `same type`, `compatible format`. */
export const comparison: Parser<string> =
  phrase`(be|have) (the|of the)? ${token(({ word }) => COMPARISONS[word])} ${run(
    (each) => /^\w+$/.test(each.word) && !FUNCTION_WORD.test(each.word),
    3,
  )}`((relation, tokens, scope) => {
    const words = tokens
      .map(({ word }) => word.replace(/^[a-z\d]+_/, ''))
      .filter((word) => !scope.vocabulary.isFamily(word));
    return `${relation} ${words.join(' ').replace(/s$/, '')}`;
  });
