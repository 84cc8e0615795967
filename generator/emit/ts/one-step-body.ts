import { type FunctionDeclarationStructure, StructureKind } from 'ts-morph';
import { keyOf } from '../../names.js';
import { repeatsWrites } from '../../plan/hot-paths.js';
import { type MappingPlan, type ParamPlan, inputType, paramNamed } from '../../plan/plan.js';
import type { Expr } from '../../rules/expr.js';
import { quote } from '../output.js';
import type { Body } from './body.js';
import { doc } from './docs.js';
import { paramName } from './identifiers.js';
import { remembered } from './mapping-bodies.js';
import { readerOf } from './value-types.js';

/** The constant that lists the further options of `write`, so that no call has to make the list. */
const WRITE_OPTIONS = 'WRITE_OPTIONS';

/** The statements of a `read` or `write`, which map, copy and unmap in one native call. */
export class OneStepBody {
  /** The parameters that come before the data. */
  readonly leading: ParamPlan[];

  /** `fixed` has the other arguments of the acquiring call. */
  constructor(
    private readonly body: Body,
    private readonly mapping: MappingPlan,
    private readonly fixed: Record<string, Expr>,
  ) {
    this.leading = body.method.params.filter(
      ({ name, role }) => role.kind === 'input' && !Object.hasOwn(fixed, name),
    );
  }

  read(): string[] {
    const { body } = this;
    const { file } = body;
    return [
      ...body.opening('read'),
      ...body.read(this.leading),
      `const given = ${file.member('types', 'bytes')}.orNull.read(into, method, "into");`,
      `const copy = ${file.runtime('readCopyOptions')}(options, method);`,
      ...this.#finding([]),
      `const destination = ${file.runtime('planRead')}(method, target, given, copy);`,
      ...this.#copying('destination'),
      'return into ?? destination;',
    ];
  }

  /** This also adds to the file what the statements refer to. */
  write(): string[] {
    const { body, mapping } = this;
    const { file, method } = body;
    const { writeOptions } = mapping;
    if (writeOptions.length > 0) {
      const keys = writeOptions.map((option) => quote(keyOf(option)));
      file.statements.push(`const ${WRITE_OPTIONS} = [${keys.join(', ')}];\n`);
    }
    const reading = [
      `const source = ${file.member('types', 'bytes')}.read(data, method, "data");`,
      ...writeOptions.map((option) => `const ${this.#chosen(option)} = options?.${keyOf(option)} ?? null;`),
      `const copy = ${file.runtime('readCopyOptions')}(options, method${writeOptions.length > 0 ? `, ${WRITE_OPTIONS}` : ''});`,
    ];
    const checking = repeatsWrites(method, mapping)
      ? [body.naming('write'), ...reading, this.#recalling()]
      : [
          ...body.opening('write'),
          ...body.read(this.leading),
          ...reading,
          ...this.#finding(writeOptions),
          ...this.#wholeOnly(),
        ];
    return [
      ...checking,
      `${file.runtime('planWrite')}(method, target, source, copy);`,
      ...this.#copying('source'),
    ];
  }

  /** The variable for what the caller chose for a parameter, which is unchecked and may be null. */
  #chosen(param: string): string {
    return `${this.body.local(param)}Option`;
  }

  /** From the arguments that have been read to the `target`. The caller may choose `options`. */
  #finding(options: string[]): string[] {
    const { body } = this;
    const { file, method, local, expressions } = body;
    const valueOf = (param: string, otherwise: Expr): string => {
      if (!options.includes(param)) return expressions.number(otherwise);
      const reader = readerOf(file, inputType(paramNamed(method, param)) ?? { kind: 'bytes' });
      const given = `${reader}.read(${this.#chosen(param)}, method, "options.${keyOf(param)}")`;
      return `${this.#chosen(param)} !== null ? ${given} : ${expressions.number(otherwise)}`;
    };
    const unset = method.params.flatMap(({ name, role }) =>
      role.kind === 'memory' ? [[name, 'true']] : role.kind === 'range' ? [[name, 'null']] : [],
    );
    return [
      ...body.usable(this.leading),
      ...Object.entries(this.fixed).map(
        ([param, value]) => `const ${local(param)}: number = ${valueOf(param, value)};`,
      ),
      ...body.rules(Object.fromEntries(unset) as Record<string, string>),
    ];
  }

  #wholeOnly(): string[] {
    const { file, expressions } = this.body;
    const {
      discards,
      writeOptions: [choice],
    } = this.mapping;
    if (!discards || !choice) return [];
    return [
      `if (${this.#chosen(choice)} === null && ${expressions.write(discards)}) ${file.runtime('requireWholeWrite')}(method, copy, ${quote(keyOf(choice))});`,
    ];
  }

  /** Takes the target of the last write, or else calls a function that checks in full. */
  #recalling(): string {
    const { file, expressions } = this.body;
    const { resource, subresource, writeOptions } = this.mapping;
    const choices = writeOptions.map((option) => this.#chosen(option));
    const copy = this.#wholeOnly().length > 0 ? ['copy'] : [];
    const given = [...this.leading.map(({ name }) => paramName(name)), ...choices];
    file.statements.push(this.#fullCheck(given, choices, copy));
    const place = [resource, subresource].map((expr) =>
      expr.op === 'param' ? paramName(expr.name) : expr.op === 'self' ? 'this' : expressions.write(expr),
    );
    const recalled = `${file.runtime('recallWrite')}(${['this', ...place, ...choices, ...copy].join(', ')})`;
    return `const target = ${recalled} ?? checkWrite(${['method', 'this', ...given, ...copy].join(', ')});`;
  }

  #fullCheck(given: string[], choices: string[], copy: string[]): FunctionDeclarationStructure {
    const { body } = this;
    const { file } = body;
    return {
      kind: StructureKind.Function,
      name: 'checkWrite',
      docs: doc('Checks a write that does not repeat the one before it.'),
      parameters: [
        { name: 'method', type: 'string' },
        ...['wrapper', ...given].map((name) => ({ name, type: 'unknown' })),
        ...copy.map((name) => ({ name, type: `${file.runtimeType('CopyOptions')} | undefined` })),
      ],
      returnType: file.runtimeType('Target'),
      statements: [
        `const breaches = ${file.runtime('breachCount')}();`,
        ...body.readSelf('wrapper'),
        ...body.read(this.leading),
        ...this.#finding(this.mapping.writeOptions),
        ...this.#wholeOnly(),
        `if (breachCount() === breaches) ${file.runtime('rememberWrite')}(${['target', ...choices].join(', ')});`,
        'return target;',
      ],
    };
  }

  #copying(host: string): string[] {
    const { body } = this;
    return [
      ...body.mappingCall(host),
      body.throwOnFailure([], 'target.owner'),
      ...remembered(body, this.mapping),
    ];
  }
}
