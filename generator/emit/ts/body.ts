import { type Members, type Site, siteOfMethod, siteOfSizes } from '../../plan/members.js';
import {
  type MethodPlan,
  type ParamPlan,
  type ValueType,
  inputType,
  nativeParams,
  passedView,
} from '../../plan/plan.js';
import { quote } from '../output.js';
import { checkedArguments, checksFileOf } from './checks.js';
import { explained } from './explanations.js';
import { ExpressionWriter } from './expressions.js';
import type { TsFile } from './file.js';
import { localNames, paramName } from './identifiers.js';
import { type Spot, forEachObject } from './inner-objects.js';
import { hasAttachments, plainWordsOf, putCode, readCode, structFunction } from './marshal.js';
import { calling } from './print.js';

/** The steps that every wrapper shares, each as statements. */
export class Body {
  readonly local: (param: string) => string;
  readonly site: Site;
  readonly expressions: ExpressionWriter;

  constructor(
    readonly file: TsFile,
    readonly method: MethodPlan,
    readonly members: Members,
  ) {
    this.local = localNames(method);
    this.site = siteOfMethod(method);
    this.expressions = new ExpressionWriter(file, members, this.site, this.local);
  }

  get #self(): string[] {
    return this.site.self ? ['self'] : [];
  }

  /** `name` is the method's own, unless a one-step form borrows its steps. */
  opening(name = this.method.symbol.name): string[] {
    const owner = this.method.symbol.interface;
    return [
      `const method = ${quote(owner ? `${owner}.${name}` : name)};`,
      ...(owner ? [`const self = ${this.file.member('types', owner)}.read(this, method, "this");`] : []),
    ];
  }

  #reading(param: ParamPlan): string[] {
    const { file } = this;
    const { name, role } = param;
    const [local, given, key] = [this.local(name), paramName(name), quote(name)];
    const type = inputType(param);
    if (type) return [`const ${local} = ${readCode(file, type, given, 'method', key)};`];
    if (role.kind === 'null') return [`${file.call('readNull', given, 'method', key)};`];
    if (role.kind !== 'selected')
      return [
        `const ${local} = ${file.call(role.kind === 'memory' ? 'readWanted' : 'readInterface', given, 'method', key)};`,
      ];
    const cases = Object.entries(role.cases).map(([constant, struct]) => {
      const functions = (['read', 'put', 'take'] as const).map((verb) => structFunction(file, verb, struct));
      return `[${file.constant(constant)}]: [${functions.join(', ')}]`;
    });
    return [
      `const ${local}Type = ${file.call('selectStruct', 'method', quote(role.selector), this.local(role.selector), `{ ${cases.join(', ')} }`)};`,
      `const ${local} = ${local}Type.read(${given} ?? {}, method, ${key});`,
    ];
  }

  /** Checks and copies arguments. After this, none of the caller's code runs. */
  read(params: ParamPlan[]): string[] {
    // A selected struct needs its selector first.
    const selected = params.filter(({ role }) => role.kind === 'selected');
    const others = params.filter(({ role }) => role.kind !== 'selected');
    return [...others, ...selected].flatMap((param) => this.#reading(param));
  }

  #lengthOf(name: string): string {
    const type = this.site.params[name];
    const value = this.local(name);
    const length =
      type?.kind === 'bytes'
        ? this.file.call('sizeOf', value, 'method', quote(name))
        : type?.kind === 'string' && !type.isWide
          ? `Buffer.byteLength(${value})`
          : `${value}.length`;
    return type?.nullable ? `${value} === null ? 0 : ${length}` : length;
  }

  counts(): string[] {
    const { file, local } = this;
    return this.method.params.flatMap(({ name, role }) => {
      if (role.kind !== 'count') return [];
      const [first = '', ...others] = role.of;
      const agreeing = others.map((other) => {
        const check = `${file.call('requireSameLength', 'method', quote(other), local(other), quote(first), local(name))};`;
        return role.mayLack.includes(other) ? `if (${local(other)} !== null) ${check}` : check;
      });
      return [`const ${local(name)} = ${this.#lengthOf(first)};`, ...agreeing];
    });
  }

  /** The statements that visit each object among some arguments. */
  forEachObject(params: ParamPlan[], visit: (object: Spot, type: string) => string): string[] {
    return params.flatMap((param) => {
      const type = inputType(param);
      const spot = { code: this.local(param.name), name: param.name };
      return type ? forEachObject(this.file.plan, type, spot, visit) : [];
    });
  }

  /** Refuses released objects and those of another device. */
  usable(params: ParamPlan[]): string[] {
    const { file } = this;
    return [
      ...this.#self.map(() => `${file.call('requireLive', 'self', 'method', '"this"')};`),
      ...this.forEachObject(params, ({ code, name }, type) => {
        // Where any object will do, so will one of another device.
        const self = file.plan.interfaces.get(type)?.base ? this.#self : [];
        // A name with an index is put together only for the error.
        return name.includes('[')
          ? `if (!${file.call('isUsable', code, self)}) throw ${file.call('unusable', code, 'method', `\`${name}\``)};`
          : `${file.call('requireUsable', code, 'method', quote(name), self)};`;
      }),
    ];
  }

  /** `given` has code for the parameters that have no variable. */
  rules(given: Record<string, string> = {}): string[] {
    const { file, method } = this;
    const args = checkedArguments(method, file.plan)?.map((name) =>
      name === 'this' ? 'self' : ((Object.hasOwn(given, name) ? given[name] : undefined) ?? this.local(name)),
    );
    return args
      ? [`${calling(file.import(`check${method.symbol.name}`, checksFileOf(method)), 'method', args)};`]
      : [];
  }

  sizes(): string[] {
    const { file } = this;
    return this.method.params.flatMap(({ name, role }) => {
      if (role.kind === 'list' && !role.asks && role.count) {
        const factors = role.capacity.map((each) => this.expressions.number(each));
        const inBytes = role.inBytes || role.type.kind !== 'array' ? ['true'] : [];
        return [
          `${file.call('requireCapacity', 'method', quote(role.count), factors.join(' * '), inBytes)};`,
        ];
      }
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
          `${file.call('requireBytes', 'method', `\`${name}[\${index}].${field}\``, `element.${field}`, inLoop.number(least))};`,
      );
      const checks = [
        role.least &&
          `${file.call('requireBytes', 'method', quote(name), value, this.expressions.number(role.least))};`,
        role.length &&
          `${file.call('requireLength', 'method', quote(name), value, this.expressions.number(role.length))};`,
        ofFields.length > 0 &&
          `for (const [index, element] of ${value}.entries()) {\n${ofFields.join('\n')}\n}`,
      ].filter((check) => typeof check === 'string');
      return role.type.nullable && checks.length > 0 ? [`if (${value}) {\n${checks.join('\n')}\n}`] : checks;
    });
  }

  get #inBlock(): ParamPlan[] {
    return nativeParams(this.method).filter((param) => param !== passedView(this.method));
  }

  /** The statement that stores an argument at a known place, for one that is a single word. */
  #storing(param: ParamPlan, at: number): string | undefined {
    const type = inputType(param);
    const value = this.local(param.name);
    const storing = (word: string): string => `words[${at}] = ${word};`;
    if (!type)
      return param.role.kind === 'selected'
        ? undefined
        : storing(param.role.kind === 'count' ? value : `${value}.index`);
    if (type.kind === 'object') return storing(type.nullable ? `${value}?.handle ?? 0` : `${value}.handle`);
    if (type.kind === 'struct' || plainWordsOf(type, this.file.plan) !== 1) return undefined;
    if (type.kind !== 'primitive') return storing(value);
    if (/64|handle|module/.test(type.primitive)) return `${this.file.call('storeInt64', String(at), value)};`;
    return storing(type.primitive === 'bool' ? `${value} ? 1 : 0` : value);
  }

  /** Puts the object and the arguments into the block. `more` is set when the caller goes on to put. */
  putting(more = false): string[] {
    const { file } = this;
    const stores = this.#self.map(() => 'words[0] = self.handle;');
    const puts: string[] = [];
    for (const param of this.#inBlock) {
      const store = puts.length === 0 && this.#storing(param, stores.length);
      const type = inputType(param);
      const value = this.local(param.name);
      if (store) stores.push(store);
      else if (type) puts.push(`${putCode(file, type, value)};`);
      else if (param.role.kind === 'selected') puts.push(`${value}Type.put(${value});`);
      else puts.push(`${file.call('put', param.role.kind === 'count' ? value : `${value}.index`)};`);
    }
    return [
      ...(stores.some((store) => store.startsWith('words'))
        ? [`const { words } = ${file.runtime('block')};`]
        : []),
      ...stores,
      ...(more || puts.length > 0 ? [`${file.runtime('block')}.at = ${stores.length};`] : []),
      ...puts,
    ];
  }

  /** What follows a call that was given strings or typed arrays beside the block. */
  dropping(): string[] {
    const { plan } = this.file;
    const types = this.#inBlock.flatMap((param): ValueType | ValueType[] =>
      param.role.kind === 'selected'
        ? Object.values(param.role.cases).map((name) => ({ kind: 'struct', name }) as const)
        : (inputType(param) ?? []),
    );
    return types.some((type) => hasAttachments(type, plan)) ? [`${this.file.call('dropAttachments')};`] : [];
  }

  /** The error for a failing `status`, with the page's words for each code. */
  failure(method = 'method', self = 'self'): string {
    const documented = (this.method.symbol.codes ?? []).filter(
      ({ name, condition }) => condition && name !== 'S_OK',
    );
    const entries = documented.map(({ name, condition = '' }) => `${name}: ${quote(condition)}`);
    const conditions = entries.length > 0 ? [`{ ${entries.join(', ')} }`] : [];
    const error = this.file.call(
      'failure',
      method,
      'status',
      this.site.self ? [self] : conditions.map(() => 'undefined'),
      conditions,
    );
    return explained(this, error);
  }

  throwOnFailure(unless: string[] = [], error = this.failure()): string {
    const { file } = this;
    const tests = [
      file.call('failed', 'status'),
      ...unless.map((code) => `status !== ${file.constant(code)}`),
    ];
    return `if (${tests.join(' && ')}) throw ${error};`;
  }
}
