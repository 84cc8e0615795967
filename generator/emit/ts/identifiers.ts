import { keyOf } from '../../names.js';
import type { MethodPlan } from '../../plan/plan.js';

/** Keywords, and the names that generated functions use themselves. */
const TAKEN = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield Number Object RangeError
  Array BigInt Buffer Path method self status result types facts rule native target options into source destination element
  index failed failure has broken given data layout ask hostBytes packedBytes plan scope block words readable recording begin put use bind
  unbind lend reclaim record recycle submit rewind addresses hold unusable banks`.split(/\s+/),
);

function free(name: string, isTaken: (name: string) => boolean, suffix: string): string {
  return isTaken(name) ? free(name + suffix, isTaken, suffix) : name;
}

function isReserved(name: string): boolean {
  return (
    TAKEN.has(name) ||
    /^(?:require|check|read|put|take|kept|is|same|shapeOf)[A-Z]|^[A-Z\d]+_|^I[A-Z]\w*[a-z]|^__|(?:Fits?|Mapping|Mapped|Types|Facts)$/.test(
      name,
    )
  );
}

/** A parameter's name in a signature: the documented one, unless that would clash. */
export function paramName(name: string): string {
  return isReserved(name) && !/^p[A-Z]/.test(name) ? `${name}_` : name;
}

/** The same in a function that takes `this` as an argument. */
export function argumentName(name: string): string {
  return name === 'this' ? 'self' : paramName(name);
}

/** For each parameter, the name of the constant that holds its checked value or its result. */
export function localNames({ params }: MethodPlan): (name: string) => string {
  const used = new Set(params.map(({ name }) => paramName(name)));
  const locals = new Map<string, string>();
  for (const { name } of params) {
    const key = keyOf(name);
    const local = free(isReserved(key) ? `${key}Value` : key, (candidate) => used.has(candidate), 'Value');
    used.add(local);
    locals.set(name, local);
  }
  return (name) => locals.get(name) ?? name;
}

/** The constant that holds a field in the reader of its struct. */
export function fieldName(name: string): string {
  return isReserved(name) || ['value', 'place', 'key', 'path', 'copy'].includes(name) ? `${name}_` : name;
}
