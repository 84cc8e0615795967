import type { Helpers, Hook } from './config.js';
import type { MethodName, TypeName } from './names.js';

// These refer to files under helpers/, so only the built-in bindings can use them.

/** Has wrappers call functions of a helper file before and after the native call. */
export function hook(
  method: MethodName | `${string}*${string}`,
  file: string,
  calls: Pick<Hook, 'before' | 'after'>,
): Hook {
  return { kind: 'hook', method, file, ...calls };
}

/** Gives a class the methods of an object that a helper file exports. */
export function helpers(type: TypeName, file: string, name: string): Helpers {
  return { kind: 'helpers', type, file, name };
}
