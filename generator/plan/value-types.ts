import { type Diagnostics, UserError } from '../diagnostics.js';
import type { Size } from '../dsl/config.js';
import type { Config } from '../dsl/load.js';
import { type CType, parseCType } from '../model/c-type.js';
import { type ApiSymbol, type Slot, fullName } from '../model/ir.js';
import type { Library } from '../model/library.js';
import { primitiveOf } from '../model/win32.js';
import { didYouMean } from '../names.js';
import type { ValueType } from './plan.js';
import { sizeLine, unbindable } from './unbindable.js';

export interface Sources {
  library: Library;
  config: Config;
  diagnostics: Diagnostics;
}

/** One parameter, field or return value, on its way to a type. */
export class SlotType {
  readonly c: CType;
  /** What the DSL says of the memory behind it. */
  readonly size?: Size;

  constructor(
    private readonly sources: Sources,
    readonly owner: ApiSymbol,
    readonly slot: Slot,
  ) {
    const written = parseCType(slot.type ?? '');
    if (!written || slot.type === 'unknown' || written.base === 'callback')
      throw this.refusal(`${slot.name} has a type that JavaScript cannot supply`);
    this.c = sources.library.headers.resolve(written);
    this.size = sizesOf(sources, owner)[slot.name];
  }

  refusal(cause: string, fix?: string): UserError {
    return unbindable(fullName(this.owner), cause, this.slot.at, fix);
  }

  needsSize(cause: string, size: string): UserError {
    return this.refusal(cause, sizeLine(fullName(this.owner), this.slot.name, size));
  }

  /** What the page and the header say of the memory behind it, unless the DSL has its own say. */
  get stated(): Partial<Slot> {
    return this.size ? {} : this.slot;
  }

  /** The slot that counts the elements, or with `inBytes` their bytes. */
  get countedBy(): string | undefined {
    if (this.size?.kind === 'countedBy') return slotNamed(this.sources, this.owner, this.size.count).name;
    return this.stated.countedBy ?? this.stated.sizedBy;
  }

  get inBytes(): boolean {
    return this.stated.sizedBy !== undefined;
  }

  get isArray(): boolean {
    return this.size
      ? this.size.kind === 'countedBy' || this.size.kind === 'elements'
      : Boolean(this.slot.array);
  }

  requireWitness(): void {
    if (this.stated.doubt) throw this.needsSize(this.stated.doubt, "countedBy('COUNT')");
  }

  get isObject(): boolean {
    return this.sources.library.headers.get(this.c.base)?.kind === 'interface';
  }

  get isStruct(): boolean {
    return this.sources.library.headers.get(this.c.base)?.kind === 'struct';
  }

  /** The pointer levels beyond the one that an interface always has. */
  get indirection(): number {
    return this.c.pointers - Number(this.isObject);
  }

  get isCharacters(): boolean {
    return primitiveOf(this.c.base)?.endsWith('char') === true;
  }

  get isText(): boolean {
    return this.indirection === 1 && this.isCharacters;
  }

  get text(): ValueType {
    return { kind: 'string', isWide: primitiveOf(this.c.base) === 'wchar' };
  }

  get isBytes(): boolean {
    return (
      this.indirection === 1 &&
      (this.c.base === 'void' || (this.c.base === 'BYTE' && this.isArray) || this.size?.kind === 'bytes')
    );
  }

  /** The type without its pointers and sizes. */
  get base(): ValueType {
    const { headers } = this.sources.library;
    const { base } = this.c;
    const primitive = primitiveOf(base);
    const kind = headers.get(base)?.kind;
    const { constants } = this.slot;
    if (constants && primitive?.endsWith('int32')) return { kind: 'enum', name: constants };
    if (primitive)
      return {
        kind: 'primitive',
        primitive: primitive === 'char' ? 'int8' : primitive === 'wchar' ? 'uint16' : primitive,
      };
    if (kind === 'enum' || kind === 'struct') return { kind, name: base };
    if (kind === 'interface' && this.c.pointers > 0) return { kind: 'object', name: base };
    throw this.refusal(
      `${this.slot.name} has the type ${this.slot.type}, which the headers do not define as data`,
    );
  }

  /** The type with its fixed sizes. */
  get fixed(): ValueType {
    const lengths = this.c.sizes.map(
      (size) => this.sources.library.headers.constant(size)?.value ?? Number(size),
    );
    if (lengths.length === 1 && this.isCharacters) return { kind: 'string', capacity: lengths[0] };
    return lengths.reduceRight<ValueType>(
      (element, length) => ({ kind: 'array', element, length }),
      this.base,
    );
  }

  /** The type of a value that the caller supplies. */
  get input(): ValueType {
    const nullable = this.slot.optional || undefined;
    if (this.indirection === 0) {
      const type = this.fixed;
      return type.kind === 'object' || (type.kind === 'array' && this.owner.params)
        ? { ...type, nullable }
        : type;
    }
    if (this.isBytes) return { kind: 'bytes', nullable, isFilled: !this.c.constant };
    if (this.isText) return { ...this.text, nullable };
    const isTexts = this.indirection === 2 && this.isCharacters && this.isArray;
    if ((this.indirection > 1 && !isTexts) || this.c.sizes.length > 0)
      throw this.refusal(`${this.slot.name} is a pointer to pointers`);
    if (!this.isArray) {
      if (this.isObject)
        throw this.needsSize(
          `the page does not say how many objects ${this.slot.name} holds`,
          "countedBy('COUNT')",
        );
      return { ...this.base, nullable };
    }
    const { fixedCount, terminated } = this.stated;
    if (!this.countedBy && !this.size && !fixedCount && !terminated) {
      throw this.needsSize(
        `the page does not say how long the array ${this.slot.name} is`,
        "countedBy('COUNT')",
      );
    }
    // Null among objects empties a slot of the pipeline, and elsewhere crashes the driver.
    const takesNull = this.isObject && (this.slot.optional || /Set(?![a-z])/.test(this.owner.name));
    return {
      kind: 'array',
      element: isTexts ? this.text : { ...this.base, nullable: takesNull || undefined },
      nullable,
      length: fixedCount,
      terminated,
      takesOne: this.size?.kind === 'elements',
    };
  }
}

export function slotNamed({ library }: Sources, symbol: ApiSymbol, name: string): Slot {
  const slot = library.slot(symbol, name);
  if (slot) return slot;
  const names = (symbol.params ?? symbol.fields ?? []).map((each) => each.name);
  throw new UserError(
    `The bindings speak of ${name}, which ${fullName(symbol)} does not have.${didYouMean(name, names)}`,
    symbol.at,
  );
}

function sizesOf(sources: Sources, symbol: ApiSymbol): Record<string, Size | undefined> {
  const declared = sources.config.all('sizes').filter((each) => each.symbol === fullName(symbol));
  return Object.fromEntries(
    declared.flatMap(({ sizes }) =>
      Object.entries(sizes).map(([name, size]) => [slotNamed(sources, symbol, name).name, size]),
    ),
  );
}
