import { existsSync } from 'node:fs';
import { writeAtomically } from '../atomic-write.js';
import { inCache, inPackage } from '../paths.js';
import { digest } from '../toolchain/digest.js';
import { canPreprocess } from '../toolchain/preprocess.js';
import { FACTS_VERSION, type HeaderFacts, formatFacts, readFacts } from './facts.js';
import { Headers } from './headers.js';
import { digestOfHeaders } from './installed.js';

export const BUILT_IN_FACTS = inPackage('bindings', 'header-facts.json');

/** The committed facts, which need no compiler. */
export function builtInHeaders(): Headers {
  return new Headers().add(readFacts(BUILT_IN_FACTS));
}

/** Whether the compiler has other headers than those that the facts were read from. */
export async function areOutdated(facts: HeaderFacts): Promise<boolean> {
  return canPreprocess() && facts.digest !== (await digestOfHeaders(facts));
}

/** Facts of the compiler's headers: read once, and then from the user's cache until the headers change. */
export async function factsOf(headers: string[], constants: string[] = []): Promise<HeaderFacts> {
  const name =
    headers.length <= 4 && constants.length === 0 ? headers.join('+') : digest(...headers, ...constants);
  const file = inCache('header-facts', `${name}.v${FACTS_VERSION}.json`);
  const cached = existsSync(file) ? readFacts(file) : undefined;
  if (cached && !(await areOutdated(cached))) return cached;
  const { extractFacts } = await import('./extract.js');
  writeAtomically(file, formatFacts(await extractFacts(headers, constants)));
  return readFacts(file);
}
