import { constantTable } from '../constant-table.js';

/** A row of slots that every pipeline has, such as that of the vertex buffers. */
export interface Bank {
  readonly name: string;
  /** Where a pipeline keeps it, which spares each draw a look-up by name. */
  readonly index: number;
}

const known = new Map<string, Bank>();

function bankNamed(name: string): Bank {
  const bank = known.get(name) ?? { name, index: known.size };
  known.set(name, bank);
  return bank;
}

/** The banks that the wrappers of one file use. */
export function banksNamed<Name extends string>(names: Name[]): Record<Name, Bank> {
  return constantTable(names, bankNamed);
}
