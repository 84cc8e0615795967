import { readFileSync } from 'node:fs';
import { preprocess } from '../toolchain/preprocess.js';
import { ANNOTATION_NAME } from './annotations.js';

/** Macros are put through the preprocessor as variables with this prefix. */
export const MACRO_PREFIX = 'macro_';

/** What every COM header includes. Of these, only what another header uses is of interest. */
const PLATFORM = ['windows.h', 'ole2.h', 'oaidl.h', 'ocidl.h'];
/** GCC's vector intrinsics are half of what windows.h includes. */
const PRELUDE = `#define _X86INTRIN_H_INCLUDED\n#define _EMMINTRIN_H_INCLUDED\n${includes(PLATFORM)}`;
/** A function's prototype on one line. Those of the platform are most of the rest, and are never asked for. */
const PROTOTYPE = /^(?!.*\b(?:typedef|virtual)\b)[\w\s*]+\((?!\s*\*)[^(){};]*\)\s*;\s*$/;
const STARTS_HEADER = 'd3d_bindgen_reads';
const LINE_MARKER = /^#(?:line)? \d+ "((?:.*[\\/])?([^"\\/]+))"/;
const ARGUMENTS = String.raw`\s*\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;
/** Compiler extensions that say nothing of a signature and that the grammar does not know. */
const EXTENSIONS = new RegExp(
  String.raw`\b__(?:attribute__|declspec|pragma)${ARGUMENTS}|\b__(?:stdcall|cdecl|extension__|restrict__|unaligned|ptr64)\b`,
  'g',
);
const ANNOTATION = new RegExp(String.raw`\b${ANNOTATION_NAME}\b(?:${ARGUMENTS})?`, 'g');
const INTERFACE_ID = /\bDEFINE_GUID\s*\(\s*(\w+)\s*,([^)]*)\)/g;

/** Some headers, preprocessed into code that the C++ grammar can parse. */
export interface TranslationUnit {
  code: string;
  headerOfRow: string[];
  /** For each header that is not the platform's, the requested one that brought it in. */
  includedBy: Map<string, string>;
  /** The id of each interface, as in `{8ba5fb08-...}` without the braces. */
  interfaceIds: Map<string, string>;
}

function includes(headers: string[]): string {
  return headers.map((header) => `#include <${header}>\n`).join('');
}

/** The files that some headers include, by lower-case name, and through which of them. */
async function filesOf(headers: string[]): Promise<Map<string, { file: string; through?: string }>> {
  const marked = headers.map((header, index) => `${STARTS_HEADER} ${index}\n${includes([header])}`);
  const files = new Map<string, { file: string; through?: string }>();
  let through: string | undefined;
  for (const line of (await preprocess(PRELUDE + marked.join(''))).split('\n')) {
    if (line.startsWith(STARTS_HEADER)) through = headers[Number(line.slice(STARTS_HEADER.length))];
    const [, file, name = ''] = LINE_MARKER.exec(line) ?? [];
    if (file && /\.h$/i.test(name) && !files.has(name.toLowerCase()))
      files.set(name.toLowerCase(), { file: file.replaceAll('\\\\', '\\'), through });
  }
  return files;
}

function formatId(numbers: string): string {
  const widths = [8, 4, 4];
  const digits = numbers.split(',').map((number, index) =>
    Number(number.trim().replace(/l$/i, ''))
      .toString(16)
      .padStart(widths[index] ?? 2, '0'),
  );
  return digits.join('').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** Annotations become attributes, which the grammar knows. */
function withoutExtensions(line: string): string {
  return line
    .replace(EXTENSIONS, '')
    .replace(ANNOTATION, (text) => `[[sal("${text.replace(/"[^"]*"|\s/g, '')}")]]`);
}

/** `wantsMacro` picks the macros whose values are put into the code. */
export async function translate(
  headers: string[],
  wantsMacro: (name: string, isOfPlatform: boolean) => boolean,
): Promise<TranslationUnit> {
  const files = await filesOf(headers);
  const isOfPlatform = (header: string): boolean => !files.get(header)?.through && !headers.includes(header);
  const isAnnotation = new RegExp(`^${ANNOTATION_NAME}$`);
  const undefine = new Set(['_Always_', 'DEFINE_GUID']);
  const probes: string[] = [];
  for (const [header, { file }] of files) {
    const defined = readFileSync(file, 'latin1').matchAll(
      /^[ \t]*#[ \t]*define[ \t]+(\w+)(?:[ \t]+(\S+))?/gm,
    );
    for (const [, name = '', value] of defined) {
      // windows.h renames its text functions, and with them any method of the same name.
      const isRenamed = /[a-z]/.test(name) && (value === `${name}A` || value?.endsWith(`_AW(${name})`));
      if (isAnnotation.test(name) || isRenamed) undefine.add(name);
      if (value && /^[A-Z][A-Z0-9_]+$/.test(name) && wantsMacro(name, isOfPlatform(header)))
        probes.push(
          `#ifdef ${name}\n#line 1 "${header}"\nlong long ${MACRO_PREFIX}${name} = ${name};\n#endif\n`,
        );
    }
  }
  // What is no macro any more stays in the output.
  const kept = [...undefine].map((name) => `#undef ${name}\n`).join('');
  const source = `${PRELUDE}${kept}#define _Always_(list) list\n${includes(headers)}${probes.join('')}`;

  const rows: string[] = [];
  const headerOfRow: string[] = [];
  let header = '';
  for (const line of (await preprocess(source)).split(/\r?\n/)) {
    header = LINE_MARKER.exec(line)?.[2]?.toLowerCase() ?? header;
    if (/^\s*(?:#|$)/.test(line)) continue;
    const row = withoutExtensions(line);
    const standsAlone = /[;{}]\s*$/.test(rows.at(-1) ?? '');
    if (isOfPlatform(header) && standsAlone && PROTOTYPE.test(row)) continue;
    rows.push(row);
    headerOfRow.push(header);
  }
  const interfaceIds = new Map<string, string>();
  const code = rows.join('\n').replace(INTERFACE_ID, (text, name: string, numbers: string) => {
    if (name.startsWith('IID_')) interfaceIds.set(name.slice('IID_'.length), formatId(numbers));
    return text.replace(/[^\n]/g, '');
  });
  const includedBy = new Map([...files].flatMap(([name, { through }]) => (through ? [[name, through]] : [])));
  return { code, headerOfRow, includedBy, interfaceIds };
}
