import type { Direction } from '../model/ir.js';
import type { Expr } from '../rules/expr.js';

/** What a page or a header leaves unsaid, or says wrongly, of a parameter or field. */
export type MemoryDeclaration = Sizes | UnionTag | Patch | Correction;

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

export interface UnionTag {
  kind: 'unionTag';
  struct: string;
  tag: string;
  cases: Record<string, string | string[]>;
}

export interface Patch {
  kind: 'patch';
  symbol: string;
  slot: string;
  change: {
    type?: string;
    direction?: Direction;
    optional?: boolean;
    constants?: string;
    alwaysNull?: boolean;
    terminated?: boolean;
    dispensable?: boolean;
  };
  because: string;
}

export interface Correction {
  kind: 'correction';
  /** An enum. */
  name: string;
  /** Where the enum belongs, if some headers lack it altogether. */
  header?: string;
  members: Record<string, number>;
  because: string;
}
