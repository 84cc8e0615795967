import { didYouMean } from '../names.js';
import { type Expr, SELF, param } from '../rules/expr.js';
import * as config from './config.js';
import type { ConstantName, Members, MethodName, Methods, SymbolName, TypeName } from './names.js';
import { type Operand, type Term, exprOf, termOf } from './terms.js';

/** The arguments of a method, by their documented names, and `self`. */
export type Arguments<Method extends MethodName> = {
  readonly [Name in keyof Methods[Method]]: Term<Methods[Method][Name] & string>;
};
/** What a rule or size is stated over: a method's arguments, or a struct. */
export type Subject<Name> = Name extends MethodName ? Arguments<Name> : Term<Name & string>;
export type SlotName<Name> = string &
  (Name extends MethodName
    ? Exclude<keyof Methods[Name], 'self'>
    : Name extends TypeName
      ? keyof Members[Name]
      : never);

/** Stands for the arguments of any method, and for the fields of any struct: which, is known later. */
export function subject<T>(): T {
  const get = (_target: object, key: string | symbol): unknown =>
    typeof key === 'string' ? termOf(key === 'self' ? SELF : param(key)) : undefined;
  return new Proxy({}, { get }) as T;
}

export function optionalExpr(operand: Operand | undefined): Expr | undefined {
  return operand === undefined ? undefined : exprOf(operand);
}

/** A misspelt key would otherwise be passed over, and with it a rule's condition. */
export function withOnly<Body extends object>(
  body: Body,
  keys: readonly (keyof Body & string)[],
  what: string,
): Body {
  const key = Object.keys(body).find((name) => !(keys as readonly string[]).includes(name));
  if (key === undefined) return body;
  throw Object.assign(new TypeError(`${what} has no option "${key}".${didYouMean(key, keys)}`), { key });
}

export interface BindingsOptions {
  /** The entry point that these symbols go into, such as `d3d11`. A new name makes a new module. */
  module?: string;
  /** The name of a package made with `--out`. */
  packageName?: string;
  /** The headers whose symbols belong to the module, in the order to include them. */
  headers?: string[];
  /** What to bind. The types that it needs follow. */
  symbols?: SymbolName[];
  /** Macros to export. `*` stands for anything. */
  constants?: (ConstantName | `${string}*${string}`)[];
  /** What the pages do not say: mappings, sizes, facts, rules, patches. */
  declarations?: (config.Declaration | config.Declaration[])[];
}

/** The default export of a configuration file is one of these, or an array of them. */
export function defineBindings(options: BindingsOptions): config.Bindings {
  const {
    module,
    packageName,
    headers = [],
    symbols = [],
    constants = [],
    declarations = [],
    ...unknown
  } = options;
  const [stray] = Object.keys(unknown);
  if (stray) throw new TypeError(`defineBindings has no option "${stray}".`);
  const version = config.BINDINGS_VERSION;
  return { version, module, packageName, headers, symbols, constants, declarations: declarations.flat() };
}

/**
 * Something that an object is asked once, and that rules then read as `object.name`. With several getters,
 * the first whose interface the object has is used. An `optional` fact is zero or null when the call fails.
 */
export function fact(
  type: TypeName,
  name: string,
  from: MethodName | MethodName[],
  options: { args?: config.FactArgument<ConstantName | TypeName>[]; pick?: string; optional?: boolean } = {},
): config.Fact {
  const { args = [], pick, optional = false } = options;
  return { kind: 'fact', type, name, from: [from].flat(), args, pick, optional };
}

/** Something computed from a struct, or from the facts of an object. A `shape` gives a resource its extent. */
export function property<Type extends TypeName>(
  type: Type,
  name: string,
  value: (self: Term<Type>) => Operand,
): config.Property {
  return { kind: 'property', type, name, value: exprOf(value(termOf(SELF))) };
}

/** What a phrase of the pages means, when it is said of one or two objects of a type. `Shaped` is any that has a shape. */
export function term<Type extends TypeName, Self extends string>(
  phrase: string,
  type: Type,
  value: (first: Term<Type>, second: Term<Type>, self: Term<Self>) => Operand,
): config.TermDefinition {
  const meaning = value(termOf(param('first')), termOf(param('second')), termOf(SELF));
  return { kind: 'term', phrase, type: type === 'Shaped' ? undefined : type, value: exprOf(meaning) };
}

/** Failing codes that are an ordinary outcome: the method returns null, or the code if it has no outputs. */
export function expected(method: MethodName, codes: ConstantName[] | 'all'): config.Outcomes {
  return { kind: 'outcomes', method, expected: codes };
}

/** A type that no argument may hold, or a method that must not be bound, since no check can make it safe. */
export function hazard(symbol: SymbolName, because: string): config.Hazard {
  return { kind: 'hazard', symbol, because, trusted: [] };
}

/** Lets a method take a hazardous type. A wrong value can then crash the process. */
export function trust(method: SymbolName, type: SymbolName): config.Hazard {
  return { kind: 'hazard', symbol: type, because: '', trusted: [method] };
}

/** Errors with one of `codes` carry what this method of the device returns. */
export function removalReason(reason: MethodName, codes: ConstantName[]): config.Removal {
  return { kind: 'removal', reason, codes };
}

/** Lets a parameter that takes bytes take a string too, as UTF-8. */
export function acceptsText<Method extends MethodName>(method: Method, param: SlotName<Method>): config.Text {
  return { kind: 'text', method, param };
}

/** Ids that no rule has any more, and that `configureRules` goes on accepting. */
export function formerRules(...ids: string[]): config.FormerRules {
  return { kind: 'formerRules', ids };
}

/** Keeps rules out of the signatures, so that a program which was written before them still compiles. */
export function atRunTime(...ids: string[]): config.AtRunTime {
  return { kind: 'atRunTime', ids };
}

/** Makes an enum a `number`, and exports none of its members. */
export function plainNumbers(name: SymbolName, because: string): config.PlainNumbers {
  return { kind: 'plainNumbers', name, because };
}
