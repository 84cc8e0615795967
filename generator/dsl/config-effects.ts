import type { Content } from '../../runtime/shaders/container.js';
import type { RootParameterType } from '../../runtime/shaders/root-layout.js';
import type { Expr } from '../rules/expr.js';
import type { AddressDeclaration, AddressNode, AddressType } from './config-addresses.js';

export type EffectDeclaration = Effects | Timeline | Withheld | DebugLog | AddressDeclaration;

export type ShaderEffect =
  | { kind: 'parses'; bytes: Expr; content: Content }
  | { kind: 'takesRootArguments'; output: Expr; signature: Expr }
  | {
      kind: 'setsRootArgument';
      bank: string;
      index: Expr;
      type: RootParameterType;
      first: Expr;
      count: Expr;
      heaps?: string;
    }
  | { kind: 'runsPipeline'; bank: string; signatureBank: string };

/** Something that a call does to objects, besides what it returns. */
export type Effect = { when?: Expr } & (
  | { kind: 'reads' | 'writes'; object: Expr; subresource: Expr }
  | { kind: 'usesArguments'; subresourceSuffix?: string }
  | { kind: 'binds'; bank: string; objects: Expr; first: Expr; weakly: boolean; on: Expr }
  | { kind: 'unbinds'; prefix: string; on: Expr }
  | { kind: 'usesBound'; prefix: string }
  | { kind: 'needsBoth'; bank: string; other: string }
  | { kind: 'beginsElement' | 'endsElement'; row: Expr; index: Expr }
  | { kind: 'needsAllEnded' }
  | { kind: 'copiesBound'; from: Expr; to: Expr }
  | { kind: 'holds'; holder: Expr; held: Expr }
  | { kind: 'hasElements'; output: Expr; count: Expr; ofKind: Expr }
  | { kind: 'usesElements'; row: Expr; first: Expr; count: Expr; ofKind: Expr }
  /** The planner looks up the `space` of the type that the method returns. */
  | { kind: 'exposes'; length: Expr; stride?: Expr; ofKind?: Expr; weakly?: Expr; space?: AddressType }
  /** This one follows from the types of the parameters, and is not declared. */
  | { kind: 'followsAddresses'; nodes: Record<string, AddressNode> }
  | ShaderEffect
  | { kind: 'needsBound'; bank: string; getter: string }
  | { kind: 'lends'; object: Expr; reason: string; unless?: string }
  | { kind: 'opens' | 'closes'; handle: Expr }
  | { kind: 'startsRecording'; list: Expr; storage: Expr }
  | { kind: 'handsOver' | 'submits'; lists: Expr }
  | { kind: 'records' | 'stopsRecording' | 'recycles' | 'reclaims' | 'locks' | 'unlocks' | 'doesNothing' }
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
