import type * as BuiltIn from '../../generated/names.js';

// These are open: a package made with --out has a names.d.ts that adds its own symbols to them.

/** For each bound method, the types of its parameters and of `self`. */
export interface Methods extends BuiltIn.Methods {}
/** For each struct and interface, the types of its fields, facts and properties. */
export interface Members extends BuiltIn.Members {}
export interface Constants extends Record<BuiltIn.ConstantName, true> {}
export interface Symbols extends Record<BuiltIn.SymbolName, true> {}
export interface RuleIds extends Record<BuiltIn.RuleId, true> {}

export type MethodName = keyof Methods;
export type TypeName = keyof Members;
export type ConstantName = keyof Constants;
/** Any function, interface, method, struct or enum of the headers, bound or not. */
export type SymbolName = keyof Symbols;
export type RuleId = keyof RuleIds;
