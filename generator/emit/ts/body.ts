import { crossingOf } from '../../plan/hot-paths.js';
import { type Members, type Site, siteOfMethod, siteOfSizes } from '../../plan/members.js';
import {
  type MethodPlan,
  type ParamPlan,
  type Plan,
  type ValueType,
  elementOf,
  inputType,
  nativeParams,
} from '../../plan/plan.js';
import { quote } from '../output.js';
import { checkedArguments, checksFileOf } from './checks.js';
import { ExpressionWriter } from './expressions.js';
import type { TsFile } from './file.js';
import { flatName, localNames, paramName } from './identifiers.js';
import { readerOf } from './value-types.js';

function holdsObjects(type: ValueType, plan: Plan): boolean {
  const element = elementOf(type);
  const fields = element.kind === 'struct' ? (plan.structs.get(element.name)?.fields ?? []) : [];
  return element.kind === 'object' || fields.some((each) => holdsObjects(each.type, plan));
}

/** The steps that every wrapper shares, each as statements. */
export class Body {
  readonly local: (param: string) => string;
  readonly site: Site;
  readonly expressions: ExpressionWriter;

  constructor(
    readonly file: TsFile,
    readonly method: MethodPlan,
    private readonly members: Members,
  ) {
    this.local = localNames(method);
    this.site = siteOfMethod(method);
    this.expressions = new ExpressionWriter(file, members, this.site, this.local);
  }

  get #self(): string[] {
    return this.site.self ? ['self'] : [];
  }

  /** `name` is the method's own, unless a one-step form borrows its steps. */
  naming(name = this.method.symbol.name): string {
    const owner = this.method.symbol.interface;
    return `const method = ${quote(owner ? `${owner}.${name}` : name)};`;
  }

  readSelf(from = 'this'): string[] {
    const owner = this.method.symbol.interface;
    return owner ? [`const self = ${this.file.member('types', owner)}.read(${from}, method, "this");`] : [];
  }

  opening(name?: string): string[] {
    return [this.naming(name), ...this.readSelf()];
  }

  #readerOf(param: ParamPlan): string {
    const { role } = param;
    const type = inputType(param);
    if (type) return readerOf(this.file, type);
    if (role.kind !== 'selected')
      return this.file.member('types', role.kind === 'memory' ? 'wanted' : 'interfaceClass');
    const cases = Object.entries(role.cases).map(
      ([constant, struct]) => `[${this.file.constant(constant)}]: ${this.file.member('types', struct)}`,
    );
    return `${this.file.runtime('selected')}(${this.local(role.selector)}, ${quote(role.selector)}, { ${cases.join(', ')} })`;
  }

  /** Whether a parameter is the resource that the method maps. */
  #isMapped(param: ParamPlan): boolean {
    const resource = this.method.acquires?.resource;
    return resource?.op === 'param' && resource.name === param.name && !inputType(param)?.nullable;
  }

  /** Checks and copies arguments. After this, none of the caller's code runs. */
  read(params: ParamPlan[]): string[] {
    // A selected struct needs its selector first.
    const ordered = [
      ...params.filter(({ role }) => role.kind !== 'selected'),
      ...params.filter(({ role }) => role.kind === 'selected'),
    ];
    return ordered.map(
      (param) =>
        `const ${this.local(param.name)} = ${this.#readerOf(param)}.read(${paramName(param.name)}, method, ${quote(param.name)});`,
    );
  }

  counts(): string[] {
    const { file, local, method } = this;
    return method.params.flatMap(({ name, role }) => {
      if (role.kind !== 'count') return [];
      const [first = ''] = role.of;
      const type = this.site.params[first];
      const arrays = role.of.map(
        (array) => `${array}: ${local(array)}${role.mayLack.includes(array) ? ' ?? undefined' : ''}`,
      );
      const one =
        type?.kind === 'bytes'
          ? `${file.runtime('sizeOf')}(${local(first)}, method, ${quote(first)})`
          : `${local(first)}.length`;
      const length =
        arrays.length > 1
          ? `${file.runtime('sharedLength')}(method, { ${arrays.join(', ')} })`
          : type?.nullable
            ? `${local(first)} ? ${one} : 0`
            : one;
      return [`const ${local(name)} = ${length};`];
    });
  }

  /** Refuses released objects and those of another device. */
  usable(params: ParamPlan[]): string[] {
    const { file } = this;
    const ofArguments = params.flatMap((param) => {
      const type = inputType(param);
      if (!type || !holdsObjects(type, file.plan)) return [];
      // The device of a mapped resource is checked with its target.
      if (this.#isMapped(param))
        return [`${file.runtime('requireLive')}(${this.local(param.name)}, method, ${quote(param.name)});`];
      const check = file.runtime(type.kind === 'object' ? 'requireUsable' : 'requireAllUsable');
      return [
        `${check}(${[this.local(param.name), 'method', quote(param.name), ...this.#self].join(', ')});`,
      ];
    });
    return [...this.#self.map(() => `${file.runtime('requireLive')}(self, method, "this");`), ...ofArguments];
  }

  /** `given` has code for the parameters that have no variable. A method that maps gets its `target` here. */
  rules(given: Record<string, string> = {}): string[] {
    const { file, method } = this;
    const args = checkedArguments(method, file.plan)?.map((name) =>
      name === 'this' ? 'self' : Object.hasOwn(given, name) ? given[name] : this.local(name),
    );
    if (!args) return [];
    const check = file.import(`check${method.symbol.name}`, checksFileOf(method));
    return [`${method.acquires ? 'const target = ' : ''}${check}(${['method', ...args].join(', ')});`];
  }

  sizes(): string[] {
    const { file } = this;
    return this.method.params.flatMap(({ name, role }) => {
      if (role.kind === 'output' && role.count)
        return [
          `${file.runtime('requireCapacity')}(method, ${quote(role.count)}, ${this.local(role.count)});`,
        ];
      if (role.kind !== 'input') return [];
      const value = this.local(name);
      const inLoop = new ExpressionWriter(
        file,
        this.members,
        siteOfSizes(this.method, role.type),
        this.local,
      );
      const ofFields = Object.entries(role.fieldBytes ?? {}).map(
        ([field, least]) =>
          `${file.runtime('requireBytes')}(method, \`${name}[\${index}].${field}\`, element.${field}, ${inLoop.number(least)});`,
      );
      const checks = [
        role.least &&
          `${file.runtime('requireBytes')}(method, ${quote(name)}, ${value}, ${this.expressions.number(role.least)});`,
        role.length &&
          `${file.runtime('requireLength')}(method, ${quote(name)}, ${value}, ${this.expressions.number(role.length)});`,
        ofFields.length > 0 &&
          `for (const [index, element] of ${value}.entries()) {\n${ofFields.join('\n')}\n}`,
      ].filter((check) => typeof check === 'string');
      return role.type.nullable && checks.length > 0 ? [`if (${value}) {\n${checks.join('\n')}\n}`] : checks;
    });
  }

  /** Objects cross to the addon as their handles. */
  #crossing(param: ParamPlan): string {
    const type = inputType(param);
    const value = this.local(param.name);
    if (param.role.kind === 'interfaceId') return `${value}.name`;
    return type?.kind === 'object' ? `${value}${type.nullable ? '?.handle ?? null' : '.handle'}` : value;
  }

  #addonCall(suffix: string, args: string[]): string {
    return `${this.file.import('native', 'addon')}().${flatName(this.method.name)}${suffix}(${args.join(', ')})`;
  }

  nativeCall(): string {
    const args = nativeParams(this.method).map((param) => this.#crossing(param));
    return this.#addonCall('', [...this.#self.map(() => 'self.handle'), ...args]);
  }

  /** Calls a method that maps, and keeps its `status`. With `host`, it also copies and unmaps. */
  mappingCall(host?: string): string[] {
    const args = crossingOf(this.method).passed.map((param) => this.#crossing(param));
    return [
      `${host ? this.#addonCall('AndCopy', [...args, host]) : this.#addonCall('', args)};`,
      `const status = ${this.file.runtime('lastStatus')}();`,
    ];
  }

  /** Throws for a failing `status`, with the page's words for each code. */
  throwOnFailure(unless: string[] = [], object = 'self'): string {
    const { file, method } = this;
    const documented = (method.symbol.codes ?? []).filter(
      ({ name, condition }) => condition && name !== 'S_OK',
    );
    const conditions =
      documented.length > 0
        ? [`{ ${documented.map(({ name, condition = '' }) => `${name}: ${quote(condition)}`).join(', ')} }`]
        : [];
    const self = this.site.self ? [object] : conditions.map(() => 'undefined');
    const test = [
      `${file.runtime('failed')}(status)`,
      ...unless.map((code) => `status !== ${file.constant(code)}`),
    ].join(' && ');
    return `if (${test}) throw ${file.runtime('failure')}(${['method', 'status', ...self, ...conditions].join(', ')});`;
  }
}
