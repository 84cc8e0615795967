import type { MethodDeclarationOverloadStructure, MethodDeclarationStructure, OptionalKind } from 'ts-morph';
import { keyOf } from '../../names.js';
import { type MappingPlan, type ParamPlan, inputType, paramNamed } from '../../project/plan.js';
import { type Expr, isLiteral } from '../../rules/expr.js';
import { quote } from '../output.js';
import type { Body } from './body.js';
import { doc } from './docs.js';
import { paramName } from './identifiers.js';
import { exclusive, layoutOf, remembered } from './mapping-bodies.js';
import { givenType } from './signatures.js';
import { readerOf, tsType } from './value-types.js';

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
    const { body, mapping } = this;
    const { file, method, local, expressions } = body;
    const more = options.length > 0 ? [`[${options.map((option) => quote(keyOf(option))).join(', ')}]`] : [];
    const chosen = options.map((option) => {
      const reader = readerOf(file, {
        ...(inputType(paramNamed(method, option)) ?? { kind: 'bytes' }),
        nullable: true,
      });
      return `const ${local(option)}Option = ${reader}.read(options?.${keyOf(option)}, method, "options.${keyOf(option)}");`;
    });
    const rest = Object.entries(this.fixed).map(
      ([param, value]) =>
        `const ${local(param)}: number = ${options.includes(param) ? `${local(param)}Option ?? (${expressions.number(value)})` : expressions.number(value)};`,
    );
    const unset = method.params.flatMap(({ name: param, role }) =>
      role.kind === 'memory' ? [[param, 'true']] : role.kind === 'range' ? [[param, 'null']] : [],
    );
    const [allowed, otherwise] =
      name === 'read' ? [mapping.readable, 'write-only'] : [mapping.writable, 'read-only'];
    return [
      ...body.opening(name),
      ...body.read(this.leading),
      readData,
      `const copy = ${file.runtime('readCopyOptions')}(${['options', 'method', ...more].join(', ')});`,
      ...chosen,
      ...body.usable(this.leading),
      ...rest,
      ...body.rules(Object.fromEntries(unset) as Record<string, string>),
      ...(isLiteral(allowed, true)
        ? []
        : [`${file.runtime('requireAccess')}(method, ${expressions.write(allowed)}, ${quote(otherwise)});`]),
      ...exclusive(body, mapping),
    ];
  }

  copy(host: string): string[] {
    return [
      `const status = ${this.body.nativeCall('AndCopy', [host])};`,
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
      `${file.runtime('planWrite')}(method, ${layoutOf(body, mapping)}, source, copy, ${expressions.write({ op: 'not', args: [mapping.readable] })});`,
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
      `const target = ${file.runtime('planRead')}(method, ${layoutOf(body, mapping)}, given, copy);`,
      ...step.copy('target'),
      'return into ?? target;',
    ],
  };
}

export function oneStepMethods(body: Body, mapping: MappingPlan): OptionalKind<MethodDeclarationStructure>[] {
  return [
    ...(mapping.write ? [writeMethod(body, mapping, mapping.write)] : []),
    ...(mapping.read ? [readMethod(body, mapping, mapping.read)] : []),
  ];
}
