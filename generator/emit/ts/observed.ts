import { uniqueBy } from '../../collections.js';
import { type Members, type Site, siteOfType } from '../../plan/members.js';
import type { Plan, ValueType } from '../../plan/plan.js';
import { partOfShape, spokenPath } from '../../plan/wording.js';
import { BUILTINS } from '../../rules/builtins.js';
import { type Expr, argsOf, canonical, pathOf } from '../../rules/expr.js';
import { quote } from '../output.js';
import type { ExpressionWriter } from './expressions.js';
import type { TsFile } from './file.js';

/** A small struct of plain numbers, such as a box, is shown whole. */
const MOST_FIELDS_SHOWN = 6;

/** The enum that names the formats of shapes: that of the field from which one takes its format. */
function formatEnumOf(plan: Plan, members: Members): ValueType | undefined {
  return plan.derived
    .flatMap(({ value, owner }) => {
      const format = value?.op === 'shape' ? value.args[value.keys.indexOf('format')] : undefined;
      return format ? [members.typeOf(format, siteOfType(owner))] : [];
    })
    .find(({ kind }) => kind === 'enum');
}

/** Writes the values that decided a test, for the message that follows when it fails. */
export class Observer {
  readonly #seen = new Set<string>();

  constructor(
    private readonly file: TsFile,
    private readonly members: Members,
    private readonly site: Site,
    private readonly expressions: ExpressionWriter,
  ) {}

  /** The values that an expression compares itself. */
  compared(expr: Expr | undefined): string[] {
    return this.#tuples(expr ? this.#paths(expr, false) : []);
  }

  /** Which element fails a demand on all of them. */
  elementAtFault(require: Expr): string[] {
    if (require.op !== 'every' || !pathOf(require.args[0])) return [];
    const path = spokenPath(require.args[0]).filter(Boolean).join('.');
    const array = quote(path.replace(/^this\./, ''));
    return [`[${array}, "a wrong element at index", ${this.expressions.indexAtFault(require)}]`];
  }

  /** The values that it hands to a function of the runtime, none of which is at fault alone. */
  consulted(expr: Expr | undefined): string[] {
    return this.#tuples(expr ? this.#paths(expr, true) : []);
  }

  /** What stands behind a choice or in a loop may not exist when the message is made. */
  #paths(node: Expr, ofCalls: boolean, isInCall = false): Expr[] {
    if (pathOf(node)) return ofCalls === isInCall ? [node] : [];
    if (node.op === 'every' || node.op === 'choose' || node.op === 'isNull') return [];
    const isCall =
      node.op === 'call' &&
      (node.args.length > 1 || 'changes' in BUILTINS[node.name] || !partOfShape(node.args[0]));
    return argsOf(node).flatMap((arg) => this.#paths(arg, ofCalls, isInCall || isCall));
  }

  #isShown(type: ValueType): boolean {
    if (type.kind === 'struct' && type.variants) return false;
    if (type.kind !== 'struct')
      return type.kind === 'shape' || (['primitive', 'enum'].includes(type.kind) && !type.nullable);
    const fields = this.file.plan.structs.get(type.name)?.fields ?? [];
    return fields.length <= MOST_FIELDS_SHOWN && fields.every((each) => each.type.kind === 'primitive');
  }

  #namesOf(leaf: Expr, type: ValueType): string[] {
    const { file } = this;
    const part = partOfShape(leaf)?.[1] ?? '';
    if (part === 'dimension') return [file.runtime('dimensionNames')];
    const named = part === 'format' || type.kind === 'shape' ? formatEnumOf(file.plan, this.members) : type;
    return named?.kind === 'enum' ? [file.member('types', named.name)] : [];
  }

  #tuples(paths: Expr[]): string[] {
    const { members, site } = this;
    return uniqueBy(paths, canonical).flatMap((leaf) => {
      const type = members.typeOf(leaf, site);
      if (!this.#isShown(type) || this.#seen.has(canonical(leaf))) return [];
      this.#seen.add(canonical(leaf));
      const [argument, property] = spokenPath(leaf);
      const self =
        site.self?.kind === 'struct' ? this.file.call('nameOf', 'place', 'key') : quote('the object');
      const code = this.expressions.ifPresent(leaf);
      const isWide = type.kind === 'primitive' && type.primitive.endsWith('int64');
      const value = isWide ? this.file.call('widened', code) : code;
      const parts = [
        argument === 'this' ? self : quote(argument),
        quote(property),
        value,
        ...this.#namesOf(leaf, type),
      ];
      return [`[${parts.join(', ')}]`];
    });
  }
}
