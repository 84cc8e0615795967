import type { Expr } from '../rules/expr.js';
import type { EffectDeclaration } from './config-effects.js';
import type { MemoryDeclaration } from './config-memory.js';
import type { RuleDeclaration } from './config-rules.js';
import type { TestDeclaration } from './config-tests.js';

export type * from './config-effects.js';
export type * from './config-memory.js';
export type * from './config-rules.js';
export type * from './config-tests.js';

// What a configuration is once its file has run: plain data, with names as strings.

export const BINDINGS_VERSION = 1;

export interface Bindings {
  version: typeof BINDINGS_VERSION;
  module?: string;
  packageName?: string;
  headers: string[];
  symbols: string[];
  constants: string[];
  declarations: Declaration[];
}

export type Declaration =
  | Fact
  | Property
  | TermDefinition
  | Outcomes
  | Mapping
  | Hazard
  | Removal
  | Text
  | FormerRules
  | AtRunTime
  | PlainNumbers
  | EffectDeclaration
  | MemoryDeclaration
  | RuleDeclaration
  | TestDeclaration;

/** The name of a constant or an interface, a number, or a struct of these. */
export type FactArgument<Name = string> = Name | number | { [field: string]: FactArgument<Name> };

export interface Fact {
  kind: 'fact';
  type: string;
  name: string;
  /** Getters to try in turn, each on the object as that interface. */
  from: string[];
  args: FactArgument[];
  pick?: string;
  optional: boolean;
}

export interface Property {
  kind: 'property';
  type: string;
  name: string;
  value: Expr;
}

/** The objects of a term are the parameters `first` and `second`. */
export interface TermDefinition {
  kind: 'term';
  phrase: string;
  /** The interface or struct that the objects must be; any when missing. */
  type?: string;
  value: Expr;
}

export interface Outcomes {
  kind: 'outcomes';
  method: string;
  /** Failing codes that are returned and not thrown, or all of them. */
  expected: string[] | 'all';
}

export interface Mapping {
  kind: 'mapping';
  acquire: string;
  release: string;
  resource: Expr;
  subresource: Expr;
  shape: Expr;
  /** Paths from an out parameter. */
  data: string[];
  rowPitch?: string[];
  depthPitch?: string[];
  readable: Expr;
  writable: Expr;
  /** Whether handing out a view counts as writing everything. */
  viewsWrite: Expr;
  alignment?: Expr;
  scope?: Expr;
  nested: boolean;
  pointerless: boolean;
  busy?: { code: string; when: Expr };
  ranges?: { read: string; written: string; begin: string; end: string };
  /** The other arguments of the acquiring call, for the one-step `write` and `read`. */
  write?: Record<string, Expr>;
  read?: Record<string, Expr>;
  /** Parameters that `write` takes as options. */
  writeOptions: string[];
  /** Whether the acquiring call drops what the resource held. */
  discards?: Expr;
  endedBy: string[];
  /** Creation arguments that make a resource write-only in its type. */
  writeOnlyWhen?: { method: string; param: string; anyOf: Partial<Record<string, string>>[] };
}

export interface Hazard {
  kind: 'hazard';
  /** A type that no input may hold, or a method that must not be bound. */
  symbol: string;
  because: string;
  /** Methods that may take the type all the same. */
  trusted: string[];
}

export interface Removal {
  kind: 'removal';
  /** A method of the device. */
  reason: string;
  codes: string[];
}

/** Bytes for which a string will do. */
export interface Text {
  kind: 'text';
  method: string;
  param: string;
}

export interface PlainNumbers {
  kind: 'plainNumbers';
  name: string;
  because: string;
}

export interface AtRunTime {
  kind: 'atRunTime';
  ids: string[];
}

export interface FormerRules {
  kind: 'formerRules';
  ids: string[];
}
