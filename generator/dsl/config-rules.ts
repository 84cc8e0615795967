import type { Expr } from '../rules/expr.js';

export type RuleDeclaration = AuthoredRule | Adjustment | Account | Exception | Mistake | Explanation;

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
  evidence?: string;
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
  /** Set when only some versions of the page give the rule. */
  isOptional?: boolean;
}

export interface Exception {
  kind: 'exception';
  symbol: string;
  call: string;
  /** What the checks do with the call. Windows does the opposite. */
  is: 'refused' | 'passed';
  because: string;
}

export interface Account {
  kind: 'account';
  cites: Citation;
  status: 'enforced by type' | 'advisory' | 'not enforced';
  because: string;
}

export interface Mistake {
  kind: 'mistake';
  page: string;
  /** Words of the warning. */
  mentions: string;
  because: string;
}

export interface Explanation {
  kind: 'explanation';
  method: string;
  code: string;
  asks?: { method: string; args: Expr[] };
  when: Expr;
  says: string;
}
