import { sortedBy, unique } from '../collections.js';
import { COMMON_MODULE, type ModulePlan, type Plan } from '../plan/plan.js';
import { type Files, lines } from './output.js';
import { inModule, valuesOf } from './ts/declarations.js';

/** The values of runtime/index.ts. */
const FROM_RUNTIME = ['ComObject', 'HResultError', 'PreconditionError', 'configureRules', 'liveObjectCount'];

export function entryModules(plan: Plan): ModulePlan[] {
  return plan.modules.filter(({ name }) => name !== COMMON_MODULE);
}

function exportedValues({ name, borrowed }: ModulePlan, plan: Plan): string[] {
  const own = [plan.interfaces, plan.enums, plan.constants].flatMap((group) =>
    inModule<{ name: string; module: string }>(group, name).map((each) => each.name),
  );
  const functions = inModule(plan.methods, name)
    .filter(({ symbol }) => !symbol.interface)
    .map((each) => each.name);
  return sortedBy(
    unique([...FROM_RUNTIME, ...functions, ...[...own, ...borrowed].flatMap((each) => valuesOf(plan, each))]),
    (each) => each,
  );
}

/** The files that `import` and `require` reach. Both lead to the one bundle that the build makes. */
export function emitEntries(plan: Plan, banner: string[]): Files {
  const heading = `// ${banner[0]}\n`;
  return new Map(
    entryModules(plan).flatMap((module): [string, string][] => {
      const { name } = module;
      const types = `${heading}\nexport * from '../../dist/types/generated/ts/${name}/index.js';\n`;
      // An `import` of CommonJS, or a plain re-export, would make Node scan the whole bundle for names.
      const required = `const { ${name} } = require('../../runtime/load.cjs');\n`;
      const names = exportedValues(module, plan).map((value) => `  ${value},`);
      return [
        [`generated/entry/${name}.cjs`, `${heading}\n${required}\nmodule.exports = ${name};\n`],
        [
          `generated/entry/${name}.mjs`,
          `${lines(heading, "import { createRequire } from 'node:module';\n", 'export const {', names, `} = createRequire(import.meta.url)('./${name}.cjs');`)}\n`,
        ],
        [`generated/entry/${name}.d.cts`, types],
        [`generated/entry/${name}.d.mts`, types],
      ];
    }),
  );
}
