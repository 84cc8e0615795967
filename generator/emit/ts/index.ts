import type { Members } from '../../project/members.js';
import { COMMON_MODULE, type ModulePlan, type Project } from '../../project/plan.js';
import { type Files, quote } from '../output.js';
import { checkFiles } from './checks.js';
import { classFile, functionsFile } from './classes.js';
import { constantsFile, inModule, indexFile, structsFile } from './declarations.js';
import { TsFile } from './file.js';
import { printFiles } from './print.js';
import { addonFile, factsFile, rulesFile, statusesFile, typesFile } from './tables.js';

function moduleFiles(module: ModulePlan, project: Project, members: Members): TsFile[] {
  const { name } = module;
  const functions = inModule(project.methods, name).filter(({ symbol }) => !symbol.interface);
  const own = [
    constantsFile(name, project),
    structsFile(name, project),
    functionsFile(name, functions, project, members),
    ...inModule(project.interfaces, name).map((plan) => classFile(plan, project, members)),
  ].filter(({ statements }) => statements.length > 0);
  return name === COMMON_MODULE ? own : [...own, indexFile(module, own, project)];
}

/** All modules, from which the build writes the declarations. */
function modulesFile(project: Project): TsFile {
  const file = new TsFile('modules', project);
  for (const { name } of project.modules.filter((module) => module.name !== COMMON_MODULE)) {
    file.statements.push(`export * as ${name} from ${quote(file.specifier(`${name}/index`))};`);
  }
  return file;
}

export function emitTypeScript(project: Project, members: Members, banner: string[]): Files {
  const tables = [
    typesFile(project, members),
    factsFile(project, members),
    rulesFile(project),
    statusesFile(project),
    addonFile(project),
  ];
  const modules = project.modules.flatMap((module) => moduleFiles(module, project, members));
  return printFiles([...modules, ...checkFiles(project, members), ...tables, modulesFile(project)], banner);
}
