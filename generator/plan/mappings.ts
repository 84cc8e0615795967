import { mapValues, sole, unique } from '../collections.js';
import { UserError } from '../diagnostics.js';
import type { Mapping } from '../dsl/config.js';
import type { Located } from '../dsl/load.js';
import { looseName } from '../names.js';
import { type Expr, leavesOf, nodesOf, param, rewrite } from '../rules/expr.js';
import type { Evaluator } from './evaluate.js';
import { type Members, siteOfMethod } from './members.js';
import { bindingAt } from './page-names.js';
import { type MappingPlan, type MethodPlan, type Plan, inputType, isOutput, paramNamed } from './plan.js';
import { type Sources, slotNamed } from './value-types.js';

/** The one parameter that some expressions depend on, if they depend on nothing else. */
function soleParam(...exprs: Expr[]): string | undefined {
  const leaves = exprs.flatMap(leavesOf);
  return sole(unique(leaves.map((leaf) => (leaf.op === 'param' ? leaf.name : '')))) || undefined;
}

/** Pairs the parameters of the releasing method with those of the acquiring one: by name, or else by type. */
function releaseArguments(acquire: MethodPlan, release: MethodPlan): Record<string, string> {
  const inputs = acquire.params.filter(({ role }) => role.kind === 'input');
  const pairs = release.params
    .filter(({ role }) => role.kind !== 'range')
    .map((each) => {
      const twin =
        inputs.find(({ name }) => looseName(name) === looseName(each.name)) ??
        sole(inputs.filter(({ cType }) => cType === each.cType)) ??
        inputs[release.params.indexOf(each)];
      const isPlain =
        ['primitive', 'enum', 'object'].includes(inputType(each)?.kind ?? '') && twin?.cType === each.cType;
      if (!twin || !isPlain)
        throw new UserError(
          `${release.name} takes ${each.name}, which no plain argument of ${acquire.name} supplies.`,
        );
      return [each.name, twin.name];
    });
  return Object.fromEntries(pairs) as Record<string, string>;
}

function accessOf(
  mapping: Mapping,
  acquire: MethodPlan,
  plan: Plan,
  evaluator: Evaluator,
): MappingPlan['access'] {
  const name = soleParam(mapping.readable, mapping.writable);
  if (!name) return undefined;
  const type = inputType(paramNamed(acquire, name));
  const mentioned = [mapping.readable, mapping.writable]
    .flatMap(nodesOf)
    .flatMap((node) => (node.op === 'constant' ? [node.name] : []));
  const values =
    type?.kind === 'enum'
      ? (plan.enums.get(type.name)?.members.map((member) => member.name) ?? [])
      : unique(mentioned);
  const holds = (expr: Expr, value: string): boolean =>
    evaluator.run(expr, siteOfMethod(acquire), { params: { [name]: evaluator.constantValue(value) } }) ===
    true;
  return {
    param: name,
    readOnly: values.filter((value) => holds(mapping.readable, value) && !holds(mapping.writable, value)),
    writeOnly: values.filter((value) => !holds(mapping.readable, value) && holds(mapping.writable, value)),
  };
}

/** Checks a mapping of the DSL against its two methods, and attaches it to them. */
export function planMapping(
  declared: Located<Mapping>,
  sources: Sources,
  plan: Plan,
  members: Members,
  evaluator: Evaluator,
): void {
  const [acquire, release] = [declared.acquire, declared.release].map((name) => plan.methods.get(name));
  if (!acquire || !release) return;
  const owner = acquire.symbol.interface;
  if (!owner || !members.lineage(owner).includes(release.symbol.interface ?? '')) {
    throw new UserError(`${release.name} is not a method of the object that ${acquire.name} is called on.`);
  }
  const stray = acquire.params.find((each) => isOutput(each) || each.role.kind === 'count');
  if (stray)
    throw new UserError(
      `${acquire.name} has ${stray.name}, which the mapping does not use as data, rowPitch or depthPitch.`,
    );
  const rename = (name: string): string => slotNamed(sources, acquire.symbol, name).name;
  const bind = bindingAt(siteOfMethod(acquire), acquire.symbol, sources, members);
  const bindPath = ([first = '', ...rest]: string[]): string[] => [rename(first), ...rest];
  const bindArgs = (args: Record<string, Expr>): Record<string, Expr> =>
    Object.fromEntries(Object.entries(mapValues(args, bind)).map(([name, value]) => [rename(name), value]));
  const mapping: Located<Mapping> = {
    ...declared,
    resource: bind(declared.resource),
    subresource: bind(declared.subresource),
    shape: bind(declared.shape),
    readable: bind(declared.readable),
    writable: bind(declared.writable),
    viewsWrite: bind(declared.viewsWrite),
    alignment: declared.alignment && bind(declared.alignment),
    scope: declared.scope && bind(declared.scope),
    discards: declared.discards && bind(declared.discards),
    data: bindPath(declared.data),
    rowPitch: declared.rowPitch && bindPath(declared.rowPitch),
    depthPitch: declared.depthPitch && bindPath(declared.depthPitch),
    busy: declared.busy && { ...declared.busy, when: bind(declared.busy.when) },
    write: declared.write && bindArgs(declared.write),
    read: declared.read && bindArgs(declared.read),
    writeOptions: declared.writeOptions.map(rename),
  };
  if (mapping.resource.op !== 'self' && mapping.resource.op !== 'param')
    throw new UserError('The resource of a mapping must be self or an argument.');
  const supplied = releaseArguments(acquire, release);
  const asRelease = (expr: Expr): Expr =>
    rewrite(expr, (node) => {
      if (node.op !== 'param') return undefined;
      const own = Object.keys(supplied).find((name) => supplied[name] === node.name);
      if (!own)
        throw new UserError(
          `${release.name} has no parameter for ${node.name}, which tells its mappings apart.`,
        );
      return param(own);
    });
  acquire.acquires = release.releases = {
    ...mapping,
    releaseArguments: supplied,
    onRelease: {
      resource: asRelease(mapping.resource),
      subresource: asRelease(mapping.subresource),
      scope: mapping.scope && asRelease(mapping.scope),
    },
    access: accessOf(mapping, acquire, plan, evaluator),
    busyParam: mapping.busy && soleParam(mapping.busy.when),
  };
}
