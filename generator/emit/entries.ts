import { readFileSync } from 'node:fs';
import { unique } from '../collections.js';
import { helperEntries, sourceOfEntry } from '../entry-points.js';
import { inPackage, packageRoot } from '../paths.js';
import { COMMON_MODULE, type ModulePlan, type Plan, inModule } from '../plan/plan.js';
import { type Files, lines } from './output.js';
import { valuesOf } from './ts/declarations.js';

const LOADER = '../../runtime/load.cjs';

/** The names of a package's entry points: its modules, and the helpers that stand on their own. */
export function entryNames(plan: Plan): string[] {
  return unique([...plan.modules.map(({ name }) => name), ...helperEntries(packageRoot)]).filter(
    (name) => name !== COMMON_MODULE,
  );
}

/** The values that a hand-written index file exports. It names each in an `export { }`. */
function valuesListedIn(file: string): string[] {
  const lists = [...readFileSync(inPackage(file), 'utf8').matchAll(/^export \{([^}]*)\}/gm)];
  return lists
    .flatMap(([, names = '']) => names.split(',').map((name) => name.trim()))
    .filter((name) => /^\w+$/.test(name));
}

function generatedValues({ name, borrowed }: ModulePlan, plan: Plan): string[] {
  const own = [plan.interfaces, plan.enums, plan.constants].flatMap((group) =>
    inModule<{ name: string; module: string }>(group, name).map((each) => each.name),
  );
  const functions = inModule(plan.methods, name).filter(({ symbol }) => !symbol.interface);
  return [
    ...valuesListedIn('runtime/index.ts'),
    ...functions.map((each) => each.name),
    ...[...own, ...borrowed].flatMap((each) => valuesOf(plan, each)),
  ];
}

function loadedBy(name: string, needs: Map<string, Set<string>>): Set<string> {
  const loaded = new Set([name]);
  for (const each of loaded) for (const other of needs.get(each) ?? []) loaded.add(other);
  return loaded;
}

/** The files that `import` and `require` reach. Both lead to the one CommonJS file that the build makes of an entry. */
export function emitEntries(plan: Plan, needs: Map<string, Set<string>>, banner: string[]): Files {
  const heading = `// ${banner[0]}\n`;
  const helpers = helperEntries(packageRoot);
  return new Map(
    entryNames(plan).flatMap((name): [string, string][] => {
      const module = plan.modules.find((each) => each.name === name);
      const source = sourceOfEntry(packageRoot, name);
      const values = [
        ...(module ? generatedValues(module, plan) : []),
        ...(helpers.includes(name) ? valuesListedIn(`${source}.ts`) : []),
      ];
      // Objects of the modules that this one loads have to get their helper methods too.
      const others = helpers.filter((each) => each !== name && loadedBy(name, needs).has(each));
      const entries = `[${[...others, name].map((each) => `'${each}'`).join(', ')}]`;
      const required = lines(heading, `module.exports = require('${LOADER}')(${entries});\n`);
      // A plain re-export would make Node scan the whole bundle for names.
      const imported = lines(
        heading,
        "import { createRequire } from 'node:module';",
        `import load from '${LOADER}';\n`,
        '// A bundler that writes CommonJS leaves import.meta empty.',
        'const makeRequire = () => createRequire(import.meta.url ?? __filename);\n',
        'export const {',
        unique(values)
          .sort()
          .map((value) => `  ${value},`),
        `} = load(${entries}, makeRequire);\n`,
      );
      const types = `${heading}\nexport * from '../../dist/types/${source}.js';\n`;
      return [
        [`generated/entry/${name}.cjs`, required],
        [`generated/entry/${name}.mjs`, imported],
        [`generated/entry/${name}.d.cts`, types],
        [`generated/entry/${name}.d.mts`, types],
      ];
    }),
  );
}
