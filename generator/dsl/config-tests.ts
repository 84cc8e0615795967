export type TestDeclaration = Example | Sample | DriverLimit;

/**
 * An argument in a generated test. A string is a constant, an interface or `@sample`. Bytes are text or numbers.
 * For a handle, `true` is a new window; for a module, some DLL.
 */
export type SampleValue = string | number | boolean | null | SampleValue[] | { [key: string]: SampleValue };

export interface SampleCall {
  method: string;
  on?: string;
  /** By parameter name. Left-out ones are zero or null. */
  args?: Record<string, SampleValue>;
  /** Parameters that the fuzzer must not vary, since another value could make the call wait for ever. */
  fixed?: string[];
}

export interface Example extends SampleCall {
  kind: 'example';
}

export interface Sample {
  kind: 'sample';
  name: string;
  /** The call that makes the object, or another sample to put in a new state. */
  from: SampleCall | string;
  pick?: string;
  /** Calls made afterwards. `@this` is the object. */
  then?: SampleCall[];
  /** Facts that do not follow from the arguments of the call. */
  facts?: Record<string, SampleValue>;
  /** Samples that the object holds after `then`. */
  holds?: string[];
  /** A function of the test proxy that is given the object, for what the driver cannot do. */
  inject?: string;
  /** Set for an object that is slow to make, so that tests share it. */
  shared?: boolean;
}

export interface DriverLimit {
  kind: 'driverLimit';
  /** Samples, methods or rule ids, in which `*` stands for anything. */
  subjects: string[];
  /** Of `wine8`, `wine10`, `dxvk` and `windows`. The default is all. */
  on?: string[];
  /** The failure with which the driver answers. Without it, the call is not made at all. */
  code?: string;
  /** Set where only the fuzzer must keep off. */
  atRandom?: boolean;
  because: string;
}
