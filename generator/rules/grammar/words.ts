import { wordsOf } from '../../names.js';
import { type Parser, either, phrase, run, saying, token, whether } from './parser.js';
import type { Token } from './tokens.js';

// Classes of words that the rest of the grammar is built from.

const FUNCTION_WORD =
  /^(?:a|the|this|that|these|those|which|any|all|each|every|some|other|same|no|not|and|or|nor|of|on|in|to|for|with|as|by|from|than|if|when|unless|is|are|was|were|be|been|has|have|do|does|will|must|can|may|only|you|your|it|its|source|destination|created|following|either|neither|both|different|identical|compatible|matching|usage|access|null)$/;
const QUALIFIER =
  /^(?:if|when|whenever|unless|except|only|but|provided|while|until|before|after|for|on|[(),;])$/;

export function isFunctionWord({ word }: Token): boolean {
  return FUNCTION_WORD.test(word);
}

export function isContentWord(each: Token): boolean {
  return /^[a-z\d]+$/.test(each.word) && !isFunctionWord(each) && !/^\d+$/.test(each.word);
}

export const textOf = (tokens: Token[]): string => tokens.map(({ word }) => word).join(' ');

export const contentWords = either(phrase`${run(isContentWord, 3)}`(textOf));

/** Words that the grammar does not know, and that cannot qualify their neighbours. */
export const unknownWords = run(({ word }) => !QUALIFIER.test(word) && !/^(?:must|can|may)$/.test(word), 28);

export const resourceNoun = token(
  ({ word }) => /^(resource|subresource|texture|buffer|surface|cubemap)s?$/.exec(word)?.[1],
);

export const not = whether(saying`not`);
export const copula = saying`(is|are|was|were|has been|have been)`;

export const must = either(
  phrase`(must|shall|needs to|need to|has to|have to|is required to|are required to|can only|may only|must only) (also|always|first|then|still|therefore|each|all|explicitly|currently|additionally)?`(
    () => false,
  ),
);
export const mustNot = either(
  phrase`(must not|can not|may not|must never|can never|is not allowed to|are not allowed to|is not permitted to|are not permitted to) (also|currently|ever)?`(
    () => true,
  ),
);
/** Whether what follows is forbidden. */
export const modal = either(must, mustNot);

export const caller = saying`(you|apps|applications|the app|the application|your app|your application|callers|the caller|a application|a app)`;

const methodName = token(({ text }, scope) => text.split('::').at(-1) === scope.symbol.name || undefined);

/** The method that the page describes. */
export const thisMethod: Parser<true> = either(
  phrase`(this|the) (method|function|api|call)`((scope) => (scope.symbol.params ? true : undefined)),
  phrase`(the|a call to|the call to|calls to)? ${methodName} (method|function|call)?`(() => true),
);

/** The verb that a method is named after, as "map" or "mapped", where the name says nothing more specific. */
export const methodVerb = token(({ word }, { symbol }) => {
  const [verb = '', noun = 'resource'] = symbol.params ? wordsOf(symbol.name.replace(/\d+$/, '')) : [];
  const forms = [
    verb,
    `${verb}d`,
    `${verb}ed`,
    `${verb}${verb.at(-1)}ed`,
    `${verb}ing`,
    `${verb}${verb.at(-1)}ing`,
  ];
  const isSpecific =
    /^(?:create|set|get|copy|update|resolve)$/.test(verb) || !/^(?:resources?|rect|box)$/.test(noun);
  return (!isSpecific && forms.includes(word)) || undefined;
});

const namedConstant = token(({ text }, scope) => scope.constant(text));

const enumName = token(({ text }) => (text.includes('_') ? text : undefined));

export const constantName: Parser<string> = either(
  phrase`(the|a)? (flag|value|constant|usage|format|swap effect)? ${namedConstant} (flag|flags|value|bit|constant|usage|option|heap|format|bind flag|bind flags|creation flag|resource flag|heap flag|heap type|enumeration value|enumeration constant|misc flag|usage flag|swap effect|swap effect flag)?`(
    (name) => name,
  ),
  phrase`(the|a)? ${namedConstant} (operation|mode|setting|type|layout|dimension|filter|topology)`(
    (name) => name,
  ),
  phrase`the ${namedConstant} (member|value|constant|flag) (of|from) the? ${enumName} (enum|enumeration|enumerated type)?`(
    (name, owner, scope) => (scope.vocabulary.enumOf(name) === owner ? name : undefined),
  ),
  phrase`this (flag|value|option|constant|usage|heap|heap type|layout|bind flag|format|mode|operation|state|enumeration value)`(
    (scope) => scope.ownConstant,
  ),
);

/** The members that a name with a star stands for. */
export const starredConstants: Parser<string[]> = either(
  phrase`(a|the|any|one of the)? ${token(({ text }, { vocabulary }) =>
    text.endsWith('_*') ? vocabulary.membersStarting(text.slice(0, -1)) : undefined,
  )} (flag|flags|value|values|format|formats|swap effect|swap effects)?`((names) =>
    names.length > 0 ? names : undefined,
  ),
);
