import { groupBy, sortedBy, unique } from '../../collections.js';
import { capitalise } from '../../names.js';
import { type MethodPlan, type ModulePlan, type Plan, nativeParams } from '../../plan/plan.js';
import { type Files, lines } from '../output.js';
import { inModule } from '../ts/declarations.js';
import { mappingPair } from './mappings.js';
import { methodFunction } from './methods.js';
import { enumAssertions, structFields } from './types.js';

const FOLDER = 'generated/native';

function inNamespace(name: string, ...blocks: string[]): string {
  return [`namespace ${name} {`, ...blocks.filter(Boolean), `}  // namespace ${name}`].join('\n\n');
}

function typesHeader(module: ModulePlan, plan: Plan): string {
  const homeOf = (name: string): string | undefined =>
    (plan.structs.get(name) ?? plan.interfaces.get(name) ?? plan.enums.get(name))?.module;
  const others = sortedBy(unique(module.borrowed.flatMap((name) => homeOf(name) ?? [])), (name) => name);
  return [
    '#pragma once',
    '#include "mappings.h"',
    lines(module.headers.map((header) => `#include <${header}>`)),
    lines(others.map((name) => `#include "../${name}/types.h"`)),
    inNamespace(
      'd3d',
      ...inModule(plan.enums, module.name).map((each) => lines(enumAssertions(each))),
      ...inModule(plan.structs, module.name).map(structFields),
    ),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function registrations(method: MethodPlan): string[] {
  const { name, symbol, acquires, releases } = method;
  if (acquires) return [`exportPair<${symbol.name}Pair>(exports, "${name}", "${name}AndCopy");`];
  const count = nativeParams(method).length + (symbol.interface ? 1 : 0);
  return releases ? [] : [`exports.add<${symbol.name}, ${count}>("${name}");`];
}

function methodsHeader(namespace: string, methods: MethodPlan[], plan: Plan): string {
  const definitions = methods.map((method) => {
    const release = plan.methods.get(method.acquires?.release ?? '');
    return method.acquires && release
      ? mappingPair(method, release, method.acquires)
      : method.releases
        ? ''
        : methodFunction(method);
  });
  const exporter = lines(
    'inline void exportAll([[maybe_unused]] Exports& exports) {',
    methods.flatMap(registrations),
    '}',
  );
  return [
    '#pragma once',
    '#include "types.h"',
    inNamespace(`d3d::${namespace}`, ...definitions, exporter),
  ].join('\n\n');
}

function exporterOf({ name }: ModulePlan): string {
  return `void export${capitalise(name)}(Exports& exports)`;
}

/** One translation unit for each module, with one header for each interface. */
function moduleFiles(module: ModulePlan, plan: Plan): [string, string][] {
  const groups = [
    ...groupBy(inModule(plan.methods, module.name), ({ symbol }) => symbol.interface ?? 'functions'),
  ];
  const namespaceOf = (group: string): string => `${module.name}_${group}`;
  const body = lines(
    `${exporterOf(module).replace('Exports& exports', '[[maybe_unused]] Exports& exports')} {`,
    inModule(plan.interfaces, module.name).map(
      ({ name }) => `exports.addInterface("${name}", __uuidof(${name}));`,
    ),
    groups.map(([group]) => `${namespaceOf(group)}::exportAll(exports);`),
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

export function emitCpp(plan: Plan, banner: string[]): Files {
  const declarations = lines(plan.modules.map((module) => `${exporterOf(module)};`));
  const calls = lines(
    'void exportModules(Exports& exports) {',
    plan.modules.map(({ name }) => `export${capitalise(name)}(exports);`),
    '}',
  );
  const files: [string, string][] = [
    [`${FOLDER}/modules.cc`, inNamespace('d3d', 'class Exports;', declarations, calls)],
    ...plan.modules.flatMap((module) => moduleFiles(module, plan)),
  ];
  return new Map(files.map(([file, code]) => [file, `// ${banner[0]}\n\n${code}\n`]));
}
