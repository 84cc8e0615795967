// Which Direct3D a test runs on, and how it says what it needs of one.

import { beforeEach } from 'node:test';

/** `wine8`, `wine10`, `dxvk` or `windows`. */
export const driver = process.env.D3D_BINDGEN_DRIVER ?? 'windows';

/** For each capability, the drivers that lack it. */
const LACKING = {
  d3d12: ['dxvk'],
  ID3D11Device3: ['wine8', 'wine10'],
  ID3D11Device5: ['wine8', 'wine10'],
  'compute shaders': ['wine8'],
};

export function has(capability) {
  if (!LACKING[capability]) throw new Error(`${capability} is not among ${Object.keys(LACKING).join(', ')}`);
  return !LACKING[capability].includes(driver);
}

/** Options for a test: `test(name, needs('d3d12'), body)`. */
export function needs(...capabilities) {
  const lacking = capabilities.filter((capability) => !has(capability));
  return lacking.length > 0 ? { skip: `it lacks ${lacking.join(' and ')}` } : {};
}

/** Options for a test that a driver fails by its own fault: `test(name, notOn({ dxvk: 'why' }), body)`. */
export const notOn = (reasons) => (reasons[driver] ? { skip: reasons[driver] } : {});

let running;
beforeEach((context) => void (running = context));

/** Ends the running test as one that this driver cannot serve, unless it has the capability. */
export function demand(capability) {
  const { skip } = needs(capability);
  if (!skip) return;
  // Only as a "todo" can a test be ended from within without failing the run.
  running?.todo(skip);
  throw new Error(`This cannot run on ${driver}: ${skip}`);
}
