import { UserError } from '../diagnostics.js';
import type { Sample } from '../dsl/config.js';
import { keyOf } from '../names.js';
import { ModelObject } from '../plan/evaluate.js';
import type { Planned } from '../plan/make-plan.js';
import { type Member, siteOfType } from '../plan/members.js';
import { inputType, isOutput } from '../plan/plan.js';
import { SELF, field } from '../rules/expr.js';
import type { Call } from './world.js';

/** A fact follows from the creating call when an argument, or the creator, has its type. */
function learn(object: ModelObject, fact: Member, { method, params, self }: Call, planned: Planned): void {
  const { members, evaluator } = planned;
  const { type } = fact;
  const wanted = type.kind === 'struct' ? (type.variants ?? [type.name]) : 'name' in type ? [type.name] : [];
  const param = method.params.find((each) =>
    wanted.includes((inputType(each) as { name?: string } | undefined)?.name ?? ''),
  );
  const described = param && inputType(param);
  if (
    param &&
    described?.kind === 'struct' &&
    fact.name === 'description' &&
    members.find(described, 'shape')
  ) {
    const values = { self: params[param.name], params: {} };
    object.facts.set('shape', evaluator.run(field(SELF, 'shape'), siteOfType(described), values));
  }
  const creator = self instanceof ModelObject ? self : undefined;
  const isCreator = creator && wanted.some((each) => members.lineage(creator.type).includes(each));
  const inherited = type.kind === 'object' ? creator?.facts.get(fact.name) : undefined;
  const value = param ? params[param.name] : isCreator ? creator : inherited;
  if (value !== undefined) object.facts.set(fact.name, value);
}

/** The model of what a sample's call gives: an object, or a value such as a handle that only a driver knows. */
export function createdBy(call: Call, sample: Pick<Sample, 'name' | 'pick'>, planned: Planned): ModelObject {
  const { method, params, self } = call;
  const { members } = planned;
  const role = method.params
    .filter(isOutput)
    .find(({ name }) => !sample.pick || keyOf(name) === sample.pick)?.role;
  const type = role?.kind === 'output' ? role.type : method.returns;
  if (typeof type !== 'object')
    throw new UserError(`The sample ${sample.name} calls ${method.name}, which returns no object.`);
  const id = role?.kind === 'output' ? role.id : undefined;
  const name = id ? (params[id] as string) : 'name' in type ? type.name : type.kind;
  // The root interface's method gives the same object again.
  const original =
    self instanceof ModelObject && members.lineage(self.type).at(-1) === method.symbol.interface
      ? self
      : undefined;
  const object = new ModelObject(sample.name, name, original?.identity ?? sample.name);
  for (const member of members.of({ kind: 'object', name }))
    if (member.derived?.sources) learn(object, member, call, planned);
  if (original && members.lineage(name).includes(original.type))
    for (const [fact, value] of original.facts) object.facts.set(fact, value);
  return object;
}
