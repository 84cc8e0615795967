import { isStatusName } from '../model/codes.js';
import { parseCType } from '../model/c-type.js';
import { Vocabulary } from '../rules/vocabulary.js';
import type { ModuleMap } from './modules.js';
import {
  COMMON_MODULE,
  type MethodPlan,
  type Plan,
  type ValueType,
  elementOf,
  inputType,
  isOutput,
} from './plan.js';
import type { StructPlanner } from './structs.js';
import type { Sources } from './value-types.js';

type Use = 'input' | 'output' | 'type only';

/** Adds symbols to the plan with all the types that they need, and notes which modules need each. */
export class Collector {
  /** For each module, the names that it exports. */
  readonly exported = new Map<string, Set<string>>();
  readonly #seen = new Set<string>();

  constructor(
    private readonly sources: Sources,
    private readonly plan: Plan,
    private readonly structs: StructPlanner,
    private readonly modules: ModuleMap,
  ) {}

  #export(module: string, name: string): void {
    this.exported.set(module, (this.exported.get(module) ?? new Set<string>()).add(name));
  }

  addMethod(method: MethodPlan): void {
    const { module, symbol, params, returns } = method;
    this.plan.methods.set(method.name, method);
    if (symbol.interface) {
      this.addType({ kind: 'object', name: symbol.interface }, module);
      this.plan.interfaces.get(symbol.interface)?.methods.push(method);
    }
    if (typeof returns === 'object') this.addType(returns, module, 'output');
    for (const each of params) {
      const { role } = each;
      const input = inputType(each);
      if (input) this.addType(input, module, 'input');
      if (isOutput(each) && 'type' in role) this.addType(role.type, module, 'output');
      for (const name of role.kind === 'selected' ? Object.values(role.cases) : []) {
        for (const use of ['input', 'output'] as const) this.addType({ kind: 'struct', name }, module, use);
      }
      const memory = role.kind === 'memory' ? (parseCType(each.cType)?.base ?? '') : '';
      if (this.sources.library.symbol(memory)?.fields) this.addType({ kind: 'struct', name: memory }, module);
    }
    // A page of ours lists what it needs in the bindings. For an added one, its own words have to do.
    const mentioned = method.added
      ? params.flatMap(({ param }) => param.text.flatMap(({ symbols }) => symbols))
      : [];
    for (const name of mentioned)
      if (this.sources.library.headers.get(name)?.kind === 'constant') this.addConstant(name, module);
  }

  addType(type: ValueType, module: string, use: Use = 'type only'): void {
    const element = elementOf(type);
    if (!('name' in element) || this.#seen.has(`${module} ${element.name} ${use}`)) return;
    const { name } = element;
    this.#seen.add(`${module} ${name} ${use}`);
    this.#export(module, name);
    if (element.kind === 'object') this.#addInterface(name, module);
    if (element.kind === 'enum' && !this.plan.enums.has(name)) this.#addEnum(name);
    if (element.kind === 'struct') {
      const struct = this.structs.plan(name);
      struct.isInput ||= use === 'input';
      struct.isOutput ||= use === 'output';
      for (const field of struct.fields) this.addType(field.type, module, use);
      this.plan.structs.set(name, struct);
    }
    this.addType(type, this.modules.of(name), use);
  }

  /** A macro, or the enum that a member belongs to. */
  addConstant(name: string, module?: string): void {
    const { headers } = this.sources.library;
    const constant = headers.constant(name);
    if (constant?.enum)
      return this.addType({ kind: 'enum', name: constant.enum }, module ?? this.modules.of(constant.enum));
    if (!constant) return;
    const isStatus = isStatusName(name);
    const home = isStatus ? COMMON_MODULE : this.modules.of(name);
    this.plan.constants.set(name, {
      name,
      value: isStatus ? constant.value >>> 0 : constant.value,
      module: home,
      isStatus,
    });
    if (module) this.#export(module, name);
  }

  #addInterface(name: string, module: string): void {
    const { library } = this.sources;
    const lineage = library.headers.lineage(name);
    const [, base] = lineage;
    if (base) this.addType({ kind: 'object', name: base }, module);
    if (this.plan.interfaces.has(name)) return;
    this.plan.interfaces.set(name, {
      name,
      symbol: library.symbol(name),
      module: this.modules.of(name),
      base,
      methods: [],
      isCounted: lineage.at(-1) === 'IUnknown',
    });
  }

  #addEnum(name: string): void {
    const { library, diagnostics } = this.sources;
    const vocabulary = new Vocabulary(library.headers);
    const symbol = library.symbol(name);
    if (!symbol) diagnostics.report('warning', `The enum ${name} has no page, so its type is number.`);
    const stated =
      symbol?.members ??
      vocabulary
        .membersOf(name)
        .map((member) => ({ name: member, value: library.headers.constant(member)?.value }));
    const members = stated.map((member) => ({
      name: member.name,
      value: member.value ?? 0,
      inHeader: library.headers.portable(member.name),
    }));
    this.plan.enums.set(name, {
      name,
      symbol,
      module: this.modules.of(name),
      flags: vocabulary.isFlags(name),
      members,
    });
  }
}
