import { UserError } from '../diagnostics.js';
import type { Sample, SampleCall, SampleValue } from '../dsl/config.js';
import { ModelObject, type Values } from '../plan/evaluate.js';
import { siteOfMethod } from '../plan/members.js';
import {
  type MethodPlan,
  type ParamPlan,
  type UnionPlan,
  type ValueType,
  inputType,
  paramNamed,
} from '../plan/plan.js';
import type { Planned } from '../plan/make-plan.js';
import { type Sources, slotNamed } from '../plan/value-types.js';
import { createdBy } from './created.js';

/** A call with all its arguments, as values that expressions can be evaluated on. */
export interface Call extends Values {
  method: MethodPlan;
  /** Parameters that the fuzzer must leave as they are here. */
  fixed?: string[];
}

/** Stands for a buffer large enough for any sample. */
const SOME_BYTES = Symbol('bytes');

export interface ModelSample {
  sample: Omit<Sample, 'from'> & { from?: Sample['from'] };
  object: ModelObject;
  /** Missing for a sample that puts another in a new state. */
  creation?: Call;
  steps: Call[];
  /** Set when nobody declared it, so that a driver may well refuse to make it. */
  guessed?: boolean;
}

/** The sample objects and calls of the bindings, as a model in which rules can be tried out. */
export class World {
  readonly samples = new Map<string, ModelSample>();
  /** Calls that are known to be good. */
  readonly calls: Call[] = [];
  readonly #objectsByType = new Map<string, ModelObject[]>();
  readonly #devices = new Set<string | undefined>();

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
    return this.#objectsByType.get(type) ?? [];
  }

  /** The identity of the device that an object is or belongs to. A factory or a blob has none. */
  deviceOf({ facts, identity }: ModelObject): string | undefined {
    return (
      (facts.get('device') as ModelObject | null)?.identity ??
      (this.#devices.has(identity) ? identity : undefined)
    );
  }

  addGuess(type: string, creation: Call, pick?: string): void {
    const sample = { kind: 'sample', name: `some${type}`, pick } as const;
    this.#add({
      sample,
      object: createdBy(creation, sample, this.planned),
      creation,
      steps: [],
      guessed: true,
    });
  }

  /** A value of a type, with zeros for what `given` leaves out. Undefined where that takes an object. */
  value(type: ValueType, given?: SampleValue, current?: ModelObject): unknown {
    if (given === null || (given === undefined && type.nullable)) return null;
    if (typeof given === 'string' && given.startsWith('@')) return this.#object(given.slice(1), current);
    switch (type.kind) {
      case 'object':
        return typeof given === 'string' ? this.#object(given, current) : undefined;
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
        return typeof given === 'string' || Array.isArray(given) ? given : SOME_BYTES;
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
    return given === null || param.role.kind === 'null' ? null : true;
  }

  /** Fills in the counts, and pads with zeros the arrays that share one. */
  withCounts(call: Call): Call {
    if (!call.method.params.some(({ role }) => role.kind === 'count')) return call;
    const params = { ...call.params };
    for (const { name, role } of call.method.params) {
      if (role.kind !== 'count') continue;
      const [first = '', ...others] = role.of;
      const length = Array.isArray(params[first]) ? params[first].length : 0;
      params[name] = length;
      for (const other of others.filter(
        (array) =>
          ((params[array] as unknown[] | null)?.length ?? (role.mayLack.includes(array) ? length : 0)) !==
          length,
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
    const struct =
      type?.kind === 'struct' && value && !(value instanceof ModelObject)
        ? this.planned.plan.structs.get(type.name)
        : undefined;
    const parts = value as Record<string, unknown>;
    const isSound = ({ tag }: UnionPlan): boolean =>
      Object.entries(tag?.cases ?? {}).every(
        ([member, constant]) =>
          (parts[member] !== null) ===
          [constant]
            .flat()
            .some((name) => parts[tag?.field ?? ''] === this.planned.evaluator.constantValue(name)),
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
    const allowsZero = !declared || declared.flags || declared.members.some(({ value }) => value === 0);
    if (given === undefined) return allowsZero ? 0 : declared.members[0]?.value;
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

  #call({ method: name, on, args = {}, fixed }: SampleCall, current?: ModelObject): Call {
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
      fixed: fixed?.map((key) => slotNamed(this.sources, method.symbol, key).name),
    });
    if (!current) this.calls.push(call);
    return call;
  }

  #addSample(sample: Sample): void {
    const { members, evaluator } = this.planned;
    const creation = typeof sample.from === 'string' ? undefined : this.#call(sample.from);
    const original = typeof sample.from === 'string' ? this.#object(sample.from) : undefined;
    const object = creation
      ? createdBy(creation, sample, this.planned)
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
    this.#add({ sample, object, creation, steps });
  }

  #add(made: ModelSample): void {
    const replaced = this.samples.get(made.sample.name)?.object;
    this.samples.set(made.sample.name, made);
    this.#devices.add(this.deviceOf(made.object));
    for (const type of this.planned.members.lineage(made.object.type))
      this.#objectsByType.set(type, [
        ...this.objectsOf(type).filter((each) => each !== replaced),
        made.object,
      ]);
  }
}
