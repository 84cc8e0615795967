import { wordsOf } from '../../names.js';
import { type Expr, any, negate, nodesOf, rewrite } from '../expr.js';
import { sides, usedConstants } from './actions.js';
import { type Claim, provided, requiring } from './claims.js';
import { constantOptions, facts } from './conditions.js';
import { restricted, target } from './limits.js';
import { isParticular, kind } from './objects.js';
import { type Parser, either, phrase, saying } from './parser.js';
import { negatedIf } from './predicates.js';
import { asObject, impliedResource, object, side } from './referents.js';
import { each } from './subjects.js';
import { PASSING_STATES, properties, term } from './traits.js';
import { obligations } from './value-claims.js';
import { choice, formatTest } from './values.js';
import { caller, contentWords, modal, must, mustNot } from './words.js';

// What kinds of objects must be.

/** On a struct's page, the thing that the struct describes: "a depth-stencil view". */
const described = phrase`(a|the|this) ${contentWords} (description|structure)?`((words, scope) => {
  const known = wordsOf(scope.symbol.name);
  return scope.symbol.kind === 'struct' && words.split(' ').every((word) => known.includes(word))
    ? true
    : undefined;
});

/** The object whose usage, layout or the like a subject is. */
const madeAs = either(
  phrase`${object} (dimension|layout|pool|heap type|usage)`((made) => made),
  phrase`the (dimension|layout|pool|heap type|usage) of ${object}`((made) => made),
);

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
  phrase`when ${caller} (create|creates) ${object} , ${either(caller, saying`it`)} ${must} (set|specify|use) ${properties}`(
    (_you, made, _again, _must, trait) => (made.op === 'role' ? undefined : requiring(trait(made))),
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
  phrase`${madeAs} ${modal} be ${constantOptions}`((made, negative, names) =>
    requiring(
      negatedIf(negative, any(...names.map((name): Expr => ({ op: 'createdWith', name, args: [made] })))),
    ),
  ),
  phrase`the ${contentWords} (description|structure) ${modal} (specify|use|have|include) ${usedConstants} set?`(
    (words, negative, used, scope) =>
      scope.inputs.describing(words) ? requiring(negatedIf(negative, used)) : undefined,
  ),
  phrase`(no multisampling is|multisampling is not) (allowed|permitted|supported)`((scope) =>
    requiring(negate(term('multisampled')(impliedResource(scope)))),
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
  phrase`${kind} (accepts|accept|takes|take|supports|support|allows|allow) only ${choice} ${target}`(
    ({ trait, subject }, options, named, scope) =>
      provided(trait(subject), restricted(options, named, scope)),
  ),
);

function withResource(expr: Expr, resource: Expr): Expr {
  return rewrite(expr, (node) => (node.op === 'role' && node.name === 'resource' ? resource : undefined));
}
