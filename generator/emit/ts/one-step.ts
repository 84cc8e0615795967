import type { MethodDeclarationOverloadStructure, MethodDeclarationStructure, OptionalKind } from 'ts-morph';
import { keyOf } from '../../names.js';
import { type MappingPlan, type ParamPlan, inputType, paramNamed } from '../../project/plan.js';
import type { Expr } from '../../rules/expr.js';
import { quote } from '../output.js';
import type { Body } from './body.js';
import { doc } from './docs.js';
import { paramName } from './identifiers.js';
import { remembered } from './mapping-bodies.js';
import { givenType } from './signatures.js';
import { readerOf, tsType } from './value-types.js';

/** The constant that lists the further options of `write`, so that no call has to make the list. */
const WRITE_OPTIONS = 'WRITE_OPTIONS';

/** Map, copy and Unmap in one native call. */
class OneStep {
  readonly leading: ParamPlan[];

  constructor(
    private readonly body: Body,
    private readonly mapping: MappingPlan,
    private readonly fixed: Record<string, Expr>,
  ) {
    this.leading = body.method.params.filter(
      ({ name, role }) => role.kind === 'input' && !Object.hasOwn(fixed, name),
    );
  }

  get parameters(): { name: string; type: string }[] {
    return this.leading.map((param) => ({
      name: paramName(param.name),
      type: givenType(this.body.file, param),
    }));
  }

  /** Everything up to the plan of the copy. `options` are the parameters that the caller may choose. */
  checks(name: 'read' | 'write', readData: string, options: string[] = []): string[] {
    const { body } = this;
    const { file, method, local, expressions } = body;
    const more = options.length > 0 ? [WRITE_OPTIONS] : [];
    const chosen = options.map(
      (option) => `const ${local(option)}Option = options?.${keyOf(option)} ?? null;`,
    );
    const valueOf = (param: string, otherwise: Expr): string => {
      if (!options.includes(param)) return expressions.number(otherwise);
      const reader = readerOf(file, inputType(paramNamed(method, param)) ?? { kind: 'bytes' });
      const given = `${reader}.read(${local(param)}Option, method, "options.${keyOf(param)}")`;
      return `${local(param)}Option !== null ? ${given} : ${expressions.number(otherwise)}`;
    };
    const rest = Object.entries(this.fixed).map(
      ([param, value]) => `const ${local(param)}: number = ${valueOf(param, value)};`,
    );
    const unset = method.params.flatMap(({ name: param, role }) =>
      role.kind === 'memory' ? [[param, 'true']] : role.kind === 'range' ? [[param, 'null']] : [],
    );
    return [
      ...body.opening(name),
      ...body.read(this.leading),
      readData,
      ...chosen,
      `const copy = ${file.runtime('readCopyOptions')}(${['options', 'method', ...more].join(', ')});`,
      ...body.usable(this.leading),
      ...rest,
      ...body.rules(Object.fromEntries(unset) as Record<string, string>),
    ];
  }

  copy(host: string): string[] {
    return [
      ...this.body.mappingCall(host),
      this.body.throwOnFailure(),
      ...remembered(this.body, this.mapping),
    ];
  }
}

function writeMethod(
  body: Body,
  mapping: MappingPlan,
  fixed: Record<string, Expr>,
): OptionalKind<MethodDeclarationStructure> {
  const { file, method, expressions, local } = body;
  const step = new OneStep(body, mapping, fixed);
  const { writeOptions, discards } = mapping;
  const choices = writeOptions.map(
    (option) =>
      `${keyOf(option)}?: ${tsType(file, inputType(paramNamed(method, option)) ?? { kind: 'bytes' }, 'given')}`,
  );
  const [choice] = writeOptions;
  if (choice)
    file.statements.push(
      `const ${WRITE_OPTIONS} = [${writeOptions.map((option) => quote(keyOf(option))).join(', ')}];\n`,
    );
  const wholeOnly =
    discards && choice
      ? [
          `if (${local(choice)}Option === null && ${expressions.write(discards)}) ${file.runtime('requireWholeWrite')}(method, copy, ${quote(keyOf(choice))});`,
        ]
      : [];
  return {
    name: 'write',
    docs: doc(
      `Calls ${method.symbol.name}, copies the data in and unmaps, in one native call. It keeps the rules of ${method.symbol.name}.`,
    ),
    parameters: [
      ...step.parameters,
      { name: 'data', type: file.runtimeType('Bytes') },
      {
        name: 'options',
        hasQuestionToken: true,
        type: `${file.runtimeType('CopyOptions')}${choices.length > 0 ? ` & { ${choices.join('; ')} }` : ''}`,
      },
    ],
    returnType: 'void',
    statements: [
      ...step.checks(
        'write',
        `const source = ${file.member('types', 'bytes')}.read(data, method, "data");`,
        writeOptions,
      ),
      ...wholeOnly,
      `${file.runtime('planWrite')}(method, target, source, copy);`,
      ...step.copy('source'),
    ],
  };
}

function readMethod(
  body: Body,
  mapping: MappingPlan,
  fixed: Record<string, Expr>,
): OptionalKind<MethodDeclarationStructure> {
  const { file, method } = body;
  const step = new OneStep(body, mapping, fixed);
  const bytes = file.runtimeType('Bytes');
  const taking = (into: {
    type: string;
    hasQuestionToken?: boolean;
  }): { name: string; type: string; hasQuestionToken?: boolean }[] => [
    ...step.parameters,
    { name: 'into', ...into },
    { name: 'options', hasQuestionToken: true, type: file.runtimeType('CopyOptions') },
  ];
  const docs = doc(
    `Calls ${method.symbol.name}, copies the contents out without padding and unmaps, in one native call. It keeps the rules of ${method.symbol.name}.`,
  );
  const refused = (): OptionalKind<MethodDeclarationOverloadStructure> => ({
    docs: doc('The memory of this resource is write-only, so the call throws.'),
    parameters: [
      { name: 'this', type: file.runtimeType('WriteOnly') },
      ...taking({ type: `${bytes} | null`, hasQuestionToken: true }),
    ],
    returnType: 'void',
  });
  return {
    name: 'read',
    overloads: [
      ...(mapping.writeOnlyWhen ? [refused()] : []),
      // A bare `null` would move this overload to the front.
      {
        docs,
        parameters: taking({ type: 'null | undefined', hasQuestionToken: true }),
        returnType: 'Uint8Array',
      },
      {
        docs,
        typeParameters: [{ name: 'T', constraint: bytes }],
        parameters: taking({ type: 'T' }),
        returnType: 'T',
      },
    ],
    parameters: taking({ type: `${bytes} | null`, hasQuestionToken: true }),
    returnType: bytes,
    statements: [
      ...step.checks(
        'read',
        `const given = ${file.member('types', 'bytes')}.orNull.read(into, method, "into");`,
      ),
      `const destination = ${file.runtime('planRead')}(method, target, given, copy);`,
      ...step.copy('destination'),
      'return into ?? destination;',
    ],
  };
}

export function oneStepMethods(body: Body, mapping: MappingPlan): OptionalKind<MethodDeclarationStructure>[] {
  return [
    ...(mapping.write ? [writeMethod(body, mapping, mapping.write)] : []),
    ...(mapping.read ? [readMethod(body, mapping, mapping.read)] : []),
  ];
}
