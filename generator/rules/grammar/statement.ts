import { wordsOf } from '../../names.js';
import { type Claim, provided, requiring } from './claims.js';
import { condition, trigger } from './conditions.js';
import { aboutFlags } from './flag-claims.js';
import { bound, own } from './limits.js';
import { aboutMethods } from './method-claims.js';
import { aboutObjects } from './object-claims.js';
import { byOutcome } from './outcomes.js';
import { type Parser, either, optional, phrase, run, saying } from './parser.js';
import { value } from './referents.js';
import { each, spread, subjects } from './subjects.js';
import { aboutValues, obligations } from './value-claims.js';
import { isNull, isZero, range } from './values.js';
import { methodVerb, resourceNoun, textOf, thisMethod, unknownWords } from './words.js';

const claim = either(aboutValues, aboutFlags, aboutObjects, aboutMethods);

const conditionalClaim: Parser<Claim[]> = either(
  phrase`${claim} ${optional(phrase`,? ${condition}`((expr) => expr))}`((claims, when) =>
    provided(when, claims),
  ),
);

/** "To create a shared handle for the fence", where that is just what the method's name says. */
const ownPurpose = phrase`${run(({ word }) => /^[a-z]+$/.test(word), 10)}`((tokens, { symbol, selfNoun }) => {
  const name = symbol.params ? wordsOf(symbol.name.replace(/\d+$/, '')) : [];
  const said = tokens
    .filter(
      (each) => name.includes(each.word) || !/^(?:a|the|this|to|for|of|specified|given)$/.test(each.word),
    )
    .map(({ word }) => word);
  const isName = [name, [...name, selfNoun]].some((words) => words.join() === said.join());
  return (name.length > 1 && isName) || undefined;
});

const toSucceed = either(
  phrase`(in order)? to ${ownPurpose}`(() => true),
  phrase`(in order)? for ${thisMethod} to (succeed|work|be successful)`(() => true),
  phrase`(in order to|to|before you|before you can|when you) successfully? (call|use) ${thisMethod}`(
    () => true,
  ),
  phrase`(before|when) (calling|using) ${thisMethod}`(() => true),
  phrase`(in order)? to use a ${resourceNoun} with ${thisMethod}`(() => true),
  phrase`(in order)? to (use|set|specify) this (flag|value|option)`((scope) =>
    scope.ownConstant ? true : undefined,
  ),
  phrase`(in order)? to be ${methodVerb}`(() => true),
  saying`at creation time?`,
);

/** A reason that holds always. One that holds for "some" is a condition in disguise. */
const reason = phrase`${unknownWords}`((tokens, scope) =>
  tokens.some(
    ({ word, text }) =>
      scope.inputs.named(text) ??
      /^(?:some|certain|sometimes|might|many|most|such|these|this|older|newer)$/.test(word),
  )
    ? undefined
    : true,
);

const opener = either(
  phrase`(because|since) ${reason} ,`(() => true),
  phrase`${reason} , (so|therefore|and so|and therefore|thus) ,?`(() => true),
  saying`(note that|note|however|also|in addition|additionally|furthermore|moreover|therefore|thus|so|that is|for instance|in fact|in particular|as a result|as a consequence|in all cases|in other words|this means that|currently|specifically|consequently|for this reason|important|finally|at this time|at present|for now|on the other hand|remember that|be aware that|keep in mind that|note also that) (,|:)?`,
  phrase`${toSucceed} ,`(() => true),
  phrase`for ${thisMethod} ,`(() => true),
  phrase`(unlike|like|as with|just as with) ${unknownWords} ,`(() => true),
);

const remark = run(({ word }) => !/^(?:unless|except|but|although|though)$/.test(word));
const plainRemark = run(
  ({ word }) => !/^(?:unless|except|but|only|although|though|if|when|or|may|can|on)$/.test(word),
);

/** Why the rule holds, or what else is so. Neither changes what it is. */
const afterthought = either(
  phrase`(because|, because|, since|, as|, which means|, which indicates) ${remark}`(() => true),
  phrase`, which should ${plainRemark} because ${remark}`(() => true),
  phrase`, where ${unknownWords} (represents|means|indicates|is the) ${plainRemark}`(() => true),
  phrase`(, indicating|, meaning|, which is|, which should|, defined as|, defined in|, as defined in|, so that) ${plainRemark}`(
    () => true,
  ),
  phrase`,? (regardless of|irrespective of|, for example|, such as|, unlike) ${plainRemark}`(() => true),
  phrase`(for|in|with) ${thisMethod}`(() => true),
  saying`,? and (will fail|fails)`,
  saying`,? (in all cases|at all times|at the same time|in every case|as well|too|and vice versa)`,
  toSucceed,
);

/** An independent clause that is not understood. Leaving it out loses a rule and adds none. */
const unknownClause = phrase`${unknownWords} ${optional(phrase`must ${unknownWords}`(() => true))}`(
  (): Claim[] => [],
);
const unknownObligation = phrase`${unknownWords} must ${unknownWords}`((): Claim[] => []);
const unknownOutcome = phrase`${unknownWords} (will|is|are) ${unknownWords}`((): Claim[] => []);

/** What a slot's first sentence calls it, before "which must". */
const noun = run(
  ({ word }) => /^\w+$/.test(word) && !/^(?:that|which|whose|where|if|when|must|is|are)$/.test(word),
  16,
);
const JUST_A_RESOURCE = /^(?:(?:a )?pointer to )?(?:a|the) (?:\w+ )?(?:buffer|texture|resource|surface)$/;
const isDefining = either(
  phrase`${noun} , which`((_noun, scope) => (scope.previous === undefined ? scope.ownValue : undefined)),
  // Without the comma, the clause belongs to the last noun, which must then be the slot itself.
  phrase`${noun} (that|which)`((words, scope) =>
    scope.previous === undefined &&
    (scope.ownValue?.isObject ? JUST_A_RESOURCE : /\b(?:value|number|integer)$/).test(textOf(words))
      ? scope.ownValue
      : undefined,
  ),
);

const isDescribed = phrase`${noun} ,? (where|in which)`((_noun, scope) =>
  scope.previous === undefined && scope.passage.part === 'slot' ? true : undefined,
);

/** A slot's first sentence, where a limit after it can only be the slot's own. "Up to" may tell where an index ends. */
const measure = phrase`${noun}`((words, scope) => {
  const [, head] =
    /^(?:\w+ ){0,3}(number of|count|index)\b(?!.* (?:each|every|per) )/.exec(textOf(words)) ?? [];
  return scope.previous === undefined && !(head === 'index' && scope.sentenceSays('up')) ? head : undefined;
});

const absent = either(
  phrase`null`(() => isNull),
  phrase`0`(() => isZero),
);

const claims: Parser<Claim[]> = either(
  conditionalClaim,
  byOutcome,
  phrase`${conditionalClaim} ,? and ${either(conditionalClaim, unknownObligation)}`((first, second) =>
    // A condition at the end may hold for both halves or for one.
    second.some(({ when }) => when) ? undefined : [...first, ...second],
  ),
  phrase`${claim} , ${claim} ,? and ${claim}`((first, second, third) => [...first, ...second, ...third]),
  phrase`${conditionalClaim} , and ${unknownOutcome}`((first) => first),
  phrase`${claim} , and ${unknownWords} must ${remark}`((first, subject) =>
    subject[0]?.word === 'it' ? undefined : first,
  ),
  phrase`${unknownClause} , and ${conditionalClaim}`((_unknown, second) => second),
  // An instruction is a rule only where another input leaves the slot with nothing to say.
  phrase`if ${value} is ${absent} , set ${value} to ${absent}`((other, isAbsent, slot, isEmpty, scope) => {
    const when = slot === scope.ownValue && other !== slot ? isAbsent(other, scope) : undefined;
    return when && provided(when, own(isEmpty, scope));
  }),
  phrase`${isDescribed} ${claim}`((_described, list) => list),
  phrase`${isDefining} ${obligations} ${optional(condition)}`((slot, said, when, scope) =>
    provided(when, requiring(said(each(slot), scope))),
  ),
  phrase`${measure} , ${bound}`((_measure, inner, scope) => own(inner, scope)),
  phrase`a (value|number|integer) (in the range|in the range of)? ${range} (that|which) ${plainRemark}`(
    (inner, _what, scope) => (scope.previous === undefined ? own(inner, scope) : undefined),
  ),
  phrase`${subjects} (is a|are) (signed|unsigned)? (value|values|integer|integers) (in the range|in the range of) ${range}`(
    (group, inner, scope) => requiring(spread(group, inner, scope)),
  ),
  phrase`${isDefining} (ranges|can range) ${range}`((slot, inner, scope) => requiring(inner(slot, scope))),
);

/** A whole sentence. Nothing is extracted from one that this does not cover to its last word. */
export const statement: Parser<Claim[]> = phrase`${optional(opener)} ${optional(
  phrase`${trigger} ,? then?`((expr) => expr),
)} ${claims} ${optional(afterthought)}`((_opener, when, list) => provided(when, list));
