import { checkExprs, crossingOf, memoOf, namesIn, targetExprs } from '../../project/hot-paths.js';
import { type Members, siteOfMethod } from '../../project/members.js';
import { type MappingPlan, type MethodPlan, inputType } from '../../project/plan.js';
import { literal } from '../../rules/expr.js';
import { quote } from '../output.js';
import { CheckWriter } from './check-writer.js';
import { ExpressionWriter } from './expressions.js';
import type { TsFile } from './file.js';
import { argumentName, paramName } from './identifiers.js';

// The check function of a method that maps gives the `Target` of runtime/mapping/targets.ts.

export interface TargetSteps {
  /** The function that runs the lasting checks, and makes a target. */
  maker: { name: string; takes: string[]; statements: string[] };
  /** The statements that recall or make one, and run the other checks. */
  finding: string[];
}

function hasPointer({ pointerless, data: [memory = ''] }: MappingPlan): string {
  return pointerless ? `${paramName(memory)} !== null` : 'true';
}

function newTarget(file: TsFile, writer: ExpressionWriter, method: MethodPlan, mapping: MappingPlan): string {
  const subresource = writer.number(mapping.subresource);
  const layout = `${file.runtime('requireLayout')}(method, ${writer.write(mapping.shape)}, ${subresource})`;
  const shared = crossingOf(method).shared.map(
    (param) => `${paramName(param.name)}${inputType(param)?.kind === 'object' ? '.handle' : ''}`,
  );
  const fields = {
    method: quote(method.name),
    owner: 'self',
    resource: writer.write(mapping.resource),
    subresource,
    scope: writer.write(mapping.scope ?? literal(null)),
    layout: mapping.pointerless ? `${hasPointer(mapping)} ? ${layout} : null` : layout,
    readable: writer.write(mapping.readable),
    writable: writer.write(mapping.writable),
    viewsWrite: writer.write(mapping.viewsWrite),
    alignment: writer.number(mapping.alignment ?? literal(0)),
    shared: `[${['self.handle', ...shared].join(', ')}]`,
  };
  return `${file.runtime('createTarget')}({\n${Object.entries(fields)
    .map(([key, code]) => `${key}: ${code}`)
    .join(', ')} })`;
}

/** `names` are the arguments of the check function. */
export function targetSteps(
  file: TsFile,
  members: Members,
  method: MethodPlan,
  mapping: MappingPlan,
  names: string[],
): TargetSteps {
  const site = siteOfMethod(method);
  const memo = memoOf(method, mapping);
  const lasting = memo?.lasting ?? method.checks;
  const keys = memo?.keys.map(({ name }) => paramName(name)) ?? [];

  const making = new CheckWriter(file, members, site, lasting, targetExprs(method, mapping));
  const target = newTarget(file, making.expressions, method, mapping);
  const { resource, subresource } = mapping;
  const sameDevice =
    resource.op === 'param'
      ? [
          `${file.runtime('requireUsable')}(${paramName(resource.name)}, method, ${quote(resource.name)}, self);`,
        ]
      : [];
  const statements = memo
    ? [
        `const breaches = ${file.runtime('breachCount')}();`,
        ...making.statements,
        `const target = ${target};`,
        `if (breachCount() === breaches) ${file.runtime('rememberTarget')}(${['target', ...keys].join(', ')});`,
        'return target;',
      ]
    : [...making.statements, `return ${target};`];
  const needed = namesIn([...lasting.flatMap(checkExprs), ...targetExprs(method, mapping)]);
  const takes = names.filter((name) => needed.includes(name));
  const maker = { name: `new${method.symbol.name}Target`, takes, statements: [...sameDevice, ...statements] };

  const plain = new ExpressionWriter(file, members, site, paramName);
  const place = [plain.write(resource), plain.number(subresource)];
  const recalled = [quote(method.name), 'self', ...place, hasPointer(mapping), ...keys];
  const sources = [
    ...(memo ? [`${file.runtime('recallTarget')}(${recalled.join(', ')})`] : []),
    `${maker.name}(${['method', ...takes.map(argumentName)].join(', ')})`,
  ];
  const finding = [
    `const target = ${sources.join(' ?? ')};`,
    ...new CheckWriter(
      file,
      members,
      site,
      method.checks.filter((check) => !lasting.includes(check)),
    ).statements,
    ...(mapping.nested ? [] : [`${file.runtime('requireUnmapped')}(method, target);`]),
    'return target;',
  ];
  return { maker, finding };
}
