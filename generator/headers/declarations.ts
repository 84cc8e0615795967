import type { Node } from '@vscode/tree-sitter-wasm';
import { normaliseCType } from '../model/c-type.js';
import { evaluateConstant } from './evaluate.js';
import type { Declaration, HeaderField, Signature } from './facts.js';

/** Macros are put through the preprocessor as variables with this prefix. */
export const MACRO_PREFIX = 'macro_';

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
    const params = children(list)
      .map((param) => this.#declared(param, param.childForFieldName('declarator')))
      .filter(({ type }) => type !== 'void')
      .map((param): Signature['params'][number] => (param.name ? [param.type, param.name] : [param.type]));
    return { name, returns, params };
  }

  #fields(body: Node | null, union: number | undefined, unions: { count: number }): HeaderField[] {
    return children(body).flatMap((node) => {
      if (node.type !== 'field_declaration') return [];
      const specifier = node.childForFieldName('type');
      const nested = specifier?.childForFieldName('body');
      const declarators = declaratorsOf(node);
      if (nested && declarators.length === 0) {
        const isUnion = specifier?.type === 'union_specifier';
        const inner = this.#fields(nested, union ?? (isUnion ? unions.count++ : undefined), unions);
        return union === undefined ? inner : inner.map((field) => ({ ...field, opaque: true }));
      }
      const opaque =
        Boolean(nested) || children(node).some(({ type }) => type === 'bitfield_clause') || undefined;
      return declarators
        .map((declarator) => ({ declarator, ...this.#declared(node, declarator) }))
        .filter(({ declarator, type }) => !functionIn(declarator) || type === 'callback')
        .map(({ name = '', type }) => ({ name, type, union, opaque }));
    });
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

  #interface(specifier: Node, body: Node, header: string): Declaration {
    const methods: Record<string, Signature> = {};
    for (const member of children(body).filter(({ text }) => text.startsWith('virtual'))) {
      const { name, returns, params } = this.#signature(member) ?? {};
      if (!name || !returns || !params || name in methods) continue;
      // MinGW spells out the hidden pointer through which a struct is returned.
      const isHidden = params[0]?.[1] === '__ret';
      methods[name] = isHidden
        ? { returns: returns.replace('*', ''), params: params.slice(1) }
        : { returns, params };
    }
    const base = children(specifier).find(({ type }) => type === 'base_class_clause')?.lastNamedChild?.text;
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
    } else
      declaration = {
        kind: 'struct',
        header,
        fields: this.#fields(body, isUnion ? 0 : undefined, { count: 1 }),
      };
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
