import { createRequire } from 'node:module';
import type * as TreeSitter from '@vscode/tree-sitter-wasm';
import { parseCType } from '../model/c-type.js';
import { primitiveOf } from '../model/win32.js';
import { matchesGlob } from '../names.js';
import { preprocess } from '../toolchain/preprocess.js';
import { DeclarationCollector, MACRO_PREFIX } from './declarations.js';
import { type Declaration, FACTS_VERSION, type HeaderFacts } from './facts.js';

const LINE_MARKER = /^#(?:line)? \d+ "(?:.*[\\/])?([^"\\/]+)"/;
/** Compiler extensions that say nothing of a signature and that the grammar does not know. */
const EXTENSIONS =
  /\b__(?:attribute__|declspec|pragma)\s*\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)|\b__(?:stdcall|cdecl|extension__|restrict__|unaligned|ptr64)\b/g;

interface Preprocessed {
  code: string;
  headerOfRow: string[];
  /** Each object-like macro, with the header that defines it. */
  macros: Map<string, string>;
}

function splitDirectives(output: string): Preprocessed {
  const result: Preprocessed = { code: '', headerOfRow: [], macros: new Map() };
  let header = '';
  for (const line of output.split(/\r?\n/)) {
    header = LINE_MARKER.exec(line)?.[1]?.toLowerCase() ?? header;
    const macro = /^#define (\w+) +\S/.exec(line)?.[1];
    if (macro) result.macros.set(macro, header);
    if (/^\s*(?:#|$)/.test(line)) continue;
    result.code += `${line.replace(EXTENSIONS, '')}\n`;
    result.headerOfRow.push(header);
  }
  return result;
}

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
 * Reads what `headers` declare, with the types that they use from elsewhere and the macros that match
 * `constants`. It needs the C++ compiler, for its preprocessor.
 */
export async function extractFacts(headers: string[], constants: string[]): Promise<HeaderFacts> {
  const includes = ['windows.h', ...headers].map((header) => `#include <${header}>\n`).join('');
  const isWanted = (name: string, header: string): boolean =>
    headers.includes(header) || constants.some((pattern) => matchesGlob(pattern, name));
  const { macros } = splitDirectives(await preprocess(includes));
  const probes = [...macros]
    .filter(([name, header]) => /^[A-Z][A-Z0-9_]+$/.test(name) && isWanted(name, header))
    .map(([name, header]) => `#line 1 "${header}"\nlong long ${MACRO_PREFIX}${name} = ${name};\n`);
  const { code, headerOfRow } = splitDirectives(await preprocess(includes + probes.join('')));

  const collector = new DeclarationCollector((row) => headerOfRow[row] ?? '');
  collector.collect(await parseCpp(code));
  const declarations: Record<string, Declaration> = {};
  const keep = (name: string): void => {
    const declaration = collector.declarations.get(name);
    if (!declaration || name in declarations || primitiveOf(name)) return;
    declarations[name] = declaration;
    for (const type of typesUsedBy(declaration)) keep(parseCType(type)?.base ?? '');
  };
  for (const [name, { kind, header }] of collector.declarations) {
    const isPlumbing = /^_|_(?:Proxy|Stub|User[A-Z]\w+)$/.test(name);
    if (!isPlumbing && (kind === 'constant' ? isWanted(name, header) : headers.includes(header))) keep(name);
  }
  return { version: FACTS_VERSION, headers, declarations };
}
