import { uniqueBy } from '../../collections.js';
import type { Members, Site } from '../../plan/members.js';
import { type Check, breachOf } from '../../plan/plan.js';
import { spokenPath } from '../../plan/wording.js';
import { type Expr, argsOf, canonical, field, pathOf } from '../../rules/expr.js';
import { quote } from '../output.js';
import { ExpressionWriter } from './expressions.js';
import type { TsFile } from './file.js';
import { paramName } from './identifiers.js';
import { sharedFacts } from './shared-facts.js';

/** What is worth showing of a shape that did not fit. */
const SHOWN_OF_SHAPE = ['width', 'height', 'format'];

/** Writes checks as the statements of one function. */
export class CheckWriter {
  private readonly expressions: ExpressionWriter;
  readonly statements: string[];

  constructor(
    private readonly file: TsFile,
    private readonly members: Members,
    private readonly site: Site,
    checks: Check[],
  ) {
    this.expressions = new ExpressionWriter(file, members, site, paramName);
    const facts = sharedFacts(checks.map(breachOf), site, members);
    this.statements = [
      ...facts.map(({ name, expr }) => this.expressions.keep(name, expr)),
      ...checks.map((check) => this.#test(check)),
    ];
  }

  #test(check: Check): string {
    const { file } = this;
    const { rule, when, require, text } = check;
    const seen = new Set<string>();
    const details = [require, when]
      .map((expr) => `[${this.#observed(expr, seen).join(', ')}]`)
      .join(', ')
      .replace(/(?:, \[\])$/, '')
      .replace(/^\[\]$/, '');
    const args = ['method', file.rule(rule.id), quote(text), details];
    return `if (${this.expressions.write(breachOf(check))}) {\n${file.runtime('broken')}(${args.filter(Boolean).join(', ')});\n}`;
  }

  /** What stands behind a choice or in a loop may not exist when the message is made. */
  #reachable(node: Expr): Expr[] {
    if (!pathOf(node))
      return node.op === 'every' || node.op === 'choose'
        ? []
        : argsOf(node).flatMap((arg) => this.#reachable(arg));
    const isShape = this.members.typeOf(node, this.site).kind === 'shape';
    return isShape ? SHOWN_OF_SHAPE.map((name) => field(node, name)) : [node];
  }

  /** The values of an expression that a message can show, as `Observed` tuples. */
  #observed(expr: Expr | undefined, seen: Set<string>): string[] {
    const { file, members, site } = this;
    return uniqueBy(expr ? this.#reachable(expr) : [], canonical).flatMap((leaf) => {
      const type = members.typeOf(leaf, site);
      if ((type.kind !== 'primitive' && type.kind !== 'enum') || seen.has(canonical(leaf)) || type.nullable)
        return [];
      seen.add(canonical(leaf));
      const [argument, property] = spokenPath(leaf);
      const subject =
        argument !== 'this'
          ? quote(argument)
          : site.self?.kind === 'struct'
            ? 'String(name)'
            : quote('the object');
      const code = this.expressions.write(leaf);
      const value = type.kind === 'primitive' && type.primitive.endsWith('int64') ? `BigInt(${code})` : code;
      return [
        `[${subject}, ${quote(property)}, ${value}${type.kind === 'enum' ? `, ${file.member('types', type.name)}` : ''}]`,
      ];
    });
  }
}
