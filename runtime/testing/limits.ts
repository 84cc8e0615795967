// What the bindings declare that a driver cannot do.

import { matchesGlob } from '../glob.js';

export interface Limit {
  subjects: string[];
  on?: string[];
  code?: string;
  atRandom?: boolean;
  because: string;
}

/** `d3d-bindgen run` names the driver, unless it is Windows' own. */
export const driver = process.env.D3D_BINDGEN_DRIVER ?? 'windows';

let limits: Limit[] = [];

export function defineLimits(declared: Limit[]): void {
  limits = declared.filter(({ on }) => on?.includes(driver) ?? true);
}

function covering(names: string[]): Limit[] {
  const covers = (subject: string): boolean => names.some((name) => matchesGlob(subject, name));
  return limits.filter(({ subjects }) => subjects.some(covers));
}

/** Why the driver answers one of `names` with `code`; or without a code, why it must not be asked. */
export function excuseFor(names: string[], code?: string): string | undefined {
  return covering(names).find((limit) => limit.code === code && !limit.atRandom)?.because;
}

export function mayFuzz(name: string): boolean {
  return covering([name]).every(({ code }) => code !== undefined);
}
