import type { Node } from '@vscode/tree-sitter-wasm';
import { normaliseCType } from '../model/c-type.js';
import { evaluateConstant, evaluateFloat } from './evaluate.js';
import type { Declaration, HeaderField, Signature } from './facts.js';
import { MACRO_PREFIX } from './translation-unit.js';

/** The struct whose fields are being read. `groups` numbers its anonymous unions and structs. */
interface Owner {
  name: string;
  header: string;
  spelling?: string;
  groups: number;
}
type Place = Pick<HeaderField, 'union' | 'arm' | 'opaque'>;

function placeIn(outer: Place, isUnion: boolean, owner: Owner): Place {
  if (outer.arm !== undefined) return isUnion ? { ...outer, opaque: true } : outer;
  if (outer.union === undefined) return isUnion ? { union: owner.groups++ } : outer;
  return isUnion ? outer : { ...outer, arm: owner.groups++ };
}

function children(node: Node | null | undefined): Node[] {
  return node?.namedChildren.filter((child) => child !== null) ?? [];
}

function declaratorsOf(node: Node): Node[] {
  return node.childrenForFieldName('declarator').filter((child) => child !== null);
}

function innerDeclarator(node: Node): Node | undefined {
  const named = node.childForFieldName('declarator');
  if (named || node.type.includes('array')) return named ?? undefined;
  return children(node).find(({ type }) => /declarator|identifier/.test(type));
}

function functionIn(declarator: Node | null | undefined): Node | undefined {
  if (!declarator || declarator.type === 'function_declarator') return declarator ?? undefined;
  return functionIn(innerDeclarator(declarator));
}

/** `_In_` on a plain value says nothing, and is left out. */
function annotationOf(node: Node, type: string): string | undefined {
  const found = [...node.text.matchAll(/\[\[sal\("([^"]*)"\)\]\]/g)].map(([, text]) => text).join(' ');
  const isPlain =
    node.childForFieldName('type')?.childForFieldName('body') ||
    (found === '_In_' && !/[*[]|^L?P/.test(type));
  return isPlain ? undefined : found || undefined;
}

/** Collects the declarations of a preprocessed translation unit. */
export class DeclarationCollector {
  readonly declarations = new Map<string, Declaration>();
  readonly #values = new Map<string, bigint>();

  constructor(private readonly headerAt: (row: number) => string) {}

  collect(parent: Node): void {
    for (const node of children(parent)) {
      const header = this.headerAt(node.startPosition.row);
      if (/^(?:linkage_specification|declaration_list|ERROR)$/.test(node.type)) this.collect(node);
      else if (node.type === 'type_definition') this.#typedef(node, header);
      else if (node.type === 'declaration' || node.type === 'function_definition')
        this.#declaration(node, header);
      else this.#body(node, node.childForFieldName('name')?.text, header);
    }
  }

  /** The name and type that one declarator of `owner` declares. */
  #declared(owner: Node, declarator: Node | null | undefined): { name?: string; type: string } {
    const specifier = owner.childForFieldName('type');
    const isConstant = children(owner).some(
      (child) => child.type === 'type_qualifier' && child.text === 'const',
    );
    let type = `${isConstant ? 'const ' : ''}${(specifier?.childForFieldName('name') ?? specifier)?.text ?? ''}`;
    let sizes = '';
    let node = declarator;
    while (node?.type.endsWith('_declarator')) {
      if (node.type.includes('reference') && /^const (?:IID|GUID)$/.test(type))
        type = type.replace('const ', 'REF');
      else if (/pointer|reference/.test(node.type)) type += /^\*\s*const\b/.test(node.text) ? '* const' : '*';
      if (node.type.includes('parenthesized')) type = 'callback';
      if (node.type.includes('array')) {
        sizes = `[${evaluateConstant(node.childForFieldName('size'), this.#values) ?? ''}]${sizes}`;
      }
      node = innerDeclarator(node);
    }
    return { name: node?.text, type: normaliseCType(type + sizes) ?? 'unknown' };
  }

  #signature(owner: Node): (Signature & { name: string }) | undefined {
    const [declarator] = declaratorsOf(owner);
    const list = functionIn(declarator)?.childForFieldName('parameters');
    const { name, type: returns } = this.#declared(owner, declarator);
    if (!list || !name || returns === 'callback') return undefined;
    const params = children(list).flatMap((param): Signature['params'] => {
      const { name: called, type } = this.#declared(param, param.childForFieldName('declarator'));
      const annotation = annotationOf(param, type);
      if (type === 'void') return [];
      return [annotation ? [type, called ?? '', annotation] : called ? [type, called] : [type]];
    });
    return { name, returns, params };
  }

  /** `place` is where the anonymous struct or union that `body` belongs to lies within `owner`. */
  #fields(body: Node, owner: Owner, place: Place): HeaderField[] {
    return children(body).flatMap((node) => {
      if (node.type !== 'field_declaration') return [];
      const specifier = node.childForFieldName('type');
      const nested = specifier?.type === 'enum_specifier' ? null : specifier?.childForFieldName('body');
      const isUnion = specifier?.type === 'union_specifier';
      const declarators = declaratorsOf(node);
      if (nested && declarators.length === 0)
        return this.#fields(nested, owner, placeIn(place, isUnion, owner));
      return declarators.flatMap((declarator): HeaderField[] => {
        const { name, type } = this.#declared(node, declarator);
        if (!name || (functionIn(declarator) && type !== 'callback')) return [];
        const width = declarator.nextNamedSibling;
        const bits =
          width?.type === 'bitfield_clause' ? evaluateConstant(width.namedChild(0), this.#values) : 0n;
        const field = { name, type, ...place, annotation: annotationOf(node, type) };
        if (bits === undefined || (nested && declarator.type !== 'field_identifier'))
          return [{ ...field, opaque: true }];
        if (!nested) return [{ ...field, bits: Number(bits) || undefined }];
        const inner = {
          name: `${owner.name}_${name}`,
          spelling: `decltype(${owner.spelling ?? owner.name}::${name})`,
        };
        this.declarations.set(inner.name, this.#struct(nested, isUnion, { ...inner, header: owner.header }));
        return [{ ...field, type: inner.name }];
      });
    });
  }

  #struct(body: Node, isUnion: boolean, owner: Omit<Owner, 'groups'>): Declaration {
    const { header, spelling } = owner;
    const fields = this.#fields(body, { ...owner, groups: 1 }, isUnion ? { union: 0 } : {});
    return { kind: 'struct', header, spelling, fields };
  }

  #enum(body: Node, header: string): Declaration {
    const members: Record<string, number> = {};
    let next: bigint | undefined = 0n;
    for (const enumerator of children(body)) {
      const name = enumerator.childForFieldName('name')?.text;
      const written = enumerator.childForFieldName('value');
      const value: bigint | undefined = written ? evaluateConstant(written, this.#values) : next;
      next = value === undefined ? undefined : value + 1n;
      if (!name || value === undefined) continue;
      this.#values.set(name, value);
      members[name] = Number(value);
    }
    return { kind: 'enum', header, members };
  }

  #declares(name: string | undefined, method: string, params: Signature['params']): boolean {
    const owner = this.declarations.get(name ?? '');
    if (owner?.kind !== 'interface') return false;
    const typesOf = (list?: Signature['params']): string | undefined => list?.map(([type]) => type).join();
    return (
      typesOf(owner.methods[method]?.params) === typesOf(params) || this.#declares(owner.base, method, params)
    );
  }

  #interface(specifier: Node, body: Node, header: string): Declaration {
    const base = children(specifier).find(({ type }) => type === 'base_class_clause')?.lastNamedChild?.text;
    const methods: Record<string, Signature> = {};
    for (const member of children(body).filter(({ text }) => text.startsWith('virtual'))) {
      const { name, returns, params } = this.#signature(member) ?? {};
      if (!name || !returns || !params || name in methods) continue;
      // Headers that are written by hand repeat the methods of every ancestor.
      if (this.#declares(base, name, params)) continue;
      // For GCC, headers spell out the hidden pointer through which a struct is returned.
      const isHidden = /^(?:__ret|RetVal)$/.test(params[0]?.[1] ?? '') && params[0]?.[0] === returns;
      methods[name] = isHidden
        ? { returns: returns.replace('*', ''), params: params.slice(1) }
        : { returns, params };
    }
    return { kind: 'interface', header, base, methods };
  }

  #body(specifier: Node | null, name: string | undefined, header: string): boolean {
    const body = specifier?.childForFieldName('body');
    if (!body || !specifier?.type.endsWith('_specifier')) return false;
    const isUnion = specifier.type === 'union_specifier';
    let declaration: Declaration;
    if (specifier.type === 'enum_specifier') declaration = this.#enum(body, header);
    else if (/\bvirtual\b/.test(body.text) || /^I[A-Z]\w*[a-z]/.test(name ?? '')) {
      declaration = this.#interface(specifier, body, header);
    } else declaration = this.#struct(body, isUnion, { name: name ?? '', header });
    if (name) this.declarations.set(name, declaration);
    return true;
  }

  #typedef(node: Node, header: string): void {
    const specifier = node.childForFieldName('type');
    const aliases = declaratorsOf(node).map((declarator) => this.#declared(node, declarator));
    const primary = declaratorsOf(node).find(({ type }) => type === 'type_identifier')?.text;
    const defines = this.#body(specifier, primary ?? specifier?.childForFieldName('name')?.text, header);
    for (const { name, type } of aliases) {
      if (!name || name === type || this.declarations.has(name)) continue;
      const target = defines && primary ? primary + type.replace(/[^*]/g, '') : type;
      this.declarations.set(name, { kind: 'alias', header, type: target });
    }
  }

  #declaration(node: Node, header: string): void {
    const [declarator] = declaratorsOf(node);
    if (declarator?.type === 'init_declarator') {
      const name = declarator.childForFieldName('declarator')?.text.replace(MACRO_PREFIX, '') ?? '';
      const value = evaluateConstant(declarator.childForFieldName('value'), this.#values);
      const float = value === undefined ? evaluateFloat(declarator.childForFieldName('value')) : undefined;
      if (float !== undefined) this.declarations.set(name, { kind: 'constant', header, value: float });
      if (value === undefined || this.#values.has(name) || !Number.isSafeInteger(Number(value))) return;
      this.#values.set(name, value);
      this.declarations.set(name, { kind: 'constant', header, value: Number(value) });
      return;
    }
    const { name, returns, params } = this.#signature(node) ?? {};
    if (!name || !returns || !params) return;
    const combined = /^operator\s*\|$/.test(name) ? this.declarations.get(returns) : undefined;
    if (combined?.kind === 'enum') combined.flags = true;
    if (!/^\w+$/.test(name)) return;
    const inline = node.type === 'function_definition' || undefined;
    this.declarations.set(name, { kind: 'function', header, returns, params, inline });
  }
}
