import { type Expr, argsOf, literal, pathOf, rewrite, withArgs } from '../rules/expr.js';
import { type Evaluator, UNKNOWN } from './evaluate.js';
import type { Members, Site } from './members.js';

const SHAPE_DEFAULTS: Record<string, number | undefined> = {
  height: 1,
  depth: 1,
  arraySize: 1,
  format: 0,
  samples: 1,
  quality: 0,
};

/** Reads a shape's field straight from the struct that it is made of, where it is a plain copy. */
function shapeSource(expr: Expr, site: Site, members: Members): Expr | undefined {
  const [shape] = argsOf(expr);
  if (expr.op !== 'field' || shape?.op !== 'field' || expr.name === 'mipLevels') return undefined;
  const { derived } = members.read(shape, site);
  if (derived?.value?.op !== 'shape' || derived.owner.kind !== 'struct') return undefined;
  const fallback = SHAPE_DEFAULTS[expr.name];
  const source =
    derived.value.args[derived.value.keys.indexOf(expr.name)] ??
    (fallback === undefined ? undefined : literal(fallback));
  if (!source || !(source.op === 'value' || pathOf(source))) return undefined;
  return rewrite(source, (node) => (node.op === 'self' ? shape.args[0] : undefined));
}

/** Works out what the types already decide. A rule that becomes `true` is enforced by them. */
export function simplify(expr: Expr, site: Site, members: Members, evaluator: Evaluator): Expr {
  if (expr.op === 'every') return expr;
  const node =
    shapeSource(expr, site, members) ?? withArgs(expr, (arg) => simplify(arg, site, members, evaluator));
  const args = argsOf(node);
  const tested = node.op === 'isNull' && args[0] ? members.typeOf(args[0], site) : undefined;
  if (tested && !tested.nullable && tested.kind !== 'primitive') return literal(false);
  if (args.length === 0 || !args.every(({ op }) => op === 'value')) return node;
  const value = evaluator.run(node, site, { params: {} });
  return value !== UNKNOWN && (typeof value === 'boolean' || typeof value === 'number')
    ? literal(value)
    : node;
}
