import { Reader, outOfRange, wrongType } from './reader.js';

const LISTED_MEMBERS = 6;

/** One of the constants of an enum. */
export class EnumReader extends Reader<number> {
  protected readonly names = new Map<number, string>();

  constructor(
    protected readonly enumName: string,
    members: Record<string, number>,
  ) {
    super();
    for (const [name, value] of Object.entries(members))
      if (!this.names.has(value)) this.names.set(value, name);
  }

  describe(value: number): string {
    return this.names.get(value) ?? String(value);
  }

  read(value: unknown, method: string, name: string): number {
    if (this.names.has(value as number)) return value as number;
    throw this.#refusal(value, method, name);
  }

  #refusal(value: unknown, method: string, name: string): Error {
    const expected =
      this.names.size > LISTED_MEMBERS
        ? `a ${this.enumName} constant`
        : `one of ${[...this.names.values()].join(', ')}`;
    return (typeof value === 'number' ? outOfRange : wrongType)(method, name, expected, value);
  }
}

/** Any 32 bits: newer runtimes know flags that our pages do not. */
export class FlagsReader extends EnumReader {
  override describe(value: number): string {
    const set = [...this.names].filter(
      ([bit]) => bit !== 0 && (bit & (bit - 1)) === 0 && (value & bit) !== 0,
    );
    const rest = set.reduce((bits, [bit]) => (bits & ~bit) >>> 0, value);
    const parts = [...set.map(([, name]) => name), ...(rest === 0 ? [] : [`0x${rest.toString(16)}`])];
    return this.names.get(value) ?? (parts.join(' | ') || '0');
  }

  override read(value: unknown, method: string, name: string): number {
    // JavaScript's `|` gives a negative number when the top bit is set.
    if (typeof value === 'number' && (value === value >>> 0 || value === (value | 0))) return value >>> 0;
    throw (typeof value === 'number' ? outOfRange : wrongType)(
      method,
      name,
      `a combination of ${this.enumName} constants`,
      value,
    );
  }
}

export function has(value: number, flags: number): boolean {
  return flags === 0 ? value === 0 : (value & flags) === (flags | 0);
}
