import type { Members } from '../../plan/members.js';
import { COMMON_MODULE, type ModulePlan, type Plan } from '../../plan/plan.js';
import { type Files, quote } from '../output.js';
import { checkFiles } from './checks.js';
import { classFile, functionsFile } from './classes.js';
import { constantsFile, inModule, indexFile, structsFile } from './declarations.js';
import { TsFile } from './file.js';
import { printFiles } from './print.js';
import { addonFile, factsFile, rulesFile, statusesFile, typesFile } from './tables.js';

function moduleFiles(module: ModulePlan, plan: Plan, members: Members): TsFile[] {
  const { name } = module;
  const functions = inModule(plan.methods, name).filter(({ symbol }) => !symbol.interface);
  const own = [
    constantsFile(name, plan),
    structsFile(name, plan),
    functionsFile(name, functions, plan, members),
    ...inModule(plan.interfaces, name).map((each) => classFile(each, plan, members)),
  ].filter(({ statements }) => statements.length > 0);
  return name === COMMON_MODULE ? own : [...own, indexFile(module, own, plan)];
}

/** All modules, from which the build writes the declarations. */
function modulesFile(plan: Plan): TsFile {
  const file = new TsFile('modules', plan);
  for (const { name } of plan.modules.filter((module) => module.name !== COMMON_MODULE)) {
    file.statements.push(`export * as ${name} from ${quote(file.specifier(`${name}/index`))};`);
  }
  return file;
}

export function emitTypeScript(plan: Plan, members: Members, banner: string[]): Files {
  const tables = [
    typesFile(plan, members),
    factsFile(plan, members),
    rulesFile(plan),
    statusesFile(plan),
    addonFile(plan),
  ];
  const modules = plan.modules.flatMap((module) => moduleFiles(module, plan, members));
  return printFiles([...modules, ...checkFiles(plan, members), ...tables, modulesFile(plan)], banner);
}
