import { type ParamPlan, isOutput, passedView, visibleParams } from '../../plan/plan.js';
import type { Body } from './body.js';
import { EffectWriter } from './effects.js';
import { plainWordsOf, takeCode } from './marshal.js';
import { resultKeys } from './signatures.js';

function takingOf({ file, local }: Body, { name, role }: ParamPlan): string {
  if (role.kind === 'output' && role.id) return `${local(role.id)}.take() as T`;
  return 'type' in role ? takeCode(file, role.type) : `${local(name)}Type.take()`;
}

/** The words of the description that a method gives, where they can be kept in place of a second call. */
function wordsToKeep({ method, file: { plan } }: Body): number | undefined {
  const describes = plan.derived.some(
    ({ name, sources = [] }) => name === 'description' && sources.some((source) => source.method === method),
  );
  const [{ role } = { role: undefined }, ...others] = method.params;
  const type = role?.kind === 'output' && others.length === 0 ? role.type : role ? undefined : method.returns;
  return describes && typeof type === 'object' && method.returns !== 'status'
    ? plainWordsOf(type, plan)
    : undefined;
}

function crossing(body: Body): string[] {
  const { file, method, local } = body;
  const view = passedView(method);
  const call = [...body.putting(), `native().${method.symbol.name}(${view ? local(view.name) : ''});`];
  const words = wordsToKeep(body);
  if (!words) return call;
  const kept = `keptBy${method.symbol.name}`;
  file.statements.push(`const ${kept} = new ${file.runtime('Description')}(${words});`);
  return [`if (!${kept}.recall(self)) {`, ...call, `${kept}.keep(self);`, '}'];
}

function failing(body: Body, outputs: ParamPlan[]): string[] {
  const { file, method } = body;
  const { expected } = method;
  if (outputs.length === 0) return expected === 'all' ? [] : [body.throwOnFailure(expected)];
  if (expected === 'all') return [`if (${file.call('failed', 'status')}) return null;`];
  const blobs = outputs
    .filter(({ role }) => role.kind === 'output' && role.explains)
    .map((each) => takingOf(body, each));
  return [
    ...expected.map((code) => `if (status === ${file.constant(code)}) return null;`),
    body.throwOnFailure(
      [],
      blobs.length > 0 ? file.call('withMessages', `[${blobs.join(', ')}]`, body.failure()) : undefined,
    ),
  ];
}

/** From the answer of the addon to the `return`. `after` runs once the outputs have left the block. */
function returning(body: Body, after: string[]): string[] {
  const { file, method, local } = body;
  const { returns } = method;
  const outputs = method.params.filter(isOutput);
  const keys = resultKeys(method);
  if (keys.length === 0) return after;
  const values = [
    ...(typeof returns === 'object' ? [{ name: 'result', code: takeCode(file, returns) }] : []),
    // An in/out parameter has its copy under the plain name already.
    ...outputs.map((each) => ({
      name: `${local(each.name)}${each.role.kind === 'inout' || each.role.kind === 'selected' ? 'Out' : ''}`,
      code: takingOf(body, each),
    })),
  ];
  const isNamed = after.length > 0;
  const codes = [
    ...(keys.length > values.length ? ['status'] : []),
    ...values.map(({ name, code }) => (isNamed ? name : code)),
  ];
  const entries = keys.map((key, index) => (key === codes[index] ? key : `${key}: ${codes[index]}`));
  return [
    ...(returns === 'status'
      ? [`const status = ${file.call('takeStatus')};`, ...failing(body, outputs)]
      : [`${file.call('rewind')};`]),
    ...(isNamed ? values.map(({ name, code }) => `const ${name} = ${code};`) : []),
    ...after,
    `return ${keys.length > 1 ? `{ ${entries.join(', ')} }` : codes[0]};`,
  ];
}

/** The statements of an ordinary method or function. */
export function callBody(body: Body): string[] {
  const { file, method } = body;
  const params = visibleParams(method);
  const { before, after } = new EffectWriter(body).steps;
  return [
    ...body.opening(),
    ...body.read(params),
    ...body.counts(),
    ...body.usable(params),
    ...body.rules(),
    ...body.sizes(),
    ...before,
    ...(method.endsMappings ? [`${file.call('endMappingsOf', 'self')};`] : []),
    ...crossing(body),
    ...returning(body, [...body.dropping(), ...after]),
  ];
}
