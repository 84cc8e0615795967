import type { Names as BuiltIn } from '../../generated/names.js';
import type { Extensions } from '../index.js';

/** The names of the built-in bindings, or of the user's own package once its names.ts is in the program. */
type Names = Extensions extends { names: infer Own extends Record<keyof BuiltIn, object> } ? Own : BuiltIn;

/** For each bound method, the types of its parameters and of `self`. */
export type Methods = Names['Methods'];
/** For each struct and interface, the types of its fields, facts and properties. */
export type Members = Names['Members'];

export type MethodName = Extract<keyof Methods, string>;
export type TypeName = Extract<keyof Members, string>;
export type ConstantName = Extract<keyof Names['Constants'], string>;
/** Any function, interface, method, struct or enum of the headers, bound or not. */
export type SymbolName = Extract<keyof Names['Symbols'], string>;
export type RuleId = Extract<keyof Names['RuleIds'], string>;
