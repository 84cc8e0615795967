import { sole, uniqueBy } from '../../collections.js';
import { wordsOf } from '../../names.js';
import { type Expr, type Role, SELF, canonical, field } from '../expr.js';
import { attribute, attributeOf } from './attributes.js';
import { type Value, stem, stemsOf } from './inputs.js';
import { byName, identifier, namedValue } from './named.js';
import { type Parser, either, optional, phrase, readStart, run, token } from './parser.js';
import type { Scope } from './scope.js';
import { tokenise } from './tokens.js';
import { contentWords, isContentWord, resourceNoun } from './words.js';

// How a page refers to one argument, field or object.

export const role = (name: Role): Expr => ({ op: 'role', name });
export const asObject = (expr: Expr): Value => ({
  expr,
  name: 'name' in expr ? expr.name : '',
  isObject: true,
});

/** In the text of `DstX`, "the resource" is the destination. In the text of an object, it is that object. */
export function impliedResource(scope: Scope): Expr {
  const own = scope.ownValue;
  if (own?.isObject) return own.expr;
  if (/^p*De?st/.test(own?.name ?? '')) return role('destination');
  return role(/^p*(?:Src|Source)/.test(own?.name ?? '') ? 'source' : 'resource');
}

export const side = token(({ word }) =>
  word === 'source' || word === 'destination' ? role(word) : undefined,
);

const nounWords = either(
  phrase`${run((each) => isContentWord(each) || /^(?:source|destination|usage)$/.test(each.word), 4)}`(
    (tokens) => tokens.map(({ word }) => word),
  ),
);
const nouns = either(
  nounWords,
  phrase`number of ${nounWords}`((counted) => ['number', ...counted]),
);
/** These have readings of their own, which do not depend on the names of the inputs. */
const RESERVED_NOUNS =
  /^(?:(?:source |destination )?(?:resource|subresource|texture|buffer|surface)s?|source|destination|.* flag)$/;

const QUANTITY_NOUN =
  /^(?:value|number|size|count|offset|address|index|stride|pitch|length|mask|level|limit|quantity)$/;

/** In the text of a slot, a noun may mean the slot, or its one field of that name. */
function ownPart(words: string[], scope: Scope): Value | undefined {
  const own = scope.ownValue;
  const noun = words.at(-1) ?? '';
  if (!own || own.isObject) return undefined;
  const isOwnWord = (word: string): boolean =>
    /^(?:start|base|gpu|virtual)$/.test(word) || stemsOf(own.name).includes(stem(word));
  if (!words.slice(0, -1).every(isOwnWord)) return undefined;
  if (
    /^values?$/.test(noun) ||
    (/^(?:address|memory|location)$/.test(noun) && own.type?.base.endsWith('ADDRESS'))
  )
    return own;
  if (!QUANTITY_NOUN.test(noun)) return undefined;
  const fields = scope.inputs.nested.filter(({ expr }) => expr.op === 'field' && expr.args[0] === own.expr);
  return sole(fields.filter(({ name }) => stemsOf(name).includes(stem(noun))));
}

export function describedBy(words: string[], scope: Scope): Value | undefined {
  if (RESERVED_NOUNS.test(words.join(' '))) return undefined;
  const { inputs, vocabulary } = scope;
  const isNumber = ({ type }: Value): boolean => vocabulary.headers.get(type?.base ?? '') === undefined;
  const found =
    scope.described(words) ??
    ownPart(words, scope) ??
    inputs.called(words, inputs.nested.filter(isNumber)) ??
    (QUANTITY_NOUN.test(words.at(-1) ?? '') ? scope.loosely(words) : undefined);
  if (!scope.isSelf(words.join(' '))) return found;
  return found ? (found === scope.ownValue ? found : undefined) : asObject(SELF);
}

/** An input that plain words describe: "the offset", "the number of views", "the command allocator". */
const byDescription: Parser<Value> = either(
  phrase`(the|this|these) (specified|given|provided|supplied|requested|new)? ${nouns} (parameter|value|specified|provided|passed)?`(
    describedBy,
  ),
  phrase`this ${token(({ word }) => QUANTITY_NOUN.test(word) || undefined)}`((_noun, scope) =>
    scope.ownValue?.type?.pointers ||
    scope.ownValue?.isObject ||
    scope.vocabulary.fieldsOf(scope.ownValue?.type?.base ?? '').length > 0
      ? undefined
      : scope.ownValue,
  ),
  // Terse pages leave out the article.
  (input, start) =>
    start === 0 && !namedValue(input, 0)[0]
      ? nouns(input, 0).flatMap(({ value: words, end }) => {
          const found = describedBy(words, input.scope);
          return found && found === input.scope.ownValue ? [{ value: found, end }] : [];
        })
      : [],
);

function isView({ isObject, type, array }: Value): boolean {
  return isObject === true && !array && /View\d*$/.test(type?.base ?? '');
}

function viewedResource(scope: Scope): Value | undefined {
  const view =
    scope.ownValue && isView(scope.ownValue) ? scope.ownValue : sole(scope.inputs.direct.filter(isView));
  return view && asObject(field(view.expr, 'resource'));
}

/** Whether some words name an object of the call other than the one whose text this is. */
function isOfAnother(words: string, { inputs, ownValue }: Scope): boolean {
  const names = (input: Value): boolean =>
    words.split(' ').some((word) => stemsOf(input.name).includes(stem(word)));
  return !(ownValue && names(ownValue)) && inputs.direct.some((input) => input.isObject && names(input));
}

/** The dimension in a name such as "Texture2D", where no field has that name. */
export const textureType = token(({ text }, { inputs }) => {
  const dimension = /^Texture([123]D)s?$/.exec(text)?.[1];
  return inputs.direct.some(({ name }) => name === text) ? undefined : dimension?.toLowerCase();
});

const resource: Parser<Value> = either(
  phrase`(the|this|these|each|every|all|all the|all of the|the provided|the specified|the given|the supplied|the input|the target|that) ${resourceNoun} (being mapped|being locked|passed in|passed to this method|pointed to|to be mapped|in the array|in this array)?`(
    (_noun, scope) =>
      scope.ownValue && isView(scope.ownValue) ? viewedResource(scope) : asObject(impliedResource(scope)),
  ),
  phrase`(the|these|each|all) ${contentWords} ${resourceNoun}`((words, noun, scope) => {
    const isOwn =
      !/^(?:base|underlying|viewed|view)$/.test(words) &&
      !scope.inputs.called([...words.split(' '), noun]) &&
      !isOfAnother(words, scope);
    if (isOwn && scope.ownValue?.isObject) return scope.ownValue;
    return isOwn ? scope.introducedAs(`${words} ${noun}`) : undefined;
  }),
  phrase`the ${textureType}`((_type, scope) => asObject(impliedResource(scope))),
  phrase`the? ${side} ${optional(resourceNoun)}`(asObject),
  phrase`the ${side} (render target|tiled resource|tiled texture)`(asObject),
  phrase`the (base|underlying|viewed|view) ${resourceNoun}`((_noun, scope) => viewedResource(scope)),
  phrase`the ${resourceNoun} (that underlies|underlying|behind|of|for|viewed by|referenced by|associated with) (the|this) view`(
    (_noun, scope) => viewedResource(scope),
  ),
);

const behindInterface =
  phrase`(that is)? (associated with|represented by|behind) the ${identifier} interface`(() => true);

const thing: Parser<Value> = either(
  phrase`the ${nounWords} , ${namedValue} ,`((_words, named) => named),
  byName,
  byDescription,
  resource,
  phrase`(the|a) (resource|buffer|texture|surface|object) ${optional(behindInterface)} (that|which)? ${namedValue} (points to|specifies|refers to)`(
    (_behind, named) => (named.isObject ? named : undefined),
  ),
  phrase`the (resource|buffer|texture|surface|object) (pointed to by|specified by|specified in|referenced by|identified by|passed to|passed in|passed as|provided in|provided via|given in|in|at) ${byName}`(
    (named) => (named.isObject ? named : undefined),
  ),
);

export const object: Parser<Expr> = either(
  phrase`${thing}`(({ expr, isObject }) => (isObject ? expr : undefined)),
);

/** Of a resource that is yet to be made, "the width of the texture" is the input of that name. */
export function partOf(of: Expr, name: string, scope: Scope): Value | undefined {
  const isImplied = of.op === 'role' && of.name === 'resource';
  const input = isImplied ? scope.described(wordsOf(name)) : undefined;
  return input && !input.isObject ? input : attributeOf(of, name, scope);
}

const definite: Parser<Value> = either(
  thing,
  phrase`the (total|overall)? ${attribute} (of|for) ${object}`((name, of, scope) => partOf(of, name, scope)),
  phrase`${object} ${attribute}`(partOf),
  // An enum has no inputs, so its "width" is that of the resource which is made with the member.
  phrase`the? ${attribute}`((name, scope) =>
    scope.ownConstant && name !== 'format' ? attributeOf(role('resource'), name, scope) : undefined,
  ),
);

/** What the sentence before was about. That of a slot's first sentence is the slot. */
export function topicOf<T>(parser: Parser<T>, scope: Scope): T | undefined {
  const tokens = tokenise((scope.previous ?? '').replace(/^(?:if|when|for) [^,]*, (?:then )?/i, ''));
  const reading = readStart(parser, tokens, scope);
  const isSubject = /^(?:must|can|may|is|are|has|have|needs?|specifies)$/.test(
    tokens[reading?.end ?? -1]?.word ?? '',
  );
  return isSubject ? reading?.value : undefined;
}

/** "It" is the only thing that the sentence has named, or else what the sentence before was about. */
const pronoun: Parser<Value> = (input, start) => {
  const { tokens, scope } = input;
  if (tokens[start]?.word !== 'it') return [];
  const earlier = tokens.slice(0, start).flatMap((_token, at) => definite(input, at));
  const named = uniqueBy(earlier, ({ value: each }) => canonical(each.expr)).map((reading) => reading.value);
  const followsDefinition =
    scope.previous === undefined ||
    scope.definition.includes(scope.previous) ||
    /^(?:see|refer to|for (?:more )?(?:info|details))/i.test(scope.previous) ||
    (scope.ownValue?.isObject === true && !scope.ownValue.array && scope.previous.startsWith('Each '));
  const found =
    named.length > 0
      ? sole(named)
      : ((followsDefinition ? scope.ownValue : undefined) ?? topicOf(definite, scope));
  return found ? [{ value: found, end: start + 1 }] : [];
};

export const value: Parser<Value> = either(definite, pronoun);
