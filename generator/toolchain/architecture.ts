import { UserError } from '../diagnostics.js';
import { onWindows } from './process.js';

export const ARCHITECTURES = ['x64', 'arm64'] as const;
export type Architecture = (typeof ARCHITECTURES)[number];

/** That of the Node that will load the addon: this one on Windows, and the one under Wine elsewhere. */
export const HOST_ARCHITECTURE: string = onWindows ? process.arch : 'x64';

export function supported(name: string): Architecture {
  const found = ARCHITECTURES.find((each) => each === name);
  if (found) return found;
  const remedy = /^(?:ia32|x86|arm)$/.test(name) ? ' Use a 64-bit Node or Electron.' : '';
  throw new UserError(`The addon is for ${ARCHITECTURES.join(' and ')}, and not for ${name}.${remedy}`);
}
