import { addon } from '../addon.js';
import { elementTypeOf } from './bytes.js';
import { Reader, outOfRange, wrongType } from './reader.js';

class IntegerReader extends Reader<number> {
  constructor(
    private readonly least: number,
    private readonly most: number,
  ) {
    super();
  }

  read(value: unknown, method: string, name: string): number {
    if (typeof value === 'number' && Number.isInteger(value) && value >= this.least && value <= this.most)
      return value;
    throw this.#refusal(value, method, name);
  }

  #refusal(value: unknown, method: string, name: string): Error {
    const fault = typeof value === 'number' ? outOfRange : wrongType;
    return fault(method, name, `an integer from ${this.least} to ${this.most}`, value);
  }
}

class FunctionReader<T> extends Reader<T> {
  constructor(
    readonly read: (value: unknown, method: string, name: string) => T,
    private readonly zero: unknown = 0,
  ) {
    super();
  }

  override get omitted(): unknown {
    return this.zero;
  }
}

export function reader<T>(
  read: (value: unknown, method: string, name: string) => T,
  omitted?: unknown,
): Reader<T> {
  return new FunctionReader(read, omitted);
}

function bigInteger(least: bigint, most: bigint): Reader<bigint> {
  const expected = `a safe integer or a bigint from ${least} to ${most}`;
  return reader((value, method, name) => {
    if (typeof value !== 'number' && typeof value !== 'bigint')
      throw wrongType(method, name, expected, value);
    const isExact = typeof value === 'bigint' || Number.isSafeInteger(value);
    if (!isExact || value < least || value > most) throw outOfRange(method, name, expected, value);
    return BigInt(value);
  });
}

export const int8: Reader<number> = new IntegerReader(-0x80, 0x7f);
export const uint8: Reader<number> = new IntegerReader(0, 0xff);
export const int16: Reader<number> = new IntegerReader(-0x8000, 0x7fff);
export const uint16: Reader<number> = new IntegerReader(0, 0xffff);
export const int32: Reader<number> = new IntegerReader(-0x8000_0000, 0x7fff_ffff);
export const uint32: Reader<number> = new IntegerReader(0, 0xffff_ffff);
export const size: Reader<number> = new IntegerReader(0, Number.MAX_SAFE_INTEGER);
export const int64 = bigInteger(-(2n ** 63n), 2n ** 63n - 1n);
export const uint64 = bigInteger(0n, 2n ** 64n - 1n);

export const float = reader((value, method, name) => {
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  throw (typeof value === 'number' ? outOfRange : wrongType)(method, name, 'a number', value);
});

export const bool = reader((value, method, name) => {
  if (typeof value === 'boolean' || value === 0 || value === 1) return Boolean(value);
  throw wrongType(method, name, 'a boolean', value);
});

export const handle = reader((value, method, name) => {
  if (value === null || value === undefined) return 0n;
  if (typeof value === 'bigint') return uint64.read(value, method, name);
  const copy = elementTypeOf(value) === 'Uint8Array' ? new Uint8Array(value as Uint8Array) : undefined;
  if (copy?.length !== 8) throw wrongType(method, name, 'a bigint, a Buffer of 8 bytes or null', value);
  return new DataView(copy.buffer).getBigUint64(0, true);
}, null);

/** A module handle is an address that Direct3D follows, so it must be that of a loaded DLL. */
export const module = reader((value, method, name) => {
  const address = handle.read(value, method, name);
  if (address !== 0n && !addon().isModule(address))
    throw outOfRange(method, name, 'the handle of a loaded DLL', address);
  return address;
}, null);

/** A string for a character array of `capacity` elements, or for a pointer. */
export function text(capacity = Infinity): Reader<string> {
  return reader(
    (value, method, name) => {
      if (typeof value !== 'string') throw wrongType(method, name, 'a string', value);
      if (value.includes('\0')) throw outOfRange(method, name, 'free of NUL characters', value);
      if (value.length >= capacity)
        throw outOfRange(method, name, `shorter than ${capacity} characters`, value);
      return value;
    },
    capacity === Infinity ? null : '',
  );
}

export const guid = reader((value, method, name) => {
  const digits =
    typeof value === 'string' && /^\{?([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\}?$/i.exec(value)?.[1];
  if (!digits) throw wrongType(method, name, 'a GUID such as "01234567-89ab-cdef-0123-456789abcdef"', value);
  return digits;
}, '00000000-0000-0000-0000-000000000000');

/** An optional out parameter: left out to receive it, or null to decline it, as in C. */
export const wanted = reader((value, method, name) => {
  if (value !== undefined && value !== null)
    throw wrongType(method, name, 'left out, or null to decline it', value);
  return value === null ? null : true;
});
