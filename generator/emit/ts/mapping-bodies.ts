import type { MappingPlan } from '../../project/plan.js';
import { literal } from '../../rules/expr.js';
import type { Body } from './body.js';
import { paramName } from './identifiers.js';
import { visibleParams } from './signatures.js';

type Place = Pick<MappingPlan, 'resource' | 'subresource' | 'scope'>;

/** The arguments that tell one mapping from another. */
function placeOf({ expressions }: Body, { resource, subresource, scope = literal(null) }: Place): string {
  return [expressions.write(resource), expressions.number(subresource), expressions.write(scope)].join(', ');
}

export function layoutOf({ file, expressions }: Body, { shape, subresource }: MappingPlan): string {
  return `${file.runtime('requireLayout')}(method, ${expressions.write(shape)}, ${expressions.number(subresource)})`;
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

export function exclusive(body: Body, mapping: MappingPlan): string[] {
  return mapping.nested
    ? []
    : [`${body.file.runtime('requireUnmapped')}(method, ${placeOf(body, mapping)});`];
}

export function remembered(body: Body, mapping: MappingPlan): string[] {
  return mapping.scope ? [`${body.file.runtime('noteMapped')}(${placeOf(body, mapping)});`] : [];
}

export function acquireBody(body: Body, mapping: MappingPlan): string[] {
  const { file, method, expressions, local } = body;
  const params = visibleParams(method);
  const [memory = ''] = mapping.data;
  const layout = mapping.pointerless
    ? `${local(memory)} && ${layoutOf(body, mapping)}`
    : layoutOf(body, mapping);
  const range = rangeOf(body, mapping);
  const wrapper = mapping.resource.op === 'param' ? paramName(mapping.resource.name) : 'this';
  const target = {
    owner: 'self',
    resource: expressions.write(mapping.resource),
    subresource: expressions.number(mapping.subresource),
    scope: expressions.write(mapping.scope ?? literal(null)),
    layout,
    readable: expressions.write(mapping.readable),
    writable: expressions.write(mapping.writable),
    viewsWrite: expressions.write(mapping.viewsWrite),
    alignment: expressions.number(mapping.alignment ?? literal(0)),
  };
  const fields = Object.entries(target).map(([key, code]) => (key === code ? key : `${key}: ${code}`));
  return [
    ...body.opening(),
    ...body.read(params),
    ...body.usable(params),
    ...body.rules(mapping.pointerless ? {} : { [memory]: 'true' }),
    ...exclusive(body, mapping),
    `const target = {\nmethod, ${fields.join(', ')} };`,
    `${file.runtime('prepareMap')}(${['target', ...(range ? [range.code] : [])].join(', ')});`,
    `const status = ${body.nativeCall()};`,
    ...(mapping.busy
      ? [
          `if (status === ${file.constant(mapping.busy.code)} && ${expressions.write(mapping.busy.when)}) return null;`,
        ]
      : []),
    body.throwOnFailure(),
    ...remembered(body, mapping),
    `return ${file.runtime('openMapping')}(target, ${wrapper});`,
  ];
}

export function releaseBody(body: Body, mapping: MappingPlan): string[] {
  const { file, method } = body;
  const params = visibleParams(method);
  const range = rangeOf(body, mapping);
  // Left out, the range is what was written. Null is all, as in C.
  const written = range ? [`${paramName(range.param)} === undefined ? undefined : ${range.code}`] : [];
  const end = `${file.runtime('endMapping')}(${[placeOf(body, mapping.onRelease), ...written].join(', ')});`;
  return [
    ...body.opening(),
    ...body.read(params),
    ...body.usable(params),
    ...body.rules(),
    method.returns === 'status' ? `return ${end}` : end,
  ];
}
