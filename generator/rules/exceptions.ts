import { unique, uniqueBy } from '../collections.js';
import { type Sentence, passagesOf, slotsOf } from '../model/ir.js';
import { type Expr, any, apply, argsOf, canonical, constant, literal, nodesOf, operands } from './expr.js';
import { type Claim, outside } from './grammar/claims.js';
import { condition } from './grammar/conditions.js';
import type { Value } from './grammar/inputs.js';
import type { Scope } from './grammar/scope.js';
import { FAILURE } from './normative.js';
import { readCondition } from './reading.js';

// What the neighbours of a sentence take back: a special value narrows its rule, and anything vaguer drops it.

const CONTRADICTS =
  /^(?:however|but|otherwise|alternatively|the exception|an exception)\b.*\b(?:can|may|allow\w*|except\w*)\b(?! ?not|'t| only)|^(?:there (?:is|are) (?:\w+ )?exceptions?|the (?:only |one )?exceptions? )/i;
const LIFTS =
  /\b(?:this|these|that) (?:restriction|limit|limitation|requirement|rule|constraint)s? .*\b(?:not apply|n't apply|no longer|lifted|removed|relaxed|only)\b/i;
const WAIVES =
  /\b(?:this|that) is (?:no longer|not) (?:required|necessary|needed)|\b(?:raise|change|lift|override) (?:this|the) limit|^(?:starting|beginning|as of|since|on|with|in) [^,]*, any \w+ (?:is|can|may)\b/i;
/** A value that is put right was not refused. */
const CORRECTS = /\b(?:is|are|will be|gets?) (?:\w+ly )?(?:clamped|rounded|truncated|wrapped)\b/i;
const PERMITS =
  /\b(?:can|may) (?:also |now |instead )?(?:be|range|exceed|have|take|use|specify|pass|set)\b(?! only)/i;
const NEWER =
  /\b(?:starting|beginning|since|as of|newer|later|runtime|windows|feature level|tier|also|instead)\b/i;
const GOES_BEYOND =
  /\b(this )?(\w+) (?:can|may) (?:also )?(?:exceed|be (?:greater|larger|higher|more|less|smaller|lower) than)\b/i;
const ITS_CASE = /\b((?:if|when) [^,]*?)(?:,| then |\.?$)/i;
const SPEAKS_OF_SLOT = /\b(?:this (?:value|parameter|member|number|field|argument)|it)\b/i;

const SPECIAL = String.raw`(-?\b\d+\b|\b0x[\da-f]+\b|\bzero\b|\bnull(?:ptr)?\b|\b[A-Z][A-Z\d]*_[A-Z\d_]+\b)`;
/** The ways in which a page gives one value a meaning of its own. */
const OFFERS = [
  String.raw`(?<!(?:not|n't|must) )\b(?:use|pass|passing|specify|specifying|set(?:ting)?(?: \w+){0,3} (?:to|as)|value of|(?:can|may)(?: also)? be(?: set to)?|(?:if|when)(?: \w+){0,4} (?:is|equals)(?: set to| equal to)?|if(?: set to)?|(?<!\d, \d+, )or) (?:the |a )?(?:value )?${SPECIAL}`,
  String.raw`${SPECIAL} (?:\w+ )?(?:means|indicates|specifies|disables|selects|resets|(?:can|may)(?: also)? be|is (?:also )?(?:allowed|valid|permitted|accepted))\b`,
].map((pattern) => new RegExp(pattern, 'gi'));

function valueOffered(word: string, scope: Scope): Expr | undefined {
  if (/^null/i.test(word)) return literal(null);
  if (/^(?:-?\d|zero$)/i.test(word)) return literal(/^zero$/i.test(word) ? 0 : Number(word));
  const name = scope.vocabulary.constantNamed(word);
  return name === undefined ? undefined : constant(name);
}

function offersIn(text: string, scope: Scope): Expr[] {
  return OFFERS.flatMap((pattern) => [...text.matchAll(pattern)]).flatMap(
    ([, word = '']) => valueOffered(word, scope) ?? [],
  );
}

const isNullValue = (expr: Expr): boolean => expr.op === 'value' && expr.value === null;

function numberOf(expr: Expr | undefined, scope: Scope): number {
  if (expr?.op === 'value') return Number(expr.value);
  if (expr?.op === 'constant') return scope.vocabulary.headers.constant(expr.name)?.value ?? NaN;
  const [left = NaN, right = NaN] = (expr ? argsOf(expr) : []).map((arg) => numberOf(arg, scope));
  return { add: left + right, sub: left - right, mul: left * right }[expr?.op as string] ?? NaN;
}

/** Whether a test surely holds when its subject has a value. */
function allows(test: Expr, subject: Expr, offered: Expr, scope: Scope): boolean {
  const args = argsOf(test).map((arg) => (canonical(arg) === canonical(subject) ? offered : arg));
  const [first = NaN, second = NaN, third = NaN] = args.map((arg) => numberOf(arg, scope));
  if (test.op === 'or') return test.args.some((part) => allows(part, subject, offered, scope));
  if (test.op === 'oneOf')
    return args
      .slice(1)
      .some((arg) => canonical(arg) === canonical(offered) || numberOf(arg, scope) === first);
  if (test.op === 'between') return first === second || (first >= second && first <= third);
  if (test.op === 'le') return first <= second || first === 0;
  return test.op === 'lt'
    ? first < second
    : test.op === 'multipleOf' && (first === 0 || first % second === 0);
}

/** The input whose value a claim limits. */
function subjectOf({ require }: Claim, scope: Scope): Value | undefined {
  const tested = operands('or', require).flatMap((part) => (part.op === 'not' ? part.args : [part]));
  const limited = tested.flatMap((test) =>
    test.op === 'has' || test.op === 'createdWith' ? [] : argsOf(test),
  );
  const candidates = scope.inputs.direct.filter(({ expr }) =>
    limited.some((arg) => canonical(arg) === canonical(expr)),
  );
  return candidates.find((each) => each === scope.ownValue) ?? candidates[0];
}

/** What the page passes for a parameter where its prose spells out a call. */
function passedInExamples({ name }: Value, scope: Scope): Expr[] {
  const { symbol } = scope;
  const params = symbol.params ?? [];
  const call = `${symbol.name}(`;
  return passagesOf(symbol)
    .flatMap(({ sentences }) => sentences.filter(({ text }) => text.includes(call) && !FAILURE.test(text)))
    .flatMap(({ text }) => {
      const args = text.split(call)[1]?.split(')')[0]?.split(',') ?? [];
      const word = args.length === params.length && args[params.findIndex((each) => each.name === name)];
      return (word ? valueOffered(word.trim(), scope) : undefined) ?? [];
    });
}

/** Whether remarks that speak of an input say that a value out of its range is put right. */
function isClampedInRemarks({ name }: Value, { symbol }: Scope): boolean {
  return passagesOf(symbol).some(
    ({ part, sentences }) =>
      part === 'remarks' &&
      sentences.some(({ text }) => CORRECTS.test(text)) &&
      sentences.some(({ text }) => text.includes(name)),
  );
}

/** A limit holds outside the cases in which the page lets the value pass it, if those are understood. */
function outsideExcesses(claim: Claim, { name }: Value, others: string[], scope: Scope): Claim | undefined {
  if (!['between', 'le', 'lt'].includes(claim.require.op)) return claim;
  const isExcess = (text: string): boolean => {
    const [, pointer, word = ''] = GOES_BEYOND.exec(text) ?? [];
    return pointer !== undefined || word === name || /^(?:it|this)$/i.test(word);
  };
  const caseOf = (text: string): Expr | undefined =>
    readCondition(condition, ITS_CASE.exec(text)?.[1] ?? '', scope);
  return outside(others.filter(isExcess).map(caseOf), claim);
}

/** A claim as its neighbours leave it. They are the other clauses of its paragraph. */
export function withExceptions(
  claim: Claim,
  sentence: Sentence,
  neighbours: string[],
  scope: Scope,
): Claim | undefined {
  if (neighbours.some((text) => LIFTS.test(text) || WAIVES.test(text))) return undefined;
  const subject = subjectOf(claim, scope);
  if (!subject) return claim;
  const isAbout = (text: string): boolean => new RegExp(`\\b${subject.name}\\b`).test(text);
  const namesAnother = (text: string): boolean =>
    !isAbout(text) &&
    !SPEAKS_OF_SLOT.test(text) &&
    scope.inputs.direct.some(({ name }) => /[A-Z]/.test(name) && text.includes(` ${name} `));
  const ownText = slotsOf(scope.symbol).find(({ name }) => name === subject.name)?.text ?? [];
  const others = [
    ...ownText.filter((each) => each !== sentence && each.text !== sentence.text).map(({ text }) => text),
    ...neighbours.filter((text) => subject === scope.ownValue || isAbout(text)),
  ].filter((text) => !namesAnother(text));
  const isWidened = (text: string): boolean =>
    PERMITS.test(text) &&
    NEWER.test(text) &&
    (SPEAKS_OF_SLOT.test(text) || isAbout(text)) &&
    offersIn(text, scope).length === 0;
  if ((!claim.when && others.some(isWidened)) || others.some((text) => CORRECTS.test(text))) return undefined;
  if (claim.require.op === 'between' && isClampedInRemarks(subject, scope)) return undefined;
  const left = outsideExcesses(claim, subject, unique(others), scope);
  return left && withSpecialValues(left, subject, others, scope);
}

function withSpecialValues(claim: Claim, subject: Value, others: string[], scope: Scope): Claim | undefined {
  if (claim.require.op === 'every') {
    // A special value of an array is one of its elements.
    const { name, args } = claim.require;
    const element: Value = { ...subject, expr: { op: 'item', name } };
    const inner = withSpecialValues({ ...claim, require: args[1] }, element, others, scope);
    return inner && { ...claim, require: { op: 'every', name, args: [args[0], inner.require] } };
  }
  const offers = (text: string): Expr[] => offersIn(text, scope);
  const offered = uniqueBy([...others.flatMap(offers), ...passedInExamples(subject, scope)], canonical);
  if (nodesOf(claim.require).some(({ op }) => op === 'isNull')) {
    return claim.require.op === 'not' && !claim.when && offered.some(isNullValue) ? undefined : claim;
  }
  const [denied] = claim.require.op === 'not' ? claim.require.args : [];
  const explained = others.filter((text) => /^if\b/i.test(text) && !FAILURE.test(text)).flatMap(offers);
  if (
    denied &&
    !claim.when &&
    subject === scope.ownValue &&
    explained.some((value) => allows(denied, subject.expr, value, scope))
  )
    return undefined;
  // A value that is ruled out by name, or in one case, is an exception to the offer and not the other way round.
  if (subject.isObject || claim.require.op === 'not' || (claim.when && claim.require.op === 'oneOf'))
    return claim;
  const enumName =
    scope.vocabulary.membersOf(subject.type?.base ?? '').length > 0 ? subject.type?.base : undefined;
  const isUnsigned = /^(?:UINT|UINT32|DWORD|ULONG)$/.test(subject.type?.base ?? '');
  const special = offered
    .filter((value) =>
      value.op === 'constant'
        ? scope.vocabulary.enumOf(value.name) === enumName
        : !isNullValue(value) && !enumName,
    )
    .map((value) =>
      isUnsigned && numberOf(value, scope) === -1 && value.op === 'value' ? literal(0xffff_ffff) : value,
    )
    .filter((value) => !allows(claim.require, subject.expr, value, scope));
  return special.length > 0
    ? { ...claim, require: any(claim.require, apply('oneOf', subject.expr, ...special)) }
    : claim;
}

/** Whether a clause takes back the one before it. */
export function contradicts(text: string, isSameSentence: boolean): boolean {
  return (
    CONTRADICTS.test(text) ||
    (isSameSentence && /^(?:however|but(?! \w+ always ha(?:s|ve)\b)|unless|except)\b/.test(text))
  );
}
