export interface CType {
  base: string;
  /** Whether the innermost value is const. */
  constant: boolean;
  pointers: number;
  /** Whether the outer pointer leads to const pointers, as in `T* const*`. */
  constantPointers: boolean;
  /** Fixed array sizes, outermost first. */
  sizes: string[];
}

const NOISE =
  /\b(?:struct|enum|union|class|interface|volatile|FAR|_[A-Z][a-z]\w*_(?:\([^()]*\))?|__(?:in|out)\w*)(?!\w)/g;
const MULTI_WORD = /^(?:(?:unsigned|signed|long|short|int|char|double|__int64) ?)+$/;

const parsed = new Map<string, CType | undefined>();

/** Parses a type as pages and headers spell it; nothing when the text is not a type. */
export function parseCType(source: string): Readonly<CType> | undefined {
  if (!parsed.has(source)) parsed.set(source, parse(source));
  return parsed.get(source);
}

function parse(source: string): CType | undefined {
  const sizes = [...source.matchAll(/\[\s*(\w+)\s*\]/g)].map(([, size = '']) => size);
  const text = source
    .replace(/\[\s*\w+\s*\]/g, '')
    .replace(/\[\s*\]|&/g, '*')
    .replace(NOISE, '')
    .replace(/\bCONST\b/g, 'const')
    .replace(/\bVOID\b/g, 'void')
    .replaceAll('\\', '');
  const [head = '', ...levels] = text.split('*');
  const base = head
    .replace(/\bconst\b/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  const isName = /^[A-Za-z_]\w*$/.test(base) || MULTI_WORD.test(base);
  if (!isName || levels.some((level) => !/^\s*(?:const\s*)?$/.test(level))) return undefined;
  return {
    base,
    constant: /\bconst\b/.test(head),
    pointers: levels.length,
    constantPointers: levels.length > 1 && levels.slice(0, -1).some((level) => level.includes('const')),
    sizes,
  };
}

export function formatCType({ base, constant, pointers, constantPointers, sizes }: CType): string {
  const stars = constantPointers ? `${'*'.repeat(pointers - 1)} const*` : '*'.repeat(pointers);
  return `${constant ? 'const ' : ''}${base}${stars}${sizes.map((size) => `[${size}]`).join('')}`;
}

export function normaliseCType(source: string): string | undefined {
  const type = parseCType(source);
  return type && formatCType(type);
}

export function isInterfaceName(name: string): boolean {
  return /^I[A-Z]\w*[a-z]\w*$/.test(name);
}
