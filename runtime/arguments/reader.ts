/** More elements than any Direct3D call takes. It bounds what a wrong count can allocate. */
const MAX_ELEMENTS = 2 ** 20;

/** A value in words, without running any of its code. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'an array' : 'an object';
  return String(value);
}

export function wrongType(method: string, name: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${method}: ${name} must be ${expected}, but is ${describe(value)}.`);
}

export function outOfRange(method: string, name: string, expected: string, value: unknown): RangeError {
  return new RangeError(`${method}: ${name} must be ${expected}, but is ${describe(value)}.`);
}

/**
 * Checks an argument and makes a private copy of it. Wrappers read all their arguments first, so that
 * every getter has run by the time that objects and sizes are checked.
 */
export abstract class Reader<T> {
  #orNull?: Reader<T | null>;

  /** What an omitted field of this type stands for. */
  get omitted(): unknown {
    return 0;
  }

  get orNull(): Reader<T | null> {
    return (this.#orNull ??= new NullableReader(this));
  }

  get array(): Reader<T[]> {
    return new ArrayReader(this);
  }

  /** An array, or a single element for an array of one. */
  get oneOrMore(): Reader<T[]> {
    return new ArrayReader(this, undefined, true);
  }

  fixed(length: number): Reader<T[]> {
    return new ArrayReader(this, length);
  }

  abstract read(value: unknown, method: string, name: string): T;
}

class NullableReader<T> extends Reader<T | null> {
  constructor(private readonly inner: Reader<T>) {
    super();
  }

  override get omitted(): null {
    return null;
  }

  read(value: unknown, method: string, name: string): T | null {
    return value === null || value === undefined ? null : this.inner.read(value, method, name);
  }
}

class ArrayReader<T> extends Reader<T[]> {
  constructor(
    private readonly element: Reader<T>,
    private readonly length?: number,
    private readonly takesOne = false,
  ) {
    super();
  }

  override get omitted(): unknown[] {
    return Array.from({ length: this.length ?? 0 }, () => this.element.omitted);
  }

  read(value: unknown, method: string, name: string): T[] {
    if (!Array.isArray(value) && !ArrayBuffer.isView(value)) {
      if (this.takesOne) return [this.element.read(value, method, name)];
      throw wrongType(method, name, 'an array', value);
    }
    const elements = value as ArrayLike<unknown>;
    const { length } = elements;
    if (
      !Number.isInteger(length) ||
      length > MAX_ELEMENTS ||
      (this.length !== undefined && length !== this.length)
    ) {
      const expected = this.length ?? `at most ${MAX_ELEMENTS}`;
      throw new RangeError(`${method}: ${name} must have ${expected} elements, but has ${describe(length)}.`);
    }
    return Array.from({ length }, (_, index) =>
      this.element.read(elements[index], method, `${name}[${index}]`),
    );
  }
}

/** The length of arrays that one count stands for. Null stands for none, unless the page allows more. */
export function sharedLength(
  method: string,
  arrays: Record<string, readonly unknown[] | null | undefined>,
): number {
  const lengths = Object.entries(arrays).flatMap(([name, array]) =>
    array === undefined ? [] : [{ name, length: array?.length ?? 0 }],
  );
  const [first] = lengths;
  const other = lengths.find(({ length }) => length !== first?.length);
  if (first && other) {
    throw new RangeError(
      `${method}: ${other.name} has ${other.length} elements, but ${first.name} has ${first.length}.`,
    );
  }
  return first?.length ?? 0;
}

export function requireLength(method: string, name: string, array: readonly unknown[], length: number): void {
  if (array.length !== length) {
    throw new RangeError(`${method}: ${name} must have ${length} elements, but has ${array.length}.`);
  }
}

export function requireCapacity(method: string, name: string, count: number | bigint): void {
  if (count < 0 || count > MAX_ELEMENTS) throw outOfRange(method, name, `from 0 to ${MAX_ELEMENTS}`, count);
}
