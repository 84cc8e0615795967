import { groupBy, sole } from '../collections.js';
import type { ApiSymbol } from '../model/ir.js';
import { missingPage } from '../model/selection.js';
import { looseName } from '../names.js';
import { Vocabulary } from '../rules/vocabulary.js';
import { type FieldPlan, type StructPlan, type UnionPlan, type ValueType, elementOf } from './plan.js';
import { sizeLine, unbindable } from './unbindable.js';
import { SlotType, type Sources } from './value-types.js';

/** Classifies the fields of structs, each struct once. */
export class StructPlanner {
  readonly #plans = new Map<string, StructPlan>();

  constructor(
    private readonly sources: Sources,
    private readonly moduleOf: (symbol: string) => string,
  ) {}

  plan(name: string, neededBy?: string): StructPlan {
    const known = this.#plans.get(name);
    if (known) return known;
    const symbol = this.sources.library.symbol(name);
    if (!symbol?.fields) throw missingPage(name, this.sources.library, neededBy);
    const fields = this.#fields(symbol);
    const unions = [...groupBy(fields, ({ field }) => String(field.union)).values()]
      .filter(([{ field }]) => field.union !== undefined)
      .map((members) => this.#union(symbol, fields, members));
    const plan = {
      name,
      symbol,
      module: this.moduleOf(name),
      fields,
      unions,
      isInput: false,
      isOutput: false,
      checks: [],
    };
    this.#plans.set(name, plan);
    return plan;
  }

  /** Throws unless every pointer in a value of this type is known to be safe to pass. */
  requireInput(type: ValueType, neededBy: string, sized: string[] = [], outer: string[] = []): void {
    const element = elementOf(type);
    if (element.kind !== 'struct') return;
    const { name, symbol, fields, unions } = this.plan(element.name, neededBy);
    if (outer.includes(name)) throw unbindable(neededBy, `${name} contains itself`, symbol.at);
    for (const each of fields) {
      if (each.type.kind === 'bytes' && !each.countedBy && !sized.includes(each.name)) {
        const fix = sizeLine(name, each.name, "countedBy('FIELD')");
        throw unbindable(
          neededBy,
          `nothing says how many bytes ${name}.${each.name} points to`,
          each.field.at,
          fix,
        );
      }
      if (each.type.kind === 'string' && each.isPointer && each.field.countedBy)
        throw unbindable(neededBy, `${name}.${each.name} is a text with a length of its own`, each.field.at);
      this.requireInput(each.type, neededBy, [], [...outer, name]);
    }
    const isRisky = (member: string): boolean =>
      fields.some((each) => each.name === member && this.#holdsPointer(each));
    const untagged = unions.find(({ tag, members }) => !tag && members.some(isRisky));
    if (untagged) {
      const fix = `unionTag('${name}', 'FIELD', { ${untagged.members.map((member) => `${member}: 'CONSTANT'`).join(', ')} })`;
      throw unbindable(
        neededBy,
        `nothing says which member of the union in ${name} is in use`,
        symbol.at,
        fix,
      );
    }
  }

  /** Throws unless every pointer in a value of this type can be followed. `isOurs` is set where it went in first. */
  requireOutput(type: ValueType, neededBy: string, isOurs = false, outer: string[] = []): void {
    const element = elementOf(type);
    if (element.kind !== 'struct') return;
    const { name, symbol, fields, unions } = this.plan(element.name, neededBy);
    if (outer.includes(name)) throw unbindable(neededBy, `${name} contains itself`, symbol.at);
    for (const each of fields) {
      const isUnsized =
        each.isPointer && !each.countedBy && (each.type.kind === 'bytes' || each.type.kind === 'array');
      const isUntagged = unions.some(({ tag, members }) => !tag && members.includes(each.name));
      // The method could raise the count beyond what was allocated.
      const mayOutgrow = isOurs && each.countedBy && !each.cType.startsWith('const');
      if (isUnsized || mayOutgrow || (isUntagged && this.#holdsPointer(each)))
        throw unbindable(
          neededBy,
          `it returns ${name}, whose ${each.name} holds a pointer to memory of unknown size`,
          each.field.at,
        );
      this.requireOutput(each.type, neededBy, isOurs, [...outer, name]);
    }
  }

  #holdsPointer({ type, isPointer }: FieldPlan): boolean {
    const element = elementOf(type);
    return (
      isPointer ||
      element.kind === 'object' ||
      (element.kind === 'struct' && this.plan(element.name).fields.some((each) => this.#holdsPointer(each)))
    );
  }

  #fields(symbol: ApiSymbol): FieldPlan[] {
    const declaration = this.sources.library.headers.get(symbol.name);
    if (declaration?.kind !== 'struct')
      throw unbindable(symbol.name, "the compiler's headers do not declare it", symbol.at);
    const opaque = declaration.fields.find((field) => field.opaque);
    if (opaque)
      throw unbindable(symbol.name, `${opaque.name} is a bit field or has no named type`, symbol.at);
    const fields = (symbol.fields ?? []).map((field): FieldPlan => {
      const slot = new SlotType(this.sources, symbol, field);
      slot.requireWitness();
      if (slot.stated.times) throw slot.refusal(`the length of ${field.name} is a product`);
      const isPointer = slot.indirection > 0;
      const countedBy = isPointer && !slot.isText ? slot.countedBy : undefined;
      const type = { ...slot.input, ...(field.bits && { bits: field.bits }) };
      // With its count at 0, a pointer may always be null.
      return {
        name: field.name,
        field,
        cType: field.type ?? '',
        type: countedBy ? { ...type, nullable: true } : type,
        isPointer,
        countedBy,
        inBytes: slot.inBytes,
      };
    });
    for (const each of fields) each.isCount = fields.some(({ countedBy }) => countedBy === each.name);
    return fields.filter((each) => !this.#isNewerThanPages(each));
  }

  /** A member that a header has added to a union, and that no page describes. The others can be used without it. */
  #isNewerThanPages({ field, type }: FieldPlan): boolean {
    const isUndocumented = field.union !== undefined && field.text.length === 0;
    return isUndocumented && type.kind === 'struct' && !this.sources.library.symbol(type.name);
  }

  /** A union's tag is the enum field that has, for each member, a constant that its name is or starts with. */
  #union(symbol: ApiSymbol, fields: FieldPlan[], inUnion: FieldPlan[]): UnionPlan {
    const members = inUnion.map(({ name }) => name);
    const declared = this.sources.config
      .all('unionTag')
      .findLast(({ struct, cases }) => struct === symbol.name && members.some((member) => member in cases));
    if (declared) return { members, tag: { field: declared.tag, cases: declared.cases } };
    const vocabulary = new Vocabulary(this.sources.library.headers);
    const tags = fields.flatMap(({ name, type, field }) => {
      const constants =
        type.kind === 'enum' && field.union === undefined ? vocabulary.membersOf(type.name) : [];
      const cases = members.map((member) => {
        const shortName = (constant: string): string => vocabulary.shortName(constant).replaceAll(' ', '');
        const namesake = constants.find((constant) => shortName(constant) === looseName(member));
        return [
          member,
          namesake ?? sole(constants.filter((constant) => looseName(member).startsWith(shortName(constant)))),
        ];
      });
      const selectors = new Set(cases.flatMap(([, constant]) => constant ?? []));
      return selectors.size === members.length
        ? [{ field: name, cases: Object.fromEntries(cases) as Record<string, string> }]
        : [];
    });
    return { members, tag: sole(tags) };
  }
}
