import { keyOf } from '../../names.js';
import { type MappingPlan, type ParamPlan, inputType, paramNamed } from '../../plan/plan.js';
import { repeatsWrites } from '../../plan/repeats.js';
import type { Expr } from '../../rules/expr.js';
import { quote } from '../output.js';
import type { Body } from './body.js';
import { doc } from './docs.js';
import { paramName } from './identifiers.js';
import { layoutOf, notingMapped, placeOf } from './mapping-bodies.js';
import { readCode } from './marshal.js';
import { printMethod } from './print.js';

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
    const { body, mapping } = this;
    const { file, expressions } = body;
    return [
      ...body.opening('read'),
      ...body.read(this.leading),
      `const given = into == null ? null : ${file.call('readBytes', 'into', 'method', '"into"')};`,
      `const plan = ${file.runtime('CopyPlan')}.from(options, method);`,
      ...this.#checking([]),
      `const destination = plan.read(method, layout, given, ${expressions.write(mapping.readable)});`,
      ...this.#keepingViews('beforeCopy'),
      ...this.#copying('destination'),
      'plan.recycle();',
      'return into ?? destination;',
    ];
  }

  /** This also adds to the file what the statements refer to. */
  write(): string[] {
    const { body, mapping } = this;
    const { file, method, expressions } = body;
    const { writeOptions, resource, subresource } = mapping;
    const keys = writeOptions.map((option) => quote(keyOf(option)));
    if (keys.length > 0) file.statements.push(`const ${WRITE_OPTIONS} = [${keys.join(', ')}];`);
    const choosing = writeOptions.map(
      (option) => `const ${this.#chosen(option)} = options?.${keyOf(option)} ?? null;`,
    );
    if (!repeatsWrites(method, mapping)) return [...choosing, ...this.#checkedWrite(false)];
    const choices = writeOptions.map((option) => this.#chosen(option));
    const args = [...this.leading.map(({ name }) => paramName(name)), 'data', 'options', ...choices];
    const checked = {
      name: 'checkedWrite',
      docs: doc('A write that does not repeat the one before it.'),
      parameters: ['this', ...args].map((name) => ({ name, type: 'unknown' })),
      returnType: 'void',
      statements: this.#checkedWrite(true),
    };
    file.statements.push(printMethod(checked, 'function '));
    const place = [resource, subresource].map((expr) =>
      expr.op === 'param' ? paramName(expr.name) : expr.op === 'self' ? 'this' : expressions.write(expr),
    );
    const isRepeated = file.call('putRepeatedWrite', 'this', place, 'data', 'options', keys, choices);
    return [
      ...choosing,
      `if (!${isRepeated}) return checkedWrite.call(this, ${args.join(', ')});`,
      `native().${method.symbol.name}AndCopy(data as ${file.runtimeType('View')});`,
      `const status = ${file.call('takeStatus')};`,
      body.throwOnFailure(
        [],
        body.failure(quote(`${method.symbol.interface}.write`), file.call('referenceOf', 'this')),
      ),
    ];
  }

  #checkedWrite(remembers: boolean): string[] {
    const { body, mapping } = this;
    const { file, expressions } = body;
    const { writeOptions, discards } = mapping;
    const [choice] = writeOptions;
    const readable = expressions.write(mapping.readable);
    const isWhole =
      choice && discards && `${this.#chosen(choice)} === null && ${expressions.write(discards)}`;
    const more = choice ? [this.#chosen(choice), ...(isWhole ? ['isWhole'] : [])] : [];
    return [
      ...body.opening('write'),
      ...body.read(this.leading),
      `const source = ${file.call('readData', 'data', 'method', '"data"')};`,
      `const plan = ${file.runtime('CopyPlan')}.from(options, method${choice ? `, ${WRITE_OPTIONS}` : ''});`,
      ...this.#checking(writeOptions),
      ...(isWhole
        ? [`const isWhole = ${isWhole};`, `if (isWhole) plan.requireWhole(method, ${quote(keyOf(choice))});`]
        : []),
      `const readable = ${readable};`,
      `plan.write(method, layout, source, readable, ${expressions.write(mapping.writable)});`,
      ...this.#keepingViews('beforeCopy'),
      ...this.#copying(
        'source',
        remembers
          ? [`${file.call('rememberWrite', 'self', placeOf(body, mapping), 'layout', 'readable', more)};`]
          : [],
      ),
      ...this.#keepingViews('afterWrite'),
      'plan.recycle();',
    ];
  }

  /** The variable for what the caller chose for a parameter, which is unchecked and may be null. */
  #chosen(param: string): string {
    return `${this.body.local(param)}Option`;
  }

  /** From the arguments that have been read to the `layout`. The caller may choose `options`. */
  #checking(options: string[]): string[] {
    const { body } = this;
    const { file, method, local, expressions } = body;
    const valueOf = (param: string, otherwise: Expr): string => {
      const type = options.includes(param) && inputType(paramNamed(method, param));
      if (!type) return expressions.number(otherwise);
      const given = readCode(file, type, this.#chosen(param), 'method', `"options.${keyOf(param)}"`);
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
      `const layout = ${layoutOf(body, this.mapping)};`,
    ];
  }

  /** Only where Maps may nest can a view be open meanwhile. */
  #keepingViews(step: 'beforeCopy' | 'afterWrite'): string[] {
    return this.mapping.nested
      ? [`${this.body.file.call(step, placeOf(this.body, this.mapping), 'plan')};`]
      : [];
  }

  #copying(host: string, remembering: string[] = []): string[] {
    const { body } = this;
    return [
      ...body.putting(true),
      `${body.file.call('putExtent', 'layout')};`,
      ...remembering,
      'plan.put();',
      `native().${body.method.symbol.name}AndCopy(${host});`,
      ...body.dropping(),
      `const status = ${body.file.call('takeStatus')};`,
      body.throwOnFailure(),
      ...notingMapped(body, this.mapping),
    ];
  }
}
