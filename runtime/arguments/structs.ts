import type { Checked } from '../types.js';
import { Reader, sharedLength, wrongType } from './reader.js';
import { reader } from './scalars.js';

export interface Union {
  members: string[];
  /** The field that selects the member, and the member for each of its values. */
  tag?: { field: string; cases: Record<number, string> };
}

export interface StructOptions {
  unions?: Union[];
  /** Groups of arrays that one count stands for. */
  sameLength?: string[][];
}

type Values = Record<string, unknown>;

/** The reader of the struct that an enum argument selects. Left out, the struct is all zeros. */
export function selected(
  selector: number,
  selectorName: string,
  cases: Record<number, Reader<unknown>>,
): Reader<unknown> {
  return reader((value, method, name) => {
    const chosen = cases[selector];
    if (!chosen)
      throw new RangeError(`${method}: the bindings know no struct for ${selectorName} ${selector}.`);
    return chosen.read(value ?? {}, method, name);
  });
}

export class StructReader<Struct> extends Reader<Checked<Struct>> {
  constructor(
    private readonly structName: string,
    private readonly fields: Record<keyof Struct & string, Reader<unknown>>,
    private readonly options: StructOptions = {},
  ) {
    super();
  }

  override get omitted(): object {
    return {};
  }

  read(value: unknown, method: string, name: string): Checked<Struct> {
    if (typeof value !== 'object' || value === null || Array.isArray(value) || ArrayBuffer.isView(value)) {
      throw wrongType(method, name, `a ${this.structName} object`, value);
    }
    const fields: Record<string, Reader<unknown>> = this.fields;
    const stray = Object.keys(value).find((key) => !Object.hasOwn(fields, key));
    if (stray !== undefined) {
      throw new TypeError(
        `${method}: ${name} has no field ${stray}. ${this.structName} has ${Object.keys(fields).join(', ')}.`,
      );
    }
    const given: Values = {};
    for (const key in fields) given[key] = (value as Values)[key];
    const idle = this.options.unions?.flatMap((union) => this.#idleMembers(union, given, method, name)) ?? [];
    const copy: Values = {};
    for (const [key, field] of Object.entries(fields)) {
      copy[key] = idle.includes(key)
        ? undefined
        : field.read(given[key] === undefined ? field.omitted : given[key], method, `${name}.${key}`);
    }
    for (const group of this.options.sameLength ?? []) {
      sharedLength(
        method,
        Object.fromEntries(group.map((key) => [`${name}.${key}`, copy[key] as unknown[] | null])),
      );
    }
    return copy as Checked<Struct>;
  }

  /** The members of a union that are not in use. The driver must not read one member's bytes as another's. */
  #idleMembers({ members, tag }: Union, given: Values, method: string, name: string): string[] {
    const present = members.filter((member) => given[member] !== undefined);
    const fields: Record<string, Reader<unknown> | undefined> = this.fields;
    const tagValue = tag && fields[tag.field]?.read(given[tag.field] ?? 0, method, `${name}.${tag.field}`);
    const active = tag ? tag.cases[tagValue as number] : (present[0] ?? members[0]);
    // Direct3D fills every member of an untagged union, so equal values may come back together.
    const clash = present.find(
      (member) => member !== active && (tag ?? given[member] !== given[active ?? '']),
    );
    if (clash) {
      const cause = tag
        ? `its ${tag.field} selects ${active ?? 'no member'}`
        : `it shares its storage with ${active}`;
      throw new TypeError(`${method}: ${name}.${clash} cannot be given, since ${cause}.`);
    }
    return members.filter((member) => member !== active);
  }
}
