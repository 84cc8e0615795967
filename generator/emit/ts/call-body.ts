import { isOutput } from '../../plan/plan.js';
import type { Body } from './body.js';
import { resultKeys, visibleParams } from './signatures.js';
import { adopted } from './value-types.js';

function hookCall(body: Body, name: string | undefined, more: string[] = []): string[] {
  const { file, method, local } = body;
  if (!name || !method.hook) return [];
  const args = visibleParams(method).map((param) => local(param.name));
  const fields = ['method', 'self', `args: [${args.join(', ')}]`, ...more];
  return [`${file.import(name, `../../helpers/${method.hook.file}`)}({ ${fields.join(', ')} });`];
}

/** From the call into the addon to the `return`. */
function callAndReturn(body: Body): string[] {
  const { file, method, local } = body;
  const { returns, expected, hook } = method;
  const outputs = method.params.filter(isOutput);
  // An in/out parameter has its copy under the plain name already.
  const rawNames = outputs.map(({ name, role }) =>
    role.kind === 'inout' || role.kind === 'selected' ? `${local(name)}Out` : local(name),
  );
  const raw = [...(returns === 'nothing' ? [] : [returns === 'status' ? 'status' : 'result']), ...rawNames];
  const values = outputs.map(({ role }, index) => {
    const name = rawNames[index] ?? '';
    if (role.kind === 'output' && role.id) return `${local(role.id)}.adopt(${name}) as T`;
    return 'type' in role ? adopted(file, role.type, name) : name;
  });
  const keys = resultKeys(method);
  if (keys.length > values.length)
    values.unshift(typeof returns === 'object' ? adopted(file, returns, 'result') : 'status');
  const entries = keys.map((key, index) => (key === values[index] ? key : `${key}: ${values[index]}`));
  const value = keys.length > 1 ? `{ ${entries.join(', ')} }` : values[0];

  const call = body.nativeCall();
  if (value === undefined) return [`${call};`, ...hookCall(body, hook?.after)];
  if (raw.length === 1 && value === raw[0] && !hook?.after && (returns !== 'status' || expected === 'all'))
    return [`return ${call};`];
  const failure = (): string[] => {
    if (returns !== 'status') return [];
    if (outputs.length === 0) return expected === 'all' ? [] : [body.throwOnFailure(expected)];
    if (expected === 'all') return [`if (${file.runtime('failed')}(status)) return null;`];
    return [
      ...expected.map((code) => `if (status === ${file.constant(code)}) return null;`),
      body.throwOnFailure(),
    ];
  };
  const returned = hook?.after && outputs.length > 0 ? 'created' : value;
  return [
    `const ${raw.length > 1 ? `[${raw.join(', ')}]` : raw.join()} = ${call};`,
    ...failure(),
    ...(returned === value
      ? hookCall(body, hook?.after)
      : [`const created = ${value};`, ...hookCall(body, hook?.after, ['created'])]),
    `return ${returned};`,
  ];
}

/** The statements of an ordinary method or function. */
export function callBody(body: Body): string[] {
  const { file, method } = body;
  const params = visibleParams(method);
  return [
    ...body.opening(),
    ...body.read(params),
    ...body.counts(),
    ...body.usable(params),
    ...body.rules(),
    ...body.sizes(),
    ...hookCall(body, method.hook?.before),
    ...(method.endsMappings ? [`${file.runtime('endMappingsOf')}(self);`] : []),
    ...callAndReturn(body),
  ];
}
