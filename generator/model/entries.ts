import { UserError } from '../diagnostics.js';
import { type Block, type Entry, positionIn } from '../read/page.js';
import { normaliseCType } from './c-type.js';
import type { Direction, EnumMember, Slot } from './ir.js';
import { type NameResolver, sentencesOf } from './sentences.js';

/** A parameter or field as its page states it, before anything is inferred. */
export interface StatedSlot extends Slot {
  direction?: Direction;
}

const ATTRIBUTE_WORDS = '(?:in|out|inout|optional|opt|retval|ref|unique|annotation|reserved)';
const ATTRIBUTES = new RegExp(`\\[\\s*${ATTRIBUTE_WORDS}(?:\\s*[,/]\\s*${ATTRIBUTE_WORDS})*\\s*\\]`, 'gi');
const SLOT_HEADING = /^\*{0,2}\s*([A-Za-z_]\w*(?:\.\w+)*|\.\.\.)((?:\s*\[[\w +*-]*\])*)(?:\s*:\s*\d+)?$/;
const ALIAS_LINE = /^([A-Za-z_]\w*)?\s*(\[[a-z, /]+\])?$/;

function attributesOf(text: string): { direction?: Direction; optional: boolean } {
  const words = (text.match(ATTRIBUTES) ?? []).join().toLowerCase();
  const [isIn, isOut] = [/\bin(out)?\b/.test(words), /out\b/.test(words)];
  const direction = isOut ? (isIn ? 'inout' : 'out') : isIn ? 'in' : undefined;
  return { direction, optional: /\bopt/.test(words) };
}

/** Takes the "Type:" line off the front of a parameter, field or return value. */
export function takeTypeLine(blocks: Block[]): { type?: string; line: string; rest: Block[] } {
  const [first, ...rest] = blocks;
  const line = first?.kind === 'paragraph' ? /^type\s*:\s*(.*)$/i.exec(first.text)?.[1] : undefined;
  if (first?.kind !== 'paragraph' || line === undefined) return { line: '', rest: blocks };
  const spelled = line.replace(ATTRIBUTES, '').replace(/\.$/, '').trim();
  // Bold marks that Markdown could not pair up stay in the text.
  const type = normaliseCType(spelled.replace(/^\*\*(.*)\*\*$/, '$1'));
  if (!type && /[;{}"`<>=]|\*\//.test(spelled)) {
    throw new UserError(`${JSON.stringify(spelled)} is not a C type.`, positionIn(first));
  }
  return { type, line, rest };
}

export function readSlot(entry: Entry, resolve: NameResolver): StatedSlot {
  const heading = entry.heading.replace(ATTRIBUTES, '').replaceAll('\\_', '_').trim();
  const [, name, sizes = ''] = SLOT_HEADING.exec(heading) ?? [];
  if (!name) {
    const what = entry.role === 'param' ? 'parameter' : 'field';
    throw new UserError(
      `${JSON.stringify(entry.heading)} is not a ${what} name with attributes such as [in].`,
      entry.at,
    );
  }
  // Pages of function types number their parameters and give the name in a line of its own.
  const [first] = entry.blocks;
  const hasAliasLine = first?.kind === 'paragraph' && entry.blocks.length > 1 && ALIAS_LINE.test(first.text);
  const aliasLine = hasAliasLine ? first.text : '';
  const alias = ALIAS_LINE.exec(aliasLine)?.[1];
  const { type, line, rest } = takeTypeLine(entry.blocks.slice(aliasLine ? 1 : 0));
  const text = sentencesOf(rest, resolve);
  const opening = /^\[[^\]]*\]/.exec(text[0]?.text ?? '')?.[0] ?? '';
  const stated = (entry.declared && normaliseCType(entry.declared)) ?? type;
  return {
    name,
    type: stated && sizes && !stated.includes('[') ? (normaliseCType(stated + sizes) ?? stated) : stated,
    ...attributesOf([entry.heading, aliasLine, line, opening].join(' ')),
    ...(alias && alias !== name && { aliases: [alias] }),
    text,
    at: entry.at,
  };
}

function parseInteger(text: string): number | undefined {
  const [, sign, digits] = /^\(?\s*(-?)\s*(0x[\da-f]+|\d+)[ul]*\s*\)?$/i.exec(text.trim()) ?? [];
  return digits === undefined ? undefined : Number(digits) * (sign ? -1 : 1);
}

export function readEnumMember(entry: Entry, resolve: NameResolver): EnumMember {
  const heading = entry.heading.replaceAll('\\_', '_');
  const [, name, value] =
    /^([A-Za-z_]\w*)\s*(?:[:=](.*)|[([](.*)[)\]])?$/.exec(heading)?.filter(Boolean) ?? [];
  if (!name) throw new UserError(`${JSON.stringify(entry.heading)} is not the name of a constant.`, entry.at);
  const text = sentencesOf(entry.blocks, resolve);
  return { name, value: parseInteger(value ?? entry.declared ?? ''), text, at: entry.at };
}
