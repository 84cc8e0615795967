import { crossingOf, memoOf, namesIn, targetExprs } from '../../plan/hot-paths.js';
import { type Members, siteOfMethod } from '../../plan/members.js';
import { type Check, type MappingPlan, type MethodPlan, checkExprs, inputType } from '../../plan/plan.js';
import { literal } from '../../rules/expr.js';
import { quote } from '../output.js';
import { CheckWriter } from './check-writer.js';
import { ExpressionWriter } from './expressions.js';
import type { TsFile } from './file.js';
import { argumentName, paramName } from './identifiers.js';

// The check function of a method that maps gives the `Target` of runtime/mapping/targets.ts.

interface Context {
  file: TsFile;
  members: Members;
  method: MethodPlan;
  mapping: MappingPlan;
}

export interface TargetSteps {
  /** The function that runs the lasting checks, and makes a target. */
  maker: { name: string; takes: string[]; statements: string[] };
  /** The statements that recall or make one, and run the other checks. */
  finding: string[];
}

function hasPointer({ pointerless, data: [memory = ''] }: MappingPlan): string {
  return pointerless ? `${paramName(memory)} !== null` : 'true';
}

function newTarget({ file, method, mapping }: Context, writer: ExpressionWriter): string {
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

/** The statements that run the lasting checks and make a target. */
function making(context: Context, checks: Check[], keys?: string[]): string[] {
  const { file, members, method, mapping } = context;
  const { resource } = mapping;
  const writer = new CheckWriter(file, members, siteOfMethod(method), checks, targetExprs(method, mapping));
  const target = newTarget(context, writer.expressions);
  const sameDevice =
    resource.op === 'param'
      ? [
          `${file.runtime('requireUsable')}(${paramName(resource.name)}, method, ${quote(resource.name)}, self);`,
        ]
      : [];
  if (!keys) return [...sameDevice, ...writer.statements, `return ${target};`];
  return [
    ...sameDevice,
    `const breaches = ${file.runtime('breachCount')}();`,
    ...writer.statements,
    `const target = ${target};`,
    `if (breachCount() === breaches) ${file.runtime('rememberTarget')}(${['target', ...keys].join(', ')});`,
    'return target;',
  ];
}

function recalling({ file, members, method, mapping }: Context, keys: string[]): string {
  const writer = new ExpressionWriter(file, members, siteOfMethod(method), paramName);
  const place = [writer.write(mapping.resource), writer.number(mapping.subresource)];
  const args = [quote(method.name), 'self', ...place, hasPointer(mapping), ...keys];
  return `${file.runtime('recallTarget')}(${args.join(', ')})`;
}

/** `names` are the arguments of the check function. */
export function targetSteps(context: Context, names: string[]): TargetSteps {
  const { file, members, method, mapping } = context;
  const memo = memoOf(method, mapping);
  const lasting = memo?.lasting ?? method.checks;
  const keys = memo?.keys.map(({ name }) => paramName(name));
  const needed = namesIn([...lasting.flatMap(checkExprs), ...targetExprs(method, mapping)]);
  const maker = {
    name: `new${method.symbol.name}Target`,
    takes: names.filter((name) => needed.includes(name)),
    statements: making(context, lasting, keys),
  };
  const made = `${maker.name}(${['method', ...maker.takes.map(argumentName)].join(', ')})`;
  const passing = method.checks.filter((check) => !lasting.includes(check));
  const others = [
    ...new CheckWriter(file, members, siteOfMethod(method), passing).statements,
    ...(mapping.nested ? [] : [`${file.runtime('requireUnmapped')}(method, target);`]),
  ];
  const finding = [
    `const target = ${keys ? `${recalling(context, keys)} ?? ${made}` : made};`,
    ...(memo?.othersPassWhenIdle && others.length > 0
      ? [`if (${file.runtime('isIdle')}(target)) return target;`]
      : []),
    ...others,
    'return target;',
  ];
  return { maker, finding };
}
