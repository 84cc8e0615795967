import type { Value } from './inputs.js';
import { type Parser, either, optional, phrase, token } from './parser.js';
import type { Scope } from './scope.js';
import { contentWords } from './words.js';

// An argument or field that a page calls by its name.

export const namedValue = token(({ text }, scope) => scope.inputs.named(text));
export const identifier = token(({ text }) => (/^p*[A-Z]\w*$/.test(text) ? text : undefined));

type FieldFinder = (name: string) => Value | undefined;

const fieldsOf = (owner: Value | undefined, { inputs }: Scope): FieldFinder | undefined =>
  owner && ((name) => inputs.member(owner, name));
const pointer = either(
  phrase`(that|which) the? ${namedValue} (parameter|member)? (points to|specifies)`((named) => named),
  phrase`(pointed to by|specified by|specified in|passed in|passed to|in|at) the? ${namedValue} (parameter|member)?`(
    (named) => named,
  ),
);

/** A struct among the inputs, by its type, by the input that holds it, or in plain words. */
export const holder: Parser<FieldFinder> = either(
  phrase`(the|a)? ${identifier} (structure|struct)?`(
    (struct, scope): FieldFinder =>
      (name) =>
        scope.inputs.fieldOf(struct, name),
  ),
  phrase`the ${contentWords} (description|structure)`((words, scope) =>
    fieldsOf(scope.inputs.describing(words), scope),
  ),
  phrase`the? ${namedValue} (parameter|member)?`(fieldsOf),
  phrase`the? ${optional(identifier)} (structure|struct)? ${pointer}`((struct, owner, scope) =>
    struct === null || owner.type?.base === struct ? fieldsOf(owner, scope) : undefined,
  ),
);

export const byName: Parser<Value> = either(
  phrase`(the|the value of|the value of the|the value in|the value in the|the value specified in|the value specified by|the value specified for|the value for|the value passed to)? ${namedValue} (parameter|argument|member|field|value|pointer|array)?`(
    (named) => named,
  ),
  phrase`(this|this parameter|this argument|this member|this field|this value|this number|this pointer|this array|the value)`(
    (scope) => scope.ownValue,
  ),
  phrase`the value of (the|this) (member|parameter|field)`((scope) => scope.ownValue),
  phrase`(the|the value of the|the value in the)? ${identifier} (member|field|value) (of|in) ${holder}`(
    (name, find) => find(name),
  ),
);
