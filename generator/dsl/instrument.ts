import { readFile } from 'node:fs/promises';
import type { Plugin } from 'esbuild';
import type TypeScript from 'typescript';
import { type Position, UserError } from '../diagnostics.js';
import { displayPath, inPackage } from '../paths.js';
import { IS_TERM } from './terms.js';

// A term is an object that stands for a later value, so JavaScript's own operators would see only that it is
// there. Nothing can overload them. Their operands are therefore looked at as a configuration runs, and each
// call is noted with its place, which also gives every declaration its line.

const WATCHER = 'd3dBindgenWatcher';

const INSTEAD = new Map(
  Object.entries({
    '&&': 'and(a, b)',
    '||': 'or(a, b)',
    '!': 'not(a)',
    '?:': 'choose(test, a, b)',
    if: "a rule's `when`",
    '===': 'is(a, b) or isNull(a)',
    '==': 'is(a, b) or isNull(a)',
    '!==': 'not(is(a, b)) or not(isNull(a))',
    '!=': 'not(is(a, b)) or not(isNull(a))',
    '<': 'lessThan(a, b)',
    '>': 'lessThan(b, a)',
    '<=': 'atMost(a, b)',
    '>=': 'atMost(b, a)',
    '+': 'plus(a, b)',
    '-': 'minus(a, b)',
    '*': 'times(a, b)',
    '%': 'multipleOf(a, b)',
    '&': 'has(a, flag)',
  }),
);

/** The places of the calls that are under way, the innermost last. */
const calls: Position[] = [];
const origins = new WeakMap<object, Position>();

const watcher = {
  enter: (at: Position): number => calls.push(at) - 1,
  leave(depth: number, result: unknown): unknown {
    const [at] = calls.splice(depth);
    for (const made of [result].flat())
      if (at && typeof made === 'object' && made !== null && !origins.has(made)) origins.set(made, at);
    return result;
  },
  operand(operator: string, at: Position, value: unknown): unknown {
    if (typeof value !== 'object' || value === null || !(IS_TERM in value)) return value;
    const advice = INSTEAD.has(operator) ? ` Use ${INSTEAD.get(operator)}.` : '';
    throw new UserError(
      `JavaScript's ${operator} cannot be used on a term, whose value is not known until the call.${advice}`,
      at,
    );
  },
};

/** Where a user's configuration made a declaration or a citation. */
export function originOf(made: object): Position | undefined {
  return origins.get(made);
}

/** The call that was under way when a configuration threw. */
export function placeOfFailure(): Position | undefined {
  return calls.splice(0).at(-1);
}

/** The operands of which a node takes the truth or the value, with the operator's name. */
function operandsOf(node: TypeScript.Node, ts: typeof TypeScript): [string, TypeScript.Node[]] | undefined {
  if (ts.isConditionalExpression(node)) return ['?:', [node.condition]];
  if (ts.isIfStatement(node) || ts.isSwitchStatement(node))
    return [ts.isIfStatement(node) ? 'if' : 'switch', [node.expression]];
  const isUnary = ts.isPrefixUnaryExpression(node);
  if (!isUnary && !ts.isBinaryExpression(node)) return undefined;
  const operator = ts.tokenToString(isUnary ? node.operator : node.operatorToken.kind) ?? '';
  if (!INSTEAD.has(operator) && !/^(?:[/|^~]|\*\*|<<|>>>?)$/.test(operator)) return undefined;
  if (isUnary) return [operator, [node.operand]];
  // Whether a term was given at all is known at once, and the right side of && and || is only passed on.
  if ([node.left, node.right].some((side) => ts.isIdentifier(side) && side.text === 'undefined'))
    return undefined;
  return [operator, operator === '&&' || operator === '||' ? [node.left] : [node.left, node.right]];
}

function instrumented(file: string, text: string, ts: typeof TypeScript): string {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const pieces: string[] = [];
  let copied = 0;
  const insert = (offset: number, code: string): void => {
    pieces.push(text.slice(copied, offset), code);
    copied = offset;
  };
  const placeOf = (node: TypeScript.Node): string => {
    const { line, character } = source.getLineAndCharacterOfPosition(node.getStart(source));
    return JSON.stringify({ file: displayPath(file), line: line + 1, column: character + 1 });
  };
  const visit = (node: TypeScript.Node, operator?: string): void => {
    const isCall =
      ts.isCallExpression(node) &&
      !ts.isOptionalChain(node) &&
      node.expression.kind !== ts.SyntaxKind.SuperKeyword;
    const openings = [
      ...(operator ? [`${WATCHER}.operand(${JSON.stringify(operator)}, ${placeOf(node)}, `] : []),
      ...(isCall ? [`${WATCHER}.leave(${WATCHER}.enter(${placeOf(node)}), `] : []),
    ];
    if (openings.length > 0) insert(node.getStart(source), `${openings.join('')}(`);
    const [name, operands = []] = operandsOf(node, ts) ?? [];
    ts.forEachChild(node, (child) => visit(child, operands.includes(child) ? name : undefined));
    if (openings.length > 0) insert(node.end, ')'.repeat(openings.length + 1));
  };
  visit(source);
  return pieces.join('') + text.slice(copied);
}

/** Watches the files of a configuration, which must be known to compile. */
export const watching: Plugin = {
  name: 'watching',
  setup(build) {
    Object.defineProperty(globalThis, WATCHER, { value: watcher, configurable: true });
    build.onLoad({ filter: /\.[cm]?[jt]s$/ }, async ({ path: file }) => {
      const isOurs = ['generator', 'runtime', 'generated'].some((folder) =>
        file.startsWith(inPackage(folder, '/')),
      );
      if (isOurs || /[\\/]node_modules[\\/]/.test(file)) return undefined;
      const [{ default: ts }, text] = await Promise.all([import('typescript'), readFile(file, 'utf8')]);
      return { contents: instrumented(file, text, ts), loader: file.endsWith('ts') ? 'ts' : 'js' };
    });
  },
};
