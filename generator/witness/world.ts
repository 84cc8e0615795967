import { UserError } from '../diagnostics.js';
import type { Sample, SampleCall, SampleValue } from '../dsl/config.js';
import { keyOf } from '../names.js';
import { ModelObject, type Values } from '../plan/evaluate.js';
import { siteOfMethod, siteOfType } from '../plan/members.js';
import {
  type MethodPlan,
  type ParamPlan,
  type UnionPlan,
  type ValueType,
  inputType,
  isOutput,
  paramNamed,
} from '../plan/plan.js';
import type { Planned } from '../plan/make-plan.js';
import { type Sources, slotNamed } from '../plan/value-types.js';
import { SELF, field } from '../rules/expr.js';

/** A call with all its arguments, as values that expressions can be evaluated on. */
export interface Call extends Values {
  method: MethodPlan;
}

/** Stands for a buffer large enough for any sample. */
const SOME_BYTES = Symbol('bytes');

export interface ModelSample {
  sample: Sample;
  object: ModelObject;
  /** Missing for a sample that puts another in a new state. */
  creation?: Call;
  steps: Call[];
}

/** The sample objects and calls of the bindings, as a model in which rules can be tried out. */
export class World {
  readonly samples = new Map<string, ModelSample>();
  /** Calls that are known to be good. */
  readonly calls: Call[] = [];

  constructor(
    private readonly sources: Sources,
    private readonly planned: Planned,
  ) {
    const { config, diagnostics } = sources;
    for (const sample of config.all('sample'))
      diagnostics.attempt(() => this.#addSample(sample), 'error', sample.at);
    for (const example of config.all('example'))
      diagnostics.attempt(() => this.#call(example), 'error', example.at);
  }

  objectsOf(type: string): ModelObject[] {
    return [...this.samples.values()]
      .map(({ object }) => object)
      .filter((object) => this.planned.members.lineage(object.type).includes(type));
  }

  /** A value of a type, with zeros for what `given` leaves out. Undefined where that takes an object. */
  value(type: ValueType, given?: SampleValue, current?: ModelObject): unknown {
    if (given === null || (given === undefined && type.nullable)) return null;
    switch (type.kind) {
      case 'object':
        return typeof given === 'string' ? this.#object(given.replace('@', ''), current) : undefined;
      case 'struct': {
        const { fields = [], unions = [] } = this.planned.plan.structs.get(type.name) ?? {};
        const parts = (given ?? {}) as Record<string, SampleValue | undefined>;
        const isIdle = (name: string): boolean =>
          parts[name] === undefined && unions.some(({ members }) => members.includes(name));
        const entries = fields
          .filter(({ isCount }) => !isCount)
          .map((each) => [
            each.name,
            isIdle(each.name) ? null : this.value(each.type, parts[each.name], current),
          ]);
        return entries.some(([, value]) => value === undefined) ? undefined : Object.fromEntries(entries);
      }
      case 'array': {
        const elements =
          (given as SampleValue[] | undefined) ?? Array.from({ length: type.length ?? 0 }, () => undefined);
        return elements.map((element) => this.value(type.element, element, current));
      }
      case 'bytes':
        return SOME_BYTES;
      case 'string':
        return given ?? 'text';
      default:
        return this.#scalar(type, given);
    }
  }

  /** What the caller passes for a parameter when the sample says nothing. */
  argument(param: ParamPlan, given?: SampleValue, current?: ModelObject): unknown {
    const type = inputType(param);
    if (type) return this.value(type, given, current);
    if (param.role.kind === 'interfaceId') return given ?? 'IUnknown';
    return given === null ? null : true;
  }

  /** Fills in the counts, and pads with zeros the arrays that share one. */
  withCounts(call: Call): Call {
    const params = { ...call.params };
    for (const { name, role } of call.method.params) {
      if (role.kind !== 'count') continue;
      const [first = '', ...others] = role.of;
      const length = Array.isArray(params[first]) ? params[first].length : 0;
      params[name] = length;
      for (const other of others.filter(
        (array) => ((params[array] as unknown[] | null)?.length ?? 0) !== length,
      )) {
        params[other] = this.argument(paramNamed(call.method, other), Array<SampleValue>(length).fill(0));
      }
    }
    return { ...call, params };
  }

  /** Whether each tagged union in a value has the member that its tag selects, and no other. */
  hasSoundUnions(type: ValueType | undefined, value: unknown): boolean {
    if (type?.kind === 'array' && value)
      return (value as unknown[]).every((element) => this.hasSoundUnions(type.element, element));
    const struct = type?.kind === 'struct' && value ? this.planned.plan.structs.get(type.name) : undefined;
    const parts = value as Record<string, unknown>;
    const isSound = ({ tag }: UnionPlan): boolean =>
      Object.entries(tag?.cases ?? {}).every(
        ([member, constant]) =>
          (parts[member] !== null) ===
          (parts[tag?.field ?? ''] === this.planned.evaluator.constantValue(constant)),
      );
    return (
      !struct ||
      (struct.unions.every(isSound) &&
        struct.fields.every((each) => this.hasSoundUnions(each.type, parts[each.name])))
    );
  }

  #scalar(type: ValueType, given: SampleValue | undefined): unknown {
    if (type.kind === 'primitive' && ['handle', 'module'].includes(type.primitive)) return given ?? null;
    if (type.kind === 'primitive' && type.primitive === 'guid')
      return given ?? '01234567-89ab-cdef-0123-456789abcdef';
    const declared = type.kind === 'enum' ? this.planned.plan.enums.get(type.name) : undefined;
    if (given === undefined) return declared && !declared.flags ? declared.members[0]?.value : 0;
    return [given].flat().reduce<number>((bits, part) => {
      const value = typeof part === 'string' ? this.planned.evaluator.constantValue(part) : Number(part);
      if (value === undefined)
        throw new UserError(`A sample uses ${JSON.stringify(part)}, which is no constant.`);
      return bits + value;
    }, 0);
  }

  #object(name: string, current?: ModelObject): ModelObject {
    const object = name === 'this' ? current : this.samples.get(name)?.object;
    if (!object) throw new UserError(`There is no sample called ${name} before the one that uses it.`);
    return object;
  }

  #call({ method: name, on, args = {} }: SampleCall, current?: ModelObject): Call {
    const method = this.planned.plan.methods.get(name);
    if (!method) throw new UserError(`A sample calls ${name}, which is not bound.`);
    const given = new Map(
      Object.entries(args).map(([key, value]) => [slotNamed(this.sources, method.symbol, key).name, value]),
    );
    const params = Object.fromEntries(
      method.params.map((param) => [param.name, this.argument(param, given.get(param.name), current)]),
    );
    const call = this.withCounts({
      method,
      self: on === undefined ? undefined : this.#object(on, current),
      params,
    });
    if (!current) this.calls.push(call);
    return call;
  }

  #created(sample: Sample, { method, params, self }: Call): ModelObject {
    const role = method.params
      .filter(isOutput)
      .find(({ name }) => !sample.pick || keyOf(name) === sample.pick)?.role;
    const type = role?.kind === 'output' ? role.type : method.returns;
    if (typeof type !== 'object' || type.kind !== 'object')
      throw new UserError(`The sample ${sample.name} calls ${method.name}, which returns no object.`);
    const name = role?.kind === 'output' && role.id ? (params[role.id] as string) : type.name;
    const { members, evaluator } = this.planned;
    // The root interface's method gives the same object again.
    const isSameObject =
      self instanceof ModelObject && members.lineage(self.type).at(-1) === method.symbol.interface;
    const object = new ModelObject(sample.name, name, isSameObject ? self.identity : sample.name);
    // A fact follows from the creating call when an argument, or the creator, has its type.
    for (const member of members.of({ kind: 'object', name }).filter(({ derived }) => derived?.sources)) {
      const wanted =
        member.type.kind === 'struct'
          ? (member.type.variants ?? [member.type.name])
          : 'name' in member.type
            ? [member.type.name]
            : [];
      const param = method.params.find((each) =>
        wanted.includes((inputType(each) as { name?: string } | undefined)?.name ?? ''),
      );
      const described = param && inputType(param);
      if (described?.kind === 'struct' && member.name === 'description' && members.find(described, 'shape')) {
        object.facts.set(
          'shape',
          evaluator.run(field(SELF, 'shape'), siteOfType(described), {
            self: params[param?.name ?? ''],
            params: {},
          }),
        );
      }
      const creator = self instanceof ModelObject ? self : undefined;
      const isCreator = creator && wanted.some((each) => members.lineage(creator.type).includes(each));
      const value = param
        ? params[param.name]
        : isCreator
          ? creator
          : member.type.kind === 'object'
            ? creator?.facts.get(member.name)
            : undefined;
      if (value !== undefined) object.facts.set(member.name, value);
    }
    return object;
  }

  #addSample(sample: Sample): void {
    const { members, evaluator } = this.planned;
    const creation = typeof sample.from === 'string' ? undefined : this.#call(sample.from);
    const original = typeof sample.from === 'string' ? this.#object(sample.from) : undefined;
    const object = creation
      ? this.#created(sample, creation)
      : new ModelObject(sample.name, original?.type ?? '', original?.identity ?? '');
    for (const [name, value] of original?.facts ?? []) object.facts.set(name, value);
    for (const [name, given] of Object.entries(sample.facts ?? {})) {
      const member = members.find({ kind: 'object', name: object.type }, name);
      if (!member)
        throw new UserError(
          `The sample ${sample.name} gives the fact ${name}, which ${object.type} does not have.`,
        );
      object.facts.set(name, this.value(member.type, given));
    }
    object.holds.push(...(sample.holds ?? []).map((name) => this.#object(name)));
    const steps = (sample.then ?? []).map((step) => this.#call(step, object));
    for (const step of steps) {
      const mapping = step.method.acquires;
      if (!mapping) continue;
      const [subresource, scope] = [mapping.subresource, mapping.scope].map(
        (expr) => expr && evaluator.run(expr, siteOfMethod(step.method), step),
      );
      object.mappings.push({ subresource, scope, pointerless: step.params[mapping.data[0] ?? ''] === null });
    }
    this.samples.set(sample.name, { sample, object, creation, steps });
  }
}
