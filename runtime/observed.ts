import { Shape } from './layout/shape.js';

// The values that decided an error, as its message gives them.

export type RuleValues = Record<string, number | bigint | boolean | string | null>;

interface Names {
  describe(value: number): string;
}

type Plain = RuleValues[string];

/**
 * An argument, the property of it if any, the value, and its enum. A shape or a struct stands for its parts, and
 * what a call does not have is `undefined`.
 */
export type Observed = [argument: string, property: string, value: Plain | object | undefined, names?: Names];

interface Part {
  argument: string;
  property: string;
  value: Plain;
  names?: Names;
  /** Set on what a shape of its kind always has. */
  isUsual?: boolean;
}

const SIZES = ['width', 'height', 'depth', 'arraySize', 'mipLevels'] as const;

function partsOf([argument, property, value, names]: Observed): Part[] {
  const part = (name: string, inner: Plain): Part => ({
    argument,
    property: property ? `${property}.${name}` : name,
    value: inner,
  });
  if (value instanceof Shape) {
    return [
      ...SIZES.map((name) => ({
        ...part(name, value[name]),
        isUsual: name !== 'width' && value[name] === 1,
      })),
      { ...part('format', value.format), names, isUsual: value.dimension === 0 },
    ];
  }
  if (typeof value === 'object' && value !== null)
    return Object.entries(value).map(([name, inner]) => part(name, inner as Plain));
  return value === undefined ? [] : [{ argument, property, value, names }];
}

export const dimensionNames: Names = {
  describe: (dimension) => (dimension === 0 ? 'buffer' : `${dimension}D`),
};

/** A 64-bit value is reported as a `bigint`, however it was passed. */
export function widened(value: number | bigint | undefined): bigint | undefined {
  return value === undefined ? undefined : BigInt(value);
}

function inList(parts: string[]): string {
  return parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : parts.join('');
}

/** "X is 1; Y has width 2 and height 3". */
export function describe(observed: Observed[]): string {
  const clauses = new Map<string, string[]>();
  for (const { argument, property, value, names } of observed
    .flatMap(partsOf)
    .filter(({ isUsual }) => !isUsual)) {
    const shown = typeof value === 'number' && names ? names.describe(value) : String(value);
    const start = `${argument} ${property ? 'has' : 'is'}`;
    const [said, text] = [clauses.get(start) ?? [], property ? `${property} ${shown}` : shown];
    // A field of a description comes again, in lower case, as a part of its shape.
    if (!said.some((each) => each.toLowerCase() === text.toLowerCase())) clauses.set(start, [...said, text]);
  }
  const parts = [...clauses].map(([start, values]) => `${start} ${inList(values)}`);
  return [...clauses.values()].some(({ length }) => length > 1) ? parts.join('; ') : inList(parts);
}

export function valuesOf(observed: Observed[]): RuleValues {
  return Object.fromEntries(
    observed
      .flatMap(partsOf)
      .map(({ argument, property, value }) => [property ? `${argument}.${property}` : argument, value]),
  );
}
