import { matchesGlob } from '../../runtime/glob.js';
import { sole } from '../collections.js';
import { UserError } from '../diagnostics.js';
import type { AddressType } from '../dsl/config-addresses.js';
import type { Effect, Effects } from '../dsl/config.js';
import { keyOf } from '../names.js';
import * as x from '../rules/expr.js';
import type { Expr } from '../rules/expr.js';
import { AddressFinder } from './addresses.js';
import { addGuard } from './guards.js';
import { type Members, siteOfMethod, siteOfType } from './members.js';
import { withPageNames } from './page-names.js';
import {
  type EffectPlan,
  type MethodPlan,
  type Plan,
  type ValueType,
  elementOf,
  inputType,
  isOutput,
} from './plan.js';
import type { Sources } from './value-types.js';

/** Gives each method the effects that are declared for it, and the guards that follow from them. */
class EffectPlanner {
  constructor(
    private readonly sources: Sources,
    private readonly plan: Plan,
    private readonly members: Members,
    private readonly method: MethodPlan,
  ) {}

  get #lineage(): string[] {
    return this.members.lineage(this.method.symbol.interface ?? '');
  }

  isCoveredBy({ methods, except }: Effects): boolean {
    const { interface: owner, name } = this.method.symbol;
    const names = owner ? this.#lineage.map((each) => `${each}.${name}`) : [name];
    const matches = (pattern: string): boolean => names.some((name) => matchesGlob(pattern, name));
    return methods.some(matches) && !except.some(matches);
  }

  add(declared: Effect): void {
    const effect = this.#bound(declared);
    if (effect.kind === 'usesArguments') return this.#useArguments(effect);
    if (effect.kind === 'reads' || effect.kind === 'writes') return this.#use(effect);
    if (effect.kind === 'needsBound' && !this.plan.methods.has(effect.getter))
      throw new UserError(`An effect of ${this.method.name} asks ${effect.getter}, which is not bound.`);
    if ('lists' in effect) this.#requireObjects(effect.lists);
    if (effect.kind === 'binds') this.#requireObjects(effect.objects);
    if (effect.kind === 'exposes') effect.space = this.#returnedAddress;
    this.method.effects.push(effect);
  }

  get #returnedAddress(): AddressType {
    const { name, cReturnType } = this.method;
    const space = this.sources.config.all('addressType').findLast(({ type }) => type === cReturnType);
    if (space) return space;
    throw new UserError(`${name} exposes addresses, but what it returns, ${cReturnType}, is no addressType.`);
  }

  /** Other effects may build on what this one finds, so it comes first. */
  addAddresses(): void {
    const { nodes } = new AddressFinder(this.sources, this.plan, this.members, this.method);
    if (Object.keys(nodes).length > 0) this.method.effects.push({ kind: 'followsAddresses', nodes });
  }

  /** With its names as the page has them. An output cannot be verified, since no rule can read one. */
  #bound(effect: Effect): Effect {
    const entries = Object.entries(effect).map(([key, value]): [string, unknown] => {
      if (typeof value !== 'object') return [key, value];
      const named = withPageNames(value as Expr, this.method.symbol, this.sources);
      if (!this.#outputAt(named)) this.members.verify(named, siteOfMethod(this.method));
      return [key, named];
    });
    return Object.fromEntries(entries) as Effect;
  }

  #outputAt(expr: Expr): ValueType | undefined {
    const output = this.method.params.find(
      (each) => expr.op === 'param' && each.name === expr.name && isOutput(each),
    );
    return output && 'type' in output.role ? output.role.type : undefined;
  }

  #requireObjects(expr: Expr): ValueType {
    const type = this.#outputAt(expr) ?? this.members.typeOf(expr, siteOfMethod(this.method));
    if (elementOf(type).kind === 'object') return type;
    throw new UserError(
      `An effect of ${this.method.name} needs an object, and ${x.pathOf(expr)?.join('.') ?? 'its operand'} is none.`,
    );
  }

  #isResourceOrView(type: ValueType | undefined): boolean {
    const element = type && elementOf(type);
    return (
      element?.kind === 'object' && ['shape', 'resource'].some((name) => this.members.find(element, name))
    );
  }

  #useArguments({ subresourceSuffix: suffix, when }: Effect & { kind: 'usesArguments' }): void {
    const { params, effects } = this.method;
    const named = effects.flatMap((each) =>
      'object' in each ? [each.object] : 'objects' in each ? [each.objects] : [],
    );
    const objects = params.filter((each) => this.#isResourceOrView(inputType(each)));
    const ownerOf = (subresource: string): string | undefined => {
      const stem = keyOf(subresource.slice(0, -(suffix?.length ?? 0)));
      return sole(objects.filter(({ name }) => keyOf(name).startsWith(stem)))?.name;
    };
    for (const { name } of objects.filter(
      (each) => !named.some((expr) => x.pathOf(expr)?.[0] === each.name),
    )) {
      const part = params.find(
        (each) =>
          suffix &&
          inputType(each)?.kind === 'primitive' &&
          each.name.endsWith(suffix) &&
          ownerOf(each.name) === name,
      );
      this.#use({
        kind: 'reads',
        when,
        object: x.param(name),
        subresource: part ? x.param(part.name) : x.literal(null),
      });
    }
  }

  #use(effect: EffectPlan & { kind: 'reads' | 'writes' }): void {
    const { object, subresource, when } = effect;
    const type = this.#requireObjects(object);
    const name = x.pathOf(object)?.join('.') ?? 'an argument';
    this.method.effects.push(effect);
    const isView = this.members.find(elementOf(type), 'resource') !== undefined;
    const unmapped = (each: Expr): Expr =>
      x.negate({
        op: 'call',
        name: 'isMapped',
        args: [isView ? x.field(each, 'resource') : each, subresource, this.method.scope ?? x.literal(null)],
      });
    const isArray = type.kind === 'array';
    addGuard(this.method, `${keyOf(name)}-unmapped`, {
      when: x.all(when, type.nullable && !isArray ? x.negate(x.apply('isNull', object)) : undefined),
      require: isArray
        ? { op: 'every', name: 'element', args: [object, unmapped({ op: 'item', name: 'element' })] }
        : unmapped(object),
      text: `the call needs ${isView ? 'the resource behind ' : ''}${isArray ? 'each of ' : ''}${name} not to be mapped`,
      remedy: 'Unmap it first.',
    });
  }
}

/** The scope in which an object maps is also the one in which its commands run. */
function scopeOf({ symbol }: MethodPlan, plan: Plan, members: Members): Expr | undefined {
  const ancestors = members
    .lineage(symbol.interface ?? '')
    .flatMap((name) => plan.interfaces.get(name) ?? []);
  const scopes = ancestors.flatMap(({ methods }) => methods.flatMap(({ acquires }) => acquires?.scope ?? []));
  return scopes.find((scope) => x.nodesOf(scope).every(({ op }) => op !== 'param'));
}

function planTraits({ config, diagnostics }: Sources, plan: Plan, members: Members): void {
  for (const declared of config.all('timeline')) {
    const [create, signal, reached] = [declared.create, declared.signal, declared.reached].map((name) =>
      plan.methods.get(name),
    );
    if (create && signal && reached) plan.timelines.push({ create, signal, reached });
  }
  plan.debugLogs = config
    .all('debugLog')
    .filter(({ total, length, message }) => [total, length, message].every((name) => plan.methods.has(name)));
  for (const declared of config.all('withheld').filter(({ type }) => plan.interfaces.has(type))) {
    const site = siteOfType({ kind: 'object', name: declared.type });
    diagnostics.attempt(() => members.verify(declared.when, site), 'error', declared.at);
    plan.withheld.push(declared);
  }
}

export function planEffects(sources: Sources, plan: Plan, members: Members): void {
  const { config, diagnostics, library } = sources;
  const declarations = config.all('effects');
  planTraits(sources, plan, members);
  for (const { methods, at } of declarations) {
    const unknown = methods.find((name) => !name.includes('*') && !library.headers.signature(name));
    if (unknown) diagnostics.report('error', `There are effects for ${unknown}, which is no method.`, at);
  }
  for (const method of plan.methods.values()) {
    const planner = new EffectPlanner(sources, plan, members, method);
    diagnostics.attempt(() => planner.addAddresses(), 'error', method.symbol.at);
    if (method.acquires || method.releases) continue;
    method.scope = scopeOf(method, plan, members);
    const found = declarations
      .filter((each) => planner.isCoveredBy(each))
      .flatMap(({ effects, at }) => effects.map((effect) => ({ effect, at })));
    // The catch-all takes what the others have left.
    const specific = found.filter(({ effect }) => effect.kind !== 'usesArguments');
    const catchAlls = found.filter(({ effect }) => effect.kind === 'usesArguments');
    for (const { effect, at } of [...specific, ...catchAlls])
      diagnostics.attempt(() => planner.add(effect), 'error', at);
  }
}
