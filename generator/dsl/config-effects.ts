import type { Expr } from '../rules/expr.js';

export type EffectDeclaration = Effects | Timeline | Withheld;

/** Something that a call does to objects, besides what it returns. */
export type Effect = { when?: Expr } & (
  | { kind: 'reads' | 'writes'; object: Expr; subresource: Expr }
  | { kind: 'usesArguments'; subresourceSuffix?: string }
  | { kind: 'binds'; bank: string; objects: Expr; first: Expr; weakly: boolean }
  | { kind: 'unbinds' | 'usesBound'; prefix: string }
  | { kind: 'needsBound'; bank: string; getter: string }
  | { kind: 'lends'; object: Expr; reason: string; unless?: string }
  | { kind: 'opens' | 'closes'; handle: Expr }
  | { kind: 'startsRecording'; list: Expr; storage: Expr }
  | { kind: 'handsOver' | 'submits'; lists: Expr }
  | { kind: 'records' | 'stopsRecording' | 'recycles' | 'reclaims' }
);

export interface Effects {
  kind: 'effects';
  /** `*` stands for anything. A pattern also covers the interfaces that descend from those that it matches. */
  methods: string[];
  except: string[];
  effects: Effect[];
}

export interface Timeline {
  kind: 'timeline';
  create: string;
  signal: string;
  reached: string;
}

export interface Withheld {
  kind: 'withheld';
  type: string;
  when: Expr;
  reason: string;
}

export interface DebugLog {
  kind: 'debugLog';
  device: string;
  total: string;
  length: string;
  message: string;
  text: string;
}
