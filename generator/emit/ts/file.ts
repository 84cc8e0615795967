import path from 'node:path';
import { type StatementStructures, StructureKind } from 'ts-morph';
import { sortedBy } from '../../collections.js';
import type { Plan } from '../../plan/plan.js';

const GENERATED = 'generated/ts';

/** A TypeScript file in the making. Whoever uses a name asks for it here, which adds the import. */
export class TsFile {
  readonly statements: (StatementStructures | string)[] = [];
  readonly path: string;
  readonly #named = new Map<string, Map<string, boolean>>();
  readonly #namespaces = new Map<string, string>();

  /** `name` is relative to generated/ts, without the extension. */
  constructor(
    name: string,
    readonly plan: Plan,
  ) {
    this.path = path.posix.join(GENERATED, `${name}.ts`);
  }

  /** The specifier of another file, whose name is relative to generated/ts. */
  specifier(name: string): string {
    const relative = path.posix.relative(path.posix.dirname(this.path), path.posix.join(GENERATED, name));
    return `${relative.startsWith('.') ? '' : './'}${relative}.js`;
  }

  import(name: string, from: string, isType = false): string {
    if (path.posix.join(GENERATED, `${from}.ts`) === this.path) return name;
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

  /** A member of one of the generated tables, such as `types.UINT`. */
  member(table: 'types' | 'facts', name: string): string {
    if (this.path === `${GENERATED}/${table}.ts`) {
      const isOwn =
        table === 'facts' ||
        [this.plan.interfaces, this.plan.structs, this.plan.enums].some((group) => group.has(name));
      if (table === 'types' && this.plan.interfaces.has(name)) return `${name}Type`;
      return isOwn ? name : this.import(name, '../../runtime/primitives');
    }
    this.#namespaces.set(table, table);
    return `${table}.${name}`;
  }

  constant(name: string): string {
    return this.import(name, `${moduleOfConstant(this.plan, name)}/constants`);
  }

  /** A struct, enum or interface of the bindings, as a type. */
  type(name: string): string {
    return this.import(name, homeOf(this.plan, name), true);
  }

  get structure(): (StatementStructures | string)[] {
    const named = [...this.#named].map(([from, names]): StatementStructures & { moduleSpecifier: string } => {
      const isTypeOnly = [...names.values()].every(Boolean);
      const namedImports = sortedBy(names, ([name]) => name).map(([name, isType]) => ({
        name,
        isTypeOnly: isType && !isTypeOnly,
      }));
      return {
        kind: StructureKind.ImportDeclaration,
        moduleSpecifier: this.specifier(from),
        isTypeOnly,
        namedImports,
      };
    });
    const namespaces = [...this.#namespaces].map(
      ([from, namespaceImport]): StatementStructures & { moduleSpecifier: string } => ({
        kind: StructureKind.ImportDeclaration,
        moduleSpecifier: this.specifier(from),
        namespaceImport,
      }),
    );
    return [
      ...sortedBy([...named, ...namespaces], ({ moduleSpecifier }) => moduleSpecifier),
      '\n',
      ...this.statements,
    ];
  }
}

function moduleOfConstant(plan: Plan, name: string): string {
  const owner =
    plan.constants.get(name) ??
    [...plan.enums.values()].find(({ members }) => members.some((member) => member.name === name));
  if (!owner) throw new Error(`The constant ${name} was not planned`);
  return owner.module;
}

/** The file that declares a type or macro. */
export function homeOf({ interfaces, structs, enums, constants }: Plan, name: string): string {
  const owner = interfaces.get(name) ?? structs.get(name) ?? enums.get(name) ?? constants.get(name);
  if (!owner) throw new Error(`${name} was not planned`);
  return `${owner.module}/${interfaces.has(name) ? name : structs.has(name) ? 'structs' : 'constants'}`;
}
