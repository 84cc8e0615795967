import { createHash } from 'node:crypto';
import { groupBy, unique } from '../../collections.js';
import { capitalise } from '../../names.js';
import {
  COMMON_MODULE,
  type MethodPlan,
  type ModulePlan,
  type Plan,
  inModule,
  passedView,
} from '../../plan/plan.js';
import { type Files, lines } from '../output.js';
import { mappingPair } from './mappings.js';
import { methodFunction } from './methods.js';
import { guidLiteral } from './spelling.js';
import { enumAssertions, structAlias, structFields } from './types.js';

const FOLDER = 'generated/native';

function inNamespace(name: string, ...blocks: string[]): string {
  return [`namespace ${name} {`, ...blocks.filter(Boolean), `}  // namespace ${name}`].join('\n\n');
}

function typesHeader(module: ModulePlan, plan: Plan): string {
  const homeOf = (name: string): string | undefined =>
    (plan.structs.get(name) ?? plan.interfaces.get(name) ?? plan.enums.get(name))?.module;
  const others = unique(module.borrowed.flatMap((name) => homeOf(name) ?? [])).sort();
  return [
    '#pragma once',
    // A compiler's header may include its own copy of a common one, which has to find ours there first.
    module.name === COMMON_MODULE ? '#include "call.h"' : `#include "../${COMMON_MODULE}/types.h"`,
    lines(others.filter((name) => name !== COMMON_MODULE).map((name) => `#include "../${name}/types.h"`)),
    lines(module.headers.map((header) => `#include <${header}>`)),
    inNamespace(
      'd3d',
      lines(inModule(plan.structs, module.name).flatMap(structAlias)),
      ...inModule(plan.enums, module.name).map((each) => lines(enumAssertions(each))),
      ...inModule(plan.structs, module.name).map((each) => structFields(each, plan)),
    ),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function registrations(method: MethodPlan): string[] {
  const { name, symbol, acquires, releases } = method;
  const pair = `${symbol.name}Pair`;
  if (acquires) return [`{"${name}", map<${pair}>},`, `{"${name}AndCopy", mapAndCopy<${pair}>, true},`];
  return releases ? [] : [`{"${name}", ${symbol.name}${passedView(method) ? ', true' : ''}},`];
}

function methodsHeader(namespace: string, methods: MethodPlan[], plan: Plan): string {
  const definitions = methods.map((method) => {
    const release = plan.methods.get(method.acquires?.release ?? '');
    return method.acquires && release
      ? mappingPair(method, release, method.acquires)
      : method.releases
        ? ''
        : methodFunction(method, plan);
  });
  const exporter = lines(
    'inline void registerAll(Registry& registry) {',
    'registry.addMethods({',
    methods.flatMap(registrations),
    '});',
    '}',
  );
  return [
    '#pragma once',
    lines(methods.some(({ acquires }) => acquires) && '#include "pair.h"', '#include "types.h"'),
    inNamespace(`d3d::${namespace}`, ...definitions, exporter),
  ].join('\n\n');
}

function registrarOf({ name }: ModulePlan): string {
  return `register${capitalise(name)}`;
}

/** One translation unit for each module, with one header for each interface. */
function moduleFiles(module: ModulePlan, plan: Plan): [string, string][] {
  const groups = [
    ...groupBy(inModule(plan.methods, module.name), ({ symbol }) => symbol.interface ?? 'functions'),
  ];
  const namespaceOf = (group: string): string => `${module.name}_${group}`;
  const counted = inModule(plan.interfaces, module.name).filter(({ isCounted }) => isCounted);
  const body = lines(
    `void ${registrarOf(module)}(Registry& registry) {`,
    'registry.addInterfaces({',
    counted.map(({ name, id }) => `{"${name}", ${id ? guidLiteral(id) : `__uuidof(${name})`}},`),
    '});',
    groups.map(([group]) => `${namespaceOf(group)}::registerAll(registry);`),
    '}',
  );
  const includes = ['types', ...groups.map(([group]) => group)].map(
    (name) => `#include "${module.name}/${name}.h"`,
  );
  return [
    [`${FOLDER}/${module.name}.cc`, `${lines(includes)}\n\n${inNamespace('d3d', body)}`],
    [`${FOLDER}/${module.name}/types.h`, typesHeader(module, plan)],
    ...groups.map(([group, methods]): [string, string] => [
      `${FOLDER}/${module.name}/${group}.h`,
      methodsHeader(namespaceOf(group), methods, plan),
    ]),
  ];
}

/** The same for any two sets of glue that agree on what crosses. Assertions name pages, which does not matter. */
function fingerprintOf(files: [string, string][]): string {
  const code = files.map(([, text]) => text.replace(/^static_assert.*\n/gm, '')).join('');
  return createHash('sha256').update(code).digest('hex').slice(0, 16);
}

export function emitCpp(plan: Plan, banner: string[]): { files: Files; fingerprint: string } {
  const ofModules = plan.modules.flatMap((module) => moduleFiles(module, plan));
  const fingerprint = fingerprintOf(ofModules);
  const all = inNamespace(
    'd3d',
    'class Registry;',
    `extern const char* const kFingerprint = "${fingerprint}";`,
    lines(plan.modules.map((module) => `void ${registrarOf(module)}(Registry& registry);`)),
    lines(
      'void registerModules(Registry& registry) {',
      plan.modules.map((module) => `${registrarOf(module)}(registry);`),
      '}',
    ),
  );
  const files = [[`${FOLDER}/modules.cc`, all], ...ofModules] as const;
  return { files: new Map(files.map(([file, code]) => [file, `// ${banner[0]}\n\n${code}\n`])), fingerprint };
}
