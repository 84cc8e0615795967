import { wordsOf } from '../../names.js';
import { type Expr, any, negate, nodesOf, rewrite } from '../expr.js';
import { ofKind, sides } from './actions.js';
import { type Claim, provided, requiring } from './claims.js';
import { constantOptions, facts } from './conditions.js';
import { restricted, target } from './limits.js';
import { kind } from './objects.js';
import { type Parser, either, optional, phrase, saying } from './parser.js';
import { negatedIf } from './predicates.js';
import { asObject, impliedResource, object, side } from './referents.js';
import { each } from './subjects.js';
import { PASSING_STATES, properties } from './traits.js';
import { obligations } from './value-claims.js';
import { choice, formatTest } from './values.js';
import { caller, contentWords, methodVerb, modal, must, mustNot, thisMethod } from './words.js';

// What kinds of objects must be, and which of them a method takes.

const method = either(
  thisMethod,
  phrase`it`((scope) =>
    scope.passage.part === 'remarks' && scope.sentenceSays('called') ? true : undefined,
  ),
);
const withKind = either(
  phrase`(on|with|for|in|from|to|inside|inside of|within|for use on|for use with) ${ofKind}`((expr) => expr),
);

/** On a struct's page, the thing that the struct describes: "a depth-stencil view". */
const described = phrase`(a|the|this) ${contentWords} (description|structure)?`((words, scope) => {
  const known = wordsOf(scope.symbol.name);
  return scope.symbol.kind === 'struct' && words.split(' ').every((word) => known.includes(word))
    ? true
    : undefined;
});

export const aboutObjects: Parser<Claim[]> = either(
  phrase`${described} ${modal} (use|have|specify) (the following formats :)? ${formatTest}`(
    (_it, negative, test, scope) => {
      const format = scope.inputs.called(['format']);
      const expr = format && test(format, scope);
      return expr && requiring(negatedIf(negative, expr));
    },
  ),
  phrase`${caller} ${must} (set|specify|use) ${properties} when (you create|creating|it creates) ${object}`(
    (_you, _must, trait, made, scope) =>
      scope.symbol.name.startsWith('Create') && made.op === 'role' ? undefined : requiring(trait(made)),
  ),
  phrase`${kind} ${obligations}`(({ trait, subject }, said, scope) => {
    const require = said(each(asObject(subject)), scope);
    // "Such textures cannot be mapped" is about what can be done to them, and not about their state.
    const isAboutAbility =
      require && nodesOf(require).some((node) => node.op === 'term' && PASSING_STATES.includes(node.name));
    // "A texture must be..." without more could be about any texture in the story.
    const isVague = subject.op === 'role' && !isParticular(trait(subject));
    return isAboutAbility || isVague ? undefined : provided(trait(subject), requiring(require));
  }),
  phrase`${kind} ${mustNot} be ${methodVerb}`(({ trait, subject }) =>
    isParticular(trait(subject)) ? requiring(negate(trait(subject))) : undefined,
  ),
  phrase`only ${kind} (can|may) be ${either(methodVerb, saying`(passed|specified|used with this method)`)}`(
    ({ trait, subject }) => requiring(trait(subject)),
  ),
  phrase`${kind} (is|are) not (supported|allowed|permitted) ${optional(phrase`(by|with|for|in) ${thisMethod}`(() => true))}`(
    ({ trait, subject }, _by, scope) =>
      scope.symbol.params && isParticular(trait(subject)) ? requiring(negate(trait(subject))) : undefined,
  ),
  phrase`its specified? usage ${must} be ${constantOptions}`((_must, names, scope) =>
    requiring(
      any(...names.map((name): Expr => ({ op: 'createdWith', name, args: [impliedResource(scope)] }))),
    ),
  ),
  phrase`${kind} ${mustNot} be (used as|specified as)? ${sides}`(({ trait }, _not, list) =>
    requiring(negate(any(...list.map(trait)))),
  ),
  phrase`a resource ${mustNot} be used as a ${side} if :? ${facts}`((_not, which, reason) =>
    requiring(negate(withResource(reason, which))),
  ),
  phrase`${method} ${modal} be (called|used|recorded|applied|invoked) ${withKind}`(
    (_method, negative, expr) => requiring(negatedIf(negative, expr)),
  ),
  phrase`${method} (is not|is never) (supported|valid|allowed|permitted|available) ${withKind}`(
    (_method, expr) => requiring(negate(expr)),
  ),
  phrase`${method} (can|may) be (called|used) ${withKind} ,? but not ${withKind}`((_method, _allowed, expr) =>
    requiring(negate(expr)),
  ),
  phrase`${thisMethod} (only supports|supports only|only accepts|accepts only) ${ofKind}`((_method, expr) =>
    requiring(expr),
  ),
  phrase`${thisMethod} (does not work|does not operate) ${withKind}`((_method, expr) =>
    requiring(negate(expr)),
  ),
  phrase`${thisMethod} (does not support|does not accept) ${ofKind}`((_method, expr) =>
    requiring(negate(expr)),
  ),
  phrase`${method} (is only|is|only|can be|may be)? (supported|valid|allowed|permitted|available|works|operates|applies|called|used|applied) only? ${withKind}`(
    (_method, expr, scope) => (scope.sentenceSays('only') ? requiring(expr) : undefined),
  ),
  phrase`${thisMethod} (is only|is|can only be|can be|may only be|may be) (valid|allowed|permitted|called|used) ${optional(withKind)} only? (if|when) :? ${facts}`(
    (_method, when, require, scope) =>
      scope.sentenceSays('only') ? provided(when, requiring(require)) : undefined,
  ),
  phrase`${kind} (accepts|accept|takes|take|supports|support|allows|allow) only ${choice} ${target}`(
    ({ trait, subject }, options, named, scope) =>
      provided(trait(subject), restricted(options, named, scope)),
  ),
);

function isParticular(expr: Expr): boolean {
  return nodesOf(expr).some(
    (node) =>
      node.op === 'createdWith' || (node.op === 'term' && /^(?:multisampled|\dd|cubemap)$/.test(node.name)),
  );
}

function withResource(expr: Expr, resource: Expr): Expr {
  return rewrite(expr, (node) => (node.op === 'role' && node.name === 'resource' ? resource : undefined));
}
