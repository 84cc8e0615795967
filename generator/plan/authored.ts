import { UserError } from '../diagnostics.js';
import type { AuthoredRule } from '../dsl/config.js';
import type { Located } from '../dsl/load.js';
import { type ApiSymbol, type Rule, fullName } from '../model/ir.js';
import { didYouMean } from '../names.js';
import { type Expr, nodesOf } from '../rules/expr.js';
import { citedSentences, verifyCitation } from './citations.js';
import type { Evaluator } from './evaluate.js';
import type { Members, Site } from './members.js';
import { withPageNames } from './page-names.js';
import type { Sources } from './value-types.js';

/** The first constant of some expressions that has no value. */
export function undefinedConstant(exprs: Expr[], evaluator: Evaluator): string | undefined {
  return exprs
    .flatMap(nodesOf)
    .flatMap((node) => (node.op === 'constant' ? [node.name] : []))
    .find((name) => evaluator.constantValue(name) === undefined);
}

/** A rule or guard of the DSL, held against its site and its pages. Nothing when it has lapsed. */
export function authoredRule(
  declared: Located<AuthoredRule>,
  symbol: ApiSymbol,
  site: Site,
  { sources: given, members, evaluator }: { sources: Sources; members: Members; evaluator: Evaluator },
): Rule | undefined {
  const { library, diagnostics } = given;
  const { name, cites, whileCited, summary, remedy, guardsMemory, at } = declared;
  const id = `${fullName(symbol)}/${name}`;
  if (symbol.rules.some((rule) => rule.id === id))
    throw new UserError(`There are two rules with the id ${id}.`);
  const [when, require] = [declared.when, declared.require].map(
    (expr) => expr && withPageNames(expr, symbol, given),
  );
  for (const expr of [when, require]) if (expr) members.verify(expr, site);
  const missing = undefinedConstant([when ?? [], require ?? []].flat(), evaluator);
  if (missing)
    throw new UserError(
      `The rule ${id} uses ${missing}, which is no constant.${didYouMean(missing, library.headers.constantNames())}`,
    );
  for (const citation of cites ?? []) verifyCitation(citation, library);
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
    diagnostics.report('warning', `The rule ${id} is stale: no sentence of ${places.join('; nor of ')}.`, at);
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
