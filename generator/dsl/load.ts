import { existsSync } from 'node:fs';
import path from 'node:path';
import { groupBy } from '../collections.js';
import { type Position, UserError, startOf } from '../diagnostics.js';
import { isIdentifier } from '../names.js';
import { OWN_NAME } from '../package-manifest.js';
import { displayPath } from '../paths.js';
import { BINDINGS_VERSION, type Bindings, type Declaration } from './config.js';
import { BUILT_IN_BINDINGS, defaultExportOf } from './execute.js';
import { originOf } from './instrument.js';

export type Located<T> = T & { at: Position };

/** The built-in bindings and a user's, as one. */
export class Config {
  readonly #byKind: Map<string, Located<Declaration>[]>;

  constructor(readonly parts: Located<Bindings>[]) {
    const located = parts.flatMap(({ declarations, at }) =>
      declarations.map((each) => ({ ...each, at: originOf(each) ?? at })),
    );
    this.#byKind = groupBy(located, ({ kind }) => kind);
  }

  get packageName(): string {
    return this.parts.findLast(({ packageName }) => packageName)?.packageName ?? OWN_NAME;
  }

  /** The declarations of one kind. A user's come after the built-in ones. */
  all<Kind extends Declaration['kind']>(kind: Kind): Located<Extract<Declaration, { kind: Kind }>>[] {
    return [...(this.#byKind.get(kind) ?? [])] as Located<Extract<Declaration, { kind: Kind }>>[];
  }
}

async function loadBindings(file: string): Promise<Located<Bindings>[]> {
  if (!existsSync(file)) throw new UserError(`There is no configuration file at ${file}.`);
  const at = startOf(displayPath(path.resolve(file)));
  return [await defaultExportOf(path.resolve(file))].flat().map((exported) => {
    const bindings = exported as Bindings | undefined;
    if (bindings?.version !== BINDINGS_VERSION) {
      throw new UserError('The default export must be what defineBindings returns, or an array of that.', at);
    }
    if (bindings.module !== undefined && !isIdentifier(bindings.module)) {
      throw new UserError(`The module name ${JSON.stringify(bindings.module)} is not an identifier.`, at);
    }
    const header = bindings.headers.find((name) => !/^[\w-]+\.h$/.test(name));
    if (header) throw new UserError(`${JSON.stringify(header)} is not the name of a header.`, at);
    return { ...bindings, at };
  });
}

/** A release may come to use the id of a user's rule. That rule keeps it, and both are checked. */
function yieldingIds(builtIn: Located<Bindings>[], users: Bindings[]): Located<Bindings>[] {
  const idOf = (each: Declaration): string[] => (each.kind === 'rule' ? [`${each.symbol}/${each.name}`] : []);
  const taken = new Set(users.flatMap(({ declarations }) => declarations.flatMap(idOf)));
  const yielded = (each: Declaration): Declaration =>
    each.kind === 'rule' && idOf(each).some((id) => taken.has(id))
      ? { ...each, name: `${each.name}.built-in` }
      : each;
  return builtIn.map((part) => ({ ...part, declarations: part.declarations.map(yielded) }));
}

export async function loadConfig(userFile?: string): Promise<Config> {
  const [builtIn, users] = await Promise.all([
    loadBindings(BUILT_IN_BINDINGS),
    userFile === undefined ? [] : loadBindings(userFile),
  ]);
  return new Config([...yieldingIds(builtIn, users), ...users]);
}
