import { startOf } from '../diagnostics.js';
import type { Headers } from '../headers/headers.js';
import type { ApiSymbol } from './ir.js';
import { learnUrl } from './symbol.js';

/** Members that only widen an enum to 32 bits. */
export const PADDING_MEMBER = /_FORCE_(?:DWORD|UINT)$/;

/** Models an enum, or a struct that holds no pointer, from its header alone. A pointer needs a page's words. */
export function synthesize(name: string, headers: Headers): ApiSymbol | undefined {
  const declaration = headers.get(name);
  if (declaration?.kind !== 'enum' && declaration?.kind !== 'struct') return undefined;
  const { kind, header } = declaration;
  const at = startOf(header);
  const url = learnUrl(kind, header.replace(/\.h$/, ''), name);
  const symbol: ApiSymbol = {
    kind,
    name,
    header,
    url,
    at,
    synthesized: true,
    description: [],
    remarks: [],
    rules: [],
  };
  if (declaration.kind === 'enum') {
    const members = Object.entries(declaration.members)
      .filter(([member]) => !PADDING_MEMBER.test(member))
      .map(([member, value]) => ({ name: member, value, text: [], at }));
    return { ...symbol, members: members.sort((a, b) => a.value - b.value) };
  }
  const parts = headers.partsOf(name);
  if (parts.length === 0 || parts.some(({ pointers, base }) => pointers > 0 || base === 'callback'))
    return undefined;
  const fields = declaration.fields.map(({ name: field, type, union, arm, bits }) => ({
    name: field,
    type: type.replace('WINBOOL', 'BOOL'),
    optional: false,
    union,
    arm,
    bits,
    text: [],
    at,
  }));
  return { ...symbol, spelling: declaration.spelling, fields };
}
