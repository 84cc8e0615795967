import { readdirSync } from 'node:fs';
import path from 'node:path';
import { buildFailure } from '../dsl/load.js';
import { writeAtomically } from '../atomic-write.js';
import { Bundler, type Exported } from './bundler.js';

// The bindings are two CommonJS files, which serve `import` and `require` alike. Parsing is most of what an
// import costs, so the rules and their checks have the second file, which loads with the first call.

const MAIN = 'bindings.cjs';
const CHECKS = 'checks.cjs';

/** The modules with state that the checks use. They get them from the main file. */
const SHARED = ['runtime/internal.ts', 'generated/ts/types.ts', 'generated/ts/facts.ts'];

// The checks are a function of the main file, so that a cleared module cache cannot pair them with another.
const AROUND_CHECKS = {
  before: 'module.exports = (mainExports) => { const module = {};',
  after: 'return module.exports; };',
};
const AROUND_MAIN = {
  before: `let loadedChecks; const loadChecks = () => (loadedChecks ??= require('./${CHECKS}')(module.exports));`,
  after: '',
};

function filesIn(root: string, folder: string): string[] {
  return readdirSync(path.join(root, folder)).sort();
}

/**
 * Code that exports each module under its key. Plain objects, since a namespace would cost a getter for
 * each member, and made on demand, since most programs want one API.
 */
function exporting(modules: [key: string, module: Exported][]): string {
  const imports = modules.map(([, { file }], index) => `import * as file${index} from './${file}';`);
  const getters = modules.map(([key, { names }], index) => {
    const members = names.map((name) => `${name}: file${index}.${name}`);
    return `get '${key}'() { return Object.freeze({ ${members.join(', ')} }); }`;
  });
  return [...imports, `module.exports = { ${getters.join(', ')} };`].join('\n');
}

function byFile(module: Exported): [string, Exported] {
  return [module.file, module];
}

function mainCode(modules: Exported[], shared: Exported[]): string {
  const apis = modules.map((module): [string, Exported] => [
    path.basename(path.dirname(module.file)),
    module,
  ]);
  return `${exporting([...apis, ...shared.map(byFile)])}
import { deferRules } from './runtime/rules.ts';
deferRules(loadChecks);`;
}

/** Each function replaces itself with the real one when it is first called. */
function deferred({ file, names }: Exported): [string, string] {
  const stub = (name: string): string =>
    `export let ${name} = (...args) => (${name} = loadChecks()['${file}'].${name})(...args);`;
  return [file, names.map(stub).join('\n')];
}

function borrowed({ file, names }: Exported): [string, string] {
  return [file, `export const { ${names.join(', ')} } = mainExports['${file}'];`];
}

async function bundle(root: string): Promise<[name: string, code: string][]> {
  const bundler = new Bundler(root);
  const entries = filesIn(root, 'generated/entry').filter((name) => name.endsWith('.cjs'));
  const [modules, checks, shared] = await Promise.all([
    bundler.exportsOf(entries.map((name) => `generated/ts/${path.parse(name).name}/index.ts`)),
    bundler.exportsOf(filesIn(root, 'generated/ts/checks').map((name) => `generated/ts/checks/${name}`)),
    bundler.exportsOf(SHARED),
  ]);
  return [
    [
      CHECKS,
      await bundler.bundle(exporting(checks.map(byFile)), new Map(shared.map(borrowed)), AROUND_CHECKS),
    ],
    [MAIN, await bundler.bundle(mainCode(modules, shared), new Map(checks.map(deferred)), AROUND_MAIN)],
  ];
}

export async function bundleBindings(root: string): Promise<void> {
  const inDist = (name: string): string => path.join(root, 'dist', name);
  const files = await bundle(root).catch((error: unknown) =>
    Promise.reject(buildFailure(error, inDist(MAIN))),
  );
  for (const [name, code] of files) writeAtomically(inDist(name), code);
}
