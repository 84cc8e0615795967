import { type MappingPlan, visibleParams } from '../../plan/plan.js';
import { literal } from '../../rules/expr.js';
import type { Body } from './body.js';
import { paramName } from './identifiers.js';

type Place = Pick<MappingPlan, 'resource' | 'subresource' | 'scope'>;

/** The arguments that tell one mapping from another: the resource, the subresource and the scope. */
export function placeOf(
  { expressions }: Body,
  { resource, subresource, scope = literal(null) }: Place,
): [string, string, string] {
  return [expressions.write(resource), expressions.number(subresource), expressions.write(scope)];
}

export function layoutOf({ file, expressions }: Body, { shape, subresource }: MappingPlan): string {
  return file.call('requireLayout', 'method', expressions.write(shape), expressions.number(subresource));
}

export function notingMapped(body: Body, mapping: MappingPlan): string[] {
  const [resource, subresource, scope] = placeOf(body, mapping);
  return mapping.scope ? [`${body.file.call('noteMapped', scope, resource, subresource)};`] : [];
}

/** A range argument as the runtime takes it. */
function rangeOf(
  { method, local }: Body,
  { ranges }: MappingPlan,
): { param: string; code: string } | undefined {
  const param = method.params.find(({ role }) => role.kind === 'range')?.name;
  if (!param || !ranges) return undefined;
  return {
    param,
    code: `${local(param)} && [Number(${local(param)}.${ranges.begin}), Number(${local(param)}.${ranges.end})]`,
  };
}

/** The `Target` of runtime/mapping/session.ts. */
function targetOf(body: Body, mapping: MappingPlan): string {
  const { local, expressions } = body;
  const [resource, subresource, scope] = placeOf(body, mapping);
  const layout = layoutOf(body, mapping);
  const fields = {
    method: 'method',
    owner: 'self',
    resource,
    subresource,
    scope,
    layout: mapping.pointerless ? `${local(mapping.data[0] ?? '')} && ${layout}` : layout,
    readable: expressions.write(mapping.readable),
    writable: expressions.write(mapping.writable),
    viewsWrite: expressions.write(mapping.viewsWrite),
    alignment: expressions.number(mapping.alignment ?? literal(0)),
  };
  const entries = Object.entries(fields).map(([key, code]) => (key === code ? key : `${key}: ${code}`));
  return `{\n${entries.join(', ')} }`;
}

export function acquireBody(body: Body, mapping: MappingPlan): string[] {
  const { file, method, expressions } = body;
  const { busy, resource } = mapping;
  const params = visibleParams(method);
  const [memory = ''] = mapping.data;
  const range = rangeOf(body, mapping);
  return [
    ...body.opening(),
    ...body.read(params),
    ...body.usable(params),
    ...body.rules(mapping.pointerless ? {} : { [memory]: 'true' }),
    `const target = ${targetOf(body, mapping)};`,
    ...body.putting(true),
    `${file.call('putRequest', 'target.layout', range ? [range.code] : [])};`,
    `native().${method.symbol.name}();`,
    ...body.dropping(),
    `const status = ${file.call('takeStatus')};`,
    ...(busy
      ? [`if (status === ${file.constant(busy.code)} && ${expressions.write(busy.when)}) return null;`]
      : []),
    body.throwOnFailure(),
    `return ${file.call('openMapping', 'target', resource.op === 'param' ? paramName(resource.name) : 'this')};`,
  ];
}

export function releaseBody(body: Body, mapping: MappingPlan): string[] {
  const { file, method } = body;
  const params = visibleParams(method);
  const range = rangeOf(body, mapping);
  // Left out, the range is what was written. Null is all, as in C.
  const written = range ? [`${paramName(range.param)} === undefined ? undefined : ${range.code}`] : [];
  const end = `${file.call('endMapping', placeOf(body, mapping.onRelease), written)};`;
  return [
    ...body.opening(),
    ...body.read(params),
    ...body.usable(params),
    ...body.rules(),
    method.returns === 'status' ? `return ${end}` : end,
  ];
}
