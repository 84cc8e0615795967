import { existsSync } from 'node:fs';
import { inCache, inPackage } from '../paths.js';
import { writeAtomically } from '../atomic-write.js';
import { FACTS_VERSION, type HeaderFacts, formatFacts, readFacts } from './facts.js';
import { Headers } from './headers.js';

export const BUILT_IN_FACTS = inPackage('bindings', 'header-facts.json');

/** The committed facts, which need no compiler. */
export function builtInHeaders(): Headers {
  return new Headers().add(readFacts(BUILT_IN_FACTS));
}

/** Facts of a header that is not built in: read with the compiler once, then from the user's cache. */
export async function factsOf(header: string, companions: string[]): Promise<HeaderFacts> {
  const file = inCache('header-facts', `${[header, ...companions].join('+')}.v${FACTS_VERSION}.json`);
  if (!existsSync(file)) {
    const { extractFacts } = await import('./extract.js');
    writeAtomically(file, formatFacts(await extractFacts([header, ...companions], [])));
  }
  return readFacts(file);
}
