// What the bindings declare that a driver cannot do.

export interface Limit {
  subjects: string[];
  on?: string[];
  code?: string;
  because: string;
}

/** `d3d-bindgen run` names the driver, unless it is Windows' own. */
export const driver = process.env.D3D_BINDGEN_DRIVER ?? 'windows';

let limits: Limit[] = [];

export function defineLimits(declared: Limit[]): void {
  limits = declared.filter(({ on }) => on?.includes(driver) ?? true);
}

/** Why the driver answers one of `names` with `code`; or without a code, why it must not be asked. */
export function excuseFor(names: string[], code?: string): string | undefined {
  const covers = (subject: string): boolean =>
    names.some((name) => (subject.endsWith('*') ? name.startsWith(subject.slice(0, -1)) : name === subject));
  return limits.find((limit) => limit.code === code && limit.subjects.some(covers))?.because;
}
