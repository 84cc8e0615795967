import { sortedBy, uniqueBy } from '../../collections.js';
import type { Members } from '../../plan/members.js';
import { COMMON_MODULE, type Plan, inModule } from '../../plan/plan.js';
import { lines, quote } from '../output.js';
import { TsFile, homeOf } from './file.js';

// The files that a module's wrappers look things up in.

/** The interfaces, each after its base, and the enums. */
export function typesFile(module: string, plan: Plan, members: Members): TsFile {
  const file = new TsFile(`${module}/types`, plan);
  const interfaces = sortedBy(inModule(plan.interfaces, module), (each) =>
    members.lineage(each.name).reverse().join(' '),
  );
  for (const { name, base } of interfaces) {
    const local = file.member('types', name);
    // By way of its file, since the table's own export has taken the name.
    const wrapper = `import(${quote(file.specifier(homeOf(plan, name)))}).${name}`;
    const args = [quote(name), ...(base ? [file.member('types', base)] : [])];
    file.statements.push(
      lines(
        `const ${local} = new ${file.runtime('InterfaceType')}<${wrapper}>(${args.join(', ')});`,
        `export { ${local} as ${name} };`,
      ),
    );
  }
  for (const { name, flags, members: constants } of inModule(plan.enums, module)) {
    const values = constants.map((member) => file.constant(member.name)).join(', ');
    file.statements.push(
      `export const ${name} = new ${file.runtime('EnumType')}(${quote(name)}, () => ({ ${values} })${flags ? ', true' : ''});`,
    );
  }
  return file;
}

export function rulesFile(module: string, plan: Plan): TsFile {
  const file = new TsFile(`${module}/rules`, plan);
  const owners = [...inModule(plan.methods, module), ...inModule(plan.structs, module)];
  const rules = uniqueBy(
    owners.flatMap(({ checks }) => checks.map(({ rule }) => rule)),
    ({ id }) => id,
  );
  const entries = sortedBy(rules, ({ id }) => id).map(({ id, url, remedy = '', guardsMemory, origin }) => {
    const marks = `${guardsMemory ? ', guardsMemory: true' : ''}${origin === 'guard' ? ', isGuard: true' : ''}`;
    return `${quote(id)}: {\nurl: ${quote(url)}, remedy: ${quote(remedy)}${marks} }`;
  });
  if (entries.length > 0)
    file.statements.push(
      `export const rule = ${file.call('ruleTable', `() => ({\n${entries.join(',\n')} })`)};`,
    );
  return file;
}

/** What the runtime has to know of the whole package, whichever module is loaded. */
export function packageFile(plan: Plan, fingerprint: string): TsFile {
  const file = new TsFile(`${COMMON_MODULE}/package`, plan);
  const statuses = [...plan.constants.values()]
    .filter(({ isStatus }) => isStatus)
    .map(({ name }) => file.constant(name));
  file.statements.push(
    `${file.call('expectFingerprint', quote(fingerprint))};`,
    `${file.call('defineStatuses', `{ ${statuses.join(', ')} }`)};`,
    `${file.call('defineRuleIds', `() => [${plan.ruleIds.map(quote).join(', ')}]`)};`,
  );
  return file;
}
