import { UserError } from '../diagnostics.js';
import type { Correction } from '../dsl/config.js';
import { type CType, parseCType } from '../model/c-type.js';
import { primitiveOf } from '../model/win32.js';
import { splitName } from '../names.js';
import type { Declaration, HeaderFacts, Signature } from './facts.js';

export interface Constant {
  value: number;
  enum?: string;
}

/** Members that mark the end of their enum, and move as it grows. */
const MOVING_MEMBER = /_HIGHEST_|_(?:MAX_VALID|END|COUNT|NUM_TYPES)$/;

const POINTER_PREFIXES = Object.entries({ LP: '', P: '', LPC: 'const ', PC: 'const ' });
const POINTER_TARGETS = new Map(Object.entries({ VOID: 'void', STR: 'char', WSTR: 'WCHAR' }));

/** Questions about header facts. */
export class Headers {
  readonly #declarations = new Map<string, Declaration>();
  readonly #constants = new Map<string, Constant>();
  readonly #byLowerCase = new Map<string, string>();
  readonly #includedBy = new Map<string, string>();
  readonly #corrected = new Set<string>();
  /** The headers that were read whole. */
  readonly files = new Set<string>();
  /** Headers that were asked for, and that the compiler lacks. */
  readonly absent = new Set<string>();
  /** False when the compiler's headers stand in for the committed facts. */
  areCommitted = true;

  /** What is declared already stays as it is. */
  add({ headers, includedBy = {}, declarations }: HeaderFacts): this {
    for (const header of headers) this.files.add(header);
    for (const [header, through] of Object.entries(includedBy))
      if (!this.#includedBy.has(header)) this.#includedBy.set(header, through);
    for (const [name, declaration] of Object.entries(declarations)) {
      if (this.#declarations.has(name)) continue;
      this.#declarations.set(name, declaration);
      if (declaration.kind === 'constant') this.#constants.set(name, { value: declaration.value });
      else this.#byLowerCase.set(name.toLowerCase(), name);
      for (const [member, value] of Object.entries(declaration.kind === 'enum' ? declaration.members : {})) {
        this.#constants.set(member, { value, enum: name });
      }
      for (const method of this.methodsOf(name)) this.#byLowerCase.set(method.toLowerCase(), method);
    }
    return this;
  }

  correct({ name, header, members }: Correction): void {
    const declaration = this.get(name) ?? (header ? { kind: 'enum', header, members: {} } : undefined);
    if (declaration?.kind !== 'enum')
      throw new UserError(`The headers have no enum ${name}. To declare one, give its header.`);
    this.#declarations.set(name, { ...declaration, members: { ...declaration.members, ...members } });
    this.#byLowerCase.set(name.toLowerCase(), name);
    for (const [member, value] of Object.entries(members)) {
      this.#constants.set(member, { value, enum: name });
      this.#corrected.add(member);
    }
  }

  /** Whether every version of the headers gives an enum member this value, so that C++ may assert it. */
  portable(member: string): boolean {
    return this.#constants.has(member) && !this.#corrected.has(member) && !MOVING_MEMBER.test(member);
  }

  get(name: string): Declaration | undefined {
    return this.#declarations.get(name);
  }

  /** A macro or an enum member. */
  constant(name: string): Constant | undefined {
    return this.#constants.get(name);
  }

  constantNames(): string[] {
    return [...this.#constants.keys()];
  }

  /** Every type, function and `Interface.Method`. */
  symbolNames(): string[] {
    return [...this.#byLowerCase.values()];
  }

  withRealCase(lowerCaseName: string): string | undefined {
    return this.#byLowerCase.get(lowerCaseName);
  }

  methodsOf(name: string): string[] {
    const declaration = this.get(name);
    const methods = declaration?.kind === 'interface' ? Object.keys(declaration.methods) : [];
    return methods.map((method) => `${name}.${method}`);
  }

  /** An interface and its ancestors, nearest first. */
  lineage(name: string): string[] {
    const declaration = this.get(name);
    return declaration?.kind === 'interface' && declaration.base
      ? [name, ...this.lineage(declaration.base)]
      : [name];
  }

  headerOf(symbol: string): string | undefined {
    const { owner, member } = splitName(symbol);
    return this.get(owner ?? member)?.header;
  }

  /** The header to include for a symbol; nothing for one that comes with windows.h. */
  includeFor(symbol: string): string | undefined {
    const header = this.headerOf(this.constant(symbol)?.enum ?? symbol) ?? '';
    return this.files.has(header) ? header : this.#includedBy.get(header);
  }

  signature(symbol: string): Signature | undefined {
    const { owner, member } = splitName(symbol);
    const declaration = this.get(owner ?? member);
    if (declaration?.kind === 'function') return owner ? undefined : declaration;
    const isMethod = owner && declaration?.kind === 'interface' && Object.hasOwn(declaration.methods, member);
    return isMethod ? declaration.methods[member] : undefined;
  }

  /** The types of a struct's fields after typedefs, and those of the structs that it contains. */
  partsOf(name: string): CType[] {
    const declaration = this.get(name);
    return (declaration?.kind === 'struct' ? declaration.fields : [])
      .flatMap(({ type }) => parseCType(type) ?? [])
      .map((type) => this.resolve(type))
      .flatMap((type) => [type, ...(type.pointers === 0 ? this.partsOf(type.base) : [])]);
  }

  /** Pages use Windows' names for pointers, such as `LPCVOID`, also where no header that was read does. */
  #pointerAlias(name: string): string | undefined {
    for (const [prefix, qualifier] of POINTER_PREFIXES) {
      const rest = name.startsWith(prefix) ? name.slice(prefix.length) : '';
      const base = POINTER_TARGETS.get(rest) ?? ((primitiveOf(rest) ?? this.get(rest)) ? rest : undefined);
      if (base) return `${qualifier}${base}*`;
    }
    return undefined;
  }

  /** Expands typedefs, as far as a primitive, an enum, a struct or an interface. */
  resolve(type: CType): CType {
    const declaration = this.get(type.base);
    const spelled = declaration
      ? declaration.kind === 'alias' && declaration.type
      : this.#pointerAlias(type.base);
    const target = spelled ? parseCType(spelled) : undefined;
    if (!target) return type;
    return this.resolve({
      base: target.base,
      constant: target.constant || (type.constant && target.pointers === 0),
      pointers: target.pointers + type.pointers,
      constantPointers: target.constantPointers || type.constantPointers,
      sizes: [...type.sizes, ...target.sizes],
    });
  }
}
