import type { Position } from '../diagnostics.js';
import type { Headers } from '../headers/headers.js';
import { IR_VERSION } from '../model/ir.js';
import { IR_FILE } from '../paths.js';
import type { Planned } from '../plan/make-plan.js';
import type { TestPlan } from '../witness/test-plan.js';
import { emitCpp } from './cpp/index.js';
import { emitEntries } from './entries.js';
import { formatted } from './format.js';
import { catalogueOf, emitNames } from './names.js';
import { type Files, banner, pageName } from './output.js';
import { emitRulesDoc } from './rules-doc.js';
import { emitNotice, emitStandalone } from './standalone.js';
import { emitTests } from './tests/index.js';
import { emitTypeScript } from './ts/index.js';

export interface EmitOptions {
  /** Whether the output is a package of its own. */
  standalone: boolean;
  /** Whether any text comes from pages other than the built-in ones. */
  attribution: boolean;
}

/** One symbol a line, so that a change to a page is a small diff. */
function emitIr({ symbols }: Planned): string {
  const withoutCheckout = (key: string, value: unknown): unknown =>
    key === 'file' ? pageName({ file: value } as Position) : value;
  return `{"version":${IR_VERSION},"symbols":[\n${symbols.map((symbol) => JSON.stringify(symbol, withoutCheckout)).join(',\n')}\n]}\n`;
}

/** Every file of the output. */
export function emit(planned: Planned, tests: TestPlan, headers: Headers, options: EmitOptions): Files {
  const { plan, members } = planned;
  const { standalone, attribution } = options;
  const heading = banner(attribution);
  const cpp = emitCpp(plan, heading);
  const typeScript = emitTypeScript(plan, members, heading, cpp.fingerprint);
  const code = new Map([...typeScript.files, ...cpp.files, ...emitTests(plan, tests, heading, attribution)]);
  return new Map([
    ...formatted(code),
    ...emitEntries(plan, typeScript.needs, heading),
    [IR_FILE, emitIr(planned)],
    ['generated/names.ts', emitNames(catalogueOf(planned, headers), heading, standalone)],
    ['docs/rules.md', emitRulesDoc(planned, heading)],
    ...emitNotice(attribution),
    ...(standalone ? emitStandalone(plan, attribution) : []),
  ]);
}
