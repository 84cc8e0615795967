import type * as d from 'd3d-bindgen';

/** The full names of some methods of an interface. */
export function methodsOf(owner: d.SymbolName, names: string): d.SymbolName[] {
  return names
    .trim()
    .split(/\s+/)
    .map((name) => `${owner}.${name}` as d.SymbolName);
}
