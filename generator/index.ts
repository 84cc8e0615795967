import { type Diagnostic, Diagnostics } from './diagnostics.js';
import { builtInHeaders } from './headers/cache.js';
import type { Ir } from './model/ir.js';
import { readIr as readWith } from './model/read-ir.js';

export type { Diagnostic, Position } from './diagnostics.js';
export * from './dsl/index.js';
export { type ExtractOptions, type Extracted, extract } from './extract.js';
export { type GenerateOptions, type Generated, generate } from './generate.js';
export type { ApiSymbol, Ir, Rule } from './model/ir.js';
export { type BuildOptions, build } from './toolchain/build.js';
export { type RunOptions, run } from './toolchain/run.js';

/** The names.ts of a package made with `--out` adds to this, so that the DSL's types know its symbols. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Extensions {}

/** The IR of the pages in some files and folders, as they stand. */
export function readIr(paths: string[]): { ir: Ir; diagnostics: Diagnostic[] } {
  const diagnostics = new Diagnostics();
  return { ir: readWith(paths, builtInHeaders(), diagnostics), diagnostics: diagnostics.all };
}
