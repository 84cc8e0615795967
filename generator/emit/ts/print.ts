import { lines } from '../output.js';

// Declarations as text. The formatter sees to the layout.

export interface Parameter {
  name: string;
  type: string;
  isOptional?: boolean;
}

export interface Signature {
  typeParameters?: { name: string; constraint: string; isConst?: boolean }[];
  parameters: Parameter[];
  returnType: string;
}

export interface Callable extends Signature {
  name: string;
  /** The text of its JSDoc comment. */
  docs?: string;
  overloads?: (Signature & { docs: string })[];
  statements: string[];
}

export function documented(docs: string | undefined, code: string): string {
  if (!docs) return code;
  const rows = docs.split('\n');
  return rows.length === 1
    ? `/** ${docs} */\n${code}`
    : lines(
        '/**',
        rows.map((row) => ` * ${row}`.trimEnd()),
        ' */',
        code,
      );
}

export function printParameter({ name, type, isOptional }: Parameter): string {
  return `${name}${isOptional ? '?' : ''}: ${type}`;
}

function printSignature({ typeParameters = [], parameters, returnType }: Signature): string {
  const generics = typeParameters.map(
    ({ name, constraint, isConst }) => `${isConst ? 'const ' : ''}${name} extends ${constraint}`,
  );
  return `${generics.length > 0 ? `<${generics.join(', ')}>` : ''}(${parameters.map(printParameter).join(', ')}): ${returnType}`;
}

export function printMethod(callable: Callable, keywords = ''): string {
  const { name, docs, overloads = [], statements } = callable;
  return lines(
    overloads.map((overload) => documented(overload.docs, `${keywords}${name}${printSignature(overload)};`)),
    documented(docs, `${keywords}${name}${printSignature(callable)} {`),
    statements,
    '}',
  );
}

export function printFunction(callable: Callable): string {
  return printMethod(callable, 'export function ');
}

/** A call of a function. */
export function calling(callee: string, ...args: (string | string[])[]): string {
  return `${callee}(${args.flat().join(', ')})`;
}
