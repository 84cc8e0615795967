import type { Position } from '../../diagnostics.js';
import { formatCType, parseCType } from '../../model/c-type.js';
import type { Plan, ValueType } from '../../plan/plan.js';
import { pageName } from '../output.js';

/** Keywords, lower-case macros of windows.h, and the names that generated functions use themselves. */
const TAKEN = new Set(
  `alignas alignof and asm auto bool break case catch char class const constexpr continue decltype default delete do
  double else enum explicit export extern false float for friend goto if inline int long mutable namespace new noexcept
  not nullptr operator or private protected public register return short signed sizeof static struct switch template this
  throw true try typedef typeid typename union unsigned using virtual void volatile while xor
  interface near far small hyper min max errno call self status result memory range function invoke acquire release fail map`.split(
    /\s+/,
  ),
);

export function cppName(name: string): string {
  return TAKEN.has(name) || !/[a-z]/.test(name) || /^I[A-Z]|^_/.test(name) ? `${name}_` : name;
}

/** The type of a variable that holds an argument: arrays decay, and a GUID is held by value. */
export function variableType(cType: string): string {
  const type = parseCType(cType);
  if (!type || /^REF(?:IID|GUID)$/.test(type.base)) return 'GUID';
  const decays = type.sizes.length > 0;
  return formatCType({
    ...type,
    constant: type.constant && (decays || type.pointers > 0),
    pointers: type.pointers + Number(decays),
    sizes: [],
  });
}

export function baseType(cType: string): string {
  return parseCType(cType)?.base ?? cType;
}

/** Not every header gives its interfaces a `__uuidof`. */
export function guidLiteral(id: string): string {
  const [first, second, third, ...rest] = id.split('-');
  const bytes = rest.join('').replace(/../g, '0x$&, ').slice(0, -2);
  return `{0x${first}, 0x${second}, 0x${third}, {${bytes}}}`;
}

/** An enum member by name, or by value where the compiler's headers may lack it. */
export function memberOf(name: string, { enums }: Plan): string {
  const member = [...enums.values()].flatMap(({ members }) => members).find((each) => each.name === name);
  return member?.inHeader === false ? `${member.value} /* ${name} */` : name;
}

/** Holds something that a page says against the header. Only tame characters of the page's name go in. */
export function assertion(condition: string, at: Position, subject: string): string {
  return `static_assert(${condition}, "${pageName(at).replace(/[^\w./ -]/g, '_')}: ${subject} differs from the header");`;
}

/** The member of native/decoder.h that reads a pointer, where its C type does not tell how it crosses. */
export function wayOf(type: ValueType): 'array' | 'terminated' | 'bytes' | 'optional' | undefined {
  if (type.kind === 'array') return type.terminated ? 'terminated' : 'array';
  if (type.kind === 'bytes') return 'bytes';
  return type.nullable && type.kind !== 'object' && type.kind !== 'string' ? 'optional' : undefined;
}
