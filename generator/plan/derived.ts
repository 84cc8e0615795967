import { UserError } from '../diagnostics.js';
import type { Fact, Property } from '../dsl/config.js';
import type { Located } from '../dsl/load.js';
import { keyOf } from '../names.js';
import { type Members, siteOfType } from './members.js';
import { type DerivedPlan, type MethodPlan, type Plan, type ValueType, isOutput } from './plan.js';
import type { Sources } from './value-types.js';

/** The type of what a getter gives when called with `args`. */
function answerOf(method: MethodPlan, { args, pick, name, at }: Located<Fact>): ValueType {
  const first = typeof args[0] === 'string' ? args[0] : '';
  const outputs = method.params.filter(isOutput);
  const role = (pick ? outputs.find((each) => keyOf(each.name) === pick) : outputs[0])?.role;
  if (role?.kind === 'selected' && role.cases[first]) return { kind: 'struct', name: role.cases[first] };
  if (role?.kind === 'output') return role.id ? { kind: 'object', name: first } : role.type;
  if (typeof method.returns === 'object') return method.returns;
  throw new UserError(`The fact ${name} comes from ${method.name}, which returns nothing of that kind.`, at);
}

function planFact(fact: Located<Fact>, plan: Plan): DerivedPlan | undefined {
  const methods = fact.from.flatMap((name) => plan.methods.get(name) ?? []);
  const answers = methods.map((method) => answerOf(method, fact));
  const [first] = answers;
  if (!first) return undefined;
  const variants = answers.flatMap((answer) => (answer.kind === 'struct' ? [answer.name] : []));
  const type: ValueType =
    variants.length > 1 ? { kind: 'struct', name: `${fact.type}.${fact.name}`, variants } : first;
  return {
    owner: { kind: 'object', name: fact.type },
    name: fact.name,
    type: { ...type, nullable: fact.optional && type.kind === 'object' },
    sources: methods.map((method) => ({ method, args: fact.args, pick: fact.pick })),
    optional: fact.optional,
  };
}

/** An object has a shape when every struct that can describe it has one. */
function shapeFact(description: DerivedPlan, members: Members): DerivedPlan | undefined {
  const { type, sources = [] } = description;
  const structs = type.kind === 'struct' ? (type.variants ?? [type.name]) : [];
  if (structs.length === 0 || !structs.every((name) => members.find({ kind: 'struct', name }, 'shape')))
    return undefined;
  const shaped = sources.map((source, index) => ({ ...source, shaped: structs[index] }));
  return { owner: description.owner, name: 'shape', type: { kind: 'shape' }, sources: shaped };
}

/** Plans facts and properties. A property may use those that are declared before it. */
export function planDerived({ config, diagnostics }: Sources, plan: Plan, members: Members): void {
  const addProperty = ({ type, name, value, at }: Located<Property>, kind: 'struct' | 'object'): void => {
    const owner = { kind, name: type };
    diagnostics.attempt(() => members.verify(value, siteOfType(owner)), 'error', at);
    if (!diagnostics.failed)
      plan.derived.push({ owner, name, value, type: members.typeOf(value, siteOfType(owner)) });
  };
  const facts = config.all('fact').flatMap((fact) => diagnostics.attempt(() => planFact(fact, plan)) ?? []);
  plan.derived.push(...facts);
  const properties = config.all('property');
  const ofStructs = properties.filter(({ type }) => plan.structs.has(type));
  const holdsObjects = ({ type }: Property): boolean =>
    plan.structs.get(type)?.fields.some((field) => field.type.kind === 'object') ?? false;
  // An object's shape is that of its description, and a struct that holds objects may ask for theirs.
  for (const property of ofStructs.filter((each) => !holdsObjects(each))) addProperty(property, 'struct');
  plan.derived.push(
    ...facts.flatMap((fact) => (fact.name === 'description' && shapeFact(fact, members)) || []),
  );
  for (const property of properties.filter(({ type }) => plan.interfaces.has(type)))
    addProperty(property, 'object');
  for (const property of ofStructs.filter(holdsObjects)) addProperty(property, 'struct');
}
