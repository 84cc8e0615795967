// Makes a sample of each interface that has none, so that its methods get tests without a declaration.

import { keyOf } from '../names.js';
import type { Planned } from '../plan/make-plan.js';
import { type MethodPlan, type ParamPlan, isOutput } from '../plan/plan.js';
import type { Call, World } from './world.js';

/** The output through which a method makes an object. A getter, which cannot fail, may have none to give. */
function productOf({ params, returns }: MethodPlan): ParamPlan | undefined {
  const made = params.filter(({ role }) => role.kind === 'output' && role.type.kind === 'object');
  return returns === 'status' && made.length === 1 ? made[0] : undefined;
}

/** Whether a method that takes an interface id is named for an interface, as `CreateThing` is for `IThing`. */
function isNamedFor({ symbol }: MethodPlan, type: string): boolean {
  const noun = /^Create([A-Z]\D*)$/.exec(symbol.name)?.[1];
  return noun !== undefined && type.endsWith(noun);
}

export function guessSamples(
  world: World,
  { plan, members }: Planned,
  validCall: (method: MethodPlan) => Call | undefined,
): void {
  const makers = [...plan.methods.values()].flatMap((method) => {
    const product = productOf(method);
    return product?.role.kind === 'output' ? [{ method, product, role: product.role }] : [];
  });

  const fromMaker = (type: string): boolean =>
    makers.some(({ method, product, role }) => {
      const fits = role.id ? isNamedFor(method, type) : 'name' in role.type && role.type.name === type;
      const call = fits ? validCall(method) : undefined;
      if (!call) return false;
      const params = role.id ? { ...call.params, [role.id]: type } : call.params;
      const hasOthers = method.params.filter(isOutput).length > 1 || method.reportsStatus;
      world.addGuess(type, { ...call, params }, hasOthers ? keyOf(product.name) : undefined);
      return true;
    });

  /** A later version of an interface has its name and a number, and is asked of an object of an earlier one. */
  const fromEarlierVersion = (type: string): boolean => {
    const lineage = members.lineage(type);
    const first = lineage.find((name) => name !== type && name === type.replace(/\d+$/, ''));
    const [self] = first ? world.objectsOf(first) : [];
    const query = makers.find(({ method, role }) => role.id && method.symbol.interface === lineage.at(-1));
    if (!self || !query?.role.id) return false;
    const params = { [query.role.id]: type, [query.product.name]: true };
    world.addGuess(type, { method: query.method, self, params });
    return true;
  };

  // Earlier versions go first, so that a driver is asked for no more than a method needs.
  const types = [...plan.interfaces.keys()].sort(
    (a, b) => members.lineage(a).length - members.lineage(b).length,
  );
  for (let isGrowing = true; isGrowing;) {
    isGrowing = false;
    for (const type of types)
      if (world.objectsOf(type).length === 0 && (fromEarlierVersion(type) || fromMaker(type)))
        isGrowing = true;
  }
}
