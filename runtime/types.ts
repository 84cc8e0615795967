import type { Bytes, View } from './arguments/bytes.js';
import type { ComObject } from './objects/com-object.js';
import type { Reference } from './objects/reference.js';

declare const enumName: unique symbol;

/** A constant of an enum. A plain number of the same value passes for it; another enum's constant does not. */
export type Member<Enum extends string, Value extends number> = Value & { readonly [enumName]?: Enum };

/** Constants of an enum, joined with `|`. */
export type Flags<Enum extends string> = Member<Enum, number>;

/** A succeeding `HRESULT`, such as `S_OK` or `S_FALSE`, as an unsigned number. */
export type Status = number;

export type Bool = boolean | 0 | 1;

export type Int64 = number | bigint;

/** A `HANDLE`, or the 8 bytes of one as Electron hands them out. */
export type Handle = bigint | Uint8Array | null;

type Settled<T> = [T] extends [Int64]
  ? bigint extends T
    ? bigint
    : T
  : [Bool] extends [T]
    ? boolean
    : [Handle] extends [T]
      ? bigint
      : T;

/** A struct as Direct3D returns it: with every field. */
export type Filled<Struct> = {
  -readonly [Key in keyof Struct]-?: FilledValue<Exclude<Struct[Key], undefined>>;
};

type FilledValue<T> = [T] extends [Handle | Int64 | Bool | string | ComObject]
  ? Settled<T>
  : [T] extends [Bytes | null]
    ? Uint8Array
    : [T] extends [readonly (infer Element)[] | null]
      ? FilledValue<Element>[]
      : Filled<NonNullable<T>> | Extract<T, null>;

/** A private copy of an argument, which no getter or later change can alter. */
export type Checked<T> = [T] extends [number]
  ? number
  : [T] extends [Int64 | Bool | string]
    ? bigint extends T
      ? Int64
      : Settled<T>
    : [Handle] extends [T]
      ? [Bytes] extends [T]
        ? View
        : bigint
      : [NonNullable<T>] extends [Bytes]
        ? View | Extract<T, null>
        : [NonNullable<T>] extends [ComObject]
          ? Reference | Extract<T, null>
          : T extends readonly (infer Element)[]
            ? Checked<Element>[]
            : T extends object
              ? { [Key in keyof T]-?: Checked<Exclude<T[Key], undefined>> }
              : T;

/** Intersected with a parameter's type, it turns literal arguments that break a rule into a compile error. */
export type Refuse<
  Actual extends unknown[],
  Broken extends unknown[],
  Rule extends string,
> = Actual extends Broken ? { 'breaks a documented rule': Rule } : unknown;
