import { UserError } from '../diagnostics.js';
import { parseCType } from '../model/c-type.js';
import type { ApiSymbol } from '../model/ir.js';
import { type Wish, missingPage } from '../model/selection.js';
import { planParams } from './params.js';
import { type MethodPlan, type ParamPlan, type ValueType, elementOf, inputType, isOutput } from './plan.js';
import type { StructPlanner } from './structs.js';
import { unbindable } from './unbindable.js';
import { SlotType, type Sources, slotNamed } from './value-types.js';

/** No method of the built-in headers has more than 12. */
const MOST_PARAMETERS = 14;

export class MethodPlanner {
  constructor(
    private readonly sources: Sources,
    private readonly structs: StructPlanner,
    private readonly moduleOf: (symbol: string) => string,
  ) {}

  plan({ name, added, bulk }: Wish): MethodPlan {
    const { library, config } = this.sources;
    const banned = config.all('hazard').find((hazard) => hazard.symbol === name);
    if (banned) throw new UserError(`${name} cannot be bound: ${banned.because}.`);
    const symbol = library.symbol(name);
    if (!symbol?.params) throw missingPage(name, library);
    const [, ...ancestors] = library.headers.lineage(symbol.interface ?? '');
    const hidden = ancestors.find((ancestor) => library.headers.signature(`${ancestor}.${symbol.name}`));
    if (hidden) throw unbindable(name, `it would hide the method of that name in ${hidden}`, symbol.at);
    if (symbol.params.length > MOST_PARAMETERS)
      throw unbindable(name, `it has more than ${MOST_PARAMETERS} parameters`, symbol.at);
    const planned = planParams(this.sources, symbol, this.#mappingRoles(name, symbol));
    const params = bulk ? planned.map((each) => this.#orNull(each, name)) : planned;
    const plan: MethodPlan = {
      name,
      symbol,
      added,
      params,
      module: this.moduleOf(name),
      cReturnType: symbol.returns?.type ?? 'void',
      returns: this.#returns(name, symbol),
      expected: config.all('outcomes').findLast(({ method }) => method === name)?.expected ?? [],
      reportsStatus: params.some(isOutput) && this.#hasOtherSuccess(symbol),
      dll: this.#dll(symbol),
      checks: [],
      refusals: [],
      endsMappings: config.all('mapping').some(({ endedBy }) => endedBy.includes(name)),
      effects: [],
      resultSizedBy: symbol.returns?.sizedBy,
      makesWriteOnly: config.all('mapping').find(({ writeOnlyWhen }) => writeOnlyWhen?.method === name)
        ?.writeOnlyWhen,
    };
    this.#requireSafeTypes(plan);
    return plan;
  }

  /** An optional struct that cannot be passed need not cost the whole method. */
  #orNull(param: ParamPlan, method: string): ParamPlan {
    const { role } = param;
    if (role.kind !== 'input' || role.type.kind !== 'struct' || !role.type.nullable) return param;
    try {
      this.structs.requireInput(role.type, `The parameter ${param.name} of ${method}`);
      return param;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.sources.diagnostics.report(
        'warning',
        `${error.message} Until then it takes only null.`,
        param.param.at,
      );
      return { ...param, role: { kind: 'null' } };
    }
  }

  #mappingRoles(name: string, symbol: ApiSymbol): Record<string, 'memory' | 'range'> {
    const roles: Record<string, 'memory' | 'range'> = {};
    for (const { acquire, release, data, rowPitch, depthPitch, ranges } of this.sources.config.all(
      'mapping',
    )) {
      const memory = acquire === name ? [data, rowPitch, depthPitch] : [];
      for (const path of memory)
        if (path?.[0]) roles[slotNamed(this.sources, symbol, path[0]).name] = 'memory';
      const range = acquire === name ? ranges?.read : release === name ? ranges?.written : undefined;
      if (range) roles[slotNamed(this.sources, symbol, range).name] = 'range';
    }
    return roles;
  }

  #returns(name: string, symbol: ApiSymbol): MethodPlan['returns'] {
    const { type = 'void', at = symbol.at } = symbol.returns ?? {};
    if (type === 'void' || type === 'HRESULT') return type === 'void' ? 'nothing' : 'status';
    if (symbol.returns?.sizedBy) return { kind: 'bytes' };
    const returned = new SlotType(this.sources, symbol, {
      name: 'the result',
      type,
      optional: false,
      text: [],
      at,
    });
    if (returned.isText) return { kind: 'string' };
    // A constant struct stays the object's, and is copied.
    const isLent = returned.indirection === 1 && returned.c.constant && returned.isStruct;
    if (returned.indirection > 0 && !isLent)
      throw unbindable(name, 'it returns a pointer to memory of unknown size', at);
    return returned.isObject ? { ...returned.base, nullable: true } : returned.base;
  }

  /** S_FALSE for a null out pointer does not count, since the bindings pass none. */
  #hasOtherSuccess({ codes = [] }: ApiSymbol): boolean {
    return codes.some(({ name, condition = '' }) => {
      const value = this.sources.library.headers.constant(name)?.value ?? 0;
      return value > 0 && value < 2 ** 31 && !/null/i.test(condition) && condition !== '';
    });
  }

  #dll(symbol: ApiSymbol): string | undefined {
    const declaration = this.sources.library.headers.get(symbol.name);
    if (symbol.kind !== 'function' || (declaration?.kind === 'function' && declaration.inline))
      return undefined;
    const dll = symbol.dll ?? symbol.library?.replace(/lib$/i, 'dll');
    if (!dll) throw unbindable(symbol.name, 'its page names no DLL (req.dll)', symbol.at);
    return dll.toLowerCase();
  }

  #requireSafeTypes({ name, params, returns }: MethodPlan): void {
    if (typeof returns === 'object') this.structs.requireOutput(returns, name);
    for (const each of params) {
      const { role } = each;
      const cases = role.kind === 'selected' ? Object.values(role.cases) : [];
      const selected = cases.map((struct): ValueType => ({ kind: 'struct', name: struct }));
      for (const type of selected) this.structs.requireOutput(type, name, true);
      for (const type of selected) this.structs.requireInput(type, name);
      if (isOutput(each) && 'type' in role)
        this.structs.requireOutput(role.type, name, role.kind === 'inout');
      const input = inputType(each);
      if (!input) continue;
      this.structs.requireInput(input, name, Object.keys((role.kind === 'input' && role.fieldBytes) || {}));
      const hazard = this.#hazardIn(each.cType, input, name);
      if (hazard) {
        const cause = `${each.name} holds a ${hazard.symbol}, and ${hazard.because}`;
        throw unbindable(name, cause, each.param.at, `trust('${name}', '${hazard.symbol}')`);
      }
    }
  }

  #hazardIn(cType: string, type: ValueType, method: string): { symbol: string; because: string } | undefined {
    const hazards = this.sources.config
      .all('hazard')
      .filter(({ symbol }) => symbol === parseCType(cType)?.base);
    if (hazards.length > 0)
      return hazards.some(({ trusted }) => trusted.includes(method))
        ? undefined
        : hazards.find(({ because }) => because);
    const element = elementOf(type);
    const fields = element.kind === 'struct' ? this.structs.plan(element.name).fields : [];
    return fields.map((field) => this.#hazardIn(field.cType, field.type, method)).find(Boolean);
  }
}
