import type { Members, Site } from '../../plan/members.js';
import { type Check, breachOf } from '../../plan/plan.js';
import type { Expr } from '../../rules/expr.js';
import { quote } from '../output.js';
import { ExpressionWriter } from './expressions.js';
import type { TsFile } from './file.js';
import { paramName } from './identifiers.js';
import { Observer } from './observed.js';
import { sharedFacts } from './shared-facts.js';

const isOneConstant = (options: Expr[]): boolean => options.length === 1 && options[0]?.op === 'constant';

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
    const observer = new Observer(file, this.members, this.site, this.expressions);
    // "Needs X not to be A" has said what X is.
    const isTold =
      require.op === 'not' &&
      require.args[0]?.op === 'oneOf' &&
      isOneConstant(require.args[0].args.slice(1)) &&
      /\bnot to be\b/.test(text);
    const compared = [...observer.compared(require), ...observer.elementAtFault(require)];
    const consulted = observer.consulted(require);
    // "But" answers a demand with what fails it. Of several demands, some may be met.
    const shown =
      /\bneeds?\b/.test(text) && require.op !== 'and'
        ? [compared, consulted]
        : [[], [...compared, ...consulted]];
    const context = [...observer.compared(when), ...observer.consulted(when)];
    const lists = isTold ? [[], [], [...shown.flat(), ...context]] : [...shown, context];
    const given = lists.slice(0, lists.findLastIndex(({ length }) => length > 0) + 1);
    const report = file.call(
      'broken',
      'method',
      file.rule(rule.id),
      quote(text),
      given.map((list) => `[${list.join(', ')}]`),
    );
    return `if (${this.expressions.write(breachOf(check))}) {\n${report};\n}`;
  }
}
