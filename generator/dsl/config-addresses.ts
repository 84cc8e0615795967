import type { Expr } from '../rules/expr.js';

export type AddressDeclaration = AddressType | PointsTo;

export interface AddressType {
  kind: 'addressType';
  /** An integer's typedef, or a struct of one integer. */
  type: string;
  /** What such addresses lead into, and what that is a row of, for messages. */
  into: string;
  elements: string;
  /** The enum that tells the kinds of those apart. */
  kinds?: string;
  takesZero: boolean;
}

/** What a call or a struct needs of one of its addresses. */
export interface AddressUse {
  /** `fills` overwrites descriptors, with those that it `copies` or else with one of its other arguments. */
  use: 'follows' | 'fills' | 'copies';
  length?: Expr;
  kind?: Expr;
  alignment?: Expr;
}

export interface PointsTo {
  kind: 'pointsTo';
  symbol: string;
  slots: Record<string, AddressUse>;
}

/** The way from an argument to the addresses inside it. One that is `nullable` may be missing. */
export type AddressNode = { nullable?: boolean } & (
  | { kind: 'address'; space: AddressType; field?: string; demand: AddressUse }
  | { kind: 'array'; element: AddressNode }
  | { kind: 'struct'; name: string; fields: Record<string, AddressNode> }
);
