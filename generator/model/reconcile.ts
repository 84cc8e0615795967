import { unique } from '../collections.js';
import { type Diagnostics, type Severity, UserError } from '../diagnostics.js';
import type { Headers } from '../headers/headers.js';
import { familyOf } from '../rules/vocabulary.js';
import { type CType, formatCType, isInterfaceName, parseCType } from './c-type.js';
import type { StatedSlot } from './entries.js';
import { type ApiSymbol, type Field, fullName } from './ir.js';
import { operandsOf } from './sizes/operands.js';
import { PADDING_MEMBER } from './synthesize.js';
import { primitiveOf } from './win32.js';

/** Holds one page against the headers. The header wins, and each disagreement is reported. */
export class Reconciler {
  constructor(
    private readonly headers: Headers,
    private readonly diagnostics: Diagnostics,
    private readonly severity: Severity,
  ) {}

  /** A spelling under which types that differ only by typedef are equal. */
  #meaning(type: CType, isParameter: boolean): string {
    const isReference = type.base.startsWith('REF') && primitiveOf(type.base) === 'guid';
    const resolved = isReference ? { ...type, constant: true, pointers: 1 } : this.headers.resolve(type);
    const decays = isParameter && resolved.sizes.length === 1;
    return formatCType({
      ...resolved,
      base: primitiveOf(resolved.base) ?? resolved.base,
      // Around objects, const changes nothing for a caller, and pages leave it out.
      constant: resolved.constant && (resolved.pointers > 0 || decays) && !isInterfaceName(resolved.base),
      constantPointers: false,
      pointers: resolved.pointers + Number(decays),
      sizes: decays ? [] : resolved.sizes.map((size) => String(this.headers.constant(size)?.value ?? size)),
    });
  }

  #type(
    slot: Pick<StatedSlot, 'name' | 'type' | 'typeInferred' | 'at'>,
    declared: string,
    symbol: ApiSymbol,
  ): string {
    // MinGW calls BOOL by another name, which other compilers do not know.
    const spelled = declared.replace('WINBOOL', 'BOOL');
    const [stated, actual] = [slot.type, spelled].map((type) => (type ? parseCType(type) : undefined));
    if (!stated || !actual || slot.typeInferred) return spelled;
    const isParameter = symbol.kind !== 'struct';
    // A page may name the enum whose constants an integer holds.
    const namesEnum =
      this.headers.get(stated.base)?.kind === 'enum' && primitiveOf(actual.base)?.endsWith('int32');
    if (namesEnum && stated.pointers === actual.pointers) return spelled;
    if (this.#meaning(stated, isParameter) !== this.#meaning(actual, isParameter)) {
      const message = `${fullName(symbol)}: the page gives ${slot.name} as ${slot.type}, but ${symbol.header} has ${spelled}.`;
      this.diagnostics.report(this.severity, message, slot.at);
      return spelled;
    }
    // A page may give the length of an array that the header declares as a pointer.
    const hasLength =
      stated.sizes.length > actual.sizes.length && stated.sizes.every((size) => /^\d+$/.test(size));
    return hasLength ? formatCType(stated) : spelled;
  }

  #params(symbol: ApiSymbol, slots: StatedSlot[]): StatedSlot[] {
    const signature = this.headers.signature(fullName(symbol));
    if (!signature || !symbol.returns) return slots;
    if (signature.params.length !== slots.length) {
      const counts = `the page lists ${slots.length} parameters, but ${symbol.header} has ${signature.params.length}`;
      throw new UserError(`${fullName(symbol)}: ${counts}.`, symbol.at);
    }
    const { text, at, type } = symbol.returns;
    const returned = { name: 'the return type', type, at, typeInferred: symbol.returns.typeInferred };
    symbol.returns = { type: this.#type(returned, signature.returns, symbol), text, at };
    return slots.map((slot, index) => {
      const [declared = '', name] = signature.params[index] ?? [];
      const aliases = name && name !== slot.name ? unique([...(slot.aliases ?? []), name]) : slot.aliases;
      return { ...slot, type: this.#type(slot, declared, symbol), typeInferred: undefined, aliases };
    });
  }

  #fields(symbol: ApiSymbol, slots: StatedSlot[]): Field[] {
    const declaration = this.headers.get(symbol.name);
    if (declaration?.kind !== 'struct') return slots;
    for (const { name, at } of slots) {
      if (declaration.fields.some((field) => field.name === name) || /^DUMMY|\./.test(name)) continue;
      this.diagnostics.report(this.severity, `${symbol.name}: ${symbol.header} has no field ${name}.`, at);
    }
    return declaration.fields.map(({ name, type, union, arm, bits }) => {
      const slot = slots.find((each) => each.name === name);
      if (!slot)
        this.diagnostics.report('warning', `${symbol.name}: the page lacks the field ${name}.`, symbol.at);
      const stated = slot ?? { name, optional: false, text: [], at: symbol.at };
      // A struct that is declared in place has no name that a page could give.
      const inner = this.headers.get(type);
      if (inner?.kind === 'struct' && inner.spelling) stated.type = undefined;
      return { ...stated, type: this.#type(stated, type, symbol), typeInferred: undefined, union, arm, bits };
    });
  }

  #members(symbol: ApiSymbol): void {
    const declaration = this.headers.get(symbol.name);
    const declared = declaration?.kind === 'enum' ? declaration.members : {};
    const stated = symbol.members ?? [];
    for (const member of stated) {
      const value = declared[member.name];
      if (value !== undefined && member.value !== undefined && (value | 0) !== (member.value | 0)) {
        const message = `${member.name} is ${member.value} on the page, but ${value} in ${symbol.header}.`;
        this.diagnostics.report(this.severity, message, member.at);
      }
      // A name that no header vouches for must not be able to shadow anything in generated code.
      const isPlausible = familyOf(member.name) === familyOf(symbol.name);
      member.value = value ?? (isPlausible ? member.value : undefined);
      if (member.value === undefined) {
        this.diagnostics.report(
          'warning',
          `${member.name} is left out: the header lacks it, and the page alone does not define it.`,
          member.at,
        );
      }
    }
    const undocumented = Object.entries(declared)
      .filter(([name]) => !stated.some((member) => member.name === name))
      .map(([name, value]) => ({ name, value, text: [], at: symbol.at }));
    symbol.members = [...stated, ...undocumented]
      .filter(({ name, value }) => value !== undefined && !PADDING_MEMBER.test(name))
      .sort((a, b) => (a.value ?? 0) - (b.value ?? 0));
  }

  #base(symbol: ApiSymbol): void {
    const [, base] = this.headers.lineage(symbol.name);
    if (base && symbol.base && base !== symbol.base) {
      const message = `${symbol.name}: the page gives the base ${symbol.base}, but ${symbol.header} has ${base}.`;
      this.diagnostics.report(this.severity, message, symbol.at);
    }
    symbol.base = base ?? symbol.base;
  }

  /** A sized pointer keeps the null that its page allows, since annotations leave out that a size of 0 permits it. */
  annotate(symbol: ApiSymbol, slots: StatedSlot[]): void {
    for (const { slot, annotation, type } of operandsOf(symbol, slots, this.headers)) {
      if (!annotation?.direction || !type?.pointers) continue;
      if (symbol.returns) slot.direction = annotation.direction;
      if (slot.optional && !annotation.optional && !annotation.size && annotation.direction === 'in') {
        const message = `${fullName(symbol)}: the page lets ${slot.name} be null, but ${symbol.header} does not.`;
        this.diagnostics.report('warning', message, slot.at);
        slot.optional = false;
      } else slot.optional ||= annotation.optional;
    }
  }

  correct(symbol: ApiSymbol, slots: StatedSlot[]): StatedSlot[] {
    if (symbol.kind === 'struct') return this.#fields(symbol, slots);
    if (symbol.kind === 'enum') this.#members(symbol);
    if (symbol.kind === 'interface') this.#base(symbol);
    return this.#params(symbol, slots);
  }
}
