import { unique } from '../collections.js';
import { UserError } from '../diagnostics.js';
import type { Adjustment, AuthoredRule } from '../dsl/config.js';
import type { Located } from '../dsl/load.js';
import { type ApiSymbol, type Rule, fullName } from '../model/ir.js';
import { matchesGlob } from '../names.js';
import * as x from '../rules/expr.js';
import type { Expr } from '../rules/expr.js';
import { extractRules } from '../rules/extract.js';
import type { Vocabulary } from '../rules/vocabulary.js';
import { Binder } from './binder.js';
import { citedSentences } from './citations.js';
import type { Evaluator } from './evaluate.js';
import { type Members, type Site, siteOfMethod, siteOfType } from './members.js';
import type { Check, MethodPlan, Plan, StructPlan } from './plan.js';
import { simplify } from './simplify.js';
import { type Sources, slotNamed } from './value-types.js';
import { Wording } from './wording.js';

/** What became of an extracted rule that no call checks. */
export type Unchecked = { byType: true } | { byType: false; because: string };

/** An expression of the DSL with its names as the page has them now. */
export function withPageNames(expr: Expr, symbol: ApiSymbol, sources: Sources): Expr {
  return x.rewrite(expr, (node) => {
    if (node.op !== 'param') return undefined;
    return symbol.params ? x.param(slotNamed(sources, symbol, node.name).name) : x.field(x.SELF, node.name);
  });
}

/** Gives every method and struct its checks, from the rules of its own page, of enums and of the DSL. */
export class CheckPlanner {
  readonly unchecked = new Map<string, Unchecked>();
  readonly #exemptions = new Map<Rule, Expr[]>();

  constructor(
    private readonly sources: Sources,
    private readonly plan: Plan,
    private readonly members: Members,
    private readonly vocabulary: Vocabulary,
    private readonly evaluator: Evaluator,
  ) {}

  addChecks(symbols: ApiSymbol[]): void {
    const { config, diagnostics } = this.sources;
    for (const symbol of symbols) symbol.rules = extractRules(symbol, this.vocabulary, diagnostics);
    const extracted = symbols.flatMap(({ rules }) => rules);
    for (const adjustment of config.all('adjustment')) this.#adjust(adjustment, extracted);
    const ofEnums = symbols.filter(({ kind }) => kind === 'enum').flatMap(({ rules }) => rules);
    const inputs = [...this.plan.structs.values()].filter(({ isInput }) => isInput);
    for (const owner of [...this.plan.methods.values(), ...inputs]) {
      const site = 'params' in owner ? siteOfMethod(owner) : siteOfType({ kind: 'struct', name: owner.name });
      const binder = new Binder(site, this.members, this.vocabulary, config.all('term'));
      owner.checks.push(
        ...owner.symbol.rules.flatMap((rule) => this.#bindExtracted(rule, site, binder, true) ?? []),
        ...ofEnums.flatMap((rule) => this.#bindExtracted(rule, site, binder, false) ?? []),
      );
      this.#addAuthored(owner, site, binder);
    }
    for (const { symbol, name, at } of config.all('rule')) {
      const isBound = this.plan.methods.has(symbol) || this.plan.structs.has(symbol);
      if (!isBound && !diagnostics.failed)
        diagnostics.report('error', `The rule ${name} is about ${symbol}, which is not bound.`, at);
    }
  }

  #adjust(adjustment: Located<Adjustment>, rules: Rule[]): void {
    const { id, unless, retire, remedy, because, at } = adjustment;
    const matching = rules.filter((rule) => matchesGlob(id, rule.id));
    if (matching.length === 0)
      this.sources.diagnostics.report(
        'warning',
        `The change to ${id} is stale: no page gives that rule.`,
        at,
      );
    for (const rule of matching) {
      rule.remedy = remedy ?? rule.remedy;
      if (retire) rule.retired = because;
      if (!unless) continue;
      rule.narrowed = because;
      this.#exemptions.set(rule, [...(this.#exemptions.get(rule) ?? []), unless]);
    }
  }

  /** A rule of an enum belongs where the caller supplies one of its constants, and as deep as it can go. */
  #belongsAt(site: Site, exprs: Expr[]): boolean {
    const roots = exprs.flatMap(x.leavesOf).map((leaf) => x.pathOf(leaf)?.[0] ?? '');
    const kinds = unique(roots).map((root) => (root === 'this' ? site.self : site.params[root])?.kind);
    const isInsideOneStruct = site.self?.kind !== 'struct' && kinds.length === 1 && kinds[0] === 'struct';
    return kinds.some((kind) => kind !== 'object') && !isInsideOneStruct;
  }

  #bindExtracted(rule: Rule, site: Site, binder: Binder, isOwn: boolean): Check | undefined {
    if (rule.retired) return undefined;
    try {
      const named = binder.overElements(rule.when && binder.name(rule.when), binder.name(rule.require));
      const [when, require] = [binder.expand(named.when ?? x.literal(true)), binder.expand(named.require)];
      if (!isOwn && !this.#belongsAt(site, [when, require])) return undefined;
      const exemptions = (this.#exemptions.get(rule) ?? []).map((unless) => binder.name(unless));
      const missing = [when, require]
        .flatMap(x.nodesOf)
        .find((node) => node.op === 'constant' && this.evaluator.constantValue(node.name) === undefined);
      if (missing && 'name' in missing) throw new UserError(`the headers do not define ${missing.name}`);
      for (const expr of [when, require, ...exemptions]) this.members.verify(expr, site);
      const [applies, holds] = [x.all(binder.presence([when, require]), when), require].map((expr) =>
        simplify(expr, site, this.members, this.evaluator),
      );
      if (!applies || !holds || x.isLiteral(applies, false) || x.isLiteral(holds, true))
        return void this.unchecked.set(rule.id, { byType: true });
      const wording = new Wording(site, binder.subject('resource'));
      rule.remedy ??= wording.remedy(holds);
      // An exemption may ask the device, so it is looked at only once the rule is otherwise broken.
      return {
        rule,
        when: x.isLiteral(applies, true) ? undefined : applies,
        require: x.any(holds, ...exemptions),
        text: wording.rule(named.when, named.require),
      };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (isOwn)
        this.unchecked.set(rule.id, { byType: false, because: error.message.replace(`${site.name}: `, '') });
      return undefined;
    }
  }

  #addAuthored(owner: MethodPlan | StructPlan, site: Site, binder: Binder): void {
    const authored = this.sources.config.all('rule').filter(({ symbol }) => symbol === owner.name);
    // Guards come last, so that a documented rule gets to explain a fault first.
    for (const declared of [
      ...authored.filter(({ cites }) => cites),
      ...authored.filter(({ cites }) => !cites),
    ]) {
      const rule = this.sources.diagnostics.attempt(
        () => this.#authoredRule(declared, owner.symbol, site),
        'error',
        declared.at,
      );
      if (!rule) continue;
      const wording = new Wording(site, binder.subject('resource'));
      rule.remedy ??= wording.remedy(rule.require);
      owner.symbol.rules.push(rule);
      owner.checks.push({
        rule,
        when: rule.when,
        require: rule.require,
        text: rule.summary ?? wording.rule(rule.when, rule.require),
      });
    }
  }

  #authoredRule(declared: Located<AuthoredRule>, symbol: ApiSymbol, site: Site): Rule | undefined {
    const { library, diagnostics } = this.sources;
    const { name, cites, whileCited, summary, remedy, guardsMemory, at } = declared;
    const id = `${fullName(symbol)}/${name}`;
    if (symbol.rules.some((rule) => rule.id === id))
      throw new UserError(`There are two rules with the id ${id}.`);
    const [when, require] = [declared.when, declared.require].map(
      (expr) => expr && withPageNames(expr, symbol, this.sources),
    );
    for (const expr of [when, require]) if (expr) this.members.verify(expr, site);
    const cited = (cites ?? []).map((citation) => ({
      citation,
      sentences: citedSentences(citation, library),
    }));
    const standing = cited.find(({ sentences }) => sentences.length > 0);
    if (!require || (whileCited && !standing)) return undefined;
    if (cites?.length && !standing) {
      const places = cites.map(
        ({ page, section, mentions }) => `${page} (${section}) mentions ${mentions.join(', ')}`,
      );
      diagnostics.report(
        'warning',
        `The rule ${id} is stale: no sentence of ${places.join('; nor of ')}.`,
        at,
      );
    }
    const url = library.symbol((standing?.citation ?? cites?.[0])?.page ?? '')?.url ?? symbol.url;
    const sources = cited.flatMap(({ sentences }) => sentences.map((sentence) => sentence.at));
    return {
      id,
      origin: cites ? 'authored' : 'guard',
      when,
      require,
      sources,
      url,
      summary,
      remedy,
      guardsMemory,
    };
  }
}
