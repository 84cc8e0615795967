import { isStatusName } from '../model/codes.js';
import { parseCType } from '../model/c-type.js';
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

  /** The types that a method uses, each with how. */
  #usesOf({ symbol, params, returns }: MethodPlan): [ValueType, Use][] {
    const uses: [ValueType, Use][] = [];
    if (symbol.interface) uses.push([{ kind: 'object', name: symbol.interface }, 'type only']);
    if (typeof returns === 'object') uses.push([returns, 'output']);
    for (const each of params) {
      const { role } = each;
      const input = inputType(each);
      if (input) uses.push([input, 'input']);
      if (isOutput(each) && 'type' in role) uses.push([role.type, 'output']);
      for (const name of role.kind === 'selected' ? Object.values(role.cases) : [])
        uses.push([{ kind: 'struct', name }, 'input'], [{ kind: 'struct', name }, 'output']);
      const memory = role.kind === 'memory' ? (parseCType(each.cType)?.base ?? '') : '';
      if (this.sources.library.symbol(memory)?.fields)
        uses.push([{ kind: 'struct', name: memory }, 'type only']);
    }
    return uses;
  }

  /** Throws now what adding a type would throw halfway, so that a symbol is in the plan whole or not at all. */
  #requireWhole(type: ValueType, neededBy?: string, visited = new Set<string>()): void {
    const element = elementOf(type);
    if (!('name' in element) || visited.has(element.name)) return;
    const { library } = this.sources;
    visited.add(element.name);
    for (const name of library.headers.lineage(element.name)) library.symbol(name);
    for (const field of element.kind === 'struct' ? this.structs.plan(element.name, neededBy).fields : [])
      this.#requireWhole(field.type, element.name, visited);
  }

  addMethod(method: MethodPlan): void {
    const { module, symbol, params } = method;
    const uses = this.#usesOf(method);
    for (const [type] of uses) this.#requireWhole(type, method.name);
    this.plan.methods.set(method.name, method);
    for (const [type, use] of uses) this.#add(type, module, use);
    this.plan.interfaces.get(symbol.interface ?? '')?.methods.push(method);
    // A page of ours lists what it needs in the bindings. For an added one, its own words have to do.
    const mentioned = method.added
      ? params.flatMap(({ param }) => param.text.flatMap(({ symbols }) => symbols))
      : [];
    for (const name of mentioned)
      if (this.sources.library.headers.get(name)?.kind === 'constant') this.addConstant(name, module);
  }

  addType(type: ValueType, module: string): void {
    this.#requireWhole(type);
    this.#add(type, module, 'type only');
  }

  #add(type: ValueType, module: string, use: Use): void {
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
      for (const field of struct.fields) this.#add(field.type, module, use);
      this.plan.structs.set(name, struct);
    }
    this.#add(type, this.modules.of(name), use);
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
    const declaration = library.headers.get(name);
    if (base) this.addType({ kind: 'object', name: base }, module);
    if (this.plan.interfaces.has(name)) return;
    this.plan.interfaces.set(name, {
      name,
      symbol: library.symbol(name),
      module: this.modules.of(name),
      base,
      id: declaration?.kind === 'interface' ? declaration.id : undefined,
      methods: [],
      isCounted: lineage.at(-1) === 'IUnknown',
    });
  }

  #addEnum(name: string): void {
    const { library, config } = this.sources;
    const isPlain = config.all('plainNumbers').some((each) => each.name === name);
    const symbol = isPlain ? undefined : library.symbol(name);
    const members = (symbol?.members ?? []).map((member) => ({
      name: member.name,
      value: member.value ?? 0,
      inHeader: library.headers.portable(member.name),
    }));
    this.plan.enums.set(name, {
      name,
      symbol,
      module: this.modules.of(name),
      flags: symbol?.flags ?? false,
      members,
    });
  }
}
