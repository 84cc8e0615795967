import { loadConfig } from '../generator/dsl/load.js';
import { BUILT_IN_FACTS } from '../generator/headers/cache.js';
import { extractFacts } from '../generator/headers/extract.js';
import { formatFacts } from '../generator/headers/facts.js';
import { writeAtomically } from '../generator/atomic-write.js';

/** Rewrites the committed header facts from the compiler's headers. */
export async function rewriteHeaderFacts(): Promise<void> {
  const { parts } = await loadConfig();
  const [headers, constants] = [
    parts.flatMap((part) => part.headers),
    parts.flatMap((part) => part.constants),
  ];
  writeAtomically(BUILT_IN_FACTS, formatFacts(await extractFacts(headers, constants)));
}
