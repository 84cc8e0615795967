import { unique } from '../collections.js';
import { type Diagnostics, UserError, startOf } from '../diagnostics.js';
import { builtInHeaders } from '../headers/cache.js';
import { type ApiSymbol, type Param, type Slot, fullName } from '../model/ir.js';
import { modelPages } from '../model/read-ir.js';
import { Layer } from '../read/layer.js';
import { type Quote, proseChanges, wordsIn } from './prose-changes.js';

export interface Change {
  symbol: string;
  part:
    | 'symbol'
    | 'parameter'
    | 'field'
    | 'enum value'
    | 'return type'
    | 'base'
    | 'return code'
    | 'rule'
    | 'sentence';
  change: 'added' | 'removed' | 'changed';
  name: string;
  detail?: string;
  /** For a rule or a sentence: how the page read, and how it reads now. */
  before?: Quote;
  after?: Quote;
  /** Whether a program written against the old pages may stop compiling or working, or lose a check. */
  breaking: boolean;
}

export interface Diff {
  version: 1;
  changes: Change[];
}

type Found = Omit<Change, 'symbol'>;

interface Comparison<T> {
  part: Change['part'];
  breaksWhen: 'added' | 'removed' | 'either' | 'never';
  /** How two items of one name differ, if they do. */
  differs?: (before: T, after: T) => { detail: string; breaking: boolean } | undefined;
}

function compare<T>(
  before: Map<string, T>,
  after: Map<string, T>,
  { part, breaksWhen, differs }: Comparison<T>,
): Found[] {
  return unique([...before.keys(), ...after.keys()]).flatMap((name): Found[] => {
    const [old, now] = [before.get(name), after.get(name)];
    if (old !== undefined && now !== undefined) {
      const difference = differs?.(old, now);
      return difference ? [{ part, change: 'changed', name, ...difference }] : [];
    }
    const change = old === undefined ? 'added' : 'removed';
    return [
      {
        part,
        change,
        name,
        breaking: breaksWhen === change || breaksWhen === 'either',
      },
    ];
  });
}

const byName = <T extends { name: string }>(items: T[] = []): Map<string, T> =>
  new Map(items.map((item) => [item.name, item]));

/** A fact that only one page gives has not changed. */
function stated<T extends string | number | boolean>(what: string, before?: T, after?: T): string[] {
  return before !== undefined && after !== undefined && before !== after
    ? [`${what} ${String(before)} is now ${String(after)}`]
    : [];
}

function slotDifference(
  before: Slot & Partial<Param>,
  after: Slot & Partial<Param>,
): { detail: string; breaking: boolean } | undefined {
  const isGuessed = before.typeInferred ?? after.typeInferred;
  const breaking = [
    ...(isGuessed ? [] : stated('type', before.type, after.type)),
    ...stated('direction', before.direction, after.direction),
    ...stated('count', before.countedBy, after.countedBy),
  ];
  const optional =
    before.optional === after.optional ? [] : [after.optional ? 'now optional' : 'no longer optional'];
  const details = [...breaking, ...optional];
  return details.length > 0
    ? { detail: details.join('; '), breaking: breaking.length > 0 || !after.optional }
    : undefined;
}

/** Arguments go by position, so a new name alone breaks nothing, except the key of an output. */
function paramChanges(before: Param[], after: Param[]): Found[] {
  if (before.length !== after.length)
    return compare(byName(before), byName(after), {
      part: 'parameter',
      breaksWhen: 'either',
      differs: slotDifference,
    });
  return before.flatMap((old, index): Found[] => {
    const now = after[index] ?? old;
    const difference = slotDifference(old, now);
    const isMoved = after.some((other) => other !== now && other.name === old.name);
    const detail = [...stated('name', old.name, now.name), difference?.detail].filter(Boolean).join('; ');
    const breaking =
      difference?.breaking === true || isMoved || (old.name !== now.name && old.direction !== 'in');
    return detail ? [{ part: 'parameter', change: 'changed', name: old.name, detail, breaking }] : [];
  });
}

function symbolChanges(before: ApiSymbol, after: ApiSymbol): Found[] {
  const both = <T>(pick: (symbol: ApiSymbol) => Map<string, T>): [Map<string, T>, Map<string, T>] => [
    pick(before),
    pick(after),
  ];
  const whole = (part: Change['part'], old?: string, now?: string): Found[] =>
    stated(part, old, now).map((detail) => ({
      part,
      change: 'changed',
      name: old ?? '',
      detail,
      breaking: true,
    }));
  return [
    ...paramChanges(before.params ?? [], after.params ?? []),
    ...compare(...both(({ fields }) => byName(fields)), {
      part: 'field',
      breaksWhen: 'removed',
      differs: slotDifference,
    }),
    ...compare(...both(({ members }) => byName(members)), {
      part: 'enum value',
      breaksWhen: 'removed',
      differs: (old, now) =>
        stated('value', old.value, now.value).map((detail) => ({ detail, breaking: true }))[0],
    }),
    ...whole('return type', before.returns?.type, after.returns?.type),
    ...whole('base', before.base, after.base),
    ...compare(...both(({ codes }) => byName(codes)), {
      part: 'return code',
      breaksWhen: 'never',
      differs: ({ condition: old = '' }, { condition: now = '' }) =>
        wordsIn(old) === wordsIn(now)
          ? undefined
          : { detail: `now when ${now || 'unsaid'}`, breaking: false },
    }),
    ...proseChanges(before, after),
  ];
}

function symbolsAt(root: string, diagnostics: Diagnostics): Map<string, ApiSymbol> {
  const layer = new Layer(root, diagnostics);
  if (layer.isEmpty && !diagnostics.failed)
    throw new UserError('There is no reference page here.', startOf(root));
  const pages = layer.symbols().flatMap((name) => diagnostics.attempt(() => layer.page(name)) ?? []);
  return new Map(
    modelPages(pages, builtInHeaders(), diagnostics).map((symbol) => [fullName(symbol), symbol]),
  );
}

/** What changed between two sets of pages, in terms of the API. Nothing after an error. */
export function diff(oldPath: string, newPath: string, diagnostics: Diagnostics): Diff | undefined {
  const [before, after] = [symbolsAt(oldPath, diagnostics), symbolsAt(newPath, diagnostics)];
  if (diagnostics.failed) return undefined;
  const symbols = unique([...before.keys(), ...after.keys()]).sort();
  const changes = symbols.flatMap((symbol): Change[] => {
    const [old, now] = [before.get(symbol), after.get(symbol)];
    const found: Found[] =
      old && now
        ? symbolChanges(old, now)
        : [{ part: 'symbol', change: old ? 'removed' : 'added', name: symbol, breaking: !now }];
    return found.map((each) => ({ symbol, ...each }));
  });
  return { version: 1, changes };
}

export function formatDiff({ changes }: Diff): string {
  if (changes.length === 0) return 'No API change.';
  const rows = changes.flatMap(({ symbol, part, change, name, detail, before, after, breaking }) => {
    const what = part === 'symbol' ? change : `${part} ${change}${part === 'sentence' ? '' : `: ${name}`}`;
    const quotes = Object.entries({ '-': before, '+': after }).flatMap(([sign, quote]) =>
      quote ? [`${sign} ${quote.file}:${quote.line}: ${quote.text}`] : [],
    );
    const details = quotes.length > 0 ? quotes : detail ? [detail] : [];
    return [
      `${symbol}: ${what} (${breaking ? 'breaking' : 'not breaking'})`,
      ...details.map((line) => `    ${line}`),
    ];
  });
  const lost = changes.filter(({ part, change }) => part === 'rule' && change === 'removed').length;
  const losses = lost > 0 ? ` ${lost} ${lost === 1 ? 'check is' : 'checks are'} lost.` : '';
  const total = `${changes.length} changes, ${changes.filter(({ breaking }) => breaking).length} breaking.${losses}`;
  return [...rows, '', total].join('\n');
}
