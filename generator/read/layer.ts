import { readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { type Diagnostics, UserError, startOf } from '../diagnostics.js';
import type { Page } from './page.js';
import { type Recognised, recognise } from './read-page.js';

/** In a tree larger than this, a file named as in sdk-api is opened only when its symbol is wanted. */
const SMALL_TREE = 2000;
const SDK_API_NAME = /^n[a-z]-\w+-(.+?)(?:\(.*|-r\d+)?\.md$/;
const NEVER_A_PAGE = /\.(?:png|jpe?g|gif|svg|ya?ml|json)$/i;

function listFiles(folder: string, files: string[], visited: Set<string>): void {
  const real = realpathSync.native(folder);
  if (visited.has(real)) return;
  visited.add(real);
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    const file = folder + path.sep + entry.name;
    const kind = entry.isSymbolicLink() ? statSync(file, { throwIfNoEntry: false }) : entry;
    if (kind?.isDirectory()) listFiles(file, files, visited);
    else if (kind?.isFile()) files.push(file);
  }
}

export function filesUnder(root: string): string[] {
  const stats = statSync(root, { throwIfNoEntry: false });
  if (!stats) throw new UserError(`There is no file or folder at ${root}.`);
  if (!stats.isDirectory()) return [root];
  const files: string[] = [];
  listFiles(root.replace(/(?<=.)[\\/]+$/, ''), files, new Set());
  return files;
}

function indexKey(symbol: string): string {
  return symbol.toLowerCase().replace('.', '-').replace(/^_/, '');
}

/** One `--docs` path: a file or a tree of pages, parsed as they are asked for. */
export class Layer {
  readonly #unopened = new Map<string, string[]>();
  readonly #opened = new Map<string, (Recognised & { file: string })[]>();

  constructor(
    readonly root: string,
    private readonly diagnostics: Diagnostics,
  ) {
    const files = filesUnder(root);
    for (const file of files) {
      if (files.length <= SMALL_TREE) {
        this.#open(file);
        continue;
      }
      const key = SDK_API_NAME.exec(file.slice(file.lastIndexOf(path.sep) + 1))?.[1];
      if (key) this.#unopened.set(indexKey(key), [...(this.#unopened.get(indexKey(key)) ?? []), file]);
      else if (!NEVER_A_PAGE.test(file)) this.#open(file);
    }
  }

  get isEmpty(): boolean {
    return this.#opened.size + this.#unopened.size === 0;
  }

  #open(file: string): void {
    const page = this.diagnostics.attempt(() => recognise(file));
    if (!page) return;
    const { name } = page.identity;
    this.#opened.set(name, [...(this.#opened.get(name) ?? []), { ...page, file }]);
  }

  #candidates(symbol: string): (Recognised & { file: string })[] {
    this.#unopened.get(indexKey(symbol))?.forEach((file) => this.#open(file));
    this.#unopened.delete(indexKey(symbol));
    return this.#opened.get(symbol) ?? [];
  }

  /** The header folder of a symbol's page, without parsing the page. */
  folderOf(symbol: string): string | undefined {
    return this.#candidates(symbol)[0]?.identity.folder;
  }

  /** Whether any page belongs to a header, given without its `.h`. */
  hasFolder(folder: string): boolean {
    const isNamedSo = (file: string): boolean => path.basename(file).split('-')[1] === folder;
    return (
      [...this.#opened.values()].flat().some(({ identity }) => identity.folder === folder) ||
      [...this.#unopened.values()].flat().some(isNamedSo)
    );
  }

  /** Every symbol of the layer. In a large tree this opens every page. */
  symbols(): string[] {
    for (const files of this.#unopened.values()) files.forEach((file) => this.#open(file));
    this.#unopened.clear();
    return [...this.#opened.keys()];
  }

  /** Of two files for one symbol, the later `ms.date` wins, then the path that sorts last. */
  page(symbol: string): Page | undefined {
    const [winner, ...losers] = this.#candidates(symbol).sort(
      (a, b) => (b.identity.revised ?? 0) - (a.identity.revised ?? 0) || (a.file < b.file ? 1 : -1),
    );
    for (const { file } of losers) {
      this.diagnostics.report(
        'note',
        `${symbol} is also described by ${winner?.file}, which is used.`,
        startOf(file),
      );
    }
    return winner?.read();
  }
}
