import { groupBy, sole, unique } from '../collections.js';
import { Diagnostics } from '../diagnostics.js';
import type { Config } from '../dsl/load.js';
import type { Headers } from '../headers/headers.js';
import { looseName, wordsOf } from '../names.js';
import type { Layer } from '../read/layer.js';
import { Vocabulary, familyOf, singular } from '../rules/vocabulary.js';
import { typeOf } from './inference.js';
import { type ApiSymbol, type Slot, fullName, slotsOf } from './ir.js';
import { surroundingsOf } from './read-ir.js';
import { Reconciler } from './reconcile.js';
import { symbolOf } from './symbol.js';
import { synthesize } from './synthesize.js';
import { isIntegerType } from './win32.js';

/** The symbols of all layers of pages, modelled on demand, held against the headers and patched. */
export class Library {
  readonly #symbols = new Map<string, ApiSymbol | undefined>();
  readonly #vocabulary: Vocabulary;
  /** The enums of flags, by the name that a slot would have if it were called after them. */
  readonly #flagEnums: Map<string, string[]>;

  /** The first layer holds the built-in pages, and later ones win. */
  constructor(
    readonly layers: Layer[],
    readonly headers: Headers,
    private readonly config: Config,
    readonly diagnostics: Diagnostics,
  ) {
    this.#vocabulary = new Vocabulary(headers);
    this.#flagEnums = groupBy(
      headers.symbolNames().filter((name) => /_FLAGS?$/.test(name) && headers.get(name)?.kind === 'enum'),
      (name) => singular(wordsOf(name).slice(1)),
    );
  }

  /** The layer that describes a symbol. */
  layerOf(name: string): Layer | undefined {
    return this.layers.findLast((layer) => layer.folderOf(name));
  }

  /** Throws for a malformed page. An enum or a plain struct without a page comes from its header. */
  symbol(name: string): ApiSymbol | undefined {
    if (!this.#symbols.has(name)) this.#symbols.set(name, this.#read(name));
    return this.#symbols.get(name);
  }

  /**
   * The slot that the DSL means by a name. A page may have renamed it since the DSL was written, so the
   * header's name and the built-in page's count too.
   */
  slot(symbol: ApiSymbol, name: string): Slot | undefined {
    const slots = slotsOf(symbol);
    const isCalled = (slot: Slot): boolean =>
      [slot.name, ...(slot.aliases ?? [])].map(looseName).includes(looseName(name));
    const builtInIndex = (): number =>
      this.layers[0]
        ?.page(fullName(symbol))
        ?.entries.findIndex(({ heading }) => heading.split(' ')[0] === name) ?? -1;
    return (
      slots.find((slot) => slot.name === name) ??
      (symbol.params && (sole(slots.filter(isCalled)) ?? slots[builtInIndex()]))
    );
  }

  #read(name: string): ApiSymbol | undefined {
    const symbol = this.#fromPage(name) ?? synthesize(name, this.headers);
    if (!symbol) return undefined;
    if (symbol.kind === 'enum') symbol.flags = this.#vocabulary.isFlags(symbol.name) || undefined;
    for (const slot of slotsOf(symbol)) slot.constants ??= this.#constantsOf(symbol, slot);
    this.#patch(symbol);
    return symbol;
  }

  #fromPage(name: string): ApiSymbol | undefined {
    const layer = this.layerOf(name);
    const page = layer?.page(name);
    if (!page) return undefined;
    // A mistake in our own pages is ours to fix. One in Microsoft's must not stop anyone.
    const isOwn = layer === this.layers[0];
    // That a user's headers are newer than our pages is nothing for anyone to mend.
    const diagnostics = isOwn && !this.headers.areCommitted ? new Diagnostics() : this.diagnostics;
    const reconciler = new Reconciler(this.headers, diagnostics, isOwn ? 'error' : 'warning');
    return symbolOf(page, {
      ...surroundingsOf(this.headers),
      correct: (each, slots) => reconciler.correct(each, slots),
      annotate: (each, slots) => reconciler.annotate(each, slots),
      onConflict: (slot, stated, annotated) => {
        const message = `${name}: the page gives ${slot.name} ${stated}, but the header's annotation has ${annotated}.`;
        diagnostics.report('warning', message, slot.at);
      },
    });
  }

  /** The enum behind an integer: the one that it is named after, or that its text refers to. */
  #constantsOf(symbol: ApiSymbol, slot: Slot): string | undefined {
    if (!isIntegerType(typeOf(slot)?.base ?? '') || slot.array) return undefined;
    const isEnum = (name: string): boolean => this.headers.get(name)?.kind === 'enum';
    const mentioned = unique(slot.text.flatMap(({ symbols }) => symbols)).filter(isEnum);
    const isOfSameApi = (name: string): boolean => symbol.header.startsWith(familyOf(name).toLowerCase());
    const namesake = sole(this.#flagEnums.get(singular(wordsOf(slot.name)))?.filter(isOfSameApi) ?? []);
    const holdsFlags =
      /flags?$/i.test(slot.name) || mentioned.some((name) => name.endsWith(`_${slot.name.toUpperCase()}`));
    return namesake ?? (holdsFlags ? sole(mentioned) : undefined);
  }

  #patch(symbol: ApiSymbol): void {
    for (const patch of this.config.all('patch').filter((each) => each.symbol === fullName(symbol))) {
      const slot = this.slot(symbol, patch.slot);
      const changes = Object.entries(patch.change).some(
        ([key, value]) => slot?.[key as keyof Slot] !== value,
      );
      const settlesSize = patch.change.alwaysNull === true || patch.change.terminated === true;
      if (slot && changes) {
        Object.assign(
          slot,
          settlesSize && { doubt: undefined, array: patch.change.terminated },
          patch.change,
        );
      } else {
        const cause = slot ? 'the page says so already' : 'there is no such parameter or field';
        this.diagnostics.report(
          'warning',
          `The patch of ${patch.symbol} ${patch.slot} is stale: ${cause}.`,
          patch.at,
        );
      }
    }
  }
}
