import { type MethodDeclarationStructure, type OptionalKind, Scope, StructureKind } from 'ts-morph';
import { sortedBy } from '../../collections.js';
import type { Members } from '../../plan/members.js';
import type { InterfacePlan, MethodPlan, Plan } from '../../plan/plan.js';
import { constraintsOf } from '../../witness/constraints.js';
import { Body } from './body.js';
import { callBody } from './call-body.js';
import { doc, ruleTags, summaryOf, symbolDoc } from './docs.js';
import { TsFile, homeOf } from './file.js';
import { paramName } from './identifiers.js';
import { acquireBody, releaseBody } from './mapping-bodies.js';
import { oneStepMethods } from './one-step.js';
import { type Signature, signaturesOf, visibleParams } from './signatures.js';

type Docs = ReturnType<typeof doc>;
type Callable = Signature & {
  name: string;
  docs?: Docs;
  overloads: (Signature & { docs: Docs })[];
  statements: string[];
};

function methodDocs(method: MethodPlan, plan: Plan): Docs {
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
  const docsAt = (index: number): Docs => (overloads.length > 3 && index < overloads.length - 1 ? [] : docs);
  return {
    ...implementation,
    name: method.symbol.name,
    docs: overloads.length > 0 ? undefined : docs,
    overloads: overloads.map((overload, index) => ({ ...overload, docs: docsAt(index) })),
    statements,
  };
}

function methodsOf(
  file: TsFile,
  owner: InterfacePlan,
  members: Members,
): OptionalKind<MethodDeclarationStructure>[] {
  return sortedBy(owner.methods, ({ name }) => name).flatMap((method) => {
    const body = new Body(file, method, members);
    return [callable(body), ...(method.acquires ? oneStepMethods(body, method.acquires) : [])];
  });
}

export function classFile(owner: InterfacePlan, plan: Plan, members: Members): TsFile {
  const { name, base, symbol } = owner;
  const file = new TsFile(homeOf(plan, name), plan);
  const helpers = owner.helpers.map((each) => file.import(each.name, `../../helpers/${each.file}`));
  file.statements.push({
    kind: StructureKind.Class,
    name,
    isExported: true,
    docs: symbol ? symbolDoc(symbol) : doc('An interface that has no page.'),
    extends: base ? file.import(base, homeOf(plan, base)) : file.runtime('ComObject'),
    // Keeps interfaces apart that have the same bound methods.
    properties: [
      { name: `is${name}`, type: 'true', scope: Scope.Private, hasDeclareKeyword: true, isReadonly: true },
    ],
    methods: methodsOf(file, owner, members),
  });
  for (const helper of helpers) {
    file.statements.push(
      `\ntype ${helper} = typeof ${helper};`,
      { kind: StructureKind.Interface, name, isExported: true, extends: [helper] },
      `${file.runtime('addMethods')}(${name}, ${helper});`,
    );
  }
  file.statements.push(`\n${file.member('types', name)}.register(${name});`);
  return file;
}

export function functionsFile(module: string, functions: MethodPlan[], plan: Plan, members: Members): TsFile {
  const file = new TsFile(`${module}/functions`, plan);
  for (const method of sortedBy(functions, ({ name }) => name)) {
    const { overloads, ...declaration } = callable(new Body(file, method, members));
    file.statements.push({ kind: StructureKind.Function, isExported: true, ...declaration, overloads });
  }
  return file;
}
