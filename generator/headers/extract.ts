import { createRequire } from 'node:module';
import type * as TreeSitter from '@vscode/tree-sitter-wasm';
import { matchesGlob } from '../../runtime/glob.js';
import { parseCType } from '../model/c-type.js';
import { primitiveOf } from '../model/win32.js';
import { DeclarationCollector } from './declarations.js';
import { type Declaration, FACTS_VERSION, type HeaderFacts } from './facts.js';
import { digestOfHeaders } from './installed.js';
import { translate } from './translation-unit.js';

function typesUsedBy(declaration: Declaration): string[] {
  switch (declaration.kind) {
    case 'alias':
      return [declaration.type];
    case 'struct':
      return declaration.fields.map(({ type }) => type);
    case 'function':
      return [declaration.returns, ...declaration.params.map(([type]) => type)];
    case 'interface':
      return Object.values(declaration.methods)
        .flatMap(({ returns, params }) => [returns, ...params.map(([type]) => type)])
        .concat(declaration.base ?? []);
    default:
      return [];
  }
}

async function parseCpp(code: string): Promise<TreeSitter.Node> {
  const require = createRequire(import.meta.url);
  const { Parser, Language } = require('@vscode/tree-sitter-wasm') as typeof TreeSitter;
  await Parser.init();
  const language = await Language.load(require.resolve('@vscode/tree-sitter-wasm/wasm/tree-sitter-cpp.wasm'));
  const tree = new Parser().setLanguage(language).parse(code);
  if (!tree) throw new Error('The C++ parser gave no tree');
  return tree.rootNode;
}

/**
 * Reads what `headers` declare, with the constants of the headers that they include, the types that they use from
 * anywhere, and the platform's macros that match `constants`. It needs the C++ compiler, for its preprocessor.
 */
export async function extractFacts(headers: string[], constants: string[]): Promise<HeaderFacts> {
  const isAskedFor = (name: string): boolean => constants.some((pattern) => matchesGlob(pattern, name));
  const { code, headerOfRow, includedBy, interfaceIds } = await translate(
    headers,
    (name, isOfPlatform) => !isOfPlatform || isAskedFor(name),
  );
  const collector = new DeclarationCollector((row) => headerOfRow[row] ?? '');
  collector.collect(await parseCpp(code));
  const declarations: Record<string, Declaration> = {};
  const keep = (name: string): void => {
    const declaration = collector.declarations.get(name);
    if (!declaration || name in declarations || primitiveOf(name)) return;
    declarations[name] =
      declaration.kind === 'interface' ? { ...declaration, id: interfaceIds.get(name) } : declaration;
    for (const type of typesUsedBy(declaration)) keep(parseCType(type)?.base ?? '');
  };
  for (const [name, { kind, header }] of collector.declarations) {
    const isPlumbing = /^_|_(?:Proxy|Stub|User[A-Z]\w+)$/.test(name);
    const holdsConstants = kind === 'constant' || kind === 'enum';
    const isWanted = headers.includes(header) || (holdsConstants && includedBy.has(header));
    if (!isPlumbing && (isWanted || (kind === 'constant' && isAskedFor(name)))) keep(name);
  }
  const used = new Set(Object.values(declarations).map(({ header }) => header));
  const included = [...includedBy].filter(([header]) => used.has(header) && !headers.includes(header));
  const files = { headers, includedBy: Object.fromEntries(included) };
  return { version: FACTS_VERSION, ...files, digest: await digestOfHeaders(files), declarations };
}
