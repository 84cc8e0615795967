import path from 'node:path';
import { type Diagnostic, Diagnostics, UserError } from './diagnostics.js';
import { inPlaceWarnings, nameWarnings } from './installation.js';
import { type InputOptions, loadPlan } from './load-plan.js';
import { fullName } from './model/ir.js';
import { checkedName } from './package-manifest.js';
import { packageRoot } from './paths.js';
import type { LeftOut } from './plan/make-plan.js';
import { checkedRules } from './plan/plan.js';
import { type RuleChange, ruleChangesSince } from './reports/rule-changes.js';
import { planTests } from './witness/test-plan.js';
import { type Changes, compareTree, writeTree } from './write/tree.js';

export interface GenerateOptions extends InputOptions {
  /** Makes a package of its own in this folder. The default is to regenerate d3d-bindgen in place. */
  out?: string;
  /** The name of the package in `out`. It wins over a configuration's `packageName`. */
  name?: string;
  /** Writes nothing, and only reports what would change. */
  check?: boolean;
  /** Treats warnings as errors. */
  strict?: boolean;
}

export interface Generated {
  diagnostics: Diagnostic[];
  /** Missing after an error, when nothing has been written. */
  output?: Changes & {
    root: string;
    counts: Record<'methods' | 'interfaces' | 'structs' | 'enums' | 'rules' | 'rule tests', number>;
    /** Symbols of a bulk add that could not be bound. */
    skipped: string[];
    /** The same, each with why. */
    leftOut: LeftOut[];
    /** The rules lost, gained and changed against the output that was there. */
    ruleChanges: RuleChange[];
  };
}

async function run(options: GenerateOptions, diagnostics: Diagnostics): Promise<Generated['output']> {
  const root = path.resolve(options.out ?? packageRoot);
  const standalone = root !== packageRoot;
  if (options.name !== undefined && !standalone)
    throw new UserError('--name names the package that --out makes, and so needs --out.');
  const name = options.name === undefined ? undefined : checkedName(options.name);
  // The emitters' libraries take a while to load, and can do so while the bindings are compiled.
  const emitters = import('./emit/index.js');
  const { sources, planned } = await loadPlan(options, diagnostics);
  if (diagnostics.failed) return undefined;
  const tests = planTests(sources, planned);
  if (
    diagnostics.failed ||
    (options.strict && diagnostics.all.some(({ severity }) => severity === 'warning'))
  )
    return undefined;

  const { library } = sources;
  const { plan, symbols, leftOut } = planned;
  if (name) plan.packageName = name;
  const attribution = symbols.some(
    (symbol) => !symbol.synthesized && library.layerOf(fullName(symbol)) !== library.layers[0],
  );
  const files = (await emitters).emit(planned, tests, library.headers, {
    standalone,
    attribution,
  });
  const counts = {
    methods: plan.methods.size,
    interfaces: plan.interfaces.size,
    structs: plan.structs.size,
    enums: plan.enums.size,
    rules: checkedRules(plan).filter(({ origin }) => origin !== 'guard').length,
    'rule tests': tests.rules.length,
  };
  const skipped = leftOut.map((each) => each.name);
  const summary = { root, counts, skipped, leftOut, ruleChanges: ruleChangesSince(root, symbols) };
  if (options.check) return { ...compareTree(root, files), ...summary };
  const changes = writeTree(root, files);
  // These are about the project and not the input, so --strict does not count them.
  const warnings = standalone ? nameWarnings(plan.packageName) : inPlaceWarnings(changes);
  for (const warning of warnings) diagnostics.report('warning', warning);
  return { ...changes, ...summary };
}

/** From pages to the source of a package. Faults in the input come back as diagnostics. */
export async function generate(options: GenerateOptions = {}): Promise<Generated> {
  const diagnostics = new Diagnostics();
  const output = await run(options, diagnostics).catch((error: unknown) => {
    if (!(error instanceof UserError)) throw error;
    return void diagnostics.report('error', error.message, error.at);
  });
  return { output, diagnostics: diagnostics.all };
}
