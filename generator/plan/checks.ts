import { matchesGlob } from '../../runtime/glob.js';
import { unique } from '../collections.js';
import { UserError } from '../diagnostics.js';
import type { Adjustment } from '../dsl/config.js';
import type { Located } from '../dsl/load.js';
import { type ApiSymbol, type Rule, fullName } from '../model/ir.js';
import { didYouMean } from '../names.js';
import * as x from '../rules/expr.js';
import type { Expr } from '../rules/expr.js';
import { type KnownNames, extractRules } from '../rules/extract.js';
import type { Vocabulary } from '../rules/vocabulary.js';
import { authoredRule, undefinedConstant } from './authored.js';
import { Binder } from './binder.js';
import { verifyCitation } from './citations.js';
import type { Evaluator } from './evaluate.js';
import { planExplanations } from './explanations.js';
import { type Members, type Site, siteOfMethod, siteOfType } from './members.js';
import { type Check, type MethodPlan, type Plan, type StructPlan, checksOf } from './plan.js';
import { simplify } from './simplify.js';
import type { Sources } from './value-types.js';
import { Wording } from './wording.js';

/** What became of an extracted rule that no call checks. */
export type Unchecked = { byType: true } | { byType: false; because: string };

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
    for (const symbol of symbols)
      symbol.rules = extractRules(symbol, this.vocabulary, diagnostics, this.#knownNames(symbol));
    const extracted = symbols.flatMap(({ rules }) => rules);
    for (const adjustment of config.all('adjustment')) this.#adjust(adjustment, extracted);
    const ofEnums = symbols.filter(({ kind }) => kind === 'enum').flatMap(({ rules }) => rules);
    const inputs = [...this.plan.structs.values()].filter(({ isInput }) => isInput);
    for (const owner of [...this.plan.methods.values(), ...inputs]) {
      const site = 'params' in owner ? siteOfMethod(owner) : siteOfType({ kind: 'struct', name: owner.name });
      const binder = new Binder(site, this.plan, this.members, this.vocabulary, config.all('term'));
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
    this.#noteUnchecked(extracted);
    this.#acceptMistakes(symbols);
    for (const { cites, at } of config.all('account'))
      diagnostics.attempt(() => verifyCitation(cites, this.sources.library), 'error', at);
    planExplanations(this.sources, this.plan, this.members);
  }

  /** A parameter that a page has renamed keeps the name of the built-in page in ids, so that they still match. */
  #knownNames(symbol: ApiSymbol): KnownNames {
    const { params = [] } = symbol;
    return (name) => {
      const index = params.findIndex((each) => each.name === name && each.aliases?.length);
      const entries =
        index < 0 ? [] : (this.sources.library.layers[0]?.page(fullName(symbol))?.entries ?? []);
      return (entries.length === params.length && /^\w+/.exec(entries[index]?.heading ?? '')?.[0]) || name;
    };
  }

  #noteUnchecked(extracted: Rule[]): void {
    const checked = new Set(checksOf(this.plan).map(({ rule }) => rule));
    for (const rule of extracted.filter((each) => !each.retired && !checked.has(each))) {
      const fate = this.unchecked.get(rule.id);
      rule.unchecked = fate?.byType
        ? 'no argument can break it'
        : (fate?.because ?? 'no bound call takes what it speaks of');
    }
  }

  #acceptMistakes(symbols: ApiSymbol[]): void {
    const { config, diagnostics, library } = this.sources;
    for (const { page, mentions, because, at } of config.all('mistake')) {
      diagnostics.attempt(() => verifyCitation({ page }, library), 'error', at);
      const file = symbols.find((symbol) => fullName(symbol) === page)?.at.file;
      if (file) diagnostics.accept(file, mentions, because);
    }
  }

  #adjust(adjustment: Located<Adjustment>, rules: Rule[]): void {
    const { id, unless, retire, remedy, because, isOptional, at } = adjustment;
    const matching = rules.filter((rule) => matchesGlob(id, rule.id));
    if (matching.length === 0 && !isOptional)
      this.sources.diagnostics.report(
        'warning',
        `The change to ${id} is stale: no page gives that rule.${didYouMean(
          id,
          rules.map((rule) => rule.id),
        )}`,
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
    if (rule.retired || !(isOwn || binder.takesAConstantOf([rule.when ?? [], rule.require].flat())))
      return undefined;
    try {
      const named = binder.overElements(rule.when && binder.name(rule.when), binder.name(rule.require));
      const [when, require] = [binder.expand(named.when ?? x.literal(true)), binder.expand(named.require)];
      if (!isOwn && !this.#belongsAt(site, [when, require])) return undefined;
      const exemptions = (this.#exemptions.get(rule) ?? []).map((unless) => binder.name(unless));
      const missing = undefinedConstant([when, require], this.evaluator);
      if (missing) throw new UserError(`the headers do not define ${missing}`);
      for (const expr of [when, require, ...exemptions]) this.members.verify(expr, site);
      const [applies, holds] = [x.all(binder.presence([when, require]), when), require].map((expr) =>
        simplify(expr, site, this.members, this.evaluator),
      );
      if (!applies || !holds || x.isLiteral(applies, false) || x.isLiteral(holds, true))
        return void this.unchecked.set(rule.id, { byType: true });
      const wording = new Wording(site, this.evaluator.constantValue, binder.subject('resource'));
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
        () =>
          authoredRule(declared, owner.symbol, site, {
            sources: this.sources,
            members: this.members,
            evaluator: this.evaluator,
          }),
        'error',
        declared.at,
      );
      if (!rule) continue;
      const wording = new Wording(site, this.evaluator.constantValue, binder.subject('resource'));
      owner.symbol.rules.push(rule);
      owner.checks.push({
        rule,
        when: rule.when,
        require: rule.require,
        text: rule.summary ?? wording.rule(rule.when, rule.require),
      });
    }
  }
}
