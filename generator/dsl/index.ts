export type { Bindings, Citation, Declaration, SampleValue, Size } from './config.js';
export * from './define-addresses.js';
export * from './define-effects.js';
export * from './define-mapping.js';
export * from './define-memory.js';
export * from './define-rules.js';
export * from './define-shader-effects.js';
export * from './define-tests.js';
export {
  type Arguments,
  type BindingsOptions,
  type Subject,
  acceptsText,
  defineBindings,
  atRunTime,
  formerRules,
  expected,
  fact,
  hazard,
  plainNumbers,
  property,
  removalReason,
  term,
  trust,
} from './define.js';
export type * from './names.js';
export * from './predicates.js';
export {
  type Operand,
  type Term,
  and,
  atMost,
  between,
  choose,
  every,
  has,
  hasOnly,
  is,
  isNull,
  lessThan,
  minus,
  multipleOf,
  not,
  or,
  plus,
  times,
} from './terms.js';
