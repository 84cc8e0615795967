import { sortedBy, uniqueBy } from '../collections.js';
import type { Position } from '../diagnostics.js';
import type { DebugLog, Effect, Fact, Mapping, Withheld } from '../dsl/config.js';
import type { ApiSymbol, Field, Param, Rule } from '../model/ir.js';
import type { Primitive } from '../model/win32.js';
import { type Expr, all, negate } from '../rules/expr.js';

// Every decision about the bindings. Emitters switch on these and decide nothing.

export type ValueType = { nullable?: boolean } & (
  | { kind: 'primitive'; primitive: Primitive; bits?: number }
  | { kind: 'enum'; name: string }
  /** With `variants`, it is one of several structs, and has the fields that they share. */
  | { kind: 'struct'; name: string; variants?: string[] }
  | { kind: 'object'; name: string }
  | { kind: 'string'; capacity?: number; isWide?: boolean }
  /** `isFilled` is set where the call writes them, and `takesText` where a string will do. */
  | { kind: 'bytes'; isFilled?: boolean; takesText?: boolean }
  | { kind: 'array'; element: ValueType; length?: number; takesOne?: boolean; terminated?: boolean }
  | { kind: 'shape' }
);

export const NUMBER: ValueType = { kind: 'primitive', primitive: 'float' };
export const BOOLEAN: ValueType = { kind: 'primitive', primitive: 'bool' };

export type Role =
  /** `least` is the bytes that it must hold, `length` its elements, `fieldBytes` the bytes behind each one's fields. */
  | { kind: 'input'; type: ValueType; least?: Expr; length?: Expr; fieldBytes?: Record<string, Expr> }
  /** The length of input arrays or of a buffer. Those in `mayLack` may be null whatever it is. */
  | { kind: 'count'; of: string[]; mayLack: string[]; inBytes?: boolean }
  /** A pointer that must be null. */
  | { kind: 'null' }
  /** A `REFIID`. */
  | { kind: 'interfaceId' }
  /** `id` is the input that chooses an object's interface. One that `explains` a failure comes with that too. */
  | { kind: 'output'; type: ValueType; id?: string; explains?: boolean }
  | { kind: 'inout'; type: ValueType }
  | ListRole
  /** A capacity or a reported size of a list, which the glue sees to. */
  | { kind: 'listCount' }
  | { kind: 'selected'; selector: string; cases: Record<string, string> }
  | { kind: 'sizeOfSelected'; of: string }
  /** The out parameter through which a mapping's address and pitches come. */
  | { kind: 'memory' }
  /** The read or written range of a mapping. */
  | { kind: 'range'; type: ValueType };

/** Memory that the glue allocates and the method fills. Its type is an array, a string, bytes, or one struct. */
export interface ListRole {
  kind: 'list';
  type: ValueType;
  /** The parameters and numbers whose product is the capacity. */
  capacity: Expr[];
  /** The parameter that holds the capacity, or its first factor. */
  count?: string;
  /** The parameter through which the method tells how much it needs or has used. */
  reported?: string;
  /** Whether the glue first asks for that, so that the caller gives no capacity. */
  asks: boolean;
  inBytes: boolean;
}

export interface ParamPlan {
  name: string;
  param: Param;
  cType: string;
  role: Role;
}

/** A rule made concrete for one method or struct. */
export interface Check {
  rule: Rule;
  when?: Expr;
  require: Expr;
  /** The rule in words. */
  text: string;
}

/** A likely cause of a failing code, looked for only once the call has failed. */
export interface Explanation {
  code: string;
  /** A method of the same object, whose result `when` reads as the item `answer`. */
  asks?: { method: string; args: Expr[] };
  when: Expr;
  says: string;
}

/** Literal arguments that a rule refuses, which the signature then does too. */
export interface Refusal {
  params: string[];
  /** Each pattern has, for each parameter, constants by name or whether a pointer is given. */
  broken: (string | boolean)[][][];
  text: string;
}

export type EffectPlan = Exclude<Effect, { kind: 'usesArguments' }>;

export interface MethodPlan {
  /** `Interface.Method`, or the name of a function. */
  name: string;
  symbol: ApiSymbol;
  module: string;
  /** Set when `--add` or a user's configuration asked for it. */
  added: boolean;
  params: ParamPlan[];
  cReturnType: string;
  returns: 'nothing' | 'status' | ValueType;
  /** Failing codes that are an outcome and not an error. */
  expected: string[] | 'all';
  /** Set when the page documents successes other than S_OK that a caller with outputs must tell apart. */
  reportsStatus: boolean;
  /** For a function: the DLL that exports it. An inline function has none. */
  dll?: string;
  checks: Check[];
  refusals: Refusal[];
  explanations?: Explanation[];
  acquires?: MappingPlan;
  releases?: MappingPlan;
  endsMappings: boolean;
  effects: EffectPlan[];
  /** The object in whose scope the commands of `self` run, or null. */
  scope?: Expr;
  /** For a returned pointer: the method that gives the bytes behind it. */
  resultSizedBy?: string;
  /** Arguments with which the created object is write-only in its type. */
  makesWriteOnly?: NonNullable<Mapping['writeOnlyWhen']>;
}

export interface MappingPlan extends Mapping {
  at: Position;
  /** The same three as seen from the releasing method. */
  onRelease: { resource: Expr; subresource: Expr; scope?: Expr };
  /** For each parameter of the releasing method, the acquiring one that supplies it. */
  releaseArguments: Record<string, string>;
  /** Where one enum argument decides the access: its values for each one-sided access. */
  access?: { param: string; readOnly: string[]; writeOnly: string[] };
  /** Where one argument decides whether the call may be busy. With 0 it never is. */
  busyParam?: string;
}

export interface FieldPlan {
  name: string;
  field: Field;
  cType: string;
  type: ValueType;
  /** Whether it leads to data, and does not hold it in place. */
  isPointer: boolean;
  /** For a pointer: the field that holds its length, or with `inBytes` its size. */
  countedBy?: string;
  inBytes?: boolean;
  /** Set on such a length, which JavaScript does not see. */
  isCount?: boolean;
}

export interface UnionPlan {
  members: string[];
  /** The field that selects a member, and the constant for each member. */
  tag?: { field: string; cases: Record<string, string | string[]> };
}

export interface StructPlan {
  name: string;
  symbol: ApiSymbol;
  module: string;
  fields: FieldPlan[];
  unions: UnionPlan[];
  /** The ways in which it crosses. One that does neither is exported as a type only. */
  isInput: boolean;
  isOutput: boolean;
  checks: Check[];
}

export interface EnumPlan {
  name: string;
  symbol?: ApiSymbol;
  module: string;
  flags: boolean;
  members: { name: string; value: number; inHeader: boolean }[];
}

export interface InterfacePlan {
  name: string;
  symbol?: ApiSymbol;
  module: string;
  base?: string;
  /** Its interface id, where the header defines one. */
  id?: string;
  methods: MethodPlan[];
  /** Whether it descends from the root interface. An object that does not lives as long as the one that gave it. */
  isCounted: boolean;
  /** For a blob: the method that gives its bytes. */
  contents?: MethodPlan;
}

export interface ConstantPlan {
  name: string;
  value: number;
  module: string;
  isStatus: boolean;
}

/** A fact or property, which rules read as a member of an object or struct. */
export interface DerivedPlan {
  owner: ValueType & { name: string };
  name: string;
  type: ValueType;
  /** For a property. */
  value?: Expr;
  /** For a fact: the getters to try. `shaped` turns the answer into its shape. */
  sources?: { method: MethodPlan; args: Fact['args']; pick?: string; shaped?: string }[];
  optional?: boolean;
}

export interface ModulePlan {
  name: string;
  /** In the order to include them. */
  headers: string[];
  /** The types and constants of other modules that it exports too. */
  borrowed: string[];
}

export interface Plan {
  packageName: string;
  modules: ModulePlan[];
  /** Methods and functions. */
  methods: Map<string, MethodPlan>;
  interfaces: Map<string, InterfacePlan>;
  structs: Map<string, StructPlan>;
  enums: Map<string, EnumPlan>;
  constants: Map<string, ConstantPlan>;
  derived: DerivedPlan[];
  removals: { reason: MethodPlan; codes: string[] }[];
  timelines: Record<'create' | 'signal' | 'reached', MethodPlan>[];
  withheld: Withheld[];
  debugLogs: DebugLog[];
  /** All that `configureRules` accepts. */
  ruleIds: string[];
}

/** Types that several APIs share live here. It is no entry point. */
export const COMMON_MODULE = 'common';

/** The items of one module, by name. */
export function inModule<T extends { name: string; module: string }>(
  items: Map<string, T>,
  module: string,
): T[] {
  return sortedBy(
    [...items.values()].filter((item) => item.module === module),
    ({ name }) => name,
  );
}

export function paramNamed(method: MethodPlan, name: string): ParamPlan {
  const found = method.params.find((each) => each.name === name);
  if (!found) throw new Error(`${method.name} has no parameter ${name}`);
  return found;
}

/** The type of what the caller passes, for the parameters that the caller passes as values. */
export function inputType({ role }: ParamPlan): ValueType | undefined {
  return role.kind === 'input' || role.kind === 'inout' || role.kind === 'range' ? role.type : undefined;
}

export function isOutput({ role }: ParamPlan): boolean {
  return role.kind === 'output' || role.kind === 'inout' || role.kind === 'list' || role.kind === 'selected';
}

/** The parameters that the caller passes, in order. */
export function visibleParams(method: MethodPlan): ParamPlan[] {
  const declinable = method.acquires?.pointerless
    ? method.params.find(({ name }) => name === method.acquires?.data[0])
    : undefined;
  const passed = method.params.filter(
    (each) => inputType(each) ?? ['interfaceId', 'selected', 'null'].includes(each.role.kind),
  );
  return declinable ? [...passed, declinable] : passed;
}

/** The parameters that cross to the addon, in order. A selected struct needs its selector first. */
export function nativeParams({ params }: MethodPlan): ParamPlan[] {
  return [
    ...params.filter(({ role }) => ['input', 'inout', 'count', 'interfaceId'].includes(role.kind)),
    ...params.filter(({ role }) => role.kind === 'selected'),
  ];
}

/** The typed array that is passed to the addon as an argument, which is quicker than attaching it. */
export function passedView(method: MethodPlan): ParamPlan | undefined {
  return method.acquires ? undefined : method.params.find((each) => inputType(each)?.kind === 'bytes');
}

/** A type and all that it is made of. */
export function partsOf(type: ValueType, plan: Plan): ValueType[] {
  if (type.kind === 'array') return [type, ...partsOf(type.element, plan)];
  const fields = type.kind === 'struct' ? (plan.structs.get(type.name)?.fields ?? []) : [];
  return [type, ...fields.flatMap((each) => partsOf(each.type, plan))];
}

export function elementOf(type: ValueType): ValueType {
  return type.kind === 'array' ? elementOf(type.element) : type;
}

export function checkExprs({ when, require }: Check): Expr[] {
  return when ? [when, require] : [require];
}

/** What holds when a check is broken. */
export function breachOf({ when, require }: Check): Expr {
  return all(when, negate(require));
}

/** The checks of every method and struct. A rule of an enum has one wherever it applies. */
export function checksOf({ methods, structs }: Plan): Check[] {
  return [...methods.values(), ...structs.values()].flatMap(({ checks }) => checks);
}

/** Each rule that is checked somewhere, once. */
export function checkedRules(plan: Plan): Rule[] {
  return uniqueBy(
    checksOf(plan).map(({ rule }) => rule),
    ({ id }) => id,
  );
}
