import { keyOf } from '../../names.js';
import { type MappingPlan, inputType, paramNamed } from '../../plan/plan.js';
import type { Expr } from '../../rules/expr.js';
import type { Body } from './body.js';
import { doc } from './docs.js';
import { paramName } from './identifiers.js';
import { OneStepBody } from './one-step-body.js';
import type { Callable, Parameter, Signature } from './print.js';
import { givenType } from './signatures.js';
import { tsType } from './value-types.js';

function leadingOf({ file }: Body, step: OneStepBody): { name: string; type: string }[] {
  return step.leading.map((param) => ({ name: paramName(param.name), type: givenType(file, param) }));
}

function writeMethod(body: Body, mapping: MappingPlan, fixed: Record<string, Expr>): Callable {
  const { file, method } = body;
  const step = new OneStepBody(body, mapping, fixed);
  const choices = mapping.writeOptions.map(
    (option) =>
      `${keyOf(option)}?: ${tsType(file, inputType(paramNamed(method, option)) ?? { kind: 'bytes' }, 'given')}`,
  );
  return {
    name: 'write',
    docs: doc(
      `Calls ${method.symbol.name}, copies the data in and unmaps, in one native call. It keeps the rules of ${method.symbol.name}.`,
    ),
    parameters: [
      ...leadingOf(body, step),
      { name: 'data', type: file.runtimeType('Bytes') },
      {
        name: 'options',
        isOptional: true,
        type: `${file.runtimeType('CopyOptions')}${choices.length > 0 ? ` & { ${choices.join('; ')} }` : ''}`,
      },
    ],
    returnType: 'void',
    statements: step.write(),
  };
}

function readMethod(body: Body, mapping: MappingPlan, fixed: Record<string, Expr>): Callable {
  const { file, method } = body;
  const step = new OneStepBody(body, mapping, fixed);
  const bytes = file.runtimeType('Bytes');
  const anyOptions = { type: file.runtimeType('CopyOptions'), isOptional: true };
  const taking = (
    into: Omit<Parameter, 'name'>,
    options: Omit<Parameter, 'name'> = anyOptions,
  ): Parameter[] => [...leadingOf(body, step), { name: 'into', ...into }, { name: 'options', ...options }];
  const docs = doc(
    `Calls ${method.symbol.name}, copies the contents out without padding and unmaps, in one native call. It keeps the rules of ${method.symbol.name}.`,
  );
  const refused = (): Signature & { docs: string } => ({
    docs: doc('The memory of this resource is write-only, so the call throws.'),
    parameters: [
      { name: 'this', type: file.runtimeType('WriteOnly') },
      ...taking({ type: `${bytes} | null`, isOptional: true }),
    ],
    returnType: 'void',
  });
  return {
    name: 'read',
    overloads: [
      ...(mapping.writeOnlyWhen ? [refused()] : []),
      // A bare `null` would move these overloads to the front.
      {
        docs,
        parameters: taking({ type: 'null | undefined' }, { type: file.runtimeType('FloatOptions') }),
        returnType: 'Float32Array',
      },
      {
        docs,
        parameters: taking({ type: 'null | undefined', isOptional: true }),
        returnType: 'Uint8Array',
      },
      {
        docs,
        typeParameters: [{ name: 'T', constraint: bytes }],
        parameters: taking({ type: 'T' }),
        returnType: 'T',
      },
    ],
    parameters: taking({ type: `${bytes} | null`, isOptional: true }),
    returnType: bytes,
    statements: step.read(),
  };
}

export function oneStepMethods(body: Body, mapping: MappingPlan): Callable[] {
  return [
    ...(mapping.write ? [writeMethod(body, mapping, mapping.write)] : []),
    ...(mapping.read ? [readMethod(body, mapping, mapping.read)] : []),
  ];
}
