import { mapValues } from '../collections.js';
import { UserError } from '../diagnostics.js';
import type { AddressNode, AddressType, AddressUse } from '../dsl/config-addresses.js';
import { parseCType } from '../model/c-type.js';
import type { ApiSymbol } from '../model/ir.js';
import { type Members, type Site, siteOfMethod, siteOfType } from './members.js';
import { bindingAt } from './page-names.js';
import { type MethodPlan, NUMBER, type Plan, type ValueType, inputType } from './plan.js';
import { type Sources, slotNamed } from './value-types.js';

interface Slot {
  name: string;
  cType: string;
  type: ValueType;
}

/** Finds the addresses among the inputs of a method, however deep they lie. */
export class AddressFinder {
  readonly #types: AddressType[];

  constructor(
    private readonly sources: Sources,
    private readonly plan: Plan,
    private readonly members: Members,
    private readonly method: MethodPlan,
  ) {
    const trusted = sources.config.all('hazard').filter((each) => each.trusted.includes(method.name));
    this.#types = sources.config
      .all('addressType')
      .filter(({ type }) => !trusted.some(({ symbol }) => symbol === type));
  }

  /** By parameter. */
  get nodes(): Record<string, AddressNode> {
    const { name, symbol, params } = this.method;
    const slots = params.flatMap((param) => {
      const type = inputType(param);
      return type ? [{ ...param, type }] : [];
    });
    const nodes = this.#among(slots, name, symbol, siteOfMethod(this.method));
    if (!symbol.interface && Object.keys(nodes).length > 0)
      throw new UserError(
        `${name} takes an address, but has no device whose objects it could be held against.`,
      );
    return nodes;
  }

  #among(slots: Slot[], owner: string, symbol: ApiSymbol, site: Site): Record<string, AddressNode> {
    const uses = this.#usesIn(owner, symbol, site);
    return Object.fromEntries(
      slots.flatMap(({ name, cType, type }) => {
        const node = this.#nodeOf(cType, type, uses.get(name) ?? { use: 'follows' });
        return node ? [[name, node]] : [];
      }),
    );
  }

  #usesIn(owner: string, symbol: ApiSymbol, site: Site): Map<string, AddressUse> {
    const declared = this.sources.config.all('pointsTo').filter((each) => each.symbol === owner);
    const bind = bindingAt({ ...site, items: { index: NUMBER } }, symbol, this.sources, this.members);
    const bindUse = ({ use, ...exprs }: AddressUse): AddressUse => ({
      use,
      ...mapValues(exprs, (expr) => expr && bind(expr)),
    });
    const slots = declared.flatMap((each) => Object.entries(each.slots));
    return new Map(slots.map(([name, use]) => [slotNamed(this.sources, symbol, name).name, bindUse(use)]));
  }

  #nodeOf(cType: string, type: ValueType, use: AddressUse): AddressNode | undefined {
    const { nullable } = type;
    if (type.kind === 'array') {
      const element = this.#nodeOf(cType, type.element, use);
      return element && { kind: 'array', nullable, element };
    }
    const struct = type.kind === 'struct' ? this.plan.structs.get(type.name) : undefined;
    const space = this.#types.findLast((each) => each.type === (struct?.name ?? parseCType(cType)?.base));
    if (space) return { kind: 'address', nullable, space, field: struct?.fields[0]?.name, demand: use };
    if (!struct) return undefined;
    const { name, symbol, unions } = struct;
    const fields = this.#among(struct.fields, name, symbol, siteOfType({ kind: 'struct', name }));
    for (const [field, node] of Object.entries(fields))
      node.nullable ||= unions.some(({ members }) => members.includes(field));
    return Object.keys(fields).length > 0 ? { kind: 'struct', nullable, name, fields } : undefined;
  }
}
