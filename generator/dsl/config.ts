import type { Direction } from '../model/ir.js';
import type { Expr } from '../rules/expr.js';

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
  | Sizes
  | Outcomes
  | UnionTag
  | Mapping
  | Patch
  | AuthoredRule
  | Adjustment
  | Account
  | Hazard
  | Removal
  | Hook
  | Helpers
  | Example
  | Sample;

export interface Fact {
  kind: 'fact';
  type: string;
  name: string;
  /** Getters to try in turn, each on the object as that interface. */
  from: string[];
  args: string[];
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

export type Size =
  | { kind: 'bytes'; least: Expr }
  | { kind: 'countedBy'; count: string }
  | { kind: 'single' }
  /** `fields` gives the bytes behind each `void*` field, from the items `element` and `index`. */
  | { kind: 'elements'; count: Expr; fields: Record<string, Expr> }
  | { kind: 'selectedBy'; selector: string; size: string; cases: Record<string, string> };

export interface Sizes {
  kind: 'sizes';
  symbol: string;
  sizes: Record<string, Size>;
}

export interface Outcomes {
  kind: 'outcomes';
  method: string;
  /** Failing codes that are returned and not thrown, or all of them. */
  expected: string[] | 'all';
}

export interface UnionTag {
  kind: 'unionTag';
  struct: string;
  tag: string;
  cases: Record<string, string>;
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

export interface Patch {
  kind: 'patch';
  symbol: string;
  slot: string;
  change: { type?: string; direction?: Direction; optional?: boolean; constants?: string };
  because: string;
}

export interface Citation {
  page: string;
  /** A part of the page, or the name of a parameter, field or enum member. */
  section: string;
  /** Each must occur in the sentence. `a|b` is either. */
  mentions: string[];
}

export interface AuthoredRule {
  kind: 'rule';
  symbol: string;
  name: string;
  when?: Expr;
  require: Expr;
  /** A guard has none. */
  cites?: Citation[];
  /** Set for a rule that exists only while a page states it. */
  whileCited?: boolean;
  summary?: string;
  remedy?: string;
  guardsMemory?: boolean;
}

export interface Adjustment {
  kind: 'adjustment';
  /** A rule's id, in which `*` stands for anything. */
  id: string;
  /** With `resource` and `self` as roles. */
  unless?: Expr;
  retire?: boolean;
  remedy?: string;
  because?: string;
}

export interface Account {
  kind: 'account';
  cites: Citation;
  status: 'enforced by type' | 'advisory' | 'not enforced';
  because: string;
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

export interface Hook {
  kind: 'hook';
  /** `*` stands for anything. The most specific pattern wins. */
  method: string;
  /** A file under helpers/. */
  file: string;
  before?: string;
  after?: string;
}

export interface Helpers {
  kind: 'helpers';
  type: string;
  file: string;
  name: string;
}

/** An argument in a generated test. A string is a constant, an interface or `@sample`. */
export type SampleValue = string | number | boolean | null | SampleValue[] | { [key: string]: SampleValue };

export interface SampleCall {
  method: string;
  on?: string;
  /** By parameter name. Left-out ones are zero or null. */
  args?: Record<string, SampleValue>;
}

export interface Example extends SampleCall {
  kind: 'example';
}

export interface Sample {
  kind: 'sample';
  name: string;
  /** The call that makes the object, or another sample to put in a new state. */
  from: SampleCall | string;
  pick?: string;
  /** Calls made afterwards. `@this` is the object. */
  then?: SampleCall[];
  /** Facts that do not follow from the arguments of the call. */
  facts?: Record<string, SampleValue>;
  /** Samples that the object holds after `then`. */
  holds?: string[];
  /** A function of the test proxy that is given the object, for what the driver cannot do. */
  inject?: string;
  /** Set for an object that is slow to make, so that tests share it. */
  shared?: boolean;
}
