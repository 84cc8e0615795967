import { keyOf } from '../../names.js';
import { ModelObject } from '../../plan/evaluate.js';
import { type Plan, type ValueType, inputType, visibleParams } from '../../plan/plan.js';
import type { Call } from '../../witness/world.js';
import { quote } from '../output.js';

/** Writes the calls of the model as JavaScript. The bindings are `api`, and samples come through `use`. */
export class CallWriter {
  constructor(
    private readonly plan: Plan,
    /** The code for a sample. */
    private readonly sample: (object: ModelObject) => string,
  ) {}

  write(call: Call, pick?: string): string {
    const { method, self, params } = call;
    const args = visibleParams(method).map((param) => {
      const type = inputType(param);
      const value = params[param.name];
      if (type) return this.#value(type, value);
      return param.role.kind === 'interfaceId'
        ? `api.${value as string}`
        : value === null
          ? 'null'
          : 'undefined';
    });
    while (args.at(-1) === 'undefined') args.pop();
    const callee = self instanceof ModelObject ? this.sample(self) : 'api';
    return `${callee}.${method.symbol.name}(${args.join(', ')})${pick ? `.${keyOf(pick)}` : ''}`;
  }

  #constant(enumName: string, value: number): string {
    const { flags = false, members = [] } = this.plan.enums.get(enumName) ?? {};
    const exact = members.find((member) => member.value === value);
    const bits = members.filter(
      (member) =>
        flags &&
        member.value !== 0 &&
        (member.value & (member.value - 1)) === 0 &&
        (value & member.value) !== 0,
    );
    return (exact ? [exact] : bits).map(({ name }) => `api.${name}`).join(' | ') || String(value);
  }

  #value(type: ValueType, value: unknown): string {
    if (value === null) return 'null';
    if (value instanceof ModelObject) return this.sample(value);
    switch (type.kind) {
      case 'enum':
        return this.#constant(type.name, value as number);
      case 'bytes':
        return typeof value === 'symbol'
          ? 'use.bytes()'
          : `new Uint8Array(Buffer.from(${JSON.stringify(value)}))`;
      case 'array': {
        const elements = (value as unknown[]).map((element) => this.#value(type.element, element));
        const isRun = elements.length > 4 && elements.every((element) => element === elements[0]);
        return isRun ? `Array(${elements.length}).fill(${elements[0]})` : `[${elements.join(', ')}]`;
      }
      case 'struct': {
        const fields = (this.plan.structs.get(type.name)?.fields ?? []).flatMap((field) => {
          const part = (value as Record<string, unknown>)[field.name];
          return part === undefined || part === null || (part === 0 && field.field.union === undefined)
            ? []
            : [`${field.name}: ${this.#value(field.type, part)}`];
        });
        return `{ ${fields.join(', ')} }`;
      }
      default:
        if (value === true && type.kind === 'primitive' && type.primitive !== 'bool')
          return type.primitive === 'module' ? 'use.module()' : 'use.window()';
        return typeof value === 'string' ? quote(value) : JSON.stringify(value);
    }
  }
}
