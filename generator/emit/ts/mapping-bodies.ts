import type { MappingPlan } from '../../plan/plan.js';
import { literal } from '../../rules/expr.js';
import type { Body } from './body.js';
import { paramName } from './identifiers.js';
import { visibleParams } from './signatures.js';

type Place = Pick<MappingPlan, 'resource' | 'subresource' | 'scope'>;

/** The arguments that tell one mapping from another. */
function placeOf({ expressions }: Body, { resource, subresource, scope = literal(null) }: Place): string {
  return [expressions.write(resource), expressions.number(subresource), expressions.write(scope)].join(', ');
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

export function remembered({ file }: Body, mapping: MappingPlan): string[] {
  return mapping.scope ? [`${file.runtime('noteMapped')}(target);`] : [];
}

export function acquireBody(body: Body, mapping: MappingPlan): string[] {
  const { file, method, expressions } = body;
  const params = visibleParams(method);
  const [memory = ''] = mapping.data;
  const range = rangeOf(body, mapping);
  const wrapper = mapping.resource.op === 'param' ? paramName(mapping.resource.name) : 'this';
  return [
    ...body.opening(),
    ...body.read(params),
    ...body.usable(params),
    ...body.rules(mapping.pointerless ? {} : { [memory]: 'true' }),
    `${file.runtime('prepareMap')}(${['target', ...(range ? [range.code] : [])].join(', ')});`,
    ...body.mappingCall(),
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
