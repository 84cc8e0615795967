import { unique } from '../collections.js';
import { UserError } from '../diagnostics.js';
import { didYouMean, splitName } from '../names.js';
import type { Library } from './library.js';
import { pagePath } from './symbol.js';

/** A symbol to bind. One that came with a whole interface or header may fail without failing the run. */
export interface Wish {
  name: string;
  bulk: boolean;
  /** Whether `--add` or a user's configuration asked for it. */
  added: boolean;
}

/** The error for a symbol that the headers have and no page describes. */
export function missingPage(name: string, library: Library, neededBy?: string): UserError {
  const { headers } = library;
  const declared = headers.get(name)?.kind;
  const kind = declared === 'struct' || declared === 'function' ? declared : 'method';
  const file = `${pagePath(kind, headers.headerOf(name)?.replace(/\.h$/, '') ?? '', name)}.md`;
  const subject = neededBy ? `${neededBy} needs ${name}, which` : name;
  return new UserError(`${subject} has no page. Pass --docs with a folder that holds ${file}.`);
}

function knownNames(library: Library): string[] {
  return [...library.headers.symbolNames(), ...library.headers.files];
}

/** What one `--add` stands for: a symbol, the methods of an interface, or all that a header declares. */
export function expand(request: string, library: Library): Wish[] {
  const { headers } = library;
  const hasPage = (name: string): boolean => library.layerOf(name) !== undefined;
  const inBulk = (names: string[]): Wish[] =>
    unique(names).map((name) => ({ name, bulk: true, added: true }));
  const name = request.replace('::', '.');
  const header = `${name.replace(/\.h$/i, '').toLowerCase()}.h`;
  if (headers.absent.has(header)) {
    const message = `The compiler has no header called ${header}.`;
    if (!library.layers.some((layer) => layer.hasFolder(header.slice(0, -2))))
      throw new UserError(`${message}${didYouMean(header, headers.files)}`);
    library.diagnostics.report('warning', `${message} Its pages are left out.`);
    return [];
  }
  if (headers.files.has(header)) {
    const declared = headers
      .symbolNames()
      .filter((symbol) => headers.headerOf(symbol) === header && hasPage(symbol));
    if (declared.length === 0) throw new UserError(`No page describes a symbol of ${header}. Pass --docs.`);
    return inBulk(declared);
  }
  if (headers.get(name)?.kind === 'interface') {
    return [{ name, bulk: false, added: true }, ...inBulk(headers.methodsOf(name))];
  }
  const { owner, member } = splitName(name);
  const inherited = headers.lineage(owner ?? '').map((ancestor) => `${ancestor}.${member}`);
  const found = [name, ...inherited].find((symbol) => headers.signature(symbol) ?? headers.get(symbol));
  const enumOfMember = headers.constant(name)?.enum;
  if (enumOfMember) return [{ name: enumOfMember, bulk: false, added: true }];
  if (found) return [{ name: found, bulk: false, added: true }];
  if (hasPage(name)) throw new UserError(`${name} has a page, but the compiler's headers do not declare it.`);
  throw new UserError(`There is no symbol called ${request}.${didYouMean(name, knownNames(library))}`);
}
