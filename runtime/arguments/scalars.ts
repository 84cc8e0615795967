import { addon } from '../addon.js';
import type { Int64 } from '../types.js';
import { elementTypeOf } from './bytes.js';
import { outOfRange, wrongNumber, wrongType } from './faults.js';
import type { Key, Place } from './path.js';

export function readInteger(value: unknown, place: Place, key: Key, least: number, most: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  throw wrongNumber(place, key, `an integer from ${least} to ${most}`, value);
}

export function isUint32(value: unknown): value is number {
  return typeof value === 'number' && value >>> 0 === value;
}

export function readUint32(value: unknown, place: Place, key: Key): number {
  return isUint32(value) ? value : readInteger(value, place, key, 0, 0xffff_ffff);
}

export function readInt32(value: unknown, place: Place, key: Key): number {
  return readInteger(value, place, key, -0x8000_0000, 0x7fff_ffff);
}

export function readUint16(value: unknown, place: Place, key: Key): number {
  return readInteger(value, place, key, 0, 0xffff);
}

export function readInt16(value: unknown, place: Place, key: Key): number {
  return readInteger(value, place, key, -0x8000, 0x7fff);
}

export function readUint8(value: unknown, place: Place, key: Key): number {
  return readInteger(value, place, key, 0, 0xff);
}

export function readInt8(value: unknown, place: Place, key: Key): number {
  return readInteger(value, place, key, -0x80, 0x7f);
}

export function readSize(value: unknown, place: Place, key: Key): number {
  return isUint32(value) ? value : readInteger(value, place, key, 0, Number.MAX_SAFE_INTEGER);
}

function readWide(value: unknown, place: Place, key: Key, least: bigint, most: bigint): Int64 {
  const isNumeric = typeof value === 'number' || typeof value === 'bigint';
  if (
    isNumeric &&
    (typeof value === 'bigint' || Number.isSafeInteger(value)) &&
    value >= least &&
    value <= most
  )
    return value;
  throw (isNumeric ? outOfRange : wrongType)(
    place,
    key,
    `a safe integer or a bigint from ${least} to ${most}`,
    value,
  );
}

/** A number stays one, since making a bigint would allocate. */
export function readUint64(value: unknown, place: Place, key: Key): Int64 {
  return isUint32(value) ? value : readWide(value, place, key, 0n, 0xffff_ffff_ffff_ffffn);
}

const LEAST_INT64 = -0x8000_0000_0000_0000n;

export function readInt64(value: unknown, place: Place, key: Key): Int64 {
  return readWide(value, place, key, LEAST_INT64, 0x7fff_ffff_ffff_ffffn);
}

export function readFloat(value: unknown, place: Place, key: Key): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  throw wrongNumber(place, key, 'a number', value);
}

export function readBool(value: unknown, place: Place, key: Key): boolean {
  if (typeof value === 'boolean' || value === 0 || value === 1) return Boolean(value);
  throw wrongType(place, key, 'a boolean', value);
}

export function readHandle(value: unknown, place: Place, key: Key): bigint {
  if (value === null || value === undefined) return 0n;
  if (typeof value === 'bigint') return readUint64(value, place, key) as bigint;
  const copy = elementTypeOf(value) === 'Uint8Array' ? new Uint8Array(value as Uint8Array) : undefined;
  if (copy?.length !== 8) throw wrongType(place, key, 'a bigint, a Buffer of 8 bytes or null', value);
  return new DataView(copy.buffer).getBigUint64(0, true);
}

/** A module handle is an address that Direct3D follows, so it must be that of a loaded DLL. */
export function readModule(value: unknown, place: Place, key: Key): bigint {
  const address = readHandle(value, place, key);
  if (address !== 0n && !addon().isModule(address))
    throw outOfRange(place, key, 'the handle of a loaded DLL', address);
  return address;
}

/** A string for a pointer, or for a character array of `capacity` elements. */
export function readText(value: unknown, place: Place, key: Key, capacity = Infinity): string {
  if (typeof value !== 'string') throw wrongType(place, key, 'a string', value);
  if (value.includes('\0')) throw outOfRange(place, key, 'free of NUL characters', value);
  if (value.length >= capacity) throw outOfRange(place, key, `shorter than ${capacity} characters`, value);
  return value;
}

export const NULL_GUID = '00000000-0000-0000-0000-000000000000';

export function readGuid(value: unknown, place: Place, key: Key): string {
  const digits =
    typeof value === 'string' && /^\{?([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\}?$/i.exec(value)?.[1];
  if (!digits) throw wrongType(place, key, 'a GUID such as "01234567-89ab-cdef-0123-456789abcdef"', value);
  return digits;
}

/** A pointer for which there is nothing else to pass. */
export function readNull(value: unknown, place: Place, key: Key): null {
  if (value !== undefined && value !== null) throw wrongType(place, key, 'null', value);
  return null;
}

/** An optional out parameter: left out to receive it, or null to decline it, as in C. */
export function readWanted(value: unknown, place: Place, key: Key): true | null {
  if (value !== undefined && value !== null)
    throw wrongType(place, key, 'left out, or null to decline it', value);
  return value === null ? null : true;
}
