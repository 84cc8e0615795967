import { groupBy, unique } from '../../collections.js';
import {
  type FieldPlan,
  type Plan,
  type StructPlan,
  type UnionPlan,
  type ValueType,
  inModule,
} from '../../plan/plan.js';
import { quote } from '../output.js';
import { TsFile } from './file.js';
import { fieldName } from './identifiers.js';
import { putCode, putIfGiven, readCode, takeCode } from './marshal.js';
import { printFunction } from './print.js';
import { tsType } from './value-types.js';

// For each struct, the functions that read it from the caller, put it into the block, and take it from there.

/** A union with more is part of a description, which is not read thousands of times a frame. */
const FEW_MEMBERS = 3;

/** What an omitted field of a type stands for. */
function zeroOf(file: TsFile, type: ValueType): string {
  if (type.nullable) return 'null';
  switch (type.kind) {
    case 'struct':
      return '{}';
    case 'array':
      return type.length ? `Array(${type.length}).fill(${zeroOf(file, type.element)})` : '[]';
    case 'string':
      return type.capacity ? '""' : 'null';
    case 'primitive':
      return type.primitive === 'guid'
        ? file.runtime('NULL_GUID')
        : ['handle', 'module'].includes(type.primitive)
          ? 'null'
          : '0';
    default:
      return type.kind === 'enum' ? '0' : 'null';
  }
}

class StructWriter {
  /** Those that JavaScript sees. */
  readonly #fields: FieldPlan[];

  constructor(
    private readonly file: TsFile,
    private readonly struct: StructPlan,
  ) {
    this.#fields = struct.fields.filter(({ isCount }) => !isCount);
  }

  #type(stage: 'checked' | 'returned'): string {
    return tsType(this.file, { kind: 'struct', name: this.struct.name }, stage);
  }

  #unionOf({ name }: FieldPlan): UnionPlan | undefined {
    return this.struct.unions.find(({ members }) => members.includes(name));
  }

  /** The constant that tells which member of a union is in use. */
  #inUse(union: UnionPlan): string {
    return union.tag ? `${union.tag.field}Tag` : `${union.members[0]}Union`;
  }

  #selector(union: UnionPlan, member: string): string {
    if (union.tag) {
      const [first = 'NaN', ...others] = [union.tag.cases[member] ?? []]
        .flat()
        .map((name) => this.file.constant(name));
      const inUse = this.#inUse(union);
      return others.length > 0
        ? `(${others.map((other) => `${inUse} === ${other}`).join(' || ')} ? ${inUse} : ${first})`
        : first;
    }
    const armOf = (name: string): string | number =>
      this.#fields.find((each) => each.name === name)?.field.arm ?? name;
    return String(unique(union.members.map(armOf)).indexOf(armOf(member)));
  }

  #choosing(union: UnionPlan): string[] {
    const { file } = this;
    const entries = union.members.map(
      (name) => `[${quote(name)}, ${fieldName(name)}, ${this.#selector(union, name)}]`,
    );
    const members = `[${entries.join(', ')}]`;
    const tag = this.#fields.find(({ name }) => name === union.tag?.field);
    const inUse = this.#inUse(union);
    if (!tag) return [`const ${inUse} = ${file.call('memberInUse', 'path', members)};`];
    // Most calls give the selected member and no other, which is told without making the list.
    const isOdd = [
      ...union.members.map(
        (name) => `(${fieldName(name)} === undefined) === (${inUse} === ${this.#selector(union, name)})`,
      ),
      `(${union.members.map(fieldName).join(' ?? ')}) === undefined`,
    ].join(' || ');
    const isFirst = this.struct.unions.find((each) => each.tag?.field === tag.name) === union;
    const type = tag.type.kind === 'enum' ? file.member('types', tag.type.name) : 'null';
    return [
      ...(isFirst
        ? [`const ${inUse} = ${readCode(file, tag.type, fieldName(tag.name), 'path', quote(tag.name))};`]
        : []),
      `${union.members.length <= FEW_MEMBERS ? `if (${isOdd}) ` : ''}${file.call('requireSelected', 'path', quote(tag.name), type, inUse, members)};`,
    ];
  }

  #reading(field: FieldPlan): string {
    const { name, type } = field;
    const union = this.#unionOf(field);
    const tagged = this.struct.unions.find(({ tag }) => tag?.field === name);
    if (tagged) return this.#inUse(tagged);
    if (!union) return readCode(this.file, type, fieldName(name), 'path', quote(name));
    const zero = zeroOf(this.file, type);
    const value = zero === 'null' ? fieldName(name) : `${fieldName(name)} ?? ${zero}`;
    const code = readCode(this.file, type, value, 'path', quote(name));
    return `${this.#inUse(union)} === ${this.#selector(union, name)} ? ${code} : undefined`;
  }

  #sameLengths(): string[] {
    const { file } = this;
    const arrays = this.#fields.filter(({ countedBy, type }) => countedBy && type.kind === 'array');
    return [...groupBy(arrays, ({ countedBy = '' }) => countedBy).values()].flatMap(([first, ...others]) =>
      others.map(
        ({ name }) =>
          `${file.call('requireSameLength', 'path', quote(name), `copy.${name}`, quote(first.name), file.call('lengthOf', `copy.${first.name}`))};`,
      ),
    );
  }

  read(): string {
    const { file, struct } = this;
    const names = `[${this.#fields.map(({ name }) => quote(name)).join(', ')}]`;
    const bindings = this.#fields.map((field) => {
      const local = fieldName(field.name);
      const zero = this.#unionOf(field) ? 'undefined' : zeroOf(file, field.type);
      return `${local === field.name ? local : `${field.name}: ${local}`} = path.omitted(${zero})`;
    });
    const fields = `{\n${this.#fields.map((field) => `${field.name}: ${this.#reading(field)}`).join(', ')} }`;
    const copy = struct.unions.length > 0 ? `${fields} as ${this.#type('checked')}` : fields;
    const lengths = this.#sameLengths();
    return printFunction({
      name: `read${struct.name}`,
      parameters: [
        { name: 'value', type: 'unknown' },
        { name: 'place', type: file.runtimeType('Place') },
        { name: 'key', type: file.runtimeType('Key') },
      ],
      returnType: this.#type('checked'),
      statements: [
        `const path = ${file.call('openStruct', 'value', 'place', 'key', quote(struct.name), names)};`,
        `const { ${bindings.join(', ')} } = path.given;`,
        ...struct.unions.flatMap((union) => this.#choosing(union)),
        ...(lengths.length > 0 ? [`const copy = ${copy};`, ...lengths, 'return copy;'] : [`return ${copy};`]),
      ],
    });
  }

  put(): string {
    return printFunction({
      name: `put${this.struct.name}`,
      parameters: [{ name: 'struct', type: this.#type('checked') }],
      returnType: 'void',
      statements: this.#fields.map(
        (field) =>
          `${(this.#unionOf(field) ? putIfGiven : putCode)(this.file, field.type, `struct.${field.name}`)};`,
      ),
    });
  }

  take(): string {
    const { file, struct } = this;
    const entries = this.#fields.map((field) => {
      const entry = `${field.name}: ${takeCode(file, field.type)}`;
      return this.#unionOf(field) ? `...(${file.call('takeBool')} && { ${entry} })` : entry;
    });
    return printFunction({
      name: `take${struct.name}`,
      parameters: [],
      returnType: this.#type('returned'),
      statements: [
        `return {\n${entries.join(', ')} }${struct.unions.length > 0 ? ` as ${this.#type('returned')}` : ''};`,
      ],
    });
  }
}

export function crossingFile(module: string, plan: Plan): TsFile {
  const file = new TsFile(`${module}/crossing`, plan);
  for (const struct of inModule(plan.structs, module)) {
    const writer = new StructWriter(file, struct);
    if (struct.isInput) file.statements.push(writer.read(), writer.put());
    if (struct.isOutput) file.statements.push(writer.take());
  }
  return file;
}
