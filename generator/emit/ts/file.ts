import path from 'node:path';
import { sortedBy } from '../../collections.js';
import { COMMON_MODULE, type Plan } from '../../plan/plan.js';
import { lines, quote } from '../output.js';
import { calling } from './print.js';

const GENERATED = 'generated/ts';

/** A TypeScript file in the making. Whoever uses a name asks for it here, which adds the import. */
export class TsFile {
  /** Declarations, which are printed with a blank line between them. */
  readonly statements: string[] = [];
  readonly path: string;
  readonly module: string;
  /** The modules whose classes have to be loaded for this file to work. */
  readonly needs = new Set<string>();
  readonly #named = new Map<string, Map<string, boolean>>();
  readonly #namespaces = new Map<string, string>();
  readonly #banks = new Set<string>();

  /** `name` is relative to generated/ts, without the extension. */
  constructor(
    readonly name: string,
    readonly plan: Plan,
  ) {
    this.path = `${GENERATED}/${name}.ts`;
    this.module = name.split('/')[0] ?? COMMON_MODULE;
  }

  /** The specifier of another file, whose name is relative to generated/ts. */
  specifier(name: string): string {
    const relative = path.posix.relative(path.posix.dirname(`/${this.path}`), `/${GENERATED}/${name}`);
    return `${relative.startsWith('.') ? '' : './'}${relative}.js`;
  }

  import(name: string, from: string, isType = false): string {
    if (from === this.name) return name;
    const names = this.#named.get(from) ?? new Map<string, boolean>();
    this.#named.set(from, names.set(name, isType && names.get(name) !== false));
    return name;
  }

  runtime(name: string): string {
    return this.import(name, '../../runtime/internal');
  }

  runtimeType(name: string): string {
    return this.import(name, '../../runtime/internal', true);
  }

  /** A call of a function of the runtime. */
  call(name: string, ...args: (string | string[])[]): string {
    return calling(this.runtime(name), ...args);
  }

  /** A member of a module's table, such as `types.IUnknown`. A fact's name starts with that of its `owner`. */
  member(table: 'types' | 'facts', name: string, owner = name): string {
    const module = moduleOf(this.plan, owner);
    const isInterface = table === 'types' && this.plan.interfaces.has(name);
    if (isInterface) this.needs.add(module);
    // Under the class's own name, the bundler would rename the class, and stack traces would show that.
    if (this.name === `${module}/${table}`) return isInterface ? `${name}Type` : name;
    const namespace = module === this.module ? table : `${module}${table === 'types' ? 'Types' : 'Facts'}`;
    this.#namespaces.set(`${module}/${table}`, namespace);
    return `${namespace}.${name}`;
  }

  /** What `broken` takes for a rule. */
  rule(id: string): string {
    return `${this.import('rule', `${this.module}/rules`)}(${quote(id)})`;
  }

  bank(name: string): string {
    this.#banks.add(name);
    return `banks[${quote(name)}]`;
  }

  constant(name: string): string {
    return this.import(name, `${moduleOfConstant(this.plan, name)}/constants`);
  }

  /** A struct, enum or interface of the bindings, as a type. */
  type(name: string): string {
    return this.import(name, homeOf(this.plan, name), true);
  }

  get text(): string {
    const banks = [...this.#banks].sort().map(quote);
    const tables =
      banks.length > 0 ? [`const banks = ${this.call('banksNamed', `[${banks.join(', ')}]`)};`] : [];
    const named = [...this.#named].map(([from, names]) => {
      const isTypeOnly = [...names.values()].every(Boolean);
      const list = sortedBy(names, ([name]) => name).map(([name, isType]) =>
        isType && !isTypeOnly ? `type ${name}` : name,
      );
      return { from: this.specifier(from), what: `${isTypeOnly ? 'type ' : ''}{ ${list.join(', ')} }` };
    });
    const namespaces = [...this.#namespaces].map(([from, name]) => ({
      from: this.specifier(from),
      what: `* as ${name}`,
    }));
    const imports = sortedBy([...named, ...namespaces], ({ from }) => from).map(
      ({ from, what }) => `import ${what} from ${quote(from)};`,
    );
    return `${[lines(imports), ...tables, ...this.statements].join('\n\n')}\n`;
  }
}

const constantHomes = new WeakMap<Plan, Map<string, string>>();

function moduleOfConstant(plan: Plan, name: string): string {
  const ofMembers =
    constantHomes.get(plan) ??
    new Map(
      [...plan.enums.values()].flatMap(({ members, module }) =>
        members.map((member) => [member.name, module]),
      ),
    );
  constantHomes.set(plan, ofMembers);
  const module = plan.constants.get(name)?.module ?? ofMembers.get(name);
  if (!module) throw new Error(`The constant ${name} was not planned`);
  return module;
}

export function moduleOf({ interfaces, structs, enums, constants }: Plan, name: string): string {
  const owner = interfaces.get(name) ?? structs.get(name) ?? enums.get(name) ?? constants.get(name);
  if (!owner) throw new Error(`${name} was not planned`);
  return owner.module;
}

/** The file that declares a type or macro. */
export function homeOf(plan: Plan, name: string): string {
  return `${moduleOf(plan, name)}/${plan.interfaces.has(name) ? name : plan.structs.has(name) ? 'structs' : 'constants'}`;
}
