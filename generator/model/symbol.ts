import { UserError, startOf } from '../diagnostics.js';
import type { Headers } from '../headers/headers.js';
import { isIdentifier, splitName } from '../names.js';
import type { Page, PageKind } from '../read/page.js';
import { readCodes } from './codes.js';
import { type StatedSlot, readEnumMember, readSlot, takeTypeLine } from './entries.js';
import { allowsNull, inferDirection, typeFromProse, typeOf } from './inference.js';
import { type ApiSymbol, type Param, type Slot, textOf } from './ir.js';
import { type NameResolver, sectionsOf, sentencesOf } from './sentences.js';
import { type OnConflict, addSizes, sizingMethodOf } from './sizes/index.js';

/** What is known of other symbols while one page is modelled. */
export interface Surroundings {
  headers: Headers;
  resolve: NameResolver;
  /** Whether a name is a type; undefined when the name is unknown. */
  isType(name: string): boolean | undefined;
  /** Corrects what the page states, before anything is inferred from it. */
  correct?(symbol: ApiSymbol, slots: StatedSlot[]): StatedSlot[];
  /** Lays the header's annotations over what was inferred of directions and null. */
  annotate?(symbol: ApiSymbol, slots: StatedSlot[]): void;
  onConflict?: OnConflict;
}

const LEARN = 'https://learn.microsoft.com/windows/win32/api';
const PREFIXES: Record<PageKind, string> = {
  method: 'nf',
  function: 'nf',
  interface: 'nn',
  struct: 'ns',
  enum: 'ne',
  other: 'nc',
};

/** Where sdk-api keeps a symbol's page, without the extension. */
export function pagePath(kind: PageKind, folder: string, name: string): string {
  return `${folder}/${PREFIXES[kind]}-${folder}-${name.replace('.', '-')}`.toLowerCase();
}

export function learnUrl(kind: PageKind, folder: string, name: string): string {
  return `${LEARN}/${pagePath(kind, folder, name)}`;
}

/** A file name from front matter, which goes into `#include` lines and DLL lookups. */
function fileName(value: string | undefined, extension: string): string | undefined {
  return value?.split(/[;,\s]+/).find((name) => new RegExp(`^[\\w-]+\\.${extension}$`, 'i').test(name));
}

function checkNames(page: Page, entries: Pick<Slot, 'name' | 'at'>[]): void {
  if (page.kind !== 'other' && !page.name.split('.').every(isIdentifier)) {
    throw new UserError(`${JSON.stringify(page.name)} is not a C identifier.`, startOf(page.file));
  }
  const repeated = entries.find(
    ({ name }, index) => entries.findIndex((other) => other.name === name) < index,
  );
  if (repeated && (page.kind === 'method' || page.kind === 'function')) {
    throw new UserError(`The parameter ${repeated.name} is listed twice.`, repeated.at);
  }
}

function completeSlots(symbol: ApiSymbol, stated: StatedSlot[], around: Surroundings): StatedSlot[] {
  for (const slot of stated.filter(({ type }) => !type)) {
    slot.type = typeFromProse(slot, (name) => around.isType(name));
    if (slot.type) slot.typeInferred = true;
  }
  const slots = around.correct?.(symbol, stated) ?? stated;
  for (const slot of slots) {
    const type = typeOf(slot);
    const isPointer =
      !type || type.pointers > 0 || type.sizes.length > 0 || /^(?:LP|H[A-Z]+$)/.test(type.base);
    slot.optional ||= isPointer && allowsNull(slot);
  }
  around.annotate?.(symbol, slots);
  if (symbol.returns) for (const slot of slots) slot.direction ??= inferDirection(slot, symbol.name);
  addSizes(symbol, slots, around.headers, around.onConflict);
  return slots;
}

function addReturns(symbol: ApiSymbol, page: Page, resolve: NameResolver): void {
  const { type, rest } = takeTypeLine(page.sections.returns ?? []);
  const text = sentencesOf(rest, resolve);
  const remarks = symbol.remarks.flatMap(({ sentences }) => sentences);
  symbol.codes = readCodes(text, remarks, symbol.name);
  const saysNothing = text.every((sentence) =>
    /^(?:none|void)\b|(?:not|n't) return|no return/i.test(sentence.text),
  );
  const saysStatus = symbol.codes.length > 0 || /HRESULT|return codes/i.test(textOf(text));
  const implied = saysNothing ? 'void' : saysStatus ? 'HRESULT' : undefined;
  symbol.returns = {
    type: type ?? implied,
    typeInferred: type ? undefined : true,
    text,
    at: text[0]?.at ?? symbol.at,
  };
}

/** Models one page. Rules are added later, once constants can be looked up. */
export function symbolOf(page: Page, around: Surroundings): ApiSymbol {
  const { resolve } = around;
  const { owner, member } =
    page.kind === 'method' ? splitName(page.name) : { member: page.name, owner: undefined };
  const symbol: ApiSymbol = {
    kind: page.kind,
    name: member,
    interface: owner,
    header: (fileName(page.header, 'h') ?? `${page.folder}.h`).toLowerCase(),
    library: fileName(page.library, 'lib'),
    dll: fileName(page.dll, 'dll'),
    url: /^https:\/\/[\w./()#-]+$/.exec(page.url ?? '')?.[0] ?? learnUrl(page.kind, page.folder, page.name),
    at: startOf(page.file),
    description: sentencesOf(page.sections.description ?? [], resolve),
    remarks: sectionsOf(page.sections.remarks ?? [], resolve),
    rules: [],
  };
  const stated = page.kind === 'enum' ? [] : page.entries.map((entry) => readSlot(entry, resolve));
  checkNames(page, stated);
  if (page.kind === 'enum') {
    symbol.members = page.entries.map((entry) => readEnumMember(entry, resolve));
    around.correct?.(symbol, []);
  } else if (page.kind === 'interface') {
    const text = textOf([...sentencesOf(page.sections.inheritance ?? [], resolve), ...symbol.description]);
    symbol.base = /\binherits from (?:the )?(I[A-Z]\w+)/.exec(text)?.[1];
    around.correct?.(symbol, []);
  } else if (page.kind === 'struct' || page.entries.some(({ role }) => role === 'field')) {
    symbol.fields = completeSlots(symbol, stated, around);
  } else {
    addReturns(symbol, page, resolve);
    symbol.params = completeSlots(symbol, stated, around) as Param[];
    if (symbol.returns) symbol.returns.sizedBy = sizingMethodOf(symbol, around.headers);
  }
  return symbol;
}
