import { sortedBy } from '../../collections.js';
import type { Members } from '../../plan/members.js';
import { type InterfacePlan, type MethodPlan, type Plan, visibleParams } from '../../plan/plan.js';
import { constraintsOf } from '../../witness/constraints.js';
import { lines, quote } from '../output.js';
import { Body } from './body.js';
import { callBody } from './call-body.js';
import { doc, ruleTags, summaryOf, symbolDoc } from './docs.js';
import { TsFile, homeOf } from './file.js';
import { paramName } from './identifiers.js';
import { acquireBody, releaseBody } from './mapping-bodies.js';
import { oneStepMethods } from './one-step.js';
import { type Callable, documented, printFunction, printMethod } from './print.js';
import { signaturesOf } from './signatures.js';

function methodDocs(method: MethodPlan, plan: Plan): string {
  const { symbol, expected, acquires } = method;
  const outcomes = [...(expected === 'all' ? [] : expected), acquires?.busy?.code];
  const params = visibleParams(method).map(({ name, param, role }): [string, string] => [
    'param',
    `${paramName(name)} ${role.kind === 'memory' ? 'Null maps without a pointer.' : summaryOf(param.text)}`,
  ]);
  const codes = (symbol.codes ?? [])
    .filter(({ name, condition }) => condition && expected !== 'all' && !/^(?:S|WAIT)_/.test(name))
    .map(({ name, condition }): [string, string] =>
      outcomes.includes(name)
        ? ['returns', `Null for ${name}: ${condition}.`]
        : ['throws', `HResultError ${name}: ${condition}.`],
    );
  return symbolDoc(symbol, [...params, ...codes, ...ruleTags(constraintsOf(method, plan).checks)]);
}

function callable(body: Body): Callable {
  const { file, method } = body;
  const { implementation, overloads } = signaturesOf(file, method);
  const docs = methodDocs(method, file.plan);
  const statements = method.acquires
    ? acquireBody(body, method.acquires)
    : method.releases
      ? releaseBody(body, method.releases)
      : callBody(body);
  // A long run of overloads differs only in types, so the general one alone has the full comment.
  const docsAt = (index: number): string =>
    overloads.length > 3 && index < overloads.length - 1 ? '' : docs;
  return {
    ...implementation,
    name: method.symbol.name,
    docs: overloads.length > 0 ? undefined : docs,
    overloads: overloads.map((overload, index) => ({ ...overload, docs: docsAt(index) })),
    statements,
  };
}

/** The declaration of `native`, through which the wrappers of a file reach the addon. */
function nativeTable(file: TsFile, prefix: string, methods: MethodPlan[]): string[] {
  const names = methods.flatMap(({ symbol: { name }, acquires, releases }) =>
    acquires ? [name, `${name}AndCopy`] : releases ? [] : [name],
  );
  return names.length > 0
    ? [`const native = ${file.call('nativeMethods', quote(prefix), `[${names.map(quote).join(', ')}]`)};`]
    : [];
}

/** With the last three, a blob passes for a view wherever the types ask for bytes. */
function blobMembers(file: TsFile, { symbol }: MethodPlan): string[] {
  const getters = [
    ['bytes', 'Uint8Array', `this.${symbol.name}()`, 'A copy of the contents.'],
    ['text', 'string', file.call('textOf', 'this.bytes'), 'The contents as UTF-8, up to the first NUL.'],
    ['buffer', 'ArrayBufferLike', 'this.bytes.buffer', 'A copy of the contents.'],
    ['byteLength', 'number', 'this.bytes.length', ''],
    ['byteOffset', 'number', '0', ''],
  ];
  return getters.map(([name, type, value, text = '']) =>
    documented(doc(text), `get ${name}(): ${type} {\nreturn ${value};\n}`),
  );
}

export function classFile(owner: InterfacePlan, plan: Plan, members: Members): TsFile {
  const { name, base, symbol, contents } = owner;
  const file = new TsFile(homeOf(plan, name), plan);
  const methods = sortedBy(owner.methods, (method) => method.name);
  file.statements.push(...nativeTable(file, `${name}.`, methods));
  const callables = methods.flatMap((method) => {
    const body = new Body(file, method, members);
    return [callable(body), ...(method.acquires ? oneStepMethods(body, method.acquires) : [])];
  });
  const parts = [
    // Keeps interfaces apart that have the same bound methods.
    `private declare readonly is${name}: true;`,
    ...(contents ? blobMembers(file, contents) : []),
    ...callables.map((each) => printMethod(each)),
  ];
  const heading = `export class ${name} extends ${base ? file.import(base, homeOf(plan, base)) : file.runtime('ComObject')} {`;
  file.statements.push(
    documented(
      symbol ? symbolDoc(symbol) : doc('An interface that has no page.'),
      lines(heading, parts.join('\n\n'), '}'),
    ),
    `${file.member('types', name)}.register(${name});`,
  );
  return file;
}

export function functionsFile(module: string, functions: MethodPlan[], plan: Plan, members: Members): TsFile {
  const file = new TsFile(`${module}/functions`, plan);
  file.statements.push(...nativeTable(file, '', functions));
  for (const method of functions)
    file.statements.push(printFunction(callable(new Body(file, method, members))));
  return file;
}
