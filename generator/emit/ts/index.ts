import { unique } from '../../collections.js';
import type { Members } from '../../plan/members.js';
import { COMMON_MODULE, type ModulePlan, type Plan, inModule } from '../../plan/plan.js';
import { type Files, lines, quote } from '../output.js';
import { checkFiles } from './checks.js';
import { classFile, functionsFile } from './classes.js';
import { crossingFile } from './crossing.js';
import { constantsFile, reexports, structsFile } from './declarations.js';
import { factsFile } from './facts.js';
import { TsFile, moduleOf } from './file.js';
import { packageFile, rulesFile, typesFile } from './tables.js';

function isFilled({ statements }: TsFile): boolean {
  return statements.length > 0;
}

/** The files of a module, the last of which is its index: it loads the module and all that this needs. */
function moduleFiles(module: ModulePlan, plan: Plan, members: Members, fingerprint: string): TsFile[] {
  const { name, borrowed } = module;
  const isCommon = name === COMMON_MODULE;
  const functions = inModule(plan.methods, name).filter(({ symbol }) => !symbol.interface);
  const exported = [
    constantsFile(name, plan),
    structsFile(name, plan),
    functionsFile(name, functions, plan, members),
    ...inModule(plan.interfaces, name).map((each) => classFile(each, plan, members)),
  ].filter(isFilled);
  const run = [factsFile(name, plan, members), ...(isCommon ? [packageFile(plan, fingerprint)] : [])].filter(
    isFilled,
  );
  const tables = [typesFile(name, plan, members), crossingFile(name, plan), rulesFile(name, plan)].filter(
    isFilled,
  );
  const files = [...exported, ...run, ...tables, ...checkFiles(name, plan, members)];
  const index = new TsFile(`${name}/index`, plan);
  const classes = borrowed.filter((each) => plan.interfaces.has(each)).map((each) => moduleOf(plan, each));
  const others = unique([COMMON_MODULE, ...classes, ...files.flatMap(({ needs }) => [...needs])]).filter(
    (each) => each !== name,
  );
  for (const other of others) index.needs.add(other);
  const loaded = [...others.toSorted().map((each) => `${each}/index`), ...run.map((file) => file.name)];
  index.statements.push(
    lines(loaded.map((each) => `import ${quote(index.specifier(each))};`)),
    lines(
      reexports(index, isCommon ? [] : borrowed, [
        ...(isCommon ? [] : ['../../runtime/index']),
        ...exported.map((file) => file.name),
      ]),
    ),
  );
  return [...files, index];
}

/** `needs` has, for each module, those that it loads. */
export function emitTypeScript(
  plan: Plan,
  members: Members,
  banner: string[],
  fingerprint: string,
): { files: Files; needs: Map<string, Set<string>> } {
  const files = plan.modules.flatMap((module) => moduleFiles(module, plan, members, fingerprint));
  const heading = banner.map((line) => `// ${line}\n`).join('');
  const indexes = files.filter(({ name, module }) => name === `${module}/index`);
  return {
    files: new Map(files.map((file) => [file.path, `${heading}\n${file.text}`])),
    needs: new Map(indexes.map(({ module, needs }) => [module, needs])),
  };
}
