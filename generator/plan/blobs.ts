import { parseCType } from '../model/c-type.js';
import type { Library } from '../model/library.js';

/** The method that gives the bytes of an interface whose objects are nothing but bytes. */
export function contentsMethodOf(name: string, library: Library): string | undefined {
  const { headers } = library;
  return headers.methodsOf(name).find((method) => {
    const { returns = '', params = [] } = headers.signature(method) ?? {};
    const written = params.length === 0 ? parseCType(returns) : undefined;
    const type = written && headers.resolve(written);
    return type?.base === 'void' && type.pointers === 1 && library.symbol(method)?.returns?.sizedBy;
  });
}
