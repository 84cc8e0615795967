// The format of generated/tests/fuzz-table.json.

export interface FuzzType {
  /** A kind of value, such as `struct` or `bytes`, or a primitive, such as `uint32`. */
  kind: string;
  nullable?: boolean;
  name?: string;
  element?: FuzzType;
  length?: number;
  /** For an argument whose type another one selects. */
  structs?: string[];
}

export interface FuzzSlot {
  name: string;
  type: FuzzType;
  /** Set for a parameter that must keep the value that a seed gives it. */
  fixed?: boolean;
  /** Fields with the same number share their memory. */
  union?: number;
}

/** A valid call. `@name` is a sample, and `true` stands for any buffer, module or window. */
export interface Seed {
  on?: string;
  args: unknown[];
}

export interface FuzzMethod {
  params: FuzzSlot[];
  creates?: boolean;
  seeds: Seed[];
}

export interface FuzzTable {
  methods: Record<string, FuzzMethod>;
  structs: Record<string, FuzzSlot[]>;
  enums: Record<string, { flags: boolean; values: number[] }>;
}
