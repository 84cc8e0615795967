import { mapValues, sortedBy, unique, uniqueBy } from '../collections.js';
import { UserError } from '../diagnostics.js';
import { type ApiSymbol, fullName } from '../model/ir.js';
import { type Wish, expand } from '../model/selection.js';
import { Vocabulary } from '../rules/vocabulary.js';
import { contentsMethodOf } from './blobs.js';
import { CheckPlanner, type Unchecked } from './checks.js';
import { Collector } from './collector.js';
import { addConstants } from './constants.js';
import { planDerived } from './derived.js';
import { planEffects } from './effects.js';
import { Evaluator } from './evaluate.js';
import { mergeGuards } from './guards.js';
import { warnOfUnboundedMappings } from './mapping-bounds.js';
import { planMapping } from './mappings.js';
import { Members, siteOfSizes } from './members.js';
import { MethodPlanner } from './methods.js';
import { ModuleMap } from './modules.js';
import { bindingAt } from './page-names.js';
import { COMMON_MODULE, type ModulePlan, type Plan } from './plan.js';
import { planRefusals } from './refusals.js';
import { StructPlanner } from './structs.js';
import type { Sources } from './value-types.js';

/** A symbol of a bulk add that could not be bound. */
export interface LeftOut {
  name: string;
  because: string;
}

/** A plan with the services that emitters read it through. */
export interface Planned {
  plan: Plan;
  config: Sources['config'];
  members: Members;
  evaluator: Evaluator;
  /** The symbols that have a page and are bound, by name. */
  symbols: ApiSymbol[];
  unchecked: Map<string, Unchecked>;
  leftOut: LeftOut[];
}

/** What the bindings list, what their declarations need, and what `--add` asks for. */
function wishesOf({ config, library, diagnostics }: Sources, additions: string[]): Wish[] {
  const listed = config.parts.flatMap(({ symbols, declarations, at }) => {
    const added = at.file !== config.parts[0]?.at.file;
    const needed = declarations.flatMap((each) => {
      if (each.kind === 'mapping') return [each.acquire, each.release];
      if (each.kind === 'timeline') return [each.create, each.signal, each.reached];
      return each.kind === 'fact' ? each.from : each.kind === 'removal' ? [each.reason] : [];
    });
    return [...symbols, ...needed].flatMap((name) => {
      const [wish] = diagnostics.attempt(() => expand(name, library), 'error', at) ?? [];
      return wish ? [{ ...wish, added }] : [];
    });
  });
  const asked = additions.flatMap((name) => diagnostics.attempt(() => expand(name, library)) ?? []);
  return uniqueBy([...listed, ...asked.filter(({ bulk }) => !bulk), ...asked], ({ name }) => name);
}

function emptyPlan(packageName: string): Plan {
  return {
    packageName,
    methods: new Map(),
    interfaces: new Map(),
    structs: new Map(),
    enums: new Map(),
    constants: new Map(),
    modules: [],
    derived: [],
    removals: [],
    timelines: [],
    withheld: [],
    debugLogs: [],
    ruleIds: [],
  };
}

/** Adds each symbol to the plan with the types that it needs, and gives those that could not be bound. */
function bindWishes(
  wishes: Wish[],
  { library, diagnostics }: Sources,
  plan: Plan,
  { methods, collector, modules }: { methods: MethodPlanner; collector: Collector; modules: ModuleMap },
): LeftOut[] {
  const bind = (wish: Wish): void => {
    const kind = library.headers.get(wish.name)?.kind;
    const module = modules.of(wish.name);
    if (kind === 'constant') collector.addConstant(wish.name, module);
    else if (kind === 'alias')
      throw new UserError(`${wish.name} is only another name for a type. Add that type instead.`);
    else if (kind && kind !== 'function')
      collector.addType({ kind: kind === 'interface' ? 'object' : kind, name: wish.name }, module);
    else collector.addMethod(methods.plan(wish));
  };
  const leftOut: LeftOut[] = [];
  for (const wish of wishes) {
    try {
      bind(wish);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      diagnostics.report(wish.bulk ? 'warning' : 'error', error.message, error.at);
      leftOut.push({ name: wish.name, because: error.message });
    }
  }

  // Whoever gets a blob needs its bytes.
  for (const owner of plan.interfaces.values()) {
    const name = contentsMethodOf(owner.name, library);
    if (name && !plan.methods.has(name)) diagnostics.attempt(() => bind({ name, added: false, bulk: false }));
    owner.contents = plan.methods.get(name ?? '');
  }
  return leftOut;
}

function bindSizes(sources: Sources, plan: Plan, members: Members): void {
  for (const method of plan.methods.values()) {
    for (const { role } of method.params) {
      if (role.kind !== 'input') continue;
      const bind = bindingAt(siteOfSizes(method, role.type), method.symbol, sources, members);
      const bindAll = (): void => {
        role.least &&= bind(role.least);
        role.length &&= bind(role.length);
        role.fieldBytes &&= mapValues(role.fieldBytes, bind);
      };
      sources.diagnostics.attempt(bindAll, 'error', method.symbol.at);
    }
  }
}

function ruleIdsOf(symbols: ApiSymbol[], { config }: Sources): string[] {
  const current = symbols.flatMap(({ rules }) =>
    rules.filter(({ origin }) => origin !== 'guard').map(({ id }) => id),
  );
  return unique([...current, ...config.all('formerRules').flatMap(({ ids }) => ids)]).sort();
}

function planModules(plan: Plan, modules: ModuleMap, collector: Collector): ModulePlan[] {
  const homes = [plan.methods, plan.interfaces, plan.structs, plan.enums, plan.constants].flatMap((group) => [
    ...group.values(),
  ]);
  const homeOf = new Map(homes.map(({ name, module }) => [name, module]));
  const shared = [...(collector.exported.get(COMMON_MODULE) ?? [])].filter((name) =>
    plan.constants.has(name),
  );
  return modules.names.map((name) => ({
    name,
    headers: modules.headersOf(homes.filter(({ module }) => module === name).map((each) => each.name)),
    borrowed: unique([...(collector.exported.get(name) ?? []), ...shared])
      .sort()
      .filter((each) => homeOf.get(each) !== name),
  }));
}

/** From pages and bindings to the plan of a package. Faults go to the diagnostics. */
export function makePlan(sources: Sources, additions: string[]): Planned {
  const { config, library, diagnostics } = sources;
  const wishes = wishesOf(sources, additions);
  const modules = new ModuleMap(
    sources,
    wishes.map(({ name }) => name),
  );
  const plan = emptyPlan(config.packageName);
  const structs = new StructPlanner(sources, (name) => modules.of(name));
  const methods = new MethodPlanner(sources, structs, (name) => modules.of(name));
  const collector = new Collector(sources, plan, structs, modules);
  const leftOut = bindWishes(wishes, sources, plan, { methods, collector, modules });

  const members = new Members(plan, (name) => library.headers.constant(name)?.enum);
  const values = new Map(
    [...plan.enums.values()].flatMap((each) => each.members.map(({ name, value }) => [name, value] as const)),
  );
  const evaluator = new Evaluator(
    members,
    (name) => values.get(name) ?? library.headers.constant(name)?.value,
  );
  const bound = [plan.methods, plan.interfaces, plan.structs, plan.enums].flatMap((group) =>
    [...group.values()].flatMap(({ symbol }) => symbol ?? []),
  );
  const symbols = sortedBy(bound, fullName);
  const checks = new CheckPlanner(
    sources,
    plan,
    members,
    new Vocabulary(library.headers, symbols),
    evaluator,
  );
  const result = { plan, members, evaluator, symbols, config, unchecked: checks.unchecked, leftOut };
  // With symbols missing, every later finding would be an echo of that.
  if (diagnostics.failed) return result;

  planDerived(sources, plan, members);
  bindSizes(sources, plan, members);
  for (const mapping of config.all('mapping'))
    diagnostics.attempt(() => planMapping(mapping, sources, plan, members, evaluator), 'error', mapping.at);
  for (const { reason, codes } of config.all('removal')) {
    const method = plan.methods.get(reason);
    if (method) plan.removals.push({ reason: method, codes });
  }
  checks.addChecks(symbols);
  warnOfUnboundedMappings(plan, diagnostics);
  planEffects(sources, plan, members);
  mergeGuards(plan);
  plan.ruleIds = ruleIdsOf(symbols, sources);
  planRefusals(
    plan,
    evaluator,
    config.all('atRunTime').flatMap(({ ids }) => ids),
  );
  addConstants(sources, plan, collector, evaluator);
  for (const { symbol, slot, at } of config.all('patch')) {
    if (!library.symbol(symbol))
      diagnostics.report('warning', `The patch of ${symbol} ${slot} is stale: there is no such page.`, at);
  }

  plan.modules = planModules(plan, modules, collector);
  return result;
}
